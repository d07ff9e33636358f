import { type DataType, STRING } from '../../types/data-type.ts'
import { valueIndex } from '../sets/value-index.ts'
import { isUntyped, untypedKey } from '../values/untyped.ts'
import { type Rows, tupleType } from './tuples.ts'

/** The first of each set of equal rows. Here NULL equals NULL. */
export function distinctRows(types: readonly DataType[], rows: Rows): Rows {
  if (rows.length < 2) return rows
  const untyped = types.map(isUntyped)
  const keys = untyped.includes(true)
    ? rows.map((row) => row.map((value, i) => (untyped[i] ? untypedKey(value) : value)))
    : rows
  const { find } = valueIndex(tupleType(types.map((type, i) => (untyped[i] ? STRING : type))), keys)
  return rows.filter((_, i) => find(keys[i]) === i)
}
