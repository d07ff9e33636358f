import type { Value } from '../../../types/value.ts'
import { suitsBitmap } from '../int32-set.ts'
import { HashSlots } from './hash-slots.ts'
import { ABSENT, type Log, type MemberIndex } from './member-index.ts'

/** A few members get no large bitmap, since one is made again after every few changes. */
const MOST_BITS_PER_MEMBER = 4096

export function isInt32Value(value: Value | undefined): value is number {
  return typeof value === 'number' && (value | 0) === value
}

/**
 * For a set whose members are all int32. No two have the same hash, so a slot needs nothing else. If they are dense, a
 * bitmap answers for their range.
 */
export class Int32Index extends HashSlots implements MemberIndex {
  private readonly bitmap: Int32Array
  /** The integer that the first bit stands for. */
  private readonly least: number = 0
  /** How many members the bitmap does not cover. */
  private outside = 0

  constructor(log: Log) {
    super(log.length, 2, Int32Index)
    const { least, words } = stretchAround(log)
    this.least = least
    this.bitmap = new Int32Array(words)
  }

  has(value: Value): boolean {
    if (typeof value !== 'number' || (value | 0) !== value) return false
    // A value below the least wraps to a large offset, so one comparison checks both ends.
    const offset = (value - this.least) | 0
    if (offset >>> 5 < this.bitmap.length) return ((this.bitmap[offset >>> 5] >> offset) & 1) === 1
    if (this.outside === 0) return false
    const hash = this.hashOf(value)
    return this.mayHave(hash) && this.slots[this.slotOf(hash)] !== 0
  }

  find(value: Value): number {
    return isInt32Value(value) ? this.positionIn(this.slotOf(this.hashOf(value))) : ABSENT
  }

  insert(value: Value, position: number): boolean {
    if (!isInt32Value(value)) {
      this.room = 0
      return true
    }
    const hash = this.hashOf(value)
    const slot = this.slotOf(hash)
    if (this.slots[slot] !== 0) return false
    this.fill(slot, hash, position)
    this.note(value, 1)
    return true
  }

  remove(value: Value): number {
    if (!isInt32Value(value)) return ABSENT
    const position = this.vacate(this.slotOf(this.hashOf(value)))
    if (position !== ABSENT) this.note(value, -1)
    return position
  }

  override takeOver(old: MemberIndex, log: Log, moves: Int32Array | undefined): boolean {
    if (!super.takeOver(old, log, moves)) return false
    for (let i = 0; i < log.length; i++) if (log[i] !== null) this.note(log[i] as number, 1)
    return true
  }

  private hashOf(value: number): number {
    return Math.imul(value ^ this.seed, this.golden)
  }

  /** Where the member is, or the empty slot where it would go. */
  private slotOf(hash: number): number {
    const { slots } = this
    let slot = this.firstSlot(hash)
    while (slots[slot] !== 0 && slots[slot + 1] !== hash) slot = this.nextSlot(slot)
    return slot
  }

  private note(member: number, change: 1 | -1): void {
    const offset = (member - this.least) | 0
    if (offset >>> 5 < this.bitmap.length) this.bitmap[offset >>> 5] ^= 1 << offset
    else this.outside += change
  }
}

/** The range for a bitmap: that of the members, and twice as much above them, where ids that count up will fall. */
function stretchAround(log: Log): { least: number; words: number } {
  let [least, greatest] = [Infinity, -Infinity]
  for (let i = 0; i < log.length; i++) {
    const member = log[i] as number | null
    if (member !== null && member < least) least = member
    if (member !== null && member > greatest) greatest = member
  }
  const span = greatest - least
  const isDense = span >= 0 && span <= MOST_BITS_PER_MEMBER * log.length && suitsBitmap(span, log.length)
  return isDense ? { least: least | 0, words: Math.floor((3 * span) / 32) + 1 } : { least: 0, words: 0 }
}
