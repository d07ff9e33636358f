import type { Behaviour, CallSite, Fact } from '../functions/behaviour.ts'
import type { Directory } from '../functions/directory.ts'
import type { Work } from '../functions/work.ts'
import { type Callee, calleeKey, type Operation } from '../language/tree/operation.ts'
import { contains, type Typed, type TypedOf } from '../language/tree/typed.ts'
import { Budget } from '../runtime/evaluation/budget.ts'
import type { Clock } from '../runtime/evaluation/clock.ts'
import { isolated } from '../runtime/evaluation/isolation.ts'
import { getOrCreate } from '../runtime/evaluation/memoize.ts'
import type { LiveList } from '../runtime/live/members.ts'
import { buildSet, type ValueSet } from '../runtime/sets/value-set.ts'
import { nullOnMisfit } from '../runtime/values/misfits.ts'
import { untypedTextSet } from '../runtime/values/untyped-text-set.ts'
import { isUntypedVsText, typeKey } from '../types/coercion.ts'
import { containsType, type DataType } from '../types/data-type.ts'
import type { Implementation, Settings, ValueList } from '../types/value.ts'

/**
 * Turns the plain data of a tree into what runs: a function for each operation, and a set for each constant list.
 * It also owns the state of the call that is running, which those functions share.
 */
export class Linker {
  readonly settings: Settings
  readonly budget: Budget
  readonly clock: Clock
  readonly builtIns: Directory
  /** The caller's own functions, by the names of their entries. */
  private readonly userEntries: ReadonlyMap<string, Behaviour>
  // Most expressions need neither of these two, and a WeakMap is slow to make and to collect.
  private implementations: WeakMap<Operation, Implementation> | undefined
  private liveLists: WeakMap<object, LiveList> | undefined
  private readonly sets = new WeakMap<ValueList, Map<string, ValueSet>>()

  constructor(settings: Settings, clock: Clock, builtIns: Directory, userEntries: ReadonlyMap<string, Behaviour>) {
    this.settings = settings
    this.budget = new Budget(settings.limits)
    this.clock = clock
    this.builtIns = builtIns
    this.userEntries = userEntries
  }

  behaviourOf({ entry }: Callee): Behaviour {
    return this.userEntries.get(entry) ?? this.builtIns.entry(entry)
  }

  siteOf<Detail>({ entry, name, parameters, returns, collation, detail, constants }: Callee<Detail>): CallSite<Detail> {
    const { settings, budget, clock } = this
    return { entry, name, parameters, returns, collation, detail, constants, settings, budget, clock }
  }

  /** The callee, with what its entry says of such a call. */
  describe(callee: Callee, key = calleeKey(callee)): Operation {
    const behaviour = this.behaviourOf(callee)
    const site = this.siteOf(callee)
    const holds = (fact: Fact | undefined): boolean => (typeof fact === 'function' ? fact(site) : fact === true)
    const { entry, name, parameters, returns, collation, detail, constants } = callee
    const { preparedIn, isMetered, charge, isPerInstant } = callee as Partial<Operation>
    // Every field is named, since V8 is many times slower to add fields to a spread copy.
    return {
      entry,
      name,
      parameters,
      returns,
      collation,
      detail,
      constants,
      preparedIn,
      isMetered,
      charge,
      isPerInstant,
      key,
      nullable: holds(behaviour.nullable) || this.hidesMisfits(callee),
      raises: holds(behaviour.raises),
      volatile: holds(behaviour.volatile),
      readsClock: holds(behaviour.readsClock),
      acceptsNull: holds(behaviour.acceptsNull),
      rightFirst: holds(behaviour.rightFirst),
      keepsValue: holds(behaviour.keepsValue),
    }
  }

  workOf(callee: Callee): Work {
    const { work } = this.behaviourOf(callee)
    return typeof work === 'function' ? work(this.siteOf(callee)) : work
  }

  implementationOf(operation: Operation): Implementation {
    this.implementations ??= new WeakMap()
    let run = this.implementations.get(operation)
    if (!run) {
      run = this.behaviourOf(operation).implement(this.siteOf(operation))
      if (this.hidesMisfits(operation)) run = nullOnMisfit(run)
      if (operation.isMetered) run = this.budget.metering(run)
      if (operation.isPerInstant) run = this.clock.perInstant(run)
      this.implementations.set(operation, run)
    }
    return run
  }

  /** Under `lenient`, a call gives NULL where a value that it gets unchecked from a row does not fit. */
  hidesMisfits({ parameters }: Callee): boolean {
    const isUnchecked = ({ kind }: DataType): boolean => kind === 'any' || kind === 'variant'
    return this.settings.lenient && parameters.some((type) => containsType(type, isUnchecked))
  }

  /** The set of a list, unless it is to be scanned. Trees for different batches share it. */
  setOf({ type, values, isSet }: TypedOf<'values'>): ValueSet | undefined {
    if (!isSet) return undefined
    const byType = getOrCreate(this.sets, values, () => new Map<string, ValueSet>())
    // Every numeric type represents 32-bit integers in the same way.
    return getOrCreate(byType, values instanceof Int32Array ? 'int32' : typeKey(type), () =>
      this.buildSet(type, values),
    )
  }

  buildSet(type: DataType, values: ValueList): ValueSet {
    return isUntypedVsText(type)
      ? untypedTextSet(type, values as string[], this.settings.timeZone)
      : buildSet(type, values)
  }

  /** A plain token that represents the list in a tree, and keeps the list alive for as long as the tree lives. */
  tokenFor(list: LiveList): object {
    const token = {}
    this.liveLists ??= new WeakMap()
    this.liveLists.set(token, list)
    return token
  }

  /** Undefined if the list is still to come from a slot. */
  liveListOf({ value: token }: TypedOf<'live'>): LiveList | undefined {
    return token && this.liveLists?.get(token)
  }

  /** Gives each call of the method its own time and its own budget of steps. */
  isolated<Args extends unknown[], Output>(method: (...args: Args) => Output): (...args: Args) => Output {
    return isolated(method, this.budget, this.clock)
  }
}

/** Whether the tree is charged to `limits.work`, so that each row has to reset the count. */
export function isCharged(root: Typed): boolean {
  return contains(root, (node) => node.kind === 'call' && node.operation.charge !== undefined)
}

/** Whether running the tree uses the clock or a budget that spans several of its nodes. Only a lambda can loop. */
export function needsIsolation(root: Typed): boolean {
  return root.volatile || contains(root, ({ kind }) => kind === 'lambda')
}
