import type { CastMode } from '../../types/castable.ts'
import { type DataType, typeSql } from '../../types/data-type.ts'
import type { Value } from '../../types/value.ts'
import { ChangingSet } from '../sets/changing/changing-set.ts'
import { type Viewer, viewerOf } from './views.ts'

/** What an IN probes: the members of a live set, in the type in which that IN compares. */
export interface LiveList {
  /** Finds a value that is not NULL. It may be another object after any change. */
  readonly index: { has(value: Value): boolean }
  /** Whether `miss` gives anything but FALSE. */
  readonly missMayBeUnknown: boolean
  /** The result of IN for a value that is not found: NULL if a member is NULL, or the error of a member's cast. */
  miss(): false | null
  members(): Iterable<Value>
  readonly size: number
  /** Goes up with each change. */
  readonly version: number
}

/** A list that is made from a live set's members, and told of each change to them. */
export interface View extends LiveList {
  added(member: Value): void
  deleted(member: Value): void
  cleared(): void
}

type Reference = Pick<WeakRef<View>, 'deref'>

/** The internal state of a live set. Slots refer to this. */
export class LiveMembers extends ChangingSet implements LiveList {
  readonly type: DataType
  /** Equal for two sets exactly when one tree serves both. */
  readonly shape: string
  version = 0
  /** Held weakly, so that a view goes with the last evaluator that uses it. */
  private readonly views = new Map<string, Reference>()

  constructor(type: DataType) {
    super(type)
    this.type = type
    this.shape = `live ${typeSql(type)}`
  }

  /** A method of the set, so that a bundle without `liveSet` has no code for views. */
  viewerAs(type: DataType, mode: CastMode, timeZone: string): Viewer | undefined {
    return viewerOf(this.type, type, mode, timeZone)
  }

  get missMayBeUnknown(): boolean {
    return this.hasNull
  }

  miss(): false | null {
    return this.hasNull ? null : false
  }

  override add(value: Value): boolean {
    if (!super.add(value)) return false
    this.version++
    if (this.views.size > 0) for (const view of this.viewsInUse()) view.added(value)
    return true
  }

  override delete(value: Value): boolean {
    // A view must be given the stored member, whose cast may differ from that of an equal value.
    const member = this.views.size > 0 ? this.get(value) : undefined
    if (!super.delete(value)) return false
    this.version++
    if (member !== undefined) for (const view of this.viewsInUse()) view.deleted(member)
    return true
  }

  override clear(): void {
    super.clear()
    this.version++
    for (const view of this.viewsInUse()) view.cleared()
  }

  /** The view that all callers with this key share. `make` gives one that holds the present members. */
  view(key: string, make: () => View): View {
    let view = this.views.get(key)?.deref()
    if (!view) {
      view = make()
      this.views.set(key, referenceTo(view))
    }
    return view
  }

  private viewsInUse(): View[] {
    const inUse: View[] = []
    for (const [key, reference] of this.views) {
      const view = reference.deref()
      if (view) inUse.push(view)
      else this.views.delete(key)
    }
    return inUse
  }
}

/** Where the host has no `WeakRef`, as older Workers have none, a view lasts as long as its set. */
function referenceTo(view: View): Reference {
  return typeof WeakRef === 'function' ? new WeakRef(view) : { deref: () => view }
}
