// The rows of a subquery by their keys. A single key is looked up as itself, and several as an array.
import type { DataType } from '../../types/data-type.ts'
import type { Value } from '../../types/value.ts'
import { type PackedRows, unpackRows } from '../sets/packed-rows.ts'
import { TupleIndex } from '../sets/tuple-index.ts'
import { rowScanner } from './membership.ts'
import type { Row, Rows } from './tuples.ts'

/** It is as long as its keys. */
export interface KeyedRows extends PackedRows {
  /** The row for each key. There are none where it matters only whether a key is found, as for EXISTS. */
  readonly rows: Rows
}

type Lookup = (entries: KeyedRows, key: Value) => Rows

export function bucketScan(types: readonly DataType[], finish: (rows: Rows) => Rows): Lookup {
  const scan = rowScanner(types, 'UTC')
  return (entries, key) => {
    const sought = types.length > 1 ? (key as Row) : [key]
    return finish(unpackRows(entries).flatMap((keys, i) => (scan(sought, [keys]) ? [entries.rows[i] ?? []] : [])))
  }
}

export function bucketIndex(types: readonly DataType[], entries: KeyedRows, finish: (rows: Rows) => Rows): Lookup {
  const { rows } = entries
  const index = new TupleIndex(types, entries)
  const firstWith = (key: Value): number => {
    const at = index.find(types.length > 1 ? (key as Row) : [key])
    // A NULL key equals nothing.
    return index.hasNull ? -1 : at
  }
  const none = finish([])
  if (rows.length < entries.length) {
    const found = finish([[]])
    const bulk = types.length > 1 && { index, test: (key: Row) => firstWith(key) >= 0 }
    return Object.assign((_: KeyedRows, key: Value) => (firstWith(key) < 0 ? none : found), { bulk })
  }

  const gathered = new Array<Row[] | undefined>(rows.length).fill(undefined)
  for (const [i, row] of rows.entries()) {
    const first = index.table.find(index.codes, i * types.length)
    if (!gathered[first]?.push(row)) gathered[first] = [row]
  }
  // A bucket is finished at its first look-up, since a sum that nobody asks for must not overflow.
  const buckets = new Array<Rows | undefined>(rows.length).fill(undefined)
  return (_, key) => {
    const at = firstWith(key)
    if (at < 0) return none
    buckets[at] ??= finish(gathered[at] as Rows)
    return buckets[at]
  }
}
