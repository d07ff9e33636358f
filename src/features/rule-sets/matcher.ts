import type { DataType } from '../../types/data-type.ts'
import { ExpressionError } from '../../types/errors.ts'
import type { SlotValues } from '../../types/value.ts'
import type { Definition } from './definition.ts'
import { FusedRules } from './fused-rules.ts'
import { Candidates } from './index/candidates.ts'
import type { IndexPath } from './index/entry.ts'
import { type IndexedPath, RuleIndex } from './index/rule-index.ts'
import { pathsOf } from './plan/paths.ts'
import { type Compiled, RuleCompiler } from './rule-compiler.ts'
import type { Setups } from './setups.ts'
import { type CurrentRow, ValueCache } from './value-cache.ts'

export interface Rule<Id = unknown> extends Definition<Id>, Compiled {
  /** A rule that is replaced keeps its order, as a key of a `Map` does. */
  readonly order: number
  entries: readonly IndexedPath<Rule<Id>>[]
}

export type OnError<Id> = (error: ExpressionError, id: Id) => void

/** The path of a rule that cannot be indexed. Every row passes it. */
const EVERY_ROW: readonly IndexPath[] = [{ steps: [], isExact: false }]

/** More rules than a `Map` can hold. `Infinity` would make V8 compare doubles. */
export const ALL_RULES = 2 ** 29

/** Keeps the rules and their index in step, and matches rows against them. */
export class Matcher<Id> {
  readonly rules = new Map<Id, Rule<Id>>()
  readonly compiler: RuleCompiler
  private readonly index: RuleIndex<Rule<Id>>
  private readonly fused: FusedRules<Id>
  private readonly onError: OnError<Id> | undefined
  private readonly setups: Setups
  private readonly parameters: SlotValues
  private nextOrder = 0
  private nextSerial = 0
  private rulesToIsolate = 0
  /** Undefined during a call, so that one made from `onError` or a user's function gets its own. */
  private idle: Candidates<Rule<Id>> | undefined = new Candidates()

  constructor(
    setups: Setups,
    parameters: SlotValues,
    onError: OnError<Id> | undefined,
    columnTypes?: ReadonlyMap<string, DataType>,
  ) {
    const cache = new ValueCache()
    const { main } = setups
    this.compiler = new RuleCompiler(setups, parameters, cache, columnTypes)
    this.index = new RuleIndex(cache)
    this.fused = new FusedRules(this.rules, { ...main, environment: { ...main.environment, columnTypes } })
    this.setups = setups
    this.parameters = parameters
    this.onError = onError
  }

  /** A matcher with the same options and no rules, whose columns have these types unless there is a schema. */
  emptyCopy(columnTypes: ReadonlyMap<string, DataType>): Matcher<Id> {
    return new Matcher(this.setups, this.parameters, this.onError, columnTypes)
  }

  set(definition: Definition<Id>): Rule<Id> {
    const { id, expression, parameters, timeZone } = definition
    const { code, slots, literalCount } = this.compiler.compile(definition)
    const paths = pathsOf({ code, slots, literalCount })
    const replaced = this.rules.get(id)
    const order = replaced?.order ?? this.nextOrder++
    const rule: Rule<Id> = { id, code, slots, literalCount, expression, parameters, timeZone, order, entries: [] }
    rule.entries = (typeof paths === 'string' ? EVERY_ROW : paths).map((path) => this.index.add(rule, path))
    this.rules.set(id, rule)
    this.fused.invalidate()
    if (code.needsIsolation) this.rulesToIsolate++
    // Last, so that what both rules use is not dropped and built again.
    if (replaced) this.retire(replaced)
    return rule
  }

  delete(id: Id): boolean {
    const rule = this.rules.get(id)
    if (rule) this.retire(rule)
    return this.rules.delete(id)
  }

  all(row: unknown): Id[] {
    return this.matches(row, ALL_RULES)
  }

  first(row: unknown): Id | undefined {
    return this.matches(row, 1)[0]
  }

  /** The ids of the first `most` rules that are TRUE. */
  private matches(row: unknown, most: number): Id[] {
    return this.rulesToIsolate > 0 ? this.setups.atOneTime(() => this.find(row, most)) : this.find(row, most)
  }

  private retire({ entries, code }: Rule<Id>): void {
    for (const entry of entries) this.index.delete(entry)
    if (code.needsIsolation) this.rulesToIsolate--
    this.compiler.release(code)
    this.fused.invalidate()
  }

  find(row: unknown, most: number, rowIndex?: number): Id[] {
    return this.fused.match(row, most) ?? this.search(row, most, rowIndex)
  }

  private search(row: unknown, most: number, rowIndex: number | undefined): Id[] {
    const current: CurrentRow = { row, serial: this.nextSerial++ }
    const candidates = this.idle ?? new Candidates()
    const ids: Id[] = []
    this.idle = undefined
    try {
      this.index.find(current, candidates)
      if (candidates.count === 0) return ids
      candidates.sort()
      for (let i = 0; i < candidates.count && ids.length < most; i++) {
        const entry = candidates.entryAt(i)
        if (entry === undefined) continue
        if (candidates.isProvenAt(i) || this.verify(entry.rule, current, rowIndex)) ids.push(entry.id as Id)
      }
    } finally {
      candidates.clear()
      this.idle = candidates
    }
    return ids
  }

  private verify(rule: Rule<Id>, current: CurrentRow, rowIndex: number | undefined): boolean {
    try {
      return rule.code.test(current, rule.slots)
    } catch (error) {
      if (!(error instanceof ExpressionError) || error.code === 'INVALID_BATCH') throw error
      this.report(this.compiler.blame(error, rule, rowIndex), rule.id)
      return false
    }
  }

  /** Gives a rule's error to `onError`, or throws it if there is none. */
  report(error: ExpressionError, id: Id): void {
    const { onError } = this
    if (!onError) throw error
    onError(error, id)
  }
}
