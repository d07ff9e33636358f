// Generated loops take a block of rows at a time. V8 optimizes a function that is called often far better than one
// that it has to replace in the middle of a long loop.

import type { SlotValues, Value } from '../../types/value.ts'

type Rows = readonly unknown[]

/** Counts the matches from `start` up to `end`. */
export type CountLoop = (rows: Rows, start: number, end: number, slots: SlotValues) => number

/** Also notes the position of each match. */
export type FilterLoop = (rows: Rows, start: number, end: number, positions: Uint32Array, slots: SlotValues) => number

/** Adds each result that is not NULL to `results`, until that holds `limit`. */
export type ProjectLoop = (
  rows: Rows,
  start: number,
  end: number,
  results: Value[],
  limit: number,
  slots?: SlotValues,
) => void

export const BLOCK_ROWS = 2048

export function countInBlocks(rows: Rows, loop: CountLoop, slots: SlotValues): number {
  const { length } = rows
  let count = 0
  for (let start = 0; start < length; start += BLOCK_ROWS) {
    count += loop(rows, start, Math.min(length, start + BLOCK_ROWS), slots)
  }
  return count
}

/** Gathers the rows that a loop finds. */
export function filterInBlocks(loop: FilterLoop): (rows: Rows, slots: SlotValues) => unknown[] {
  // A getter or a user's function may run this filter again in the middle of a block, which then gets its own.
  let idle: Uint32Array | undefined
  return (rows, slots) => {
    const { length } = rows
    const needed = Math.min(length, BLOCK_ROWS)
    const positions = idle && idle.length >= needed ? idle : new Uint32Array(needed)
    idle = undefined
    const matches =
      length <= BLOCK_ROWS
        ? rowsAt(rows, positions, loop(rows, 0, length, positions, slots))
        : filterLong(rows, loop, positions, slots)
    idle = positions
    return matches
  }
}

function filterLong(rows: Rows, loop: FilterLoop, positions: Uint32Array, slots: SlotValues): unknown[] {
  const { length } = rows
  let all: Uint32Array = new Uint32Array(BLOCK_ROWS)
  let count = 0
  for (let start = 0; start < length; start += BLOCK_ROWS) {
    const end = Math.min(length, start + BLOCK_ROWS)
    const found = loop(rows, start, end, positions, slots)
    // The rows so far tell how many matches to expect, so that it seldom has to grow twice.
    if (count + found > all.length) all = grown(all, count, Math.min(length, (1.25 * (count + found) * length) / end))
    all.set(positions.subarray(0, found), count)
    count += found
  }
  return rowsAt(rows, all, count)
}

function grown(positions: Uint32Array, count: number, length: number): Uint32Array {
  const larger = new Uint32Array(Math.ceil(length))
  larger.set(positions.subarray(0, count))
  return larger
}

/** Filling an array of the exact size is up to twice as fast as `push`. */
function rowsAt(rows: Rows, positions: Uint32Array, count: number): unknown[] {
  const matches = new Array(count)
  for (let i = 0; i < count; i++) matches[i] = rows[positions[i]]
  return matches
}
