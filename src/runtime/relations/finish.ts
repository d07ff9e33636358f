import type { DataType } from '../../types/data-type.ts'
import { distinctRows } from './distinct.ts'
import type { Rows } from './tuples.ts'

/** What a query does to its rows at the end. */
export interface Finish {
  /** The type of each column. */
  readonly types: readonly DataType[]
  readonly isDistinct: boolean
  readonly limit: number
}

/** DISTINCT and then LIMIT. */
export function finished(rows: Rows, { types, isDistinct, limit }: Finish): Rows {
  const kept = isDistinct ? distinctRows(types, rows) : rows
  return kept.length > limit ? kept.slice(0, limit) : kept
}

/** How many rows must pass WHERE before the rest can change nothing. */
export function rowsNeeded({ isDistinct, limit }: Finish): number {
  return isDistinct ? Infinity : limit
}
