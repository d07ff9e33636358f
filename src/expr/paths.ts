import { readCell, readPart } from '../runtime/values/rows.ts'
import type { Value } from '../types/value.ts'
import type { Reader } from './typed.ts'

/** A column's value, from what a row holds under the first name of its path. */
export function followPath(held: unknown, readers: readonly Reader[]): Value {
  let raw = held
  for (let depth = 0; ; ) {
    const { convert, refuseNull } = readers[depth]
    const value = raw === null || raw === undefined ? null : convert(raw)
    if (value === null) return refuseNull ? refuseNull() : null
    if (++depth === readers.length) return value
    raw = readPart(value as object, readers[depth].name)
  }
}

export function readColumn(row: object, readers: readonly Reader[]): Value {
  const { name, index } = readers[0]
  return followPath(index === undefined ? readCell(row, name, dottedKey(readers)) : (row as Value[])[index], readers)
}

const dottedKeys = new WeakMap<readonly Reader[], string>()

/** The one key that a path of several names may have been meant as. */
export function dottedKey(readers: readonly Reader[]): string | undefined {
  if (readers.length === 1) return undefined
  if (!dottedKeys.has(readers)) dottedKeys.set(readers, readers.map(({ name }) => name).join('.'))
  return dottedKeys.get(readers)
}
