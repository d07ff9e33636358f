import type { Value } from '../../types/value.ts'
import { fitsInt64 } from '../numbers/whole.ts'
import { bloomFilter } from './bloom-filter.ts'
import { asDouble, asLong, GOLDEN_RATIO, halves, SEED, tableShift } from './hashing.ts'
import type { ValueSet } from './value-set.ts'

/** A set of 64-bit patterns. Both functions take the one that is in `halves`. */
interface BitsTable {
  /** Returns whether it is new. */
  readonly add: () => boolean
  readonly has: () => boolean
}

/**
 * Doubles and 64-bit integers by their bits, so that a probe allocates nothing. With `twoForms`, a large integer is
 * found both as a number and as a bigint.
 */
export function numberSet(values: ArrayLike<number | bigint>, twoForms: boolean): ValueSet {
  let bigints = 0
  for (let i = 0; i < values.length; i++) if (typeof values[i] === 'bigint') bigints++
  const doubles = bitsTable(twoForms ? values.length : values.length - bigints)
  const longs = bitsTable(twoForms ? values.length : bigints)
  let hasNaN = false
  let size = 0

  const add = (value: number | bigint): boolean => {
    if (typeof value === 'bigint') asLong[0] = value
    else asDouble[0] = value + 0
    return (typeof value === 'bigint' ? longs : doubles).add()
  }
  for (let i = 0; i < values.length; i++) {
    const value = values[i]
    if (Number.isNaN(value)) hasNaN = true
    else if (add(value)) size++
    const other = twoForms ? otherForm(value) : undefined
    if (other !== undefined) add(other)
  }

  const { has: hasLong } = longs
  const { has: hasDouble } = doubles
  const [double, long, holdsNaN] = [asDouble, asLong, hasNaN]
  const has = (value: Value): boolean => {
    if (typeof value === 'number') {
      double[0] = value + 0
      return hasDouble() || (holdsNaN && Number.isNaN(value))
    }
    long[0] = value as bigint
    // A schemaless integer may have lost its upper bits there.
    return hasLong() && (!twoForms || long[0] === value)
  }
  const words = halves
  const hasWords = (high: number, low: number): boolean => {
    const value = high * 2 ** 32 + (low >>> 0)
    if (Math.abs(value) <= Number.MAX_SAFE_INTEGER) {
      double[0] = value
      return hasDouble()
    }
    words[0] = low
    words[1] = high
    return hasLong()
  }
  return { strategy: 'int64 table', size: size + Number(hasNaN), has, hasWords }
}

function otherForm(value: number | bigint): number | bigint | undefined {
  if (typeof value === 'bigint') return BigInt(Number(value)) === value ? Number(value) : undefined
  return Number.isInteger(value) && !Number.isSafeInteger(value) && fitsInt64(BigInt(value)) ? BigInt(value) : undefined
}

/** Open addressing with linear probing. An empty slot holds two zeros, so that pattern is kept aside. */
function bitsTable(count: number): BitsTable {
  const shift = tableShift(count)
  const mask = -1 >>> shift
  const slots = new Int32Array(2 * (mask + 1))
  const { add: note, mayHave } = bloomFilter(count)
  // V8 builds a closure's constants into machine code, but not a module's.
  const [bits, seed, golden] = [halves, SEED, GOLDEN_RATIO]
  let hasZero = false

  const hashOf = (first: number, second: number): number => {
    const high = Math.imul(second ^ seed, golden)
    return Math.imul(high ^ (high >>> 15) ^ first ^ (first >>> 16), golden)
  }
  /** Where the pattern is, or the complement of where it would go. */
  const find = (first: number, second: number, hash: number): number => {
    let at = hash >>> shift
    for (; (slots[2 * at] | slots[2 * at + 1]) !== 0; at = (at + 1) & mask) {
      if (slots[2 * at] === first && slots[2 * at + 1] === second) return at
    }
    return ~at
  }
  return {
    has() {
      const first = bits[0]
      const second = bits[1]
      const hash = hashOf(first, second)
      return mayHave(hash) && (find(first, second, hash) >= 0 || ((first | second) === 0 && hasZero))
    },
    add() {
      const first = bits[0]
      const second = bits[1]
      const hash = hashOf(first, second)
      const at = find(first, second, hash)
      if ((first | second) === 0 ? hasZero : at >= 0) return false
      hasZero ||= (first | second) === 0
      slots[2 * ~at] = first
      slots[2 * ~at + 1] = second
      note(hash)
      return true
    },
  }
}
