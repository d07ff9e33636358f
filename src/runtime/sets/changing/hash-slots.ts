import { bloomBits, bloomShift } from '../bloom-filter.ts'
import { GOLDEN_RATIO, SEED, tableShift } from '../hashing.ts'
import { ABSENT, type Log, type MemberIndex } from './member-index.ts'

/**
 * What the hashed indexes share: open addressing with linear probing, behind a Bloom filter. A slot is `width` words:
 * the member's position plus one (0 if the slot is empty), its hash, and whatever the index adds. A slot's number is
 * that of its first word.
 */
export class HashSlots {
  room = 0
  // V8 reads a field faster than a constant of another module.
  protected readonly seed: number = SEED
  protected readonly golden: number = GOLDEN_RATIO
  protected readonly slots: Int32Array
  private readonly width: number = 0
  private readonly shift: number = 0
  /** It keeps the bits of deleted members, which go when the index is next replaced. */
  private readonly filter: Int32Array
  private readonly filterShift: number = 0
  /** Equal for two indexes of one set exactly when they hash alike. */
  private readonly scheme: unknown

  constructor(count: number, width: number, scheme: unknown) {
    const expected = Math.max(8, Math.ceil(1.25 * count))
    this.width = width
    this.scheme = scheme
    this.shift = tableShift(expected)
    const places = 2 ** (32 - this.shift)
    this.slots = new Int32Array(width * places)
    this.room = Math.min(0.75 * places, 2 * expected) | 0
    this.filterShift = bloomShift(this.room)
    this.filter = new Int32Array(2 ** (32 - this.filterShift))
  }

  /** Slots are in the order of their hashes, so this reads and writes memory in order, and hashes nothing. */
  takeOver(old: MemberIndex, _log: Log, moves: Int32Array | undefined): boolean {
    if (!(old instanceof HashSlots) || old.scheme !== this.scheme) return false
    const { slots, width } = this
    const oldSlots = old.slots
    for (let from = 0; from < oldSlots.length; from += width) {
      if (oldSlots[from] === 0) continue
      const position = oldSlots[from] - 1
      const hash = oldSlots[from + 1]
      let slot = this.firstSlot(hash)
      while (slots[slot] !== 0) slot = this.nextSlot(slot)
      this.fill(slot, hash, moves ? moves[position] : position)
      for (let word = 2; word < width; word++) slots[slot + word] = oldSlots[from + word]
    }
    return true
  }

  protected mayHave(hash: number): boolean {
    return (bloomBits(hash) & ~this.filter[hash >>> this.filterShift]) === 0
  }

  protected firstSlot(hash: number): number {
    return Math.imul(hash >>> this.shift, this.width)
  }

  protected nextSlot(slot: number): number {
    const next = (slot + this.width) | 0
    return next < this.slots.length ? next : 0
  }

  /** ABSENT for an empty slot. */
  protected positionIn(slot: number): number {
    return this.slots[slot] - 1
  }

  protected fill(slot: number, hash: number, position: number): void {
    this.slots[slot] = position + 1
    this.slots[slot + 1] = hash
    this.filter[hash >>> this.filterShift] |= bloomBits(hash)
  }

  /** Gives the position that the slot held. Later members move up, so that probes stay as short as in a new table. */
  protected vacate(slot: number): number {
    const { slots, width } = this
    const position = this.positionIn(slot)
    if (position === ABSENT) return ABSENT
    let gap = slot
    for (let at = this.nextSlot(gap); slots[at] !== 0; at = this.nextSlot(at)) {
      const home = this.firstSlot(slots[at + 1])
      const startsAfterGap = gap < at ? gap < home && home <= at : gap < home || home <= at
      if (startsAfterGap) continue
      for (let word = 0; word < width; word++) slots[gap + word] = slots[at + word]
      gap = at
    }
    slots[gap] = 0
    return position
  }
}
