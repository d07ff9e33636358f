import { type DataType, isIntegral, STRING, sameType } from '../../types/data-type.ts'
import type { Value, ValueList } from '../../types/value.ts'
import { ordering } from '../values/ordering.ts'
import { THRESHOLDS } from './thresholds.ts'
import type { ValueSet } from './value-set.ts'

/**
 * A long list that is bound to a prepared expression. A request may test only a row or two, so the list is scanned
 * until that has cost about as much as building its set.
 */
export class LazySet {
  readonly list: ValueList
  private readonly kind: SetKind
  private scansLeft: number = THRESHOLDS.scansBeforeSet
  private probe: ValueSet['has'] | undefined = undefined

  constructor(list: ValueList, kind: SetKind) {
    this.list = list
    this.kind = kind
  }

  has(value: Value): boolean {
    if (this.probe !== undefined) return this.probe(value)
    if (--this.scansLeft === 0) this.probe = this.kind.build(this.list)
    return this.kind.scan(this.list, value)
  }
}

/** What all lazy sets of one type share. */
export interface SetKind {
  scan(list: ValueList, value: Value): boolean
  build(list: ValueList): ValueSet['has']
}

export function setKind(type: DataType, zone: string, buildSet: (list: ValueList) => ValueSet): SetKind {
  const isText = sameType(type, STRING)
  return {
    scan:
      isText || isIntegral(type)
        ? (list, value) => (list as readonly Value[]).includes(value)
        : listScanner(type, zone),
    // Choosing the characters that a string table hashes takes longer than a request may.
    build: (list) => (isText && list.length <= THRESHOLDS.plainStringSet ? plainSet(list) : buildSet(list).has),
  }
}

export function listScanner(type: DataType, zone: string): SetKind['scan'] {
  const { equal } = ordering(type, zone)
  return (list, value) => list.some((member) => equal(value, member))
}

function plainSet(list: ValueList): ValueSet['has'] {
  const members = new Set<Value>(list)
  return (value) => members.has(value)
}
