// Generated loops take a block of rows at a time. V8 optimizes a function that is called often far better than one
// that it has to replace in the middle of a long loop.

/** Counts the matches from `start` up to `end`. One that selects also notes their positions in `POSITIONS`. */
export type BlockLoop = (start: number, end: number) => number

export const BLOCK_ROWS = 2048
export const POSITIONS = new Uint32Array(BLOCK_ROWS)

/** The most positions that are kept between calls: 4 MB. */
const KEPT_POSITIONS = 1 << 20
let spare: Uint32Array | undefined
let isSelecting = false

export function countInBlocks(length: number, loop: BlockLoop): number {
  let count = 0
  for (let start = 0; start < length; start += BLOCK_ROWS) count += loop(start, Math.min(length, start + BLOCK_ROWS))
  return count
}

/** Lends `use` the positions of all matches. */
export function selectInBlocks<Result>(
  length: number,
  loop: BlockLoop,
  use: (positions: Uint32Array, count: number) => Result,
): Result {
  // A getter or a user's function may run another filter in the middle of a block.
  const outer = isSelecting ? POSITIONS.slice() : undefined
  let all = spare ?? new Uint32Array(BLOCK_ROWS)
  spare = undefined
  isSelecting = true
  try {
    let count = 0
    for (let start = 0; start < length; start += BLOCK_ROWS) {
      const found = loop(start, Math.min(length, start + BLOCK_ROWS))
      if (found === 0) continue
      if (length <= BLOCK_ROWS) return use(POSITIONS, found)
      if (count + found > all.length) all = grown(all, count)
      all.set(POSITIONS.subarray(0, found), count)
      count += found
    }
    return use(all, count)
  } finally {
    if (all.length <= KEPT_POSITIONS) spare = all
    if (outer) POSITIONS.set(outer)
    else isSelecting = false
  }
}

function grown(positions: Uint32Array, count: number): Uint32Array {
  const larger = new Uint32Array(2 * positions.length)
  larger.set(positions.subarray(0, count))
  return larger
}

/** Filling an array of the exact size is up to twice as fast as `push`. */
export function rowsAt(rows: readonly unknown[], positions: Uint32Array, count: number): unknown[] {
  const matches = new Array(count)
  for (let i = 0; i < count; i++) matches[i] = rows[positions[i]]
  return matches
}
