import { ExpressionError, type Span } from '../../errors.ts'
import type { Expr } from '../../expr/tree.ts'
import { call, constant, type Operation, predicate, type Typed, valueList, variable } from '../../expr/typed.ts'
import { cachedRowMatcher, rowMatcher, rowScanner } from '../../runtime/relations/membership.ts'
import type { Rows } from '../../runtime/relations/tuples.ts'
import { isUntyped } from '../../runtime/values/untyped.ts'
import { commonType, sameStructure } from '../../types/coercion.ts'
import { ANY, BOOLEAN, quoteName, typeSql } from '../../types/data-type.ts'
import type { Value } from '../../types/value.ts'
import { analyze } from '../analyze.ts'
import { coerce, typeMismatch } from '../casts.ts'
import { isIndeterminate, requireDeterminate, settleCollations } from '../collations.ts'
import { unknownColumn } from '../columns.ts'
import type { Context } from '../context.ts'
import { requireOrdered } from '../operands.ts'
import { tupleParts } from './inline-table.ts'
import { type PlannedRows, relational, rowOf, rowsOf } from './rows.ts'
import { allOf, analyzeQuery, type Select } from './select.ts'
import { sourceOf } from './sources.ts'
import { typedByValues } from './value-types.ts'

const HAS_ROWS: Operation = { name: 'exists', key: 'has rows', label: 'EXISTS', run: (rows: Rows) => rows.length > 0 }

export function exists({ args: [query], span }: Expr, context: Context): Typed {
  const select = analyzeQuery(query, context)
  const { node } = rowsOf({ ...select, outputs: [], isDistinct: false, limit: Math.min(select.limit, 1) }, context)
  return call(HAS_ROWS, BOOLEAN, [node], span)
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
    throw typeMismatch('IN_SUBQUERY_LENGTH_MISMATCH', reason)
  }
  const pairs = given.map((value, i) => ofOneType(value, ownOutput(select, i, context), select, context))
  const outputs = pairs.map(([, node]) => ({ name: '', node }))
  const rows = rowsOf({ ...select, outputs, isDistinct: false }, context)
  return membership(
    pairs.map(([value]) => value),
    rows,
    span,
    context,
  )
}

/** Without a schema, a column that the table lacks would pass for the outer row's, which always matches itself. */
function ownOutput({ outputs, from }: Select, position: number, context: Context): Typed {
  const { node } = outputs[position]
  if (from.source.fields || node.kind !== 'column' || node.readers[0].origin === from) return node
  const error = context.within(from, () => unknownColumn(node.readers[0].name, context))
  throw new ExpressionError(
    error.code,
    `No row of ${quoteName(from.name ?? '')} has this key. ${error.reason}`,
    node.span,
  )
}

function ofOneType(value: Typed, output: Typed, select: Select, context: Context): [value: Typed, output: Typed] {
  const column = value.type === ANY ? typedByValues(output, select, context) : output
  // From outside, the output is a column like any other, whatever COLLATE it has inside.
  const standIn = column.kind === 'column' ? column : variable(context.bind(), column.type, true)
  const [left, right] = settleCollations([value, standIn], context)
  // Spark reports the same clash among several columns as a mismatch.
  if (select.outputs.length === 1) requireDeterminate([left, right])
  const type = sameStructure(left.type, right.type)
    ? left.type
    : commonType([left.type, right.type], context.settings.ansi)
  if (!type || isIndeterminate(type)) {
    const reason = `IN cannot compare ${typeSql(value.type)} with the subquery's ${typeSql(column.type)}.`
    throw typeMismatch('IN_SUBQUERY_DATA_TYPE_MISMATCH', reason)
  }
  requireOrdered(type, 'IN')
  return [coerce(left, type, context), coerce(column, type, context)]
}

function membership(
  values: readonly Typed[],
  { node, isStable }: PlannedRows,
  span: Span | undefined,
  context: Context,
): Typed {
  const known = node.kind === 'constant' ? (node.value as Rows) : undefined
  if (known?.length === 0) return constant(BOOLEAN, false, span)
  const holdsNull = Boolean(known?.some((row) => row.every((value) => value === null)))
  const types = values.map(({ type }) => type)
  if (known && values.length === 1) {
    const members: Value[] = []
    for (const row of known) if (row[0] !== null) members.push(row[0])
    const nulls = holdsNull ? [constant(types[0], null)] : []
    return predicate('in', [values[0], valueList(types[0], members, span), ...nulls], span)
  }

  const { timeZone } = context.settings
  const canHash = isStable && !types.some(isUntyped)
  const scan = rowScanner(types, timeZone)
  const specialize = (): Operation['run'] => {
    const matches = rowMatcher(types, known as Rows)
    return (sought: readonly Value[]) => matches(sought)
  }
  const operation = relational(
    'in_subquery',
    {
      label: canHash ? 'InSet (null-aware hash tables)' : 'IN (scan)',
      run: canHash && !known ? cachedRowMatcher(types, scan) : scan,
      specialize: canHash && known ? specialize : undefined,
      nullable: true,
      holdsNull,
    },
    context,
  )
  return call(operation, BOOLEAN, [rowOf(values), node], span)
}
