import type { DataType } from '../../types/data-type.ts'
import { unlessRaises } from '../../types/errors.ts'
import type { Value } from '../../types/value.ts'
import { ChangingSet } from '../sets/changing/changing-set.ts'
import type { LiveMembers, View } from './members.ts'

type Cast = (value: never) => Value

/** The members of a live set, each cast to another type. */
export class CastView extends ChangingSet implements View {
  private readonly source: LiveMembers
  private readonly cast: Cast
  /** For a value that several members are cast to, as '1' and '01' are: how many there are beyond the first. */
  private readonly repeats = new Map<Value, number>()
  /** The members whose cast raises an error. */
  private readonly faulty = new Set<Value>()

  constructor(source: LiveMembers, type: DataType, cast: Cast) {
    super(type)
    this.source = source
    this.cast = cast
    for (const member of source.members()) this.added(member)
  }

  get version(): number {
    return this.source.version
  }

  get missMayBeUnknown(): boolean {
    return this.hasNull || this.faulty.size > 0
  }

  /** A set has no order to scan in, so a member whose cast fails counts as the last of the list. */
  miss(): false | null {
    for (const member of this.faulty) this.cast(member as never)
    return this.hasNull ? null : false
  }

  added(member: Value): void {
    const value = this.castOf(member)
    if (value === undefined) this.faulty.add(member)
    else if (!this.add(value)) this.changeRepeats(this.get(value) as Value, 1)
  }

  deleted(member: Value): void {
    if (this.faulty.delete(member)) return
    const held = this.get(this.castOf(member) as Value) as Value
    if (this.repeats.has(held)) this.changeRepeats(held, -1)
    else this.delete(held)
  }

  cleared(): void {
    this.clear()
    this.repeats.clear()
    this.faulty.clear()
  }

  private castOf(member: Value): Value | undefined {
    return member === null ? null : unlessRaises(() => this.cast(member as never))
  }

  private changeRepeats(held: Value, by: number): void {
    const count = (this.repeats.get(held) ?? 0) + by
    if (count === 0) this.repeats.delete(held)
    else this.repeats.set(held, count)
  }
}
