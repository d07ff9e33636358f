import type { Value } from '../../../types/value.ts'

/** The members of a changing set, in the order in which they came. A deleted one leaves `undefined`. */
export type Log = (Value | undefined)[]

export const ABSENT = -1

/** Finds the members of one log. No value here is NULL. An index never grows: when it is full, a new one is built. */
export interface MemberIndex {
  has(value: Value): boolean
  /** The position of the equal member, or ABSENT. */
  find(value: Value): number
  /** Notes the value at this position, unless it has an equal one. Says whether it did. */
  insert(value: Value, position: number): boolean
  /** The position that the equal member had, or ABSENT. */
  remove(value: Value): number
  /**
   * Fills itself from the index that it replaces, if it can. `moves` gives the new position for each old one, unless
   * they are the same.
   */
  takeOver(old: MemberIndex, log: Log, moves: Int32Array | undefined): boolean
  /** How many members it can take. After an `insert`, it may lower this to 0 to ask for another kind of index. */
  readonly room: number
}

/** Makes an empty index that suits these members, none of which is `undefined`. The caller fills it. */
export type IndexMaker = (log: Log) => MemberIndex
