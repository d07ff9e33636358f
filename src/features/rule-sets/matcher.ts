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
import { RuleTable } from './rule-table.ts'
import type { Setups } from './setups.ts'
import { type CurrentRow, ValueCache } from './value-cache.ts'

export interface Rule<Id = unknown> extends Definition<Id>, Compiled {
  /** A rule that is replaced keeps its order, as a key of a `Map` does. */
  readonly order: number
  /** Its place in the `RuleTable`. */
  readonly number: number
  readonly entries: readonly IndexedPath[]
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
  private readonly index: RuleIndex
  private readonly table = new RuleTable<Rule<Id>>()
  private readonly fused: FusedRules<Id>
  private readonly onError: OnError<Id> | undefined
  private readonly setups: Setups
  private readonly parameters: SlotValues
  private nextOrder = 0
  private nextSerial = 0
  private rulesToIsolate = 0
  /** How many searches are running. `onError` or a user's function may start another, or change the rules. */
  private depth = 0
  private readonly candidatesByDepth: Candidates[] = []
  /** Rules that were deleted during a search, which may still need them. */
  private readonly retiredNumbers: number[] = []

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
    const number = this.table.nextNumber
    const entries = (typeof paths === 'string' ? EVERY_ROW : paths).map((path) => this.index.add(number, order, path))
    const rule: Rule<Id> = { id, code, slots, literalCount, expression, parameters, timeZone, order, number, entries }
    this.table.add(rule)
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

  private retire({ number, entries, code }: Rule<Id>): void {
    for (const entry of entries) this.index.delete(entry)
    if (code.needsIsolation) this.rulesToIsolate--
    this.compiler.release(code)
    if (this.depth > 0) this.retiredNumbers.push(number)
    else this.table.delete(number)
    this.fused.invalidate()
  }

  find(row: unknown, most: number, rowIndex?: number): Id[] {
    return this.fused.match(row, most) ?? this.search(row, most, rowIndex)
  }

  private search(row: unknown, most: number, rowIndex: number | undefined): Id[] {
    const current: CurrentRow = { row, serial: this.nextSerial++ }
    this.candidatesByDepth[this.depth] ??= new Candidates()
    const candidates = this.candidatesByDepth[this.depth++]
    const ids: Id[] = []
    try {
      candidates.count = 0
      this.index.find(current, candidates)
      if (candidates.count === 0) return ids
      candidates.sort()
      const { table } = this
      let previous = -1
      for (let i = 0; i < candidates.count && ids.length < most; i++) {
        const number = candidates.ruleNumberAt(i)
        if (number === previous) continue
        previous = number
        if (candidates.isProvenAt(i) || this.verify(table.rules[number] as Rule<Id>, current, rowIndex)) {
          ids.push(table.ids[number] as Id)
        }
      }
      return ids
    } finally {
      if (--this.depth === 0)
        while (this.retiredNumbers.length > 0) this.table.delete(this.retiredNumbers.pop() as number)
    }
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
