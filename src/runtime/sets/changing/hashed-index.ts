import type { Value } from '../../../types/value.ts'
import { HashSlots } from './hash-slots.ts'
import type { Log, MemberIndex } from './member-index.ts'

export interface Hashing {
  readonly hashOf: (value: Value) => number
  readonly equal: (a: Value, b: Value) => boolean
}

/** Values of any type that has a hash. */
export class HashedIndex extends HashSlots implements MemberIndex {
  protected readonly log: Log
  private readonly hashing: Hashing

  constructor(log: Log, hashing: Hashing) {
    super(log.length, 2, hashing)
    this.log = log
    this.hashing = hashing
  }

  has(value: Value): boolean {
    const hash = this.hashing.hashOf(value)
    return this.mayHave(hash) && this.slots[this.slotOf(value, hash)] !== 0
  }

  find(value: Value): number {
    return this.positionIn(this.slotOf(value, this.hashing.hashOf(value)))
  }

  insert(value: Value, position: number): boolean {
    const hash = this.hashing.hashOf(value)
    const slot = this.slotOf(value, hash)
    if (this.slots[slot] !== 0) return false
    this.fill(slot, hash, position)
    return true
  }

  remove(value: Value): number {
    return this.vacate(this.slotOf(value, this.hashing.hashOf(value)))
  }

  /** Where the member is, or the empty slot where it would go. */
  private slotOf(value: Value, hash: number): number {
    const { slots } = this
    let slot = this.firstSlot(hash)
    while (slots[slot] !== 0) {
      if (slots[slot + 1] === hash && this.hashing.equal(this.log[slots[slot] - 1] as Value, value)) break
      slot = this.nextSlot(slot)
    }
    return slot
  }
}
