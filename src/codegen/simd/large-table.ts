// An exact table of keys that stays in JavaScript. It is too large for the processor's caches, so each search waits for
// memory. Reading the slots of many keys first, with no jump that depends on them, lets those waits overlap.
import { GOLDEN_RATIO, SEED, shiftFor } from '../../runtime/sets/hashing.ts'
import type { Keys } from './key-probes.ts'
import type { Machine } from './machine.ts'
import type { Confirm } from './probes.ts'

const KEYS_READ_AHEAD = 256
const MOST_FULL = 0.6

/** Open addressing with linear probing. An empty slot holds zeros, so that key is kept aside. */
class LargeTable {
  private readonly width: number
  private readonly shift: number
  private readonly slots: Int32Array
  private hasZero = false
  /** What was read ahead goes here, or V8 would drop the reads. */
  private readonly sink = new Int32Array(1)

  constructor({ words, width }: Keys, hashes: Int32Array) {
    this.width = width
    this.shift = shiftFor(hashes.length / MOST_FULL)
    this.slots = new Int32Array(width * 2 ** (32 - this.shift))
    for (let start = 0; start < hashes.length; start += KEYS_READ_AHEAD) {
      this.addAll(words, hashes, start, Math.min(hashes.length, start + KEYS_READ_AHEAD))
    }
  }

  readAhead(hash: number): void {
    this.sink[0] = this.slots[this.firstPlace(hash)]
  }

  has(words: Int32Array, key: number, hash: number): boolean {
    const first = words[this.width * key]
    const last = words[this.width * key + this.width - 1]
    return (first | last) === 0 ? this.hasZero : !this.isEmpty(this.placeOf(first, last, hash))
  }

  private addAll(words: Int32Array, hashes: Int32Array, start: number, end: number): void {
    const { slots, width } = this
    for (let key = start; key < end; key++) this.readAhead(hashes[key])
    for (let key = start; key < end; key++) {
      const first = words[width * key]
      const last = words[width * key + width - 1]
      const at = this.placeOf(first, last, hashes[key])
      slots[at] = first
      slots[at + width - 1] = last
      if ((first | last) === 0) this.hasZero = true
    }
  }

  /** Where the key with this first and last word is, or would go. */
  private placeOf(first: number, last: number, hash: number): number {
    const { slots, width } = this
    let at = this.firstPlace(hash)
    while (!(slots[at] === first && slots[at + width - 1] === last) && !this.isEmpty(at)) {
      at = (at + width) & (slots.length - 1)
    }
    return at
  }

  private firstPlace(hash: number): number {
    return this.width * (Math.imul(hash ^ SEED, GOLDEN_RATIO) >>> this.shift)
  }

  private isEmpty(at: number): boolean {
    return (this.slots[at] | this.slots[at + this.width - 1]) === 0
  }
}

export function inLargeTable(machine: Machine, keys: Keys, hashes: Int32Array): Confirm {
  const table = new LargeTable(keys, hashes)
  const rowHashes = keys.width === 1 ? machine.words : machine.hashes
  return (slot, rows) => {
    confirmRows(table, machine, rowHashes, slot, rows)
    return true
  }
}

function confirmRows(table: LargeTable, machine: Machine, hashes: Int32Array, slot: number, rows: number): void {
  const { words, clearBit } = machine
  const left = machine.listRows(slot, rows)
  for (let i = 0; i < left.length; i++) table.readAhead(hashes[left[i]])
  for (let i = 0; i < left.length; i++) {
    const row = left[i]
    if (!table.has(words, row, hashes[row])) clearBit(slot, row)
  }
}
