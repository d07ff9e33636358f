import { readProperty } from '../runtime/values/js-values.ts'
import type { Value } from '../types/value.ts'
import type { Reader } from './typed.ts'

/** A column's value, from what a row holds under the first name of its path. */
export function followPath(held: unknown, readers: readonly Reader[]): Value {
  let raw = held
  for (let depth = 0; ; ) {
    const { convert, refuseNull } = readers[depth]
    if (raw === null || raw === undefined) return refuseNull ? refuseNull() : null
    const value = convert(raw)
    if (++depth === readers.length) return value
    const { name } = readers[depth]
    raw = value instanceof Map ? value.get(name) : readProperty(value as object, name)
  }
}

export function readColumn(row: object, readers: readonly Reader[]): Value {
  return followPath(readProperty(row, readers[0].index ?? readers[0].name), readers)
}
