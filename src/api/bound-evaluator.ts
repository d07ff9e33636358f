import { planOfWritten } from '../compiler/pipeline.ts'
import { INTERNALS, type Internals, type Setup } from '../compiler/seam.ts'
import type { Template } from '../compiler/templates.ts'
import { printSql } from '../language/sql/print.ts'
import { fillWritten } from '../link/fill-slots.ts'
import { isArrowTable } from '../runtime/batch/arrow.ts'
import { withinStack } from '../types/limits.ts'
import type { SlotValues } from '../types/value.ts'
import { type Evaluator, holdsColumns, LazyEvaluator, readableSource } from './evaluator.ts'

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

  get [INTERNALS](): Internals {
    const { predicate, written } = this.#template
    return { setup: this.#setup, predicate, slots: this.#slots, written }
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
    const { written } = this.#template
    this.#own ??= withinStack(limits, () => new LazyEvaluator(planOfWritten(written, this.#slots, this.#setup)))
    return this.#own
  }

  /**
   * Counts the rows, and says whether there have been enough to generate code with this evaluator's values built in.
   */
  #isHot(rows: unknown): boolean {
    const isHot = this.#rowsSeen >= ROWS_FOR_OWN_CODE && !this.#setup.engine.mustBuildAtOnce
    if (Array.isArray(rows)) this.#rowsSeen += rows.length
    return isHot
  }
}
