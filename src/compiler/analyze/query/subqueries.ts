import { mismatch } from '../../../functions/parameters.ts'
import type { Expr } from '../../../language/tree/expr.ts'
import { constant, type Typed, typed, variable } from '../../../language/tree/typed.ts'
import { commonType, sameStructure } from '../../../types/coercion.ts'
import { ANY, BOOLEAN, quoteName, typeSql, VOID } from '../../../types/data-type.ts'
import { ExpressionError } from '../../../types/errors.ts'
import { analyze } from '../analyze.ts'
import { coerce } from '../casts.ts'
import { isIndeterminate, requireDeterminate, settleCollations } from '../collations.ts'
import { unknownColumn } from '../columns.ts'
import type { Context } from '../context.ts'
import { mixesCollationsWithMap } from '../mixed-collations.ts'
import { requireOrdered } from '../operands.ts'
import { AggregatedScope } from './aggregates.ts'
import { tupleParts } from './inline-table.ts'
import { rowsOf } from './rows.ts'
import { allOf, analyzeQuery, type Select } from './select.ts'
import { sourceOf } from './sources.ts'

export function exists({ args: [query], span }: Expr, context: Context): Typed {
  const select = analyzeQuery(query, context)
  const rows = rowsOf({ ...select, outputs: [], isDistinct: false, limit: Math.min(select.limit, 1) }, context)
  return context.operator('hasRows', [rows], BOOLEAN, span)
}

export function scalarSubquery({ args: [query], span }: Expr, context: Context): Typed {
  const select = analyzeQuery(query, context)
  if (select.outputs.length === 0 && select.from.source.objects?.length === 0) return constant(VOID, null, span)
  if (select.outputs.length !== 1) {
    const reason = `A subquery that stands for a value needs 1 column, not ${select.outputs.length}.`
    throw new ExpressionError('INVALID_SUBQUERY_EXPRESSION.SCALAR_SUBQUERY_RETURN_MORE_THAN_ONE_OUTPUT_COLUMN', reason)
  }
  const output = ownOutput(select, 0, context)
  // A second row is enough for the error.
  const rows = rowsOf({ ...select, limit: Math.min(select.limit, 2) }, context)
  const mayHaveMore = select.limit > 1 && !(select.from instanceof AggregatedScope)
  const value = context.operator('onlyValue', [rows], output.type, span, { mayHaveMore })
  // With a type, a comparison with the value takes the fast path.
  return output.type === ANY ? coerce(value, select.from.typeByValues(output), context) : value
}

export function inSubquery({ args: [subject, query], span }: Expr, context: Context): Typed {
  const given = tupleParts(subject).map((part) => analyze(part, context))
  const written = analyzeQuery(query, context)
  // LIMIT counts the rows that DISTINCT leaves before any cast. Without it, DISTINCT changes nothing here.
  const select =
    written.isDistinct && written.limit < Infinity ? allOf(sourceOf(written, context), span, context) : written
  if (select.outputs.length === 0 && select.from.source.objects?.length === 0) return constant(BOOLEAN, false, span)
  if (select.outputs.length !== given.length) {
    const reason = `The left of IN has ${given.length} values, but the subquery gives ${select.outputs.length}.`
    throw mismatch('IN_SUBQUERY_LENGTH_MISMATCH', reason)
  }
  const pairs = given.map((value, i) => ofOneType(value, ownOutput(select, i, context), select, context))
  // Spark looks for a mismatch in every column before it asks whether any has an order.
  for (const [value] of pairs) requireOrdered(value.type, 'IN')
  const outputs = pairs.map(([, node]) => ({ name: '', node }))
  const rows = rowsOf({ ...select, outputs, isDistinct: false }, context)
  return typed({ kind: 'inQuery' }, BOOLEAN, [...pairs.map(([value]) => value), rows], span)
}

/** Refuses a column that an untyped table lacks. It would resolve to the outer row's, which always matches itself. */
function ownOutput({ outputs, from }: Select, position: number, context: Context): Typed {
  const { node } = outputs[position]
  if (from.source.fields || node.kind !== 'column' || node.readers[0].origin === from.origin) return node
  const error = context.within(from, () => unknownColumn(node.readers[0].name, context))
  throw new ExpressionError(
    error.code,
    `No row of ${quoteName(from.name ?? '')} has this key. ${error.reason}`,
    node.span,
  )
}

function ofOneType(value: Typed, column: Typed, select: Select, context: Context): [value: Typed, output: Typed] {
  // From outside, the output is a column like any other, whatever COLLATE it has inside.
  const standIn = column.kind === 'column' ? column : variable(context.bind(), column.type, true)
  const [left, right] = settleCollations([value, standIn], context)
  // Spark reports the same clash among several columns as a mismatch.
  if (select.outputs.length === 1) requireDeterminate([left, right])
  const type = sameStructure(left.type, right.type)
    ? left.type
    : commonType([left.type, right.type], context.settings.ansi)
  const outputs = select.outputs.map(({ node }) => node)
  if (!type || isIndeterminate(type) || mixesCollationsWithMap([value, column], [left, right], outputs)) {
    const reason = `IN cannot compare ${typeSql(value.type)} with the subquery's ${typeSql(column.type)}.`
    throw mismatch('IN_SUBQUERY_DATA_TYPE_MISMATCH', reason)
  }
  return [coerce(left, type, context), coerce(column, type, context)]
}
