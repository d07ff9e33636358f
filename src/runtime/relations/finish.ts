import type { DataType } from '../../types/data-type.ts'
import { type Aggregate, aggregated } from './aggregates.ts'
import { distinctRows } from './distinct.ts'
import type { Rows } from './tuples.ts'

/** What a query does to its rows at the end. */
export interface Finish {
  /** The type of each column. */
  readonly types: readonly DataType[]
  readonly isDistinct: boolean
  readonly limit: number
  /** If set, one for each column, and the other clauses do not apply. */
  readonly aggregates?: readonly Aggregate[] | undefined
}

/** The aggregates, or else DISTINCT and then LIMIT. */
export function finished(rows: Rows, { types, isDistinct, limit, aggregates }: Finish): Rows {
  if (aggregates) return [aggregated(rows, aggregates)]
  const kept = isDistinct ? distinctRows(types, rows) : rows
  return kept.length > limit ? kept.slice(0, limit) : kept
}

/** How many rows must pass WHERE before the rest can change nothing. */
export function rowsNeeded({ isDistinct, limit }: Finish): number {
  return isDistinct ? Infinity : limit
}
