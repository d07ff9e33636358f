import { unlessRaises } from '../errors.ts'
import type { RowFunctions } from '../evaluator/engine.ts'
import type { Typed } from '../expr/typed.ts'
import { needsIsolation } from '../link/linker.ts'
import type { SlotValues } from '../parameters/slots.ts'
import type { Template } from '../parameters/templates.ts'
import type { Setup } from '../pipeline.ts'
import { type Outlines, outlinesOf } from './plan/outlines.ts'
import { Subjects } from './plan/subjects.ts'
import { type Arrival, allOf, type Source, type Sources, UNKNOWN } from './sources.ts'
import type { Speller } from './spelling.ts'

/** What all rules of one template share: how they can be indexed, and the code that verifies them. */
export class SharedCode {
  readonly template: Template
  readonly shape: string
  readonly outlines: Outlines
  readonly needsIsolation: boolean
  /** The values of its columns. */
  readonly columns: Source
  ruleCount = 0
  private readonly setup: Setup
  private readonly tree: Typed
  /** Built when it is first needed, since the index alone proves many rules. */
  private onValues: RowFunctions['test'] | undefined = undefined
  private onRow: RowFunctions['test'] | undefined = undefined

  /** Throws, before it takes anything from `sources`, if the template is no predicate. */
  constructor(template: Template, shape: string, setup: Setup, speller: Speller, sources: Sources) {
    const predicate = template.predicate()
    const subjects = new Subjects(setup, speller)
    const { tree, columns } = subjects.onValues(predicate)
    this.template = template
    this.shape = shape
    this.outlines = outlinesOf(predicate, subjects, setup.environment.linker)
    this.needsIsolation = needsIsolation(predicate)
    this.setup = setup
    this.tree = tree
    if (setup.engine.mustBuildAtOnce) this.onValues = unlessRaises(() => setup.engine.build('test', tree))
    this.columns = sources.take(allOf(columns))
  }

  test(arrival: Arrival, slots: SlotValues): boolean {
    const values = this.columns.read(arrival)
    if (values !== UNKNOWN) {
      this.onValues ??= this.setup.engine.build('test', this.tree)
      return this.onValues(values, slots)
    }
    // Some column holds a bad value. Only a rule that gets as far as reading it may fail.
    this.onRow ??= this.setup.engine.build('test', this.template.predicate())
    return this.onRow(arrival.row, slots)
  }
}
