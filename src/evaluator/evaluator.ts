import { type Batch, isBatch } from '../batch/open.ts'
import { ExpressionError, unlessRaises } from '../errors.ts'
import { mightMatch } from '../prune/index.ts'
import type { Stats } from '../prune/stats.ts'
import { type BlockLoop, countInBlocks, rowsAt, selectInBlocks } from '../runtime/evaluation/blocks.ts'
import { describeValue, isIterable } from '../runtime/values/js-values.ts'
import { resultConverter } from '../runtime/values/results.ts'
import { printSql } from '../sql/print.ts'
import { Batches } from './batches.ts'
import type { RowFunctions } from './engine.ts'
import { explainPlan } from './explain.ts'
import type { Plan } from './plan.ts'

/** A compiled expression. Its methods work unbound, as in `rows.filter(evaluator.test)`. */
export interface Evaluator<Row extends object = object> {
  /** The expression's value for a row. SQL's NULL is `null`. */
  readonly evaluate: <Given extends Row>(row?: Given) => unknown
  /** Whether a WHERE clause would keep the row: true only for TRUE, not for NULL. */
  readonly test: <Given extends Row>(row: Given) => boolean
  /** The rows that `test` keeps, in order, in a new array. */
  readonly filter: <Given extends Row>(rows: Iterable<Given>) => Given[]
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

/** Builds each method when it is first asked for, since most callers use one. */
export class LazyEvaluator implements Evaluator {
  readonly dataType: Evaluator['dataType']
  readonly columns: readonly string[]
  readonly engine: Evaluator['engine']
  readonly #plan: Plan
  #batchRunner: Batches | undefined
  readonly #built: { -readonly [Member in keyof Evaluator]?: Evaluator[Member] | undefined } = {
    evaluate: undefined,
    test: undefined,
    filter: undefined,
    count: undefined,
    select: undefined,
    mightMatch: undefined,
    source: undefined,
  }

  constructor(plan: Plan) {
    this.dataType = plan.root.type
    this.columns = plan.columns
    this.engine = plan.engine.name
    this.#plan = plan
  }

  get evaluate(): Evaluator['evaluate'] {
    if (!this.#built.evaluate) {
      const evaluate = this.#plan.engine.build('evaluate', this.#plan.root)
      const convert = resultConverter(this.#plan.root.type)
      this.#built.evaluate = this.#timed(convert ? (row) => convert(evaluate(row)) : evaluate)
    }
    return this.#built.evaluate
  }

  get test(): Evaluator['test'] {
    this.#built.test ??= this.#timed(this.#predicateFunction('test'))
    return this.#built.test
  }

  get filter(): Evaluator['filter'] {
    this.#built.filter ??= this.#overRows('filter', filterArray, (rows) => [...rows]) as Evaluator['filter']
    return this.#built.filter
  }

  get count(): Evaluator['count'] {
    if (!this.#built.count) {
      let countRows: ((rows: unknown) => number) | undefined
      const countBatch = this.#overBatch((batch) => this.#batches.count(batch))
      this.#built.count = (rows) => {
        if (!Array.isArray(rows) && isBatch(rows)) return countBatch(rows)
        countRows ??= this.#overRows('count', (all, loop) => countInBlocks(all.length, loop), countOf)
        return countRows(rows)
      }
    }
    return this.#built.count
  }

  get select(): Evaluator['select'] {
    this.#built.select ??= this.#overBatch((batch) => this.#batches.select(batch))
    return this.#built.select
  }

  get mightMatch(): Evaluator['mightMatch'] {
    const { predicate, settings } = this.#plan
    this.#built.mightMatch ??= this.#timed((stats) => mightMatch(predicate(), stats, settings))
    return this.#built.mightMatch
  }

  get source(): string {
    const { root } = this.#plan
    this.#built.source ??= this.#plan.engine.source(root.type.kind === 'boolean' ? 'test' : 'evaluate', root)
    return this.#built.source
  }

  readonly explain = (batch?: unknown): string => {
    const { engine, root, predicate } = this.#plan
    if (batch !== undefined) {
      const described = this.#batches.describe(batch)
      return explainPlan(engine, described.root, 'On this batch:', described.steps)
    }
    const condition = unlessRaises(predicate)
    return explainPlan(
      engine,
      root,
      'On a batch of typed columns:',
      condition && this.#batches.usualSimdSteps(condition),
    )
  }

  readonly toSql = (): string => printSql(this.#plan.written, this.#plan.settings)

  get #batches(): Batches {
    this.#batchRunner ??= new Batches(this.#plan)
    return this.#batchRunner
  }

  /** Under a batch's types an expression may read the clock where it otherwise would not. */
  #overBatch<Result>(run: (batch: unknown) => Result): (batch: unknown) => Result {
    return this.#plan.clock.ticking(run)
  }

  /** An array goes through the generated loop. Another iterable is tested a row at a time, as it yields them. */
  #overRows<Result>(
    method: 'filter' | 'count',
    inBlocks: (rows: readonly unknown[], loop: BlockLoop) => Result,
    collect: (matches: Iterable<unknown>) => Result,
  ): (rows: unknown) => Result {
    if (!unlessRaises(this.#plan.predicate)) return this.#plan.predicate as () => never
    const loop = this.#predicateFunction(method)
    let test: RowFunctions['test'] | undefined
    return this.#timed((rows) => {
      if (Array.isArray(rows)) return inBlocks(rows, (start, end) => loop(rows, start, end))
      test ??= this.#predicateFunction('test')
      return collect(matching(rows, test))
    })
  }

  /** For an expression that is no predicate, the call fails, not the mere mention of the method. */
  #predicateFunction<Method extends keyof RowFunctions>(method: Method): RowFunctions[Method] {
    const root = unlessRaises(this.#plan.predicate)
    return root ? this.#plan.engine.build(method, root) : (this.#plan.predicate as () => never)
  }

  #timed<Input, Output>(method: (input: Input) => Output): (input: Input) => Output {
    return this.#plan.root.volatile ? this.#plan.clock.ticking(method) : method
  }
}

function filterArray(rows: readonly unknown[], loop: BlockLoop): unknown[] {
  return selectInBlocks(rows.length, loop, (positions, count) => rowsAt(rows, positions, count))
}

function* matching(rows: unknown, test: RowFunctions['test']): Generator<unknown> {
  if (!isIterable(rows)) {
    throw new ExpressionError(
      'INVALID_ARGUMENT',
      `Rows come in an array or another iterable, not ${describeValue(rows)}.`,
    )
  }
  for (const row of rows) if (test(row)) yield row
}

function countOf(items: Iterable<unknown>): number {
  let count = 0
  for (const _ of items) count++
  return count
}
