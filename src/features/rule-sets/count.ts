// The number of matches of every rule, over rows or over a batch.

import { isAsyncIterable } from '../../compiler/row-methods.ts'
import { columnDecoder, sharing } from '../../runtime/batch/decode.ts'
import { columnPlace } from '../../runtime/batch/errors.ts'
import type { BatchColumn } from '../../runtime/batch/layout.ts'
import { isBatch, openBatch } from '../../runtime/batch/open.ts'
import { describeValue, isIterable } from '../../runtime/values/js-values.ts'
import { exactResultConverter } from '../../runtime/values/results.ts'
import { ANY, type DataType, typeSql } from '../../types/data-type.ts'
import { ExpressionError, spanOf, unlessRaises } from '../../types/errors.ts'
import { errorInRule } from './errors.ts'
import { ALL_RULES, type Matcher, type Rule } from './matcher.ts'

/** Up to this many rules, one scan of the columns for each is faster than looking each row up in the index. */
export const SCANNED_RULES = 24

/** The rules, compiled for the types of one batch's columns. */
interface Retyped<Id> {
  readonly key: string
  readonly matcher: Matcher<Id>
  /** Those that name a column which the batch lacks, or that do not compile for its types. */
  readonly others: readonly Rule<Id>[]
}

export class Counter<Id> {
  private readonly matcher: Matcher<Id>
  private readonly scan: (rule: Rule<Id>, batch: unknown) => number
  private columnNames: readonly string[] | undefined = undefined
  private retyped: Retyped<Id> | undefined = undefined

  /** `scan` counts one rule's matches in a batch, as its own evaluator would. */
  constructor(matcher: Matcher<Id>, scan: (rule: Rule<Id>, batch: unknown) => number) {
    this.matcher = matcher
    this.scan = scan
  }

  /** Call this when the rules change. */
  invalidate(): void {
    this.columnNames = undefined
    this.retyped = undefined
  }

  count(input: unknown): Map<Id, number> {
    const counts = new Map<Id, number>()
    for (const id of this.matcher.rules.keys()) counts.set(id, 0)
    if (!isAsyncIterable(input) && isBatch(input)) this.countBatch(input, counts)
    else if (typeof input === 'object' && isIterable(input)) countRows(input, this.matcher, counts)
    else {
      const given = isAsyncIterable(input) ? 'a stream' : describeValue(input)
      throw new ExpressionError('INVALID_ARGUMENT', `Rows come in an array, another iterable or a batch, not ${given}.`)
    }
    return counts
  }

  private countBatch(batch: unknown, counts: Map<Id, number>): void {
    const { rules } = this.matcher
    const { length } = openBatch(batch, [])
    if (rules.size <= SCANNED_RULES) {
      // A scan stops at its first error. Row by row, a rule that raises on some rows is still counted on the others.
      const scanned = unlessRaises(() =>
        Array.from(rules.values(), (rule) => [rule.id, this.scan(rule, batch)] as const),
      )
      for (const [id, count] of scanned ?? []) counts.set(id, count)
      if (scanned) return
    }
    const columns = this.columnsOf(batch)
    const { matcher, others } = this.retypedFor(columns)
    for (const rule of others) {
      try {
        counts.set(rule.id, this.scan(rule, batch))
      } catch (error) {
        if (!(error instanceof ExpressionError) || error.code === 'INVALID_BATCH') throw error
        this.matcher.report(errorInRule(error, rule.id, spanOf(error)), rule.id)
      }
    }
    countRows(rowsOf(columns, length), matcher, counts)
  }

  /** The columns that some rule names and the batch has. */
  private columnsOf(batch: unknown): Map<string, BatchColumn> {
    this.columnNames ??= [...new Set([...this.matcher.rules.values()].flatMap(({ code }) => code.template.columns))]
    const columns = new Map<string, BatchColumn>()
    for (const name of this.columnNames) {
      const opened = unlessRaises(() => openBatch(batch, [name]))
      if (opened) columns.set(name, opened.columns[0])
    }
    return columns
  }

  private retypedFor(columns: ReadonlyMap<string, BatchColumn>): Retyped<Id> {
    const types = new Map<string, DataType>(Array.from(columns, ([name, { layout }]) => [name, layout.type]))
    const key = JSON.stringify(Array.from(types, ([name, type]) => [name, typeSql(type)]))
    if (this.retyped?.key !== key) {
      const matcher = this.matcher.emptyCopy(types)
      const fits = (rule: Rule<Id>): boolean =>
        rule.code.template.columns.every((name) => types.has(name)) &&
        unlessRaises(() => matcher.set(rule)) !== undefined
      this.retyped = { key, matcher, others: [...this.matcher.rules.values()].filter((rule) => !fits(rule)) }
    }
    return this.retyped
  }
}

function countRows<Id>(rows: Iterable<unknown>, matcher: Matcher<Id>, counts: Map<Id, number>): void {
  let rowIndex = 0
  for (const row of rows) {
    for (const id of matcher.find(row, ALL_RULES, rowIndex++)) counts.set(id, (counts.get(id) ?? 0) + 1)
  }
}

/** One object stands for each row in turn. Its getters decode only the values that a rule reads. */
function* rowsOf(columns: ReadonlyMap<string, BatchColumn>, length: number): Generator<object> {
  let position = 0
  const row = {}
  const shared = sharing()
  for (const [name, column] of columns) {
    const decode = columnDecoder(column, columnPlace(name), shared)
    const { type } = column.layout
    const toRowValue = type === ANY ? undefined : exactResultConverter(type)
    const get = toRowValue ? () => toRowValue(decode(position)) : () => decode(position)
    Object.defineProperty(row, name, { get, enumerable: true })
  }
  for (; position < length; position++) yield row
}
