// The rows of a subquery by their keys. One key is sought as itself, and several as an array.
import type { DataType } from '../../types/data-type.ts'
import type { Value } from '../../types/value.ts'
import { valueIndex } from '../sets/value-index.ts'
import { ordering } from '../values/ordering.ts'
import { type Row, type Rows, tupleType } from './tuples.ts'

export type KeyedRows = readonly (readonly [keys: Row, row: Row])[]
type Lookup = (entries: KeyedRows, key: Value) => Rows

const keyType = (types: readonly DataType[]): DataType => (types.length === 1 ? types[0] : tupleType(types))
const keyOf = (keys: Row): Value => (keys.length === 1 ? keys[0] : keys)

/** A NULL key equals nothing. */
const canMatch = ([keys]: KeyedRows[number]): boolean => !keys.includes(null)

export function bucketScan(types: readonly DataType[], finish: (rows: Rows) => Rows): Lookup {
  const { equal } = ordering(keyType(types), 'UTC')
  return (entries, key) =>
    finish(
      entries.filter((entry) => key !== null && canMatch(entry) && equal(keyOf(entry[0]), key)).map(([, row]) => row),
    )
}

export function bucketIndex(types: readonly DataType[], entries: KeyedRows, finish: (rows: Rows) => Rows): Lookup {
  const usable = entries.filter(canMatch)
  const keys = usable.map(([each]) => keyOf(each))
  const { find } = valueIndex(keyType(types), keys)
  const gathered = new Array<Row[] | undefined>(usable.length).fill(undefined)
  for (const [i, [, row]] of usable.entries()) {
    const first = find(keys[i])
    if (!gathered[first]?.push(row)) gathered[first] = [row]
  }
  const none = finish([])
  // A bucket is finished when it is first sought, since a sum that nobody asks for must not overflow.
  const buckets = new Array<Rows | undefined>(usable.length).fill(undefined)
  return (_, key) => {
    const at = key === null ? -1 : find(key)
    if (at < 0) return none
    buckets[at] ??= finish(gathered[at] as Rows)
    return buckets[at]
  }
}
