import { coerce } from '../../compiler/analyze/casts.ts'
import type { Context, TableData } from '../../compiler/analyze/context.ts'
import { charged } from '../../compiler/charges.ts'
import type { Runner } from '../../compiler/seam.ts'
import { isOperator } from '../../functions/operators/calls.ts'
import { evaluator } from '../../interp/evaluate.ts'
import { constantRows, isClosed } from '../../language/tree/relations.ts'
import { constant, predicate, type Typed, type TypedOf, valueList, withArgs } from '../../language/tree/typed.ts'
import { getOrCreate } from '../../runtime/evaluation/memoize.ts'
import { finished, rowsNeeded } from '../../runtime/relations/finish.ts'
import type { Rows } from '../../runtime/relations/tuples.ts'
import { isUntyped } from '../../runtime/values/untyped.ts'
import { ANY, BOOLEAN } from '../../types/data-type.ts'
import type { Span } from '../../types/errors.ts'
import type { Value } from '../../types/value.ts'
import { correlatedRows } from './correlation.ts'
import { allRows, finishOf, needsOnlyOwnRow, type PlannedRows, packed, type Query, rowOf, scan } from './scan.ts'
import { typedByValues } from './value-types.ts'

/**
 * Runs each subquery that needs no row of the caller's, and puts its rows in its place. Of the others, it does now all
 * that can be done now, and leaves operators for the rest. No node for a relation is left.
 */
export function runSubqueries(root: Typed, runner: Runner): Typed {
  const { context } = runner
  // A table that WITH defines may stand in many places.
  const relations = new Map<Typed, Typed>()

  function rewriteOutermost(node: Typed): Typed {
    const isSubquery =
      isOperator(node, 'onlyValue') || node.kind === 'inQuery' || node.kind === 'closed' || isOperator(node, 'hasRows')
    if (!isSubquery) return node.args.length === 0 ? node : withArgs(node, node.args.map(rewriteOutermost))
    const relation = node.kind === 'closed' ? node : node.args[node.args.length - 1]
    const withSlots = runner.subqueryWithSlots?.(node, relation, rewrite, context)
    return (
      withSlots ??
      rewrite(
        withArgs(
          node,
          node.args.map((arg) => (arg === relation ? arg : rewriteOutermost(arg))),
        ),
      )
    )
  }

  function rewrite(node: Typed): Typed {
    if (isOperator(node, 'onlyValue')) return onlyValue(node, queryOf(node.args[0]), runner)
    switch (node.kind) {
      case 'table': {
        const table = context.environment.tables.get(node.name) as TableData
        return constantRows(table.batch ?? table.rows())
      }
      case 'closed':
        return getOrCreate(relations, node, () => rewrite(node.query))
      case 'select':
        return getOrCreate(relations, node, () => rowsOfQuery(queryOf(node), runner).node)
      case 'cells':
        return inlineRows(node.args.map(rewrite), node.width, context)
      case 'inQuery':
        return inQuery(node.args.slice(0, -1).map(rewrite), queryOf(node.args[node.args.length - 1]), node.span)
      default:
        return node.args.length === 0 ? node : withArgs(node, node.args.map(rewrite))
    }
  }

  function queryOf(node: Typed): Query {
    if (node.kind === 'closed') return queryOf(node.query)
    const [source, condition, ...outputs] = node.args.map(rewrite)
    return { ...(node as TypedOf<'select'>).clauses, source, condition, outputs }
  }

  function inQuery(given: readonly Typed[], query: Query, span: Span | undefined): Typed {
    const outputs = query.outputs.map((output, i) =>
      given[i].type === ANY ? typedByValues(output, query, runner) : output,
    )
    const values = given.map((value, i) => (value.type === ANY ? coerce(value, outputs[i].type, context) : value))
    const isForTuples = outputs.length > 1 && !outputs.some(({ type }) => isUntyped(type))
    return membership(values, rowsOfQuery({ ...query, outputs }, runner, isForTuples), span, context)
  }

  return rewriteOutermost(root)
}

/** A constant if the query could run at once. */
function onlyValue(node: Typed, query: Query, runner: Runner): Typed {
  const rows = passesOn(query) ? query.source : rowsOfQuery(query, runner).node
  const value = withArgs(node, [rows])
  if (rows.kind !== 'constant') return value
  return constant(node.type, evaluator(value, runner.context.linker)(undefined), node.span)
}

/** Whether the query gives the first column of another's rows as it is, as it does for one bare aggregate. */
function passesOn({ origin, condition, outputs: [output], isDistinct, limit }: Query): boolean {
  const isFirstColumn =
    output.kind === 'column' &&
    output.readers.every((reader) => reader.origin === origin && reader.index === 0 && reader.takes === 'converted')
  return isFirstColumn && condition.kind === 'constant' && condition.value === true && !isDistinct && limit > 1
}

function rowsOfQuery(query: Query, runner: Runner, mayPack = false): PlannedRows {
  const { context } = runner
  const row = rowOf(query.outputs, context)
  const canRun =
    query.source.kind === 'constant' && [query.condition, row].every((node) => needsOnlyOwnRow(node, query, context))
  if (!canRun) return correlatedRows(query, row, runner)
  const finish = finishOf(query)
  const blocks = scan(query, query.condition, row, rowsNeeded(finish), runner)
  const packs = mayPack && !query.isDistinct && !query.aggregates
  const rows = packs ? packed(finish.types, blocks, query) : finished(allRows(blocks), finish)
  return { node: constantRows(rows), isStable: true }
}

/** The rows of VALUES. */
function inlineRows(cells: readonly Typed[], width: number, context: Context): Typed {
  const rows = Array.from({ length: cells.length / width }, (_, i) => cells.slice(i * width, (i + 1) * width))
  if (!cells.every((cell) => isClosed(cell, [], context.environment.runsOnce))) {
    return rowOf(
      rows.map((row) => rowOf(row, context)),
      context,
    )
  }
  const evaluate = (cell: Typed): Value =>
    cell.kind === 'constant' ? cell.value : evaluator(charged(cell, context.linker), context.linker)(undefined)
  return constantRows(rows.map((row) => row.map(evaluate)))
}

/** One column against known rows is a plain IN list, which gets its set as any other does. */
function membership(
  values: readonly Typed[],
  { node, isStable }: PlannedRows,
  span: Span | undefined,
  context: Context,
): Typed {
  const known = node.kind === 'constant' ? (node.value as Rows) : undefined
  if (known?.length === 0) return constant(BOOLEAN, false, span)
  const types = values.map(({ type }) => type)
  if (!known || values.length > 1) {
    const isIndexed = isStable && !types.some(isUntyped)
    return context.operator('inRows', [rowOf(values, context), node], BOOLEAN, span, { types, isIndexed })
  }
  const members: Value[] = []
  for (const [member] of known) if (member !== null) members.push(member)
  const nulls = members.length < known.length ? [constant(types[0], null)] : []
  return predicate('in', [values[0], valueList(types[0], members, span), ...nulls], span)
}
