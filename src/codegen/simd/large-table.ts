// An exact table for more keys than the kernels' memory holds: open addressing with linear probing. It is too large for
// the processor's caches too, so it is filled from one end to the other, and a block's slots are fetched ahead.
import { MASK_BLOCK_ROWS } from '../../runtime/batch/masks.ts'
import { GOLDEN_RATIO, SEED, tableShift } from '../../runtime/sets/hashing.ts'
import type { Keys } from './key-probes.ts'
import type { Machine } from './machine.ts'
import type { Confirm } from './probes.ts'

interface Table {
  /** An empty one holds zeros, so the key that is all zeros is kept aside. */
  readonly slots: Int32Array
  hasZero: boolean
  /** How many words a key has after its first. */
  readonly extra: number
  readonly shift: number
  /** For each row that is left, where its search starts and the word that is there. */
  readonly places: Int32Array
  readonly fetched: Int32Array
}

/** The table is filled in 2^PART_BITS parts, each of which fits a cache. */
const PART_BITS = 7

const stirred = (hash: number): number => Math.imul(hash ^ SEED, GOLDEN_RATIO)

/** The keys, sorted by the part of the table in which they belong. */
export function inTableOrder({ words, width }: Keys, hashes: Int32Array): Keys {
  const starts = new Int32Array(2 ** PART_BITS + 1)
  const sorted = new Int32Array(words.length)
  const extra = width - 1
  for (let key = 0; key < hashes.length; key++) starts[(stirred(hashes[key]) >>> (32 - PART_BITS)) + 1]++
  for (let part = 1; part < starts.length; part++) starts[part] += starts[part - 1]
  for (let key = 0; key < hashes.length; key++) {
    const at = starts[stirred(hashes[key]) >>> (32 - PART_BITS)]++ << extra
    sorted[at] = words[key << extra]
    sorted[at + extra] = words[(key << extra) + extra]
  }
  return { words: sorted, width }
}

export function inLargeTable(machine: Machine, { words, width }: Keys, hashes: Int32Array): Confirm {
  const shift = tableShift(hashes.length)
  // A fresh page that is read before it is written would be mapped twice.
  const slots = new Int32Array(width * 2 ** (32 - shift)).fill(0)
  const [places, fetched] = [new Int32Array(MASK_BLOCK_ROWS), new Int32Array(MASK_BLOCK_ROWS)]
  const table: Table = { slots, hasZero: false, extra: width - 1, shift, places, fetched }
  addAll(table, words, hashes)

  const rowHashes = width === 1 ? machine.words : machine.hashes
  return (slot, rows) => {
    const left = machine.listRows(slot, rows)
    fetchSlots(table, rowHashes, left)
    machine.clearBits(slot, left, gatherMisses(table, machine.words, left))
    return true
  }
}

/** No jump depends on what is read, so the waits for memory overlap. */
function fetchSlots({ slots, extra, shift, places, fetched }: Table, hashes: Int32Array, rows: Int32Array): void {
  const count = rows.length
  for (let i = 0; i < count; i++) places[i] = (stirred(hashes[rows[i]]) >>> shift) << extra
  for (let i = 0; i < count; i++) fetched[i] = slots[places[i]]
}

/** Where the key with this first and last word is, or would go. */
function placeOf(slots: Int32Array, extra: number, start: number, first: number, last: number): number {
  let at = start
  while ((slots[at] !== first || slots[at + extra] !== last) && (slots[at] | slots[at + extra]) !== 0) {
    at = (at + extra + 1) & (slots.length - 1)
  }
  return at
}

function addAll(table: Table, words: Int32Array, hashes: Int32Array): void {
  const { slots, extra, shift } = table
  for (let key = 0; key < hashes.length; key++) {
    const first = words[key << extra]
    const last = words[(key << extra) + extra]
    const at = placeOf(slots, extra, (stirred(hashes[key]) >>> shift) << extra, first, last)
    slots[at] = first
    slots[at + extra] = last
    if ((first | last) === 0) table.hasZero = true
  }
}

/** Moves the rows whose keys the table lacks to the front, and counts them. */
function gatherMisses({ slots, hasZero, extra, places }: Table, words: Int32Array, rows: Int32Array): number {
  let count = 0
  for (let i = 0; i < rows.length; i++) {
    const row = rows[i]
    const first = words[row << extra]
    const last = words[(row << extra) + extra]
    const at = placeOf(slots, extra, places[i], first, last)
    if ((first | last) === 0 ? !hasZero : (slots[at] | slots[at + extra]) === 0) rows[count++] = row
  }
  return count
}
