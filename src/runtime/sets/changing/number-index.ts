import type { Value } from '../../../types/value.ts'
import { fitsInt64 } from '../../numbers/whole.ts'
import { asDouble, asLong, GOLDEN_RATIO, halves, SEED } from '../hashing.ts'
import { suitsBitmap } from '../int32-set.ts'
import { HashSlots } from './hash-slots.ts'
import { ABSENT, type Log, type MemberIndex } from './member-index.ts'

/**
 * Numbers by their 64 bits, so that a probe never looks at the log. A slot adds the high word: for each high word,
 * no two low words have the same hash.
 */
abstract class BitsIndex extends HashSlots implements MemberIndex {
  // V8 reads a field faster than a constant of another module.
  private readonly seed = SEED
  private readonly golden = GOLDEN_RATIO
  protected readonly words = halves

  constructor(log: Log) {
    super(log.length, 3)
  }

  /** Takes a number or a bigint of any size, so that one index serves beside columns of other numeric types. */
  abstract has(value: Value): boolean

  /** Puts the low and the high word of a value of the set's type in `words`. */
  protected abstract split(value: Value): void

  hasWords(high: number, low: number): boolean {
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

/** Integers of up to 64 bits. If they lie close together, a bitmap answers for the stretch that they cover. */
export class WholeIndex extends BitsIndex {
  private readonly bitmap: Int32Array
  /** The integer that the first bit stands for. */
  private readonly least: number

  constructor(log: Log) {
    super(log)
    const { least, words } = stretchAround(log)
    this.least = least
    this.bitmap = new Int32Array(words)
  }

  has(value: Value): boolean {
    if (typeof value !== 'number') return this.hasBigint(value as bigint)
    const low = value | 0
    if (low !== value) {
      if (Number.isSafeInteger(value)) return this.hasWords(Math.floor(value / 2 ** 32) | 0, low)
      return Number.isInteger(value) && this.hasBigint(BigInt(value))
    }
    return this.hasInt32(low)
  }

  private hasInt32(value: number): boolean {
    // A value below the least wraps to a large offset, so one comparison checks both ends.
    const offset = (value - this.least) | 0
    if (offset >>> 5 < this.bitmap.length) return ((this.bitmap[offset >>> 5] >> offset) & 1) === 1
    return this.hasWords(value >> 31, value)
  }

  private hasBigint(value: bigint): boolean {
    asLong[0] = value
    return this.hasWords(this.words[1], this.words[0]) && fitsInt64(value)
  }

  override insert(value: Value, position: number): boolean {
    const isNew = super.insert(value, position)
    if (isNew) this.flipBit(value)
    return isNew
  }

  override remove(value: Value): number {
    const position = super.remove(value)
    if (position !== ABSENT) this.flipBit(value)
    return position
  }

  protected split(value: Value): void {
    if (typeof value === 'number') {
      this.words[0] = value
      this.words[1] = Math.floor(value / 2 ** 32)
    } else asLong[0] = value as bigint
  }

  private flipBit(value: Value): void {
    if (typeof value !== 'number' || (value | 0) !== value) return
    const offset = (value - this.least) | 0
    if (offset >>> 5 < this.bitmap.length) this.bitmap[offset >>> 5] ^= 1 << offset
  }
}

/** A few members get no large bitmap, since one is made again after every few changes. */
const MOST_BITS_PER_MEMBER = 4096

/** The stretch for a bitmap: that of the members, and as much again above them, where ids that count up will fall. */
function stretchAround(log: Log): { least: number; words: number } {
  const none = { least: 0, words: 0 }
  let [least, greatest] = [Infinity, -Infinity]
  for (const member of log) {
    if (typeof member !== 'number' || (member | 0) !== member) continue
    least = Math.min(least, member)
    greatest = Math.max(greatest, member)
  }
  const span = greatest - least
  if (span < 0 || span > MOST_BITS_PER_MEMBER * log.length || !suitsBitmap(span, log.length)) return none
  return { least: least | 0, words: (span >>> 4) + 1 }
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
