import type { Value } from '../../types/value.ts'
import { TextsByReading } from '../values/untyped-text-set.ts'
import type { LiveMembers, View } from './members.ts'

/** A live set of text compared with an untyped column, whose values may also be numbers or booleans. */
export class UntypedTextView implements View {
  readonly index = this
  private readonly source: LiveMembers
  /** Most columns that are compared with text contain only text, and never need this. */
  private byReading: TextsByReading | undefined

  constructor(source: LiveMembers) {
    this.source = source
  }

  has(value: Value): boolean {
    if (typeof value === 'string') return this.source.index.has(value)
    this.byReading ??= new TextsByReading([...this.members()].filter((text) => text !== null) as string[])
    return this.byReading.has(value)
  }

  get size(): number {
    return this.source.size
  }

  get version(): number {
    return this.source.version
  }

  get missMayBeUnknown(): boolean {
    return this.source.hasNull
  }

  miss(): false | null {
    return this.source.miss()
  }

  members(): Iterable<Value> {
    return this.source.members()
  }

  added(member: Value): void {
    if (member !== null) this.byReading?.add(member as string)
  }

  deleted(member: Value): void {
    if (member !== null) this.byReading?.delete(member as string)
  }

  cleared(): void {
    this.byReading = undefined
  }
}
