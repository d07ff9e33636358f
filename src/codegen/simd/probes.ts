// A long list is probed in two passes. The first, the sieve, looks up one bit for each row and takes no jump. The second
// looks for the few rows that are left in an exact table.
import { GOLDEN_RATIO, shiftFor } from '../../runtime/sets/hashing.ts'
import type { Machine } from './machine.ts'
import { INPUT } from './memory.ts'
import { LARGEST_TABLE_BYTES } from './table-space.ts'

/**
 * Marks the loaded rows that are in a list. Only those in the slot `needed` get the right bit, which is all of them if
 * that is the probe's own slot. False if a table was not in the kernels' memory.
 */
export type Probe = (slot: number, rows: number, needed: number) => boolean

/** The second pass, which clears the bits of the rows that are not in the list. Returns false when a `Probe` would. */
export type Confirm = (slot: number, rows: number) => boolean

/** As `explain()` names them. */
export type ProbeMethod = 'a bitmap' | 'a sieve and a hash table' | 'a sieve and a table in JavaScript'

/** With this many bits per member, a sieve lets about 3% of other values through. */
const BITS_PER_MEMBER = 32
/** A sieve of this size stays in the first-level cache, so a shorter list gets more bits to a member. */
const CHEAP_BITS = 1 << 17
/** The largest sieve lets a fifth of other values through with this many members. */
export const MOST_SIEVED = 2 * LARGEST_TABLE_BYTES

/** `hashes` are those of the members, and `hashesAt` is the address of those of the rows. */
export function sieveProbe(machine: Machine, hashes: Int32Array, hashesAt: number, confirm: Confirm): Probe {
  const wanted = Math.max(BITS_PER_MEMBER * hashes.length, Math.min(256 * hashes.length, CHEAP_BITS))
  const shift = shiftFor(Math.min(wanted, 8 * LARGEST_TABLE_BYTES))
  const sieve = sieveOf(hashes, shift)
  const { kernels, addressOf } = machine
  return (slot, rows, needed) => {
    const address = addressOf(sieve, rows)
    if (address === undefined) return false
    kernels.testBits(slot, rows, hashesAt, address, 32 * sieve.length, 0, GOLDEN_RATIO, shift)
    if (needed !== slot) kernels.and(slot, rows, needed)
    return kernels.finish(slot, rows) === 0 || confirm(slot, rows)
  }
}

function sieveOf(hashes: Int32Array, shift: number): Int32Array {
  const words = new Int32Array(2 ** (32 - shift) / 32)
  const golden = GOLDEN_RATIO
  for (let i = 0; i < hashes.length; i++) {
    const bit = Math.imul(hashes[i], golden) >>> shift
    words[bit >>> 5] |= 1 << bit
  }
  return words
}

/** A bitmap is a sieve without false positives. */
export function bitmapProbe(
  { kernels, addressOf }: Machine,
  { words, min }: { words: Int32Array; min: number },
): Probe {
  return (slot, rows) => {
    const address = addressOf(words, rows)
    if (address !== undefined) kernels.testBits(slot, rows, INPUT, address, 32 * words.length, min, 1, 0)
    return address !== undefined
  }
}
