import type { Value } from '../../../types/value.ts'
import { hashString } from '../hashing.ts'
import { MOST_ALIKE, tellingPositions } from '../string-set.ts'
import { HashSlots } from './hash-slots.ts'
import type { IndexMaker, Log, MemberIndex } from './member-index.ts'

/** The characters that go into a hash. Undefined stands for all. */
type Positions = readonly number[] | undefined

/** Choosing the positions takes some milliseconds, so it waits until the set has grown by this factor, */
const GROWTH_BETWEEN_STUDIES = 8
/** or until this many strings have gone into its indexes since the positions failed. */
const INSERTS_AFTER_FAILURE = 200_000

/** Strings under the default collation. As in a constant set, only the characters that tell them apart are hashed. */
class TextIndex extends HashSlots implements MemberIndex {
  /** Too many members share a hash, so the next index must read other characters. */
  isCrowded = false
  private readonly log: Log
  private readonly positions: Positions

  constructor(log: Log, positions: Positions) {
    super(log.length, 2, positions)
    this.log = log
    this.positions = positions
  }

  has(value: Value): boolean {
    const hash = this.hashOf(value as string)
    return this.mayHave(hash) && this.slots[this.slotOf(value, hash)] !== 0
  }

  find(value: Value): number {
    return this.positionIn(this.slotOf(value, this.hashOf(value as string)))
  }

  insert(value: Value, position: number): boolean {
    const { slots, log } = this
    const hash = this.hashOf(value as string)
    let slot = this.firstSlot(hash)
    for (let alike = 0; slots[slot] !== 0; slot = this.nextSlot(slot)) {
      if (slots[slot + 1] !== hash) continue
      if (log[slots[slot] - 1] === value) return false
      if (++alike === MOST_ALIKE && this.positions) {
        this.isCrowded = true
        this.room = 0
      }
    }
    this.fill(slot, hash, position)
    return true
  }

  remove(value: Value): number {
    return this.vacate(this.slotOf(value, this.hashOf(value as string)))
  }

  private hashOf(text: string): number {
    const { positions, golden } = this
    if (!positions) return hashString(text)
    const { length } = text
    let hash = Math.imul(length ^ this.seed, golden)
    for (let i = 0; i < positions.length; i++) {
      const at = positions[i] < 0 ? length + positions[i] : positions[i]
      if (at >= 0 && at < length) hash = Math.imul(hash ^ text.charCodeAt(at), golden)
    }
    return hash
  }

  /** Where the member is, or the empty slot where it would go. */
  private slotOf(value: Value, hash: number): number {
    const { slots, log } = this
    let slot = this.firstSlot(hash)
    while (slots[slot] !== 0 && (slots[slot + 1] !== hash || log[slots[slot] - 1] !== value)) slot = this.nextSlot(slot)
    return slot
  }
}

/** Makes the indexes of one set, each with the positions that have served so far. */
export function textIndexes(): IndexMaker {
  /** The first is in use. When none is left, strings are hashed in full. */
  let choices: Positions[] = []
  let studiedSize = 4
  let insertsSinceFailure = 0
  let last: TextIndex | undefined
  return (log) => {
    if (last?.isCrowded) choices.shift()
    if (choices.length === 0) insertsSinceFailure += log.length
    const hasGrown = log.length >= GROWTH_BETWEEN_STUDIES * studiedSize
    if (hasGrown || (insertsSinceFailure > INSERTS_AFTER_FAILURE && !last?.isCrowded && log.length > 1)) {
      const texts = log.filter((member) => member !== null) as string[]
      const longest = texts.reduce((most, { length }) => Math.max(most, length), 0)
      const { needed, all } = tellingPositions(texts, longest)
      // One spare position leaves room to grow until the positions are chosen again.
      choices = [all.slice(0, needed.length + 1), all]
      studiedSize = log.length
      insertsSinceFailure = 0
    }
    last = new TextIndex(log, choices[0])
    return last
  }
}
