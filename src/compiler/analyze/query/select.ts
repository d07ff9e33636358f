import { holdsMap } from '../../../functions/parameters.ts'
import type { Expr, ExprOf } from '../../../language/tree/expr.ts'
import { constant, type Typed } from '../../../language/tree/typed.ts'
import { addIfNew } from '../../../runtime/evaluation/memoize.ts'
import type { Aggregate } from '../../../runtime/relations/aggregates.ts'
import { BOOLEAN, holdsVariant, INT, quoteName } from '../../../types/data-type.ts'
import { ExpressionError, type Span } from '../../../types/errors.ts'
import { analyze } from '../analyze.ts'
import { nameOf } from '../calls.ts'
import { constantValue } from '../constants.ts'
import type { Context } from '../context.ts'
import { asFilter } from '../filters.ts'
import { identifiedColumn } from '../identifier-clause.ts'
import { AggregatedScope, aggregatesIn } from './aggregates.ts'
import { LateralAliases } from './lateral-aliases.ts'
import { type Output, SourceScope } from './source-scope.ts'
import { analyzeSource, type Source } from './sources.ts'

/** An analyzed query. Its condition and outputs read the columns of `from`, and perhaps those of an outer row. */
export interface Select {
  readonly from: SourceScope
  readonly condition: Typed
  readonly outputs: readonly Output[]
  readonly isDistinct: boolean
  readonly limit: number
  readonly aggregates?: readonly Aggregate[]
}

export function analyzeQuery(node: Expr, context: Context): Select {
  if (node.kind === 'select') return select(node, context)
  if (node.kind === 'with') return withDefinitions(node.args, context)
  if (node.kind !== 'limit') return allOf(analyzeSource(node, context), node.span, context)
  const inner = analyzeQuery(node.args[0], context)
  return { ...inner, limit: Math.min(inner.limit, rowCount(analyze(node.args[1], context), context)) }
}

/** `SELECT * FROM source` */
export function allOf(source: Source, span: Span | undefined, context: Context): Select {
  const from = new SourceScope(source, context)
  const outputs = from.expand(undefined, span)
  return { from, condition: constant(BOOLEAN, true), outputs, isDistinct: false, limit: Infinity }
}

function select({ args: [relation, where, ...items], isDistinct }: ExprOf<'select'>, context: Context): Select {
  const { from, condition } = rowsForItems(relation, where, items, context)
  const aliases = new LateralAliases(context)
  const outputsOf = (item: Expr): Output | Output[] => {
    if (item.kind === 'star') return from.expand(item.table, item.span)
    const name = nameOf(identifiedColumn(item, context) ?? item, context) ?? textOf(item)
    const output = { name, node: analyze(item, context) }
    if (item.kind === 'alias') aliases.defined.push(output)
    return output
  }
  const outputs = context.within(aliases, () => context.within(from, () => items.flatMap(outputsOf)))
  if (isDistinct) requireComparable(outputs)
  return { from, condition, outputs, isDistinct, limit: Infinity }
}

function requireComparable(outputs: readonly Output[]): void {
  for (const { node } of outputs) {
    const kind = holdsMap(node.type) ? 'MAP' : holdsVariant(node.type) && 'VARIANT'
    const code = `UNSUPPORTED_FEATURE.SET_OPERATION_ON_${kind}_TYPE`
    if (kind) throw new ExpressionError(code, `DISTINCT cannot compare a ${kind}.`, node.span)
  }
}

/** The items read the rows that pass WHERE, or else the one row of their aggregates. */
function rowsForItems(
  relation: Expr,
  where: Expr,
  items: readonly Expr[],
  context: Context,
): Pick<Select, 'from' | 'condition'> {
  const from = new SourceScope(analyzeSource(relation, context), context)
  const [misplaced] = aggregatesIn(where, context)
  if (misplaced) {
    const reason = `WHERE cannot hold an aggregate. Put it in a subquery: (SELECT ${misplaced.name}(x) FROM t).`
    throw new ExpressionError('INVALID_WHERE_CONDITION', reason, misplaced.span)
  }
  const condition = context.within(from, () => asFilter(analyze(where, context), context))
  const calls = items.flatMap((item) => aggregatesIn(item, context))
  if (calls.length === 0) return { from, condition }
  return { from: new AggregatedScope(from, condition, calls, context), condition: constant(BOOLEAN, true) }
}

/** An expression without an alias is named by its text. */
function textOf({ span }: Expr): string {
  return span ? span.text.slice(span.start, span.end) : ''
}

function withDefinitions(args: readonly Expr[], context: Context): Select {
  const { definitions } = context
  const outer = definitions.length
  const names = new Set<string>()
  for (const definition of args.slice(0, -1) as ExprOf<'named'>[]) {
    if (!addIfNew(names, definition.name.toLowerCase())) {
      const reason = `WITH defines ${quoteName(definition.name)} twice.`
      throw new ExpressionError('DUPLICATED_CTE_NAMES', reason, definition.span)
    }
    definitions.push(analyzeSource(definition, context))
  }
  const body = analyzeQuery(args[args.length - 1], context)
  definitions.length = outer
  return body
}

function rowCount(node: Typed, context: Context): number {
  const count = constantValue(node, context)
  if (node.type === INT && count !== null && (count as number) >= 0) return count as number
  const fault =
    count === undefined ? 'IS_UNFOLDABLE' : node.type !== INT ? 'DATA_TYPE' : count === null ? 'IS_NULL' : 'IS_NEGATIVE'
  throw new ExpressionError(
    `INVALID_LIMIT_LIKE_EXPRESSION.${fault}`,
    'LIMIT takes a constant INT, 0 or more.',
    node.span,
  )
}
