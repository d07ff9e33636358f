// A batch is filtered a block at a time into a mask, with a bit for each row. Knowing the count before any row number
// is written lets the result be made once, at its exact size.

/** Sets the bits of the matches among the rows from `start` to `end`, from word `at` on, and returns their count. */
export type MaskLoop = (start: number, end: number, mask: Int32Array, at: number) => number

/** Writes `firstRow` plus the position of each set bit of a block to `rows`, from index `filled` on. */
export type Expand = (block: Block, mask: Int32Array, rows: Uint32Array, filled: number) => void

/** Turns a block's flags, a byte of 0 or 1 for each row, into its mask, and returns their count. */
export type Pack = (flags: Uint8Array, rows: number, mask: Int32Array, at: number) => number

/** A block with matches: `count` of them, in the `words` of the mask that start at `at`. */
export interface Block {
  readonly firstRow: number
  readonly at: number
  readonly words: number
  readonly count: number
}

/** A stretch of a batch, ready to run. */
export interface Scan {
  readonly length: number
  open(): MaskLoop
}

/** With this many rows, a block of 64-bit values just fits the processor's first-level cache. */
export const MASK_BLOCK_ROWS = 4096
export const MASK_BLOCK_WORDS = MASK_BLOCK_ROWS / 32
/** 2 MB, for 16 million rows. A longer batch is gathered in parts. */
const SCRATCH_WORDS = 1 << 19

/**
 * Only memory is kept between calls, to spare each an allocation. No call depends on what an earlier one left in it,
 * because a block's words are written before they are read.
 */
let spare: Int32Array | undefined

/** A getter or a user's function may run another filter in the middle of this one, which then gets its own. */
function withScratch<Result>(use: (mask: Int32Array) => Result): Result {
  const mask = spare ?? new Int32Array(SCRATCH_WORDS)
  spare = undefined
  try {
    return use(mask)
  } finally {
    spare = mask
  }
}

export function countMatches(scans: readonly Scan[]): number {
  return withScratch((mask) => {
    let count = 0
    for (const { length, open } of scans) {
      const loop = open()
      for (let start = 0; start < length; start += MASK_BLOCK_ROWS) {
        count += loop(start, Math.min(length, start + MASK_BLOCK_ROWS), mask, 0)
      }
    }
    return count
  })
}

export function selectMatches(scans: readonly Scan[], expand: Expand): Uint32Array {
  return withScratch((mask) => {
    const parts: Uint32Array[] = []
    let blocks: Block[] = []
    let [firstRow, at] = [0, 0]
    for (const { length, open } of scans) {
      const loop = open()
      for (let start = 0; start < length; start += MASK_BLOCK_ROWS) {
        if (at + MASK_BLOCK_WORDS > SCRATCH_WORDS) {
          parts.push(rowNumbers(blocks, mask, expand))
          blocks = []
          at = 0
        }
        const end = Math.min(length, start + MASK_BLOCK_ROWS)
        const count = loop(start, end, mask, at)
        if (count === 0) continue
        const words = (end - start + 31) >> 5
        blocks.push({ firstRow: firstRow + start, at, words, count })
        at += words
      }
      firstRow += length
    }
    const last = rowNumbers(blocks, mask, expand)
    return parts.length === 0 ? last : joined([...parts, last])
  })
}

function rowNumbers(blocks: readonly Block[], mask: Int32Array, expand: Expand): Uint32Array {
  const rows = new Uint32Array(blocks.reduce((sum, { count }) => sum + count, 0))
  let filled = 0
  for (const block of blocks) {
    expand(block, mask, rows, filled)
    filled += block.count
  }
  return rows
}

function joined(parts: readonly Uint32Array[]): Uint32Array {
  const rows = new Uint32Array(parts.reduce((sum, { length }) => sum + length, 0))
  let filled = 0
  for (const part of parts) {
    rows.set(part, filled)
    filled += part.length
  }
  return rows
}

export const expandBits: Expand = ({ firstRow, at, words }, mask, rows, filled) => {
  let next = filled
  for (let i = 0; i < words; i++) {
    const lastRow = firstRow + 32 * i + 31
    // `left & -left` is the lowest set bit, and `left & (left - 1)` clears it.
    for (let left = mask[at + i]; left !== 0; left &= (left - 1) | 0)
      rows[next++] = lastRow - Math.clz32(left & (-left | 0))
  }
}

export const packFlags: Pack = (flags, rows, mask, at) => {
  let count = 0
  for (let first = 0; first < rows; first += 32) {
    let word = 0
    for (let i = Math.min(rows, first + 32) - 1; i >= first; i--) {
      word = (word << 1) | flags[i]
      count += flags[i]
    }
    mask[at + (first >> 5)] = word
  }
  return count
}
