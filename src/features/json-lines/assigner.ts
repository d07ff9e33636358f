import { load, unlessRefused } from '../../codegen/instantiate.ts'
import type { Row } from './parse.ts'

/** Gives a value of the line whose record has this index. */
export type ReadValue = (record: number) => unknown
export type Assignment = readonly [object: Row, key: string, read: ReadValue]

/** Makes all the assignments. Generated code has a statement for each, where V8 meets one key and inlines one reader. */
export function assignerOf(assignments: readonly Assignment[]): (record: number) => true {
  const names = assignments.map((_, i) => `[object${i}, key${i}, read${i}]`)
  const statements = assignments.map((_, i) => `object${i}[key${i}] = read${i}(record);`)
  const source = `const [${names}] = constants; return (record) => { ${statements.join('')} return true }`
  return (
    unlessRefused(() => load<(record: number) => true>({ source, constants: assignments })()) ??
    ((record) => {
      for (const [object, key, read] of assignments) object[key] = read(record)
      return true
    })
  )
}
