// Probes for values that are told apart by 32 or 64 bits: numbers and short strings.
import { shiftFor } from '../../runtime/sets/hashing.ts'
import { inLargeTable, inTableOrder } from './large-table.ts'
import type { Machine } from './machine.ts'
import { HASHES, INPUT } from './memory.ts'
import { type Confirm, type Probe, sieveProbe } from './probes.ts'
import { LARGEST_TABLE_BYTES, SMALL_TABLE_BYTES } from './table-space.ts'

/** The members' bits, which may repeat. Each has `width` words. */
export interface Keys {
  readonly words: Int32Array
  readonly width: 1 | 2
}

/** With more slots to a key than two, a cuckoo table can nearly always be built. */
const SLOTS_PER_KEY = 2.5
const MOST_MOVES = 100

/** The most keys in any cuckoo table, and in one small enough always to be in the kernels' memory. */
export const MOST_KEYS = Math.floor(LARGEST_TABLE_BYTES / 8 / SLOTS_PER_KEY)
export const FEW_KEYS = Math.floor(SMALL_TABLE_BYTES / 8 / SLOTS_PER_KEY)

const randomOdd = (): number => (Math.random() * 2 ** 32) | 1

/** A sieve and then a table in JavaScript. */
export function largeTableProbe(machine: Machine, given: Keys): Probe {
  const multiplier = randomOdd()
  const keys = inTableOrder(given, foldedKeys(given, multiplier))
  const hashes = foldedKeys(keys, multiplier)
  return keyProbe(machine, keys, hashes, multiplier, inLargeTable(machine, keys, hashes))
}

function keyProbe(machine: Machine, { width }: Keys, hashes: Int32Array, multiplier: number, confirm: Confirm): Probe {
  if (width === 1) return sieveProbe(machine, hashes, INPUT, confirm)
  const probe = sieveProbe(machine, hashes, HASHES, confirm)
  return (slot, rows, needed) => {
    machine.kernels.fold(rows, multiplier)
    return probe(slot, rows, needed)
  }
}

/** 32 bits for each key, as the `fold` kernel gives them for the rows. */
function foldedKeys({ words, width }: Keys, multiplier: number): Int32Array {
  if (width === 1) return words
  const hashes = new Int32Array(words.length / 2)
  for (let i = 0; i < hashes.length; i++) {
    const high = Math.imul(words[2 * i + 1], multiplier)
    hashes[i] = words[2 * i] + (high ^ (high >>> 16))
  }
  return hashes
}

/** A sieve and then a cuckoo table. A key is in one of two slots there, so looking for it needs no loop. */
export function cuckooProbe(machine: Machine, keys: Keys): Probe {
  const shift = shiftFor(SLOTS_PER_KEY * (keys.words.length / keys.width))
  const keep = machine.kernels[keys.width === 1 ? 'keepKeys32' : 'keepKeys64']
  for (;;) {
    const [multiplier, first, second] = [randomOdd(), randomOdd(), randomOdd()]
    const hashes = foldedKeys(keys, multiplier)
    const holders = placed(keys, choicesOf(hashes, first, second, shift), 2 ** (32 - shift))
    if (!holders) continue
    const table = tableOf(keys, holders)
    const confirm: Confirm = (slot, rows) => {
      const address = machine.addressOf(table, rows)
      if (address !== undefined) keep(slot, rows, address, shift, first, second)
      return address !== undefined
    }
    return keyProbe(machine, keys, hashes, multiplier, confirm)
  }
}

/** The two slots of each key, side by side. */
function choicesOf(hashes: Int32Array, first: number, second: number, shift: number): Int32Array {
  const choices = new Int32Array(2 * hashes.length)
  for (let key = 0; key < hashes.length; key++) {
    const hash = Math.imul(hashes[key], first)
    choices[2 * key] = hash >>> shift
    choices[2 * key + 1] = Math.imul(hash ^ (hash >>> 16), second) >>> shift
  }
  return choices
}

/** For each slot, the number of its key, or -1. A key whose slot is taken evicts the occupant to its other slot. */
function placed({ words, width }: Keys, choices: Int32Array, size: number): Int32Array | undefined {
  const holders = new Int32Array(size).fill(-1)
  const areEqual = (a: number, b: number): boolean =>
    b >= 0 && words[width * a] === words[width * b] && words[width * a + width - 1] === words[width * b + width - 1]
  for (let key = 0; 2 * key < choices.length; key++) {
    // A slot never becomes empty again, so a key whose first slot is empty is no repeat.
    const holder = holders[choices[2 * key]]
    if (holder >= 0 && (areEqual(key, holder) || areEqual(key, holders[choices[2 * key + 1]]))) continue
    for (let homeless = key, slot = holder < 0 ? -1 : choices[2 * key], moves = 0; homeless >= 0; moves++) {
      if (moves === MOST_MOVES) return undefined
      slot = choices[2 * homeless + (slot === choices[2 * homeless] ? 1 : 0)]
      const displaced = holders[slot]
      holders[slot] = homeless
      homeless = displaced
    }
  }
  return holders
}

/** An empty slot holds the first key again, since any other filler could match a value that is not in the list. */
function tableOf({ words, width }: Keys, holders: Int32Array): Int32Array {
  const table = new Int32Array(width * holders.length)
  const extra = width - 1
  for (let slot = 0; slot < holders.length; slot++) {
    // This turns -1 into 0 with no jump, which could not be predicted.
    const key = holders[slot] & ~(holders[slot] >> 31)
    table[width * slot] = words[width * key]
    table[width * slot + extra] = words[width * key + extra]
  }
  return table
}
