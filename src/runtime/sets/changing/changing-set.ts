import {
  type DataType,
  DEFAULT_COLLATION,
  isDatetime,
  isFloating,
  isIntegral,
  isIntervalOrTime,
} from '../../../types/data-type.ts'
import type { Value } from '../../../types/value.ts'
import { ordering } from '../../values/ordering.ts'
import { hasher, lacksHash } from '../value-index.ts'
import { INT64_DIGITS } from '../value-set.ts'
import { HashedIndex } from './hashed-index.ts'
import { Int32Index, isInt32Value } from './int32-index.ts'
import { ABSENT, type IndexMaker, type Log, type MemberIndex } from './member-index.ts'
import { DoubleIndex, Int64Index } from './number-index.ts'
import { SortedIndex } from './sorted-index.ts'
import { textIndexes } from './text-index.ts'

/** Fewer holes than this are never worth closing. */
const FEW_HOLES = 32
/** Deleting allocates nothing, so it may leave this many holes per member. Adding compacts at one per member. */
const HOLES_BEFORE_SHRINKING = 7

/** A log, and once it has been replaced, the one that took its place. An iterator follows these links. */
interface LogVersion {
  readonly log: Log
  next: LogVersion | undefined
}

/** Whether values of the type are integers of up to 64 bits inside the engines. */
export function isHeldAsInt64(type: DataType): boolean {
  return (
    isIntegral(type) ||
    isDatetime(type) ||
    isIntervalOrTime(type) ||
    (type.kind === 'decimal' && type.precision <= INT64_DIGITS)
  )
}

function wholeIndex(log: Log): MemberIndex {
  return log.every((member) => member === null || isInt32Value(member)) ? new Int32Index(log) : new Int64Index(log)
}

function indexMaker(type: DataType): IndexMaker {
  if (isHeldAsInt64(type)) return wholeIndex
  if (isFloating(type)) return (log) => new DoubleIndex(log)
  if (type.kind === 'string' && type.collation === DEFAULT_COLLATION) return textIndexes()
  const { compare, equal } = ordering(type, 'UTC')
  if (lacksHash(type)) return (log) => new SortedIndex(log, compare)
  const hashing = { hashOf: hasher(type), equal }
  return (log) => new HashedIndex(log, hashing)
}

/**
 * Values of one type, NULL among them, under SQL's equality and in the order in which they came. It is built again
 * when it is full and when its log is mostly holes, so its memory and its speed depend only on what it holds now.
 */
export class ChangingSet {
  /** Generated code probes this directly. It is another object after each rebuilding. */
  index: MemberIndex
  size = 0
  hasNull = false
  private logVersion: LogVersion = { log: [], next: undefined }
  private nullPosition = ABSENT
  private readonly makeIndex: IndexMaker

  constructor(type: DataType) {
    this.makeIndex = indexMaker(type)
    this.index = this.makeIndex(this.logVersion.log)
  }

  has(value: Value): boolean {
    return value === null ? this.hasNull : this.index.has(value)
  }

  /** The member that equals the value. */
  get(value: Value): Value | undefined {
    const position = value === null ? this.nullPosition : this.index.find(value)
    return position === ABSENT ? undefined : this.logVersion.log[position]
  }

  /** Says whether the value is new. */
  add(value: Value): boolean {
    const { log } = this.logVersion
    if (value === null) {
      if (this.hasNull) return false
      this.placeNull(log.length)
    } else if (!this.index.insert(value, log.length)) return false
    log.push(value)
    if (++this.size > this.index.room || this.hasMoreHolesThan(this.size)) this.rebuild()
    return true
  }

  /** Says whether there was such a member. */
  delete(value: Value): boolean {
    const position = value === null ? this.nullPosition : this.index.remove(value)
    if (position === ABSENT) return false
    if (value === null) this.placeNull(ABSENT)
    this.logVersion.log[position] = undefined
    this.size--
    if (this.hasMoreHolesThan(HOLES_BEFORE_SHRINKING * this.size)) this.rebuild()
    return true
  }

  clear(): void {
    this.logVersion.log.length = 0
    this.size = 0
    this.placeNull(ABSENT)
    this.startEdition([])
    this.index = this.makeIndex(this.logVersion.log)
  }

  /** As with a `Set`, a member that is added meanwhile is met, and one that is deleted before its turn is not. */
  *members(): Generator<Value, undefined> {
    let { logVersion } = this
    for (let position = 0; ; position++) {
      for (; logVersion.next; logVersion = logVersion.next) position = membersBefore(position, logVersion.log)
      if (position >= logVersion.log.length) return
      const member = logVersion.log[position]
      if (member !== undefined) yield member
    }
  }

  private hasMoreHolesThan(count: number): boolean {
    return this.logVersion.log.length - this.size > Math.max(count, FEW_HOLES)
  }

  private placeNull(position: number): void {
    this.nullPosition = position
    this.hasNull = position !== ABSENT
  }

  private startEdition(log: Log): void {
    const next = { log, next: undefined }
    this.logVersion.next = next
    this.logVersion = next
  }

  private rebuild(): void {
    const moves = this.logVersion.log.length > this.size ? this.closeHoles() : undefined
    const { log } = this.logVersion
    const old = this.index
    this.index = this.makeIndex(log)
    if (this.index.takeOver(old, log, moves)) return
    while (!insertAll(this.index, log)) this.index = this.makeIndex(log)
  }

  /** Gives the new position for each old one. The old log stays as it is, for the iterators that are still in it. */
  private closeHoles(): Int32Array {
    const old = this.logVersion.log
    const log: Log = []
    const moves = new Int32Array(old.length)
    for (let position = 0; position < old.length; position++) {
      if (old[position] !== undefined) moves[position] = log.push(old[position]) - 1
    }
    if (this.hasNull) this.placeNull(moves[this.nullPosition])
    this.startEdition(log)
    return moves
  }
}

/** False if the index gave up. */
function insertAll(index: MemberIndex, log: Log): boolean {
  for (let position = 0; position < log.length && index.room > 0; position++) {
    if (log[position] !== null) index.insert(log[position] as Value, position)
  }
  return index.room > 0
}

function membersBefore(position: number, log: Log): number {
  return log.slice(0, position).filter((member) => member !== undefined).length
}
