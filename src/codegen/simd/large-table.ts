// An exact table for more keys than the kernels' memory holds: open addressing with linear probing. It is too large for
// the processor's caches too, so keys are taken in groups, whose slots are all fetched before any is looked at.
import { MASK_BLOCK_ROWS } from '../../batch/masks.ts'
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
  /** For each key of a group, where its search starts and the word that is there. */
  readonly places: Int32Array
  readonly fetched: Int32Array
}

const GROUP = 512

export function inLargeTable(machine: Machine, { words, width }: Keys, hashes: Int32Array): Confirm {
  const shift = tableShift(hashes.length)
  // A fresh page that is read before it is written would be mapped twice.
  const slots = new Int32Array(width * 2 ** (32 - shift)).fill(0)
  const [places, fetched] = [new Int32Array(MASK_BLOCK_ROWS), new Int32Array(MASK_BLOCK_ROWS)]
  const table: Table = { slots, hasZero: false, extra: width - 1, shift, places, fetched }
  const group = new Int32Array(GROUP).map((_, i) => i)
  for (let start = 0; start < hashes.length; start += GROUP) {
    const keys = group.subarray(0, hashes.length - start)
    fetchSlots(table, hashes.subarray(start), keys)
    addAll(table, words.subarray(width * start), keys.length)
  }

  const rowHashes = width === 1 ? machine.words : machine.hashes
  return (slot, rows) => {
    const left = machine.listRows(slot, rows)
    fetchSlots(table, rowHashes, left)
    machine.clearBits(slot, left, gatherStrangers(table, machine.words, left))
    return true
  }
}

/** No jump depends on what is read, so the waits for memory overlap. */
function fetchSlots({ slots, extra, shift, places, fetched }: Table, hashes: Int32Array, keys: Int32Array): void {
  const count = keys.length
  for (let i = 0; i < count; i++) places[i] = (Math.imul(hashes[keys[i]] ^ SEED, GOLDEN_RATIO) >>> shift) << extra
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

function addAll(table: Table, words: Int32Array, count: number): void {
  const { slots, extra, places } = table
  for (let key = 0; key < count; key++) {
    const first = words[key << extra]
    const last = words[(key << extra) + extra]
    const at = placeOf(slots, extra, places[key], first, last)
    slots[at] = first
    slots[at + extra] = last
    if ((first | last) === 0) table.hasZero = true
  }
}

/** Moves the rows whose keys the table lacks to the front, and counts them. */
function gatherStrangers({ slots, hasZero, extra, places }: Table, words: Int32Array, rows: Int32Array): number {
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
