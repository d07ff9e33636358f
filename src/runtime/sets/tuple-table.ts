import { BLOCK_ROWS } from '../evaluation/blocks.ts'
import { extend, SEED, tableShift } from './hashing.ts'

/**
 * Finds packed rows by their codes, with open addressing and linear probing. Fresh memory costs more than probing does,
 * so a slot is one word: a row's number plus one in its low bits, and above them a part of its hash, which spares most
 * looks at the row.
 */
export class TupleTable {
  /** How many distinct tuples it holds. */
  size = 0
  private readonly codes: Int32Array
  private readonly width: number
  private readonly shift: number
  private readonly mask: number
  private readonly slots: Int32Array

  /** `codes` holds one row after the other, each `width` long. */
  constructor(codes: Int32Array, width: number) {
    const length = codes.length / width
    this.codes = codes
    this.width = width
    this.shift = tableShift(length)
    this.mask = -1 >>> this.shift
    // A fresh page that is read before it is written would be mapped twice.
    this.slots = new Int32Array(this.mask + 1).fill(0)
    for (let row = 0; row < length; row += BLOCK_ROWS) this.add(row, Math.min(length, row + BLOCK_ROWS))
  }

  private add(start: number, end: number): void {
    for (let row = start; row < end; row++) this.find(this.codes, row * this.width, row + 1)
  }

  /** The first row that has the codes which start there, or -1. If there is none, it adds any `newRow`. */
  find(sought: Int32Array, start: number, newRow = 0): number {
    const { codes, width, slots, shift, mask } = this
    // Most tuples are pairs, which thus need no loop.
    const first = sought[start]
    const last = sought[start + width - 1]
    let hash = extend(SEED, first)
    for (let i = 1; i < width - 1; i++) hash = extend(hash, sought[start + i])
    hash = extend(hash, last)
    const tag = hash << (32 - shift)
    let place = hash >>> shift
    for (; slots[place] !== 0; place = (place + 1) & mask) {
      if ((slots[place] & ~mask) !== tag) continue
      const row = (slots[place] & mask) - 1
      let i = 1
      while (i < width - 1 && codes[row * width + i] === sought[start + i]) i++
      if (i >= width - 1 && codes[row * width] === first && codes[row * width + width - 1] === last) return row
    }
    if (newRow > 0) {
      slots[place] = tag | newRow
      this.size++
    }
    return -1
  }
}
