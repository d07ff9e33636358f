// A SELECT with aggregates becomes two. The inner one filters the rows and aggregates them into one row, with a column
// for each aggregate. The outer one computes the items from that row.

import { holdsMap } from '../../../functions/parameters.ts'
import { AGGREGATE } from '../../../language/sql/parse-call.ts'
import type { Expr, ExprOf } from '../../../language/tree/expr.ts'
import { readsOuterRow } from '../../../language/tree/relations.ts'
import { constant, contains, predicate, type Typed, typed } from '../../../language/tree/typed.ts'
import { once } from '../../../runtime/evaluation/memoize.ts'
import { type Aggregate, sumType } from '../../../runtime/relations/aggregates.ts'
import { tupleType } from '../../../runtime/relations/tuples.ts'
import {
  ANY,
  BIGINT,
  BOOLEAN,
  DAY_TO_SECOND,
  type DataType,
  DOUBLE,
  decimalType,
  holdsVariant,
  isAnsiInterval,
  isIntegral,
  isNumeric,
  MAX_PRECISION,
  NUMBER,
  quoteName,
  TIMESTAMP,
  YEAR_TO_MONTH,
} from '../../../types/data-type.ts'
import { abbreviate, ExpressionError, locate, type Span } from '../../../types/errors.ts'
import { suggest } from '../../../types/suggest.ts'
import { analyze } from '../analyze.ts'
import { coerce, coerceArgument } from '../casts.ts'
import type { Context } from '../context.ts'
import { requireOrdered } from '../operands.ts'
import { rowsOf } from './rows.ts'
import { type Output, SourceScope } from './source-scope.ts'

type Call = ExprOf<'call'>

/** An average of decimals has this many more digits than its input, all after the point. */
const AVERAGE_DIGITS = 4

export function isAggregate(node: Expr, { environment }: Context): boolean {
  return node.kind === 'call' && AGGREGATE.test(node.name) && !environment.userFunctions.has(node.name)
}

/** The aggregate calls in a node, except those that belong to a subquery. */
export function aggregatesIn(node: Expr, context: Context): Call[] {
  if (isAggregate(node, context)) return [node as Call]
  return node.kind === 'select' ? [] : node.args.flatMap((arg) => aggregatesIn(arg, context))
}

/** The column that holds an aggregate's result. */
export function aggregateResult(call: Call, context: Context): Typed {
  const scope = context.scopes.findLast((each) => each instanceof AggregatedScope)
  const result = scope?.resultOf(call)
  if (result) return result
  const reason = `The aggregate ${call.name} is not supported here. Put it in a subquery: (SELECT ${call.name}(x) FROM t).`
  throw new ExpressionError('UNSUPPORTED_FEATURE', reason)
}

/** The one row of a query's aggregates. It hides the columns of the input rows. */
export class AggregatedScope extends SourceScope {
  private readonly from: SourceScope
  private readonly calls: readonly Call[]
  private readonly arguments: readonly Output[]

  constructor(from: SourceScope, condition: Typed, calls: readonly Call[], context: Context) {
    const analyzed = context.within(from, () => calls.map((call) => analyzeAggregate(call, from, context)))
    const aggregates = analyzed.map(({ aggregate }) => aggregate)
    const outputs = analyzed.map(({ argument }) => ({ name: '', node: argument }))
    const fields = aggregates.map(({ name, returns }) => ({ name, type: returns }))
    const rows = once(() =>
      rowsOf({ from, condition, outputs, aggregates, isDistinct: false, limit: Infinity }, context),
    )
    super({ fields, rows }, context)
    this.from = from
    this.calls = calls
    this.arguments = outputs
  }

  resultOf(call: Call): Typed | undefined {
    const at = this.calls.indexOf(call)
    return at < 0 ? undefined : this.columnAt(at, call.span)
  }

  override resolve(path: readonly string[], span: Span | undefined): undefined {
    // An empty table without a schema resolves every name, even the outer row's columns.
    const { fields, objects } = this.from.source
    if ((fields || objects?.length) && this.from.resolve(path, span)) throw notAggregated(path.join('.'), span)
  }

  /** Only `min` and `max` can lack a type, and they give one of their argument's values. */
  override typeByValues(node: Typed): DataType {
    const isResult = node.kind === 'column' && node.readers.length === 1 && node.readers[0].origin === this.origin
    return isResult ? this.from.typeByValues(this.arguments[node.readers[0].index as number].node) : ANY
  }

  override names(): string[] {
    return this.from.names()
  }

  override expand(_table: string | undefined, span: Span | undefined): never {
    throw notAggregated('*', span)
  }
}

