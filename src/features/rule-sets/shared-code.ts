import type { Setup } from '../../compiler/seam.ts'
import type { Template } from '../../compiler/templates.ts'
import type { Typed } from '../../language/tree/typed.ts'
import type { RowFunctions } from '../../link/engine.ts'
import { needsIsolation } from '../../link/linker.ts'
import type { SlotValues } from '../../types/value.ts'
import type { CacheKeys } from './cache-keys.ts'
import { type Disjunction, disjunctionOf } from './plan/conjunctions.ts'
import { Subjects } from './plan/subjects.ts'
import { allOf, type CachedValue, type CurrentRow, UNKNOWN, type ValueCache } from './value-cache.ts'

/** What all rules of one template share: how they can be indexed, and the code that verifies them. */
export class SharedCode {
  readonly template: Template
  readonly shape: string
  readonly setup: Setup
  readonly conjunctions: Disjunction
  readonly needsIsolation: boolean
  /** The values of its columns. */
  readonly columns: CachedValue
  ruleCount = 0
  private readonly tree: Typed
  /** Built on first use, since the index alone decides many rules. */
  private onValues: RowFunctions['test'] | undefined = undefined
  private onRow: RowFunctions['test'] | undefined = undefined

  /** Throws, before it takes anything from `cache`, if the template is no predicate. */
  constructor(template: Template, shape: string, setup: Setup, cacheKeys: CacheKeys, cache: ValueCache) {
    const predicate = template.predicate()
    const subjects = new Subjects(setup, cacheKeys)
    const { tree, columns } = subjects.onValues(predicate)
    this.template = template
    this.shape = shape
    this.conjunctions = disjunctionOf(predicate, subjects, setup.environment.linker)
    this.needsIsolation = needsIsolation(predicate)
    this.setup = setup
    this.tree = tree
    if (setup.engine.mustBuildAtOnce) this.onValues = this.build(tree)
    this.columns = cache.take(allOf(columns))
  }

  test(current: CurrentRow, slots: SlotValues): boolean {
    const values = this.columns.read(current)
    if (values !== UNKNOWN) {
      this.onValues ??= this.build(this.tree)
      return this.onValues(values, slots)
    }
    // Some column holds a bad value. Only a rule that gets as far as reading it may fail.
    this.onRow ??= this.build(this.template.predicate())
    return this.onRow(current.row, slots)
  }

  /** Each rule's run counts as a call of its own, so it has the whole budget. */
  private build(tree: Typed): RowFunctions['test'] {
    const { engine, environment } = this.setup
    const test = engine.build('test', tree)
    return this.needsIsolation ? environment.linker.isolated(test) : test
  }
}
