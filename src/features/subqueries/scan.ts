import type { Context } from '../../compiler/analyze/context.ts'
import { withLenientComparisons } from '../../compiler/analyze/lenient.ts'
import { finish } from '../../compiler/pipeline.ts'
import type { Runner } from '../../compiler/seam.ts'
import { isClosed, ROWS, requireFewColumns } from '../../language/tree/relations.ts'
import { type Clauses, constant, hasSlots, type Typed, type TypedOf, typed } from '../../language/tree/typed.ts'
import { isArrowTable } from '../../runtime/batch/arrow.ts'
import type { Finish } from '../../runtime/relations/finish.ts'
import type { Rows } from '../../runtime/relations/tuples.ts'
import { type PackedRows, packRows } from '../../runtime/sets/packed-rows.ts'
import type { DataType } from '../../types/data-type.ts'
import type { Value } from '../../types/value.ts'
import { projected } from './projections.ts'

/** Each subquery gets code of its own. */
const SUBQUERY_WORK = 80_000

/** The parts of a `select` node, whose own subqueries have been dealt with. */
export interface Query extends Clauses {
  /** A constant, unless the rows depend on an outer row or on the time. */
  readonly source: Typed
  readonly condition: Typed
  readonly outputs: readonly Typed[]
}

export interface PlannedRows {
  /** A constant if the query could run at once. */
  readonly node: Typed
  /** It gives the same few arrays again and again, so each is worth an index. */
  readonly isStable: boolean
}

export function rowOf(nodes: readonly Typed[], context: Context): Typed {
  requireFewColumns(nodes.length)
  return context.operator('row', nodes, ROWS)
}

export function finishOf({ outputs, isDistinct, limit, aggregates }: Query): Finish {
  return { types: outputs.map(({ type }) => type), isDistinct, limit, aggregates }
}

/** Whether the node can be evaluated now, given only a row of the query's own FROM. A slot counts as an outer value. */
export function needsOnlyOwnRow(node: Typed, { origin }: Query, { environment }: Context): boolean {
  return isClosed(node, [origin], environment.runsOnce) && !hasSlots(node)
}

/** Filters and projects the rows of FROM now. Gives the results that are not NULL, a block at a time. */
export function scan(
  { source }: Query,
  condition: Typed,
  result: Typed,
  limit: number,
  runner: Runner,
): Iterable<Value[]> {
  const { context, setup } = runner
  if (source.kind !== 'constant') throw new Error('The rows of FROM are not known yet')
  if (limit === 0) return []
  context.linker.budget.charge(SUBQUERY_WORK)
  const written = typed({ kind: 'case' }, result.type, [condition, result, constant(result.type, null)])
  const root = finish(withLenientComparisons(written, context), context, setup, true)
  return projected(root, source.value as object, limit, runner)
}

/** Packs the blocks of a scan as they come, so that no array for a row outlives its block. */
export function packed(types: readonly DataType[], blocks: Iterable<Value[]>, { source }: Query): PackedRows {
  const rows = (source as TypedOf<'constant'>).value as object
  return packRows(types, blocks as Iterable<Rows>, isArrowTable(rows) ? rows.numRows : (rows as Rows).length)
}

export function allRows(blocks: Iterable<Value[]>): Rows {
  const rows: Value[] = []
  for (const block of blocks) rows.push(...block)
  return rows as Rows
}
