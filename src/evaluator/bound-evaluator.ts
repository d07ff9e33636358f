import { isArrowTable } from '../batch/arrow.ts'
import { withinStack } from '../limits.ts'
import { fillWritten } from '../parameters/fill.ts'
import type { SlotValues } from '../parameters/slots.ts'
import type { Template } from '../parameters/templates.ts'
import { evaluatorOfWritten, type Setup } from '../pipeline.ts'
import { printSql } from '../sql/print.ts'
import { type Evaluator, holdsColumns, readableSource } from './evaluator.ts'
import type { RowTrees } from './row-methods.ts'

/**
 * After this many rows, code with the values built in repays the time that it takes to generate and warm up. Shared
 * code loses most where the values let `compile` choose a better way, as for a long list of strings.
 */
const ROWS_FOR_OWN_CODE = 5_000_000

/**
 * What `bind` gives. Rows go through the code that the template shares. All else goes to an ordinary evaluator, which
 * is made when it is first needed, so that binding costs no more than this small object.
 */
export class BoundEvaluator implements Evaluator {
  readonly dataType: Evaluator['dataType']
  readonly columns: readonly string[]
  readonly engine: Evaluator['engine']
  readonly #template: Template
  readonly #slots: SlotValues
  readonly #setup: Setup
  #own: Evaluator | undefined
  #rowsSeen = 0

  constructor(template: Template, slots: SlotValues, setup: Setup) {
    this.dataType = template.root.type
    this.columns = template.columns
    this.engine = setup.engine.name
    this.#template = template
    this.#slots = slots
    this.#setup = setup
  }

  /** As for an ordinary evaluator. */
  static treesOf(given: unknown): Pick<RowTrees, 'predicate' | 'engine'> | undefined {
    if (!(given instanceof BoundEvaluator)) return undefined
    return { predicate: given.#template.predicate, engine: given.#setup.engine }
  }

  get evaluate(): Evaluator['evaluate'] {
    const { evaluate } = this.#template.rows
    const slots = this.#slots
    return (row) => evaluate(row, slots)
  }

  get test(): Evaluator['test'] {
    const { test } = this.#template.rows
    const slots = this.#slots
    return (row) => test(row, slots)
  }

  get filter(): Evaluator['filter'] {
    return ((rows: Iterable<object>) =>
      isArrowTable(rows) || this.#isHot(rows)
        ? this.#ordinary.filter(rows)
        : this.#template.rows.filter(rows, this.#slots)) as Evaluator['filter']
  }

  get count(): Evaluator['count'] {
    return (rows) =>
      holdsColumns(rows) || this.#isHot(rows)
        ? this.#ordinary.count(rows)
        : this.#template.rows.count(rows, this.#slots)
  }

  get filterAsync(): Evaluator['filterAsync'] {
    return ((rows: unknown) => this.#template.rows.filterAsync(rows, this.#slots)) as Evaluator['filterAsync']
  }

  get source(): string {
    return readableSource(this.#template.root, this.#setup.engine)
  }

  get select(): Evaluator['select'] {
    return this.#ordinary.select
  }

  get mightMatch(): Evaluator['mightMatch'] {
    return this.#ordinary.mightMatch
  }

  get why(): Evaluator['why'] {
    return this.#ordinary.why
  }

  get explain(): Evaluator['explain'] {
    return this.#ordinary.explain
  }

  get toSql(): Evaluator['toSql'] {
    return () => printSql(fillWritten(this.#template.written, this.#slots), this.#setup.environment.linker.settings)
  }

  get #ordinary(): Evaluator {
    const { limits } = this.#setup.environment.linker.settings
    this.#own ??= withinStack(limits, () => evaluatorOfWritten(this.#template.written, this.#slots, this.#setup))
    return this.#own
  }

  /** Counts the rows, and says whether they should go through code of this evaluator's own. */
  #isHot(rows: unknown): boolean {
    const isHot = this.#rowsSeen >= ROWS_FOR_OWN_CODE && !this.#setup.engine.mustBuildAtOnce
    if (Array.isArray(rows)) this.#rowsSeen += rows.length
    return isHot
  }
}