function notAggregated(name: string, span: Span | undefined): ExpressionError {
  const reason = `${quoteName(abbreviate(name))} has a value in each row, but a query with aggregates gives one row.`
  return new ExpressionError('MISSING_GROUP_BY', reason, span)
}

function analyzeAggregate(call: Call, from: SourceScope, context: Context): { aggregate: Aggregate; argument: Typed } {
  try {
    const name = (call.name === 'mean' ? 'avg' : call.name) as Aggregate['name']
    const argument = argumentOf(name, givenTo(call, from, context), context)
    const { ansi, timeZone } = context.settings
    const types = { takes: argument.type, returns: resultType(name, argument.type) }
    return { aggregate: { name, isDistinct: call.isDistinct === true, ...types, ansi, timeZone }, argument }
  } catch (error) {
    throw locate(error, call.span)
  }
}

function givenTo({ name, args, isDistinct }: Call, from: SourceScope, context: Context): Typed[] {
  if (name === 'count' ? args.length === 0 : args.length !== 1) {
    const code = `WRONG_NUM_ARGS.${name === 'count' ? 'WITH' : 'WITHOUT'}_SUGGESTION`
    throw new ExpressionError(code, `${name} takes 1 argument, not ${args.length}.`)
  }
  const [nested] = args.flatMap((arg) => aggregatesIn(arg, context))
  if (nested) throw new ExpressionError('NESTED_AGGREGATE_FUNCTION', 'An aggregate cannot hold another.', nested.span)
  if (args.length === 1 && args[0].kind === 'star' && name === 'count' && !isDistinct) return [constant(BOOLEAN, true)]
  const given = args.flatMap((arg) =>
    arg.kind === 'star' ? from.expand(undefined, arg.span).map(({ node }) => node) : analyze(arg, context),
  )
  if (name !== 'count' && given.length !== 1)
    throw new ExpressionError('WRONG_NUM_ARGS.WITHOUT_SUGGESTION', `${name} takes 1 column.`)
  if (isDistinct && given.some(({ type }) => holdsMap(type) || holdsVariant(type))) {
    throw new ExpressionError('UNSUPPORTED_FEATURE', 'DISTINCT cannot compare a MAP or a VARIANT.')
  }
  if (given.some((node) => readsOuterRow(node, [from.origin]))) throw outerReference(given, from)
  return given
}

/** Without a schema, a misspelt column ends in this error too. */
function outerReference(given: readonly Typed[], from: SourceScope): ExpressionError {
  const isOwn = (part: Typed): boolean => part.kind === 'column' && part.readers[0].origin === from.origin
  const kind = given.some((node) => contains(node, isOwn))
    ? 'AGGREGATE_FUNCTION_MIXED_OUTER_LOCAL_REFERENCES'
    : 'CORRELATED_REFERENCE'
  const [first] = given
  const hint = first.kind === 'column' && !isOwn(first) ? suggest(first.readers[0].name, from.names()) : ''
  const reason = `An aggregate can read only the columns of its own FROM, and this names another.${hint}`
  return new ExpressionError(`UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY.${kind}`, reason)
}

function argumentOf(name: Aggregate['name'], given: readonly Typed[], context: Context): Typed {
  const [node] = given
  if (name === 'count') return given.length === 1 ? node : tupleUnlessNull(given, context)
  if (name === 'min' || name === 'max') requireOrdered(node.type, name)
  else if (node.type === ANY) return coerce(node, NUMBER, context)
  else if (node.type === TIMESTAMP) return coerce(node, DOUBLE, context)
  else if (!isNumeric(node.type) && !isAnsiInterval(node.type)) return coerceArgument(node, DOUBLE, name, context)
  return node
}

/** `count(a, b)` skips the rows in which either is NULL. */
function tupleUnlessNull(nodes: readonly Typed[], context: Context): Typed {
  const type = tupleType(nodes.map((node) => node.type))
  const skips = nodes.flatMap((node) => [predicate('isNull', [node]), constant(type, null)])
  return typed({ kind: 'case' }, type, [...skips, context.operator('row', nodes, type)])
}

function resultType(name: Aggregate['name'], takes: DataType): DataType {
  if (name === 'count') return BIGINT
  if (name === 'min' || name === 'max') return takes
  if (name === 'sum') {
    if (takes.kind === 'decimal') return sumType(takes)
    return isIntegral(takes) ? BIGINT : takes.kind === 'float' ? DOUBLE : takes
  }
  if (takes.kind === 'decimal') {
    const widened = (digits: number): number => Math.min(digits + AVERAGE_DIGITS, MAX_PRECISION)
    return decimalType(widened(takes.precision), widened(takes.scale))
  }
  return takes.kind === 'year_month' ? YEAR_TO_MONTH : takes.kind === 'day_time' ? DAY_TO_SECOND : DOUBLE
}
