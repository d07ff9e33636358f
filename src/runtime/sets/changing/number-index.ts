import type { Value } from '../../../types/value.ts'
import { fitsInt64 } from '../../numbers/whole.ts'
import { asDouble, asLong, halves } from '../hashing.ts'
import { HashSlots } from './hash-slots.ts'
import type { Log, MemberIndex } from './member-index.ts'

/**
 * Numbers by their 64 bits, so that a probe never looks at the log. A slot adds the high word: for each high word,
 * no two low words have the same hash.
 */
abstract class BitsIndex extends HashSlots implements MemberIndex {
  protected readonly words = halves

  constructor(log: Log) {
    super(log.length, 3, new.target)
  }

  /** Takes a number or a bigint of any size, so that one index serves columns of other numeric types. */
  abstract has(value: Value): boolean

  /** Puts the low and the high word of a value of the set's type in `words`. */
  protected abstract split(value: Value): void

  protected hasWords(high: number, low: number): boolean {
    const hash = this.hashOf(high, low)
    return this.mayHave(hash) && this.slots[this.slotOf(hash, high)] !== 0
  }

  find(value: Value): number {
    return this.positionIn(this.slotOfValue(value))
  }

  insert(value: Value, position: number): boolean {
    this.split(value)
    const high = this.words[1]
    const hash = this.hashOf(high, this.words[0])
    const slot = this.slotOf(hash, high)
    if (this.slots[slot] !== 0) return false
    this.fill(slot, hash, position)
    this.slots[slot + 2] = high
    return true
  }

  remove(value: Value): number {
    return this.vacate(this.slotOfValue(value))
  }

  private hashOf(high: number, low: number): number {
    const stirred = Math.imul(high ^ this.seed, this.golden)
    return Math.imul(stirred ^ (stirred >>> 15) ^ low ^ (low >>> 16), this.golden)
  }

  private slotOfValue(value: Value): number {
    this.split(value)
    return this.slotOf(this.hashOf(this.words[1], this.words[0]), this.words[1])
  }

  /** Where the member is, or the empty slot where it would go. */
  private slotOf(hash: number, high: number): number {
    const { slots } = this
    let slot = this.firstSlot(hash)
    while (slots[slot] !== 0 && (slots[slot + 1] !== hash || slots[slot + 2] !== high)) slot = this.nextSlot(slot)
    return slot
  }
}

/** Integers of up to 64 bits. */
export class Int64Index extends BitsIndex {
  private readonly long = asLong

  has(value: Value): boolean {
    if (typeof value !== 'number') {
      this.long[0] = value as bigint
      return this.hasWords(this.words[1], this.words[0]) && fitsInt64(value as bigint)
    }
    if (Number.isSafeInteger(value)) return this.hasWords(Math.floor(value / 2 ** 32) | 0, value | 0)
    return Number.isInteger(value) && this.has(BigInt(value))
  }

  protected split(value: Value): void {
    if (typeof value === 'number') {
      this.words[0] = value
      this.words[1] = Math.floor(value / 2 ** 32)
    } else this.long[0] = value as bigint
  }
}

/** FLOAT and DOUBLE. NaN equals NaN, and -0 equals 0. */
export class DoubleIndex extends BitsIndex {
  private readonly double = asDouble

  has(value: Value): boolean {
    if (typeof value !== 'number') {
      const nearest = Number(value)
      return Number.isFinite(nearest) && BigInt(nearest) === value && this.has(nearest)
    }
    this.split(value)
    return this.hasWords(this.words[1], this.words[0])
  }

  protected split(value: Value): void {
    // A NaN has many bit patterns, and any one of them will do for all.
    if (Number.isNaN(value)) this.words.fill(-1)
    else this.double[0] = (value as number) + 0
  }
}
