import { type DataType, DEFAULT_COLLATION, isDatetime, isFloating, isIntegral } from '../../../types/data-type.ts'
import type { Value } from '../../../types/value.ts'
import { ordering } from '../../values/ordering.ts'
import { hasher, lacksHash } from '../value-index.ts'
import { INT64_DIGITS } from '../value-set.ts'
import { HashedIndex } from './hashed-index.ts'
import { ABSENT, type IndexMaker, type Log, type MemberIndex } from './member-index.ts'
import { DoubleIndex, WholeIndex } from './number-index.ts'
import { SortedIndex } from './sorted-index.ts'
import { textIndexes } from './text-index.ts'

/** Fewer holes than this are never worth closing. */
const FEW_HOLES = 32

/** A log, and once it has been replaced, the one that took its place. An iterator follows these links. */
interface Edition {
  readonly log: Log
  next: Edition | undefined
}

/** Whether values of the type are integers of up to 64 bits inside the engines. */
export function isHeldAsInt64(type: DataType): boolean {
  return isIntegral(type) || isDatetime(type) || (type.kind === 'decimal' && type.precision <= INT64_DIGITS)
}

function indexMaker(type: DataType): IndexMaker {
  if (isHeldAsInt64(type)) return (log) => new WholeIndex(log)
  if (isFloating(type)) return (log) => new DoubleIndex(log)
  if (type.kind === 'string' && type.collation === DEFAULT_COLLATION) return textIndexes()
  const { compare, equal } = ordering(type, 'UTC')
  if (lacksHash(type)) return (log) => new SortedIndex(log, compare)
  const hashing = { hashOf: hasher(type), equal }
  return (log) => new HashedIndex(log, hashing)
}

/**
 * Values of one type, NULL among them, under SQL's equality and in the order in which they came. It is built again
 * when it is full and when half of its log is holes, so its memory and its speed depend only on what it holds now.
 */
export class ChangingSet {
  /** Generated code probes this directly. It is another object after each rebuilding. */
  index: MemberIndex
  size = 0
  hasNull = false
  private edition: Edition = { log: [], next: undefined }
  private nullPosition = ABSENT
  private readonly makeIndex: IndexMaker

  constructor(type: DataType) {
    this.makeIndex = indexMaker(type)
    this.index = this.makeIndex(this.edition.log)
  }

  has(value: Value): boolean {
    return value === null ? this.hasNull : this.index.has(value)
  }

  /** The member that equals the value. */
  get(value: Value): Value | undefined {
    const position = value === null ? this.nullPosition : this.index.find(value)
    return position === ABSENT ? undefined : this.edition.log[position]
  }

  /** Says whether the value is new. */
  add(value: Value): boolean {
    const { log } = this.edition
    if (value === null) {
      if (this.hasNull) return false
      this.placeNull(log.length)
    } else if (!this.index.insert(value, log.length)) return false
    log.push(value)
    if (++this.size > this.index.room) this.rebuild()
    return true
  }

  /** Gives the member that went, if any did. */
  delete(value: Value): Value | undefined {
    const position = value === null ? this.nullPosition : this.index.remove(value)
    if (position === ABSENT) return undefined
    if (value === null) this.placeNull(ABSENT)
    const { log } = this.edition
    const member = log[position]
    log[position] = undefined
    this.size--
    if (log.length - this.size > Math.max(this.size, FEW_HOLES)) this.rebuild()
    return member
  }

  clear(): void {
    this.edition.log.length = 0
    this.size = 0
    this.placeNull(ABSENT)
    this.rebuild()
  }

  /** As with a `Set`, a member that is added meanwhile is met, and one that is deleted before its turn is not. */
  *members(): Generator<Value, undefined> {
    let { edition } = this
    for (let position = 0; ; position++) {
      for (; edition.next; edition = edition.next) position = withoutHoles(edition.log.slice(0, position)).length
      if (position >= edition.log.length) return
      const member = edition.log[position]
      if (member !== undefined) yield member
    }
  }

  private placeNull(position: number): void {
    this.nullPosition = position
    this.hasNull = position !== ABSENT
  }

  private rebuild(): void {
    if (this.edition.log.length !== this.size || this.size === 0) {
      const next = { log: withoutHoles(this.edition.log), next: undefined }
      this.edition.next = next
      this.edition = next
    }
    do this.index = this.makeIndex(this.edition.log)
    while (!this.fillIndex())
  }

  /** False if the index gave up. */
  private fillIndex(): boolean {
    const { index } = this
    const { log } = this.edition
    for (let position = 0; position < log.length && index.room > 0; position++) {
      const member = log[position] as Value
      if (member === null) this.placeNull(position)
      else index.insert(member, position)
    }
    return index.room > 0
  }
}

function withoutHoles(log: Log): Log {
  return log.filter((member) => member !== undefined)
}
