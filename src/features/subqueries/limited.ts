// A query with LIMIT over an iterated table pulls one row at a time through its SELECTs, and so reads no more than it needs.

import type { Context, Environment } from '../../compiler/analyze/context.ts'
import { rowsOf } from '../../compiler/analyze/query/rows.ts'
import type { Select } from '../../compiler/analyze/query/select.ts'
import { finish, withData } from '../../compiler/pipeline.ts'
import type { Setup } from '../../compiler/seam.ts'
import { IteratedTable } from '../../compiler/tables/iterated-table.ts'
import type { Expr, ExprOf } from '../../language/tree/expr.ts'
import { constant, type Typed, type TypedOf, typed } from '../../language/tree/typed.ts'
import type { ProjectLoop } from '../../runtime/evaluation/blocks.ts'
import { type Aggregate, aggregated } from '../../runtime/relations/aggregates.ts'
import { distinctRows } from '../../runtime/relations/distinct.ts'
import type { Row, Rows } from '../../runtime/relations/tuples.ts'
import { keysOfRows } from '../../runtime/values/rows.ts'
import type { DataType } from '../../types/data-type.ts'
import { ExpressionError } from '../../types/errors.ts'
import type { Value } from '../../types/value.ts'
import { rowOf } from './scan.ts'

export interface LimitedSource {
  readonly name: string
  readonly table: IteratedTable
  /** The table has no schema and all its columns are wanted, so each row may add some. */
  readonly takesAll: boolean
}

export interface Analyzed {
  readonly select: Select
  readonly context: Context
}

/** The table at the bottom of the query's FROMs, if a LIMIT lies on the way there and nothing else reads it. */
export function limitedSourceOf(query: Expr, tables: Environment['tables']): LimitedSource | undefined {
  let definitions: readonly ExprOf<'named'>[] = []
  let [isLimited, takesAll] = [false, true]
  for (let node = query; node.kind !== 'rows'; ) {
    isLimited ||= node.kind === 'limit'
    // The innermost of these is the one that reads the table.
    if (node.kind === 'select') takesAll = node.args.some(({ kind }) => kind === 'star')
    else if (node.kind === 'limit' || (node.kind === 'named' && node.columns)) takesAll = true

    if (node.kind === 'with') {
      definitions = [...definitions, ...(node.args.slice(0, -1) as ExprOf<'named'>[])]
      node = node.args[node.args.length - 1]
    } else if (node.kind === 'table') {
      const name = node.name.toLowerCase()
      if (mentions(query, name) > 1) return undefined
      const index = definitions.findLastIndex((each) => each.name.toLowerCase() === name)
      if (index < 0) {
        const table = tables.get(name)
        if (!isLimited || !(table instanceof IteratedTable)) return undefined
        return { name, table, takesAll: takesAll && !table.schema }
      }
      // A definition sees only those before it.
      node = definitions[index]
      definitions = definitions.slice(0, index)
    } else node = node.args[0]
  }
  return undefined
}

function mentions(node: Expr, name: string): number {
  const own = node.kind === 'table' && node.name.toLowerCase() === name ? 1 : 0
  return node.args.reduce((sum, arg) => sum + mentions(arg, name), own)
}

/** The result is that of the query over the rows that were read, which also decide the table's columns. */
export function runLimited(
  { name, table, takesAll }: LimitedSource,
  setup: Setup,
  analyze: (environment: Environment) => Analyzed,
): { select: Select; rows: Rows } {
  const tables = new Map(setup.environment.tables).set(name, { schema: table.schema, rows: () => table.kept })
  const columnCount = (): number => (takesAll ? keysOfRows(table.kept).length : 0)

  function analyzeByFirstRows(): Analyzed {
    for (;;) {
      try {
        return analyze({ ...setup.environment, tables })
      } catch (error) {
        const lacksColumn = error instanceof ExpressionError && /^(UNRESOLVED_COLUMN|ASSIGNMENT_ARITY)/.test(error.code)
        if (!lacksColumn || table.schema || !table.keepMore(table.kept.length)) throw error
      }
    }
  }

  try {
    if (!table.schema) table.keepMore(1)
    for (;;) {
      const { select, context } = analyzeByFirstRows()
      const known = columnCount()
      const rows = [...pulled(rowsOf(select, context), table.stream(takesAll), context, setup)] as Rows
      if (columnCount() === known) return { select, rows }
    }
  } finally {
    table.close()
  }
}

function pulled(relation: Typed, source: Iterable<unknown>, context: Context, setup: Setup): Iterable<unknown> {
  const selects = selectsIn(relation)
  const steps = selects.map(({ args: [, condition, ...outputs] }) => {
    const row = rowOf(outputs, context)
    return typed({ kind: 'case' }, row.type, [condition, row, constant(row.type, null)])
  })
  // All at once, so that a subquery which several share runs once.
  const complete = withData(rowOf(steps, context), context, setup).args
  return selects.reduce((rows, { clauses, args: [, , ...outputs] }, i) => {
    const results = projected(rows, setup.engine.build('project', finish(complete[i], context, setup, true)))
    if (clauses.aggregates) return summedUp(results, clauses.aggregates)
    const types = outputs.map(({ type }) => type)
    return first(clauses.limit, clauses.isDistinct ? distinct(results, types) : results)
  }, source)
}

/** From the innermost. */
function selectsIn(relation: Typed): TypedOf<'select'>[] {
  if (relation.kind === 'closed') return selectsIn(relation.query)
  return relation.kind === 'select' ? [...selectsIn(relation.args[0]), relation] : []
}

function* projected(rows: Iterable<unknown>, project: ProjectLoop): Generator<Row> {
  const results: Value[] = []
  for (const row of rows) {
    project([row], 0, 1, results, 1)
    if (results.length > 0) yield results.pop() as Row
  }
}

function* summedUp(rows: Iterable<Row>, aggregates: readonly Aggregate[]): Generator<Row> {
  yield aggregated([...rows], aggregates)
}

function* first(limit: number, rows: Iterable<Row>): Generator<Row> {
  if (limit === 0) return
  let count = 0
  for (const row of rows) {
    yield row
    if (++count === limit) return
  }
}

/** Each look at all the distinct rows waits for this share of their number in new ones, which bounds its cost. */
const SHARE_TO_WAIT_FOR = 1 / 16

function* distinct(rows: Iterable<Row>, types: readonly DataType[]): Generator<Row> {
  let known: Rows = []
  let waiting: Row[] = []
  const takeNew = (): Rows => {
    const count = known.length
    known = distinctRows(types, [...known, ...waiting])
    waiting = []
    return known.slice(count)
  }
  for (const row of rows) if (waiting.push(row) >= known.length * SHARE_TO_WAIT_FOR) yield* takeNew()
  yield* takeNew()
}
