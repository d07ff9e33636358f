import type { Flight } from '../data/flights.ts'
import { collectGarbage, medianNanoseconds } from './measure.ts'
import { expectAnswer, type Measurement } from './suite.ts'

export type Filter<Row = Flight> = (rows: Row[]) => Row[]

interface Identified {
  id: number
  distance?: number
}

const SLOW_PASS_MS = 40

/** Sensitive to order, and taken over values because some libraries return copies of the rows. */
function checksum(rows: Identified[]): string {
  let hash = 0
  for (const { id, distance = 0 } of rows) hash = (Math.imul(hash ^ id, 0x01000193) + distance) | 0
  return `${rows.length} rows with checksum ${hash >>> 0}`
}

/** All the rows, unless a quarter of them or fewer already makes a slow pass. */
export function affordablePrefix<Row>(filter: Filter<Row>, rows: Row[]): Row[] {
  const isSlow = (prefix: Row[]): boolean => {
    const start = performance.now()
    filter(prefix)
    return performance.now() - start > SLOW_PASS_MS
  }
  for (let shift = 16; shift > 0; shift -= 2) {
    const prefix = rows.slice(0, rows.length >> shift)
    // Twice, so that one pause or a cold start does not count.
    if (isSlow(prefix) && isSlow(prefix)) return prefix
  }
  return rows
}

/** Checks `filter` against the obvious predicate, then gives its nanoseconds per row. */
export function timeFilter<Row extends Identified>(
  filter: Filter<Row>,
  rows: Row[],
  reference: (row: Row) => boolean,
  checked = rows,
): Measurement {
  const expected = checked.filter(reference)
  expectAnswer(checksum(filter(checked)), checksum(expected))
  collectGarbage()
  return { value: medianNanoseconds(() => filter(rows)) / rows.length, selectivity: expected.length / checked.length }
}
