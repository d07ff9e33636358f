import { load, unlessRefused } from '../../codegen/instantiate.ts'
import type { Row } from './parse.ts'

/** Gives a value of the line whose record has this index. */
export type ReadValue = (record: number) => unknown
export type Assignment = readonly [object: Row, read: ReadValue, key: string]

type Assign = (record: number) => true

/** Makes all the assignments. Generated code has a statement for each, where V8 meets one key and inlines one reader. */
export function assignerOf(assignments: readonly Assignment[]): Assign {
  const names = assignments.map((_, i) => `[object${i}, read${i}]`)
  // A string in JSON is a string literal. V8 stores under a key that is a variable far more slowly.
  const statements = assignments.map(([, , key], i) => `object${i}[${JSON.stringify(key)}] = read${i}(record);`)
  const source = `const [${names}] = constants; return (record) => { ${statements.join('')} return true }`
  return (
    unlessRefused(() => load<Assign>({ source, constants: assignments })()) ??
    ((record) => {
      for (const [object, read, key] of assignments) object[key] = read(record)
      return true
    })
  )
}
