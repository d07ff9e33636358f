import type { Plan } from '../compiler/plan.ts'
import { isAsyncIterable, RowMethods } from '../compiler/row-methods.ts'
import { INTERNALS, type Internals } from '../compiler/seam.ts'
import { Batches } from '../features/batches/batches.ts'
import { explainPlan } from '../features/explain/explain.ts'
import { mightMatch } from '../features/pruning/index.ts'
import type { Stats } from '../features/pruning/stats.ts'
import type { Reason } from '../features/why/reason.ts'
import { whyOf } from '../features/why/why.ts'
import { NO_ARGS } from '../language/tree/expr.ts'
import type { Typed } from '../language/tree/typed.ts'
import type { Engine } from '../link/engine.ts'
import { isArrowTable } from '../runtime/batch/arrow.ts'
import { type Batch, isBatch } from '../runtime/batch/open.ts'
import { rowsOfBatch } from '../runtime/batch/rows.ts'
import { unlessRaises } from '../types/errors.ts'

/** A compiled expression. Its methods work unbound, as in `rows.filter(evaluator.test)`. */
export interface Evaluator<Row extends object = object> {
  /** The expression's value for a row. SQL's NULL is `null`. */
  readonly evaluate: <Given extends Row>(row?: Given) => unknown
  /** Whether a WHERE clause would keep the row: true only for TRUE, not for NULL. */
  readonly test: <Given extends Row>(row: Given) => boolean
  /** How the value for a row came about: each term as it was written, with its value and what it compared. */
  readonly why: <Given extends Row>(row?: Given) => Reason
  /** The rows that `test` keeps, in order, in a new array. */
  readonly filter: <Given extends Row>(rows: Iterable<Given>) => Given[]
  /** Like `filter`, for a stream or another async iterable, whose rows are tested as they arrive. */
  readonly filterAsync: <Given extends Row>(rows: AsyncIterable<Given> | Iterable<Given>) => AsyncIterable<Given>
  /** How many of the rows, or of a batch's rows, `test` keeps. */
  readonly count: <Given extends Row, Columns>(rows: Iterable<Given> | Batch<Columns>) => number
  /** The numbers of a batch's matching rows, ascending, in a new array. The batch is read in place. */
  readonly select: <Columns>(batch: Batch<Columns>) => Uint32Array
  /** False only if no row of a block with these statistics can match, so that a reader may skip the block. */
  readonly mightMatch: (stats: Stats) => boolean
  /**
   * The optimized tree, with each IN's strategy and the engine in use, and how this batch, if one is given, would be
   * filtered. The text is for people and may change.
   */
  readonly explain: <Columns>(batch?: Batch<Columns>) => string
  /** Spark SQL for the expression, with its parameters filled in. Under the same settings, Spark gives the same result. */
  readonly toSql: () => string
  /** The generated code, for reading: that of `test` for a predicate, else of `evaluate`. Empty for the interpreter. */
  readonly source: string
  /** The result's type. `String(dataType)` is what Spark's `typeof` gives. */
  readonly dataType: { toString(): string }
  /** The top-level columns that the expression names. */
  readonly columns: readonly string[]
  /** What runs the expression. */
  readonly engine: 'codegen' | 'interpreter'
}

/** Builds each member when it is first asked for, since most callers use one. */
export class LazyEvaluator implements Evaluator {
  readonly dataType: Evaluator['dataType']
  readonly columns: readonly string[]
  readonly engine: Evaluator['engine']
  readonly #plan: Plan
  readonly #rows: RowMethods
  #batchRunner: Batches | undefined
  readonly #built: { -readonly [Member in keyof Evaluator]?: Evaluator[Member] } = {}

  constructor(plan: Plan) {
    this.dataType = plan.root.type
    this.columns = plan.columns
    this.engine = plan.engine.name
    this.#plan = plan
    this.#rows = new RowMethods(plan)
  }

  get [INTERNALS](): Internals {
    const plan = this.#plan
    return { setup: plan.setup, predicate: () => plan.predicate(), slots: NO_ARGS, written: plan.written }
  }

  // The tree has no slots, so these two need no second argument, and a caller gets the engine's own function.
  get evaluate(): Evaluator['evaluate'] {
    return this.#rows.evaluate as Evaluator['evaluate']
  }

  get test(): Evaluator['test'] {
    return this.#rows.test as Evaluator['test']
  }

  get why(): Evaluator['why'] {
    this.#built.why ??= whyOf(this.#plan.written, this.#plan.complete, this.#plan.linker, this)
    return this.#built.why
  }

  get filter(): Evaluator['filter'] {
    this.#built.filter ??= ((rows: unknown) =>
      isArrowTable(rows)
        ? rowsOfBatch(rows, this.select(rows))
        : this.#rows.filter(rows, NO_ARGS)) as Evaluator['filter']
    return this.#built.filter
  }

  get filterAsync(): Evaluator['filterAsync'] {
    this.#built.filterAsync ??= ((rows: unknown) => this.#rows.filterAsync(rows, NO_ARGS)) as Evaluator['filterAsync']
    return this.#built.filterAsync
  }

  get count(): Evaluator['count'] {
    if (!this.#built.count) {
      const countBatch = this.#plan.linker.isolated((batch: unknown) => this.#batches.count(batch))
      this.#built.count = (rows) => (holdsColumns(rows) ? countBatch(rows) : this.#rows.count(rows, NO_ARGS))
    }
    return this.#built.count
  }

  get select(): Evaluator['select'] {
    this.#built.select ??= this.#plan.linker.isolated((batch: unknown) => this.#batches.select(batch))
    return this.#built.select
  }

  get mightMatch(): Evaluator['mightMatch'] {
    const plan = this.#plan
    this.#built.mightMatch ??= plan.linker.isolated((stats: Stats) => mightMatch(plan.predicate(), stats, plan.linker))
    return this.#built.mightMatch
  }

  get source(): string {
    this.#built.source ??= readableSource(this.#plan.root, this.#plan.engine)
    return this.#built.source
  }

  readonly explain = (batch?: unknown): string => {
    const plan = this.#plan
    if (batch !== undefined) {
      const { root, steps } = this.#batches.describe(batch)
      return explainPlan(plan, root, 'On this batch:', steps)
    }
    const condition = unlessRaises(() => plan.predicate())
    return explainPlan(
      plan,
      plan.root,
      'On a batch of typed columns:',
      condition && plan.engine.batches.usualSimdSteps?.(condition, plan.columns),
    )
  }

  readonly toSql = (): string => this.#plan.toSql()

  get #batches(): Batches {
    this.#batchRunner ??= new Batches(this.#plan)
    return this.#batchRunner
  }
}

/** Tells a batch from rows, and from a stream of them. */
export function holdsColumns(input: unknown): boolean {
  return !Array.isArray(input) && !isAsyncIterable(input) && isBatch(input)
}

export function readableSource(root: Typed, engine: Engine): string {
  return engine.source(root.type.kind === 'boolean' ? 'test' : 'evaluate', root)
}
