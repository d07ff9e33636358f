import type { Typed } from '../language/tree/typed.ts'
import type { Engine, RowFunctions } from '../link/engine.ts'
import { type Linker, needsIsolation } from '../link/linker.ts'
import { countInBlocks, filterInBlocks } from '../runtime/evaluation/blocks.ts'
import { countOf, matchingRows, testAt } from '../runtime/evaluation/iterables.ts'
import { describeValue, isIterable } from '../runtime/values/js-values.ts'
import { resultConverter } from '../runtime/values/results.ts'
import { ExpressionError, unlessRaises } from '../types/errors.ts'
import type { SlotValues } from '../types/value.ts'

/** What a method for rows needs of a plan. */
export interface RowTrees {
  readonly root: Typed
  /** Throws if the expression is no predicate. */
  predicate(): Typed
  readonly linker: Linker
  readonly engine: Engine
}

export type Method<Output> = (input: unknown, slots: SlotValues) => Output

/** The functions that run one tree over rows. Each is built when it is first asked for, since most callers use one. */
export class RowMethods {
  private readonly trees: RowTrees
  private readonly functions: Partial<RowFunctions> = {}
  private readonly methods: {
    evaluate?: Method<unknown>
    test?: Method<boolean>
    filter?: Method<unknown[]>
    count?: Method<number>
  } = {}

  constructor(trees: RowTrees) {
    this.trees = trees
    if (!trees.engine.mustBuildAtOnce) return
    for (const name of ['evaluate', 'test', 'filter', 'count'] as const) unlessRaises(() => this.built(name))
  }

  get evaluate(): Method<unknown> {
    if (!this.methods.evaluate) {
      const evaluate = this.built('evaluate')
      const convert = resultConverter(this.trees.root.type)
      this.methods.evaluate = this.isolated(convert ? (row, slots) => convert(evaluate(row, slots)) : evaluate)
    }
    return this.methods.evaluate
  }

  get test(): Method<boolean> {
    this.methods.test ??= this.ofPredicate(() => this.built('test'))
    return this.methods.test
  }

  /** An array goes through the engine's loop. Another iterable is tested a row at a time, as it yields them. */
  get filter(): Method<unknown[]> {
    this.methods.filter ??= this.ofPredicate(() => {
      const filterArray = filterInBlocks(this.built('filter'))
      return (rows, slots) => (Array.isArray(rows) ? filterArray(rows, slots) : [...this.matching(rows, slots)])
    })
    return this.methods.filter
  }

  get count(): Method<number> {
    this.methods.count ??= this.ofPredicate(() => {
      const loop = this.built('count')
      return (rows, slots) =>
        Array.isArray(rows) ? countInBlocks(rows, loop, slots) : countOf(this.matching(rows, slots))
    })
    return this.methods.count
  }

  /** Each row sees the time at which it arrives. */
  async *filterAsync(rows: unknown, slots: SlotValues): AsyncGenerator<unknown> {
    if (!isAsyncIterable(rows) && !isIterable(rows)) throw notRows(rows)
    const { test } = this
    let index = 0
    for await (const row of rows) if (testAt(test, row, index++, slots)) yield row
  }

  private matching(rows: unknown, slots: SlotValues): Generator<unknown> {
    if (!isIterable(rows)) throw notRows(rows)
    return matchingRows(rows, this.built('test'), slots)
  }

  private built<Name extends keyof RowFunctions>(name: Name): RowFunctions[Name] {
    const { trees, functions } = this
    functions[name] ??= trees.engine.build(name, name === 'evaluate' ? trees.root : trees.predicate())
    return functions[name] as RowFunctions[Name]
  }

  /** If the expression is not a predicate, calling the method throws, but reading the property does not. */
  private ofPredicate<Output>(make: () => Method<Output>): Method<Output> {
    const predicate = (): Typed => this.trees.predicate()
    return unlessRaises(predicate) ? this.isolated(make()) : (predicate as () => never)
  }

  private isolated<Output>(method: Method<Output>): Method<Output> {
    return needsIsolation(this.trees.root) ? this.trees.linker.isolated(method) : method
  }
}

export function isAsyncIterable(value: unknown): value is AsyncIterable<unknown> {
  return typeof value === 'object' && value !== null && Symbol.asyncIterator in value
}

function notRows(given: unknown): ExpressionError {
  const reason = isAsyncIterable(given)
    ? 'These rows come from a stream, which cannot be read at once. Use `for await (const row of filterAsync(stream))`.'
    : `Rows come in an array or another iterable, not ${describeValue(given)}.`
  return new ExpressionError('INVALID_ARGUMENT', reason)
}
