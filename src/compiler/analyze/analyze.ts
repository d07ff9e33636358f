import { type Expr, type ExprOf, NO_ARGS } from '../../language/tree/expr.ts'
import { constant, isFoldable, predicate, type Typed, typed, valueList } from '../../language/tree/typed.ts'
import { ExpressionError } from '../../types/errors.ts'
import { checkLimit } from '../../types/limits.ts'
import { chargeAnalyzed, chargeNode } from '../charges.ts'
import { liveSupport } from '../live-support.ts'
import { withAdvice } from './advice.ts'
import { binaryArithmetic, sign } from './arithmetic.ts'
import { builtInCall, functionCall } from './calls.ts'
import { explicitCast, sessionMode } from './casts.ts'
import { collate, collateCall } from './collate.ts'
import { requireDeterminate } from './collations.ts'
import { resolveName, unknownColumn } from './columns.ts'
import { caseWhen } from './conditionals.ts'
import type { Context } from './context.ts'
import { datetimeLiteral } from './datetime-literals.ts'
import { field, subscript } from './extraction.ts'
import { identifiedColumn } from './identifier-clause.ts'
import { evaluatedOnce } from './operands.ts'
import { between, compare, inList, isUnknown, logical, not } from './predicates.ts'
import { aggregateResult, isAggregate } from './query/aggregates.ts'
import { exists, inSubquery, scalarSubquery } from './query/subqueries.ts'

/** Resolves names, gives every node its type and makes each implicit cast explicit. */
export function analyze(node: Expr, context: Context): Typed {
  let args: readonly Typed[] = NO_ARGS
  try {
    chargeNode(node, context.linker)
    let analyzed = resolveWhole(node, context)
    if (!analyzed) {
      args = analyzeAll(node.args, context)
      analyzed = resolve(node, args, context)
    }
    // A construct that repeats its operand could double the tree at each level.
    checkLimit(context.settings.limits, 'nodes', analyzed.size)
    chargeAnalyzed(analyzed, context.linker)
    return context.observer ? context.observer.analyzed(node, analyzed, context) : analyzed
  } catch (error) {
    const located = withAdvice(error, node, args, context)
    if (context.observer) return context.observer.failed(node, located, context)
    throw located
  }
}

function analyzeAll(nodes: readonly Expr[], context: Context): Typed[] {
  return nodes.map((node) => analyze(node, context))
}

/** For the nodes whose arguments cannot be analyzed on their own. */
function resolveWhole(node: Expr, context: Context): Typed | undefined {
  switch (node.kind) {
    case 'call':
      return anyCall(node, context)
    case 'inQuery':
      return inSubquery(node, context)
    case 'exists':
      return exists(node, context)
    case 'scalarQuery':
      return scalarSubquery(node, context)
    case 'star':
      throw new ExpressionError('INVALID_USAGE_OF_STAR_OR_REGEX', '* stands only in SELECT and in count(*).')
    case 'namedArgument':
      throw new ExpressionError('NAMED_PARAMETERS_NOT_SUPPORTED', 'No named argument can stand here.')
    case 'lambda':
      throw new ExpressionError('INVALID_LAMBDA_FUNCTION_CALL.NON_HIGHER_ORDER_FUNCTION', 'No lambda can stand here.')
    default:
      return undefined
  }
}

/** A few names are built into the language and have no function entry. A user's function may hide them too. */
function anyCall(node: ExprOf<'call'>, context: Context): Typed {
  const { name, args, span } = node
  if (context.environment.userFunctions.has(name)) return functionCall(node, context)
  const identified = identifiedColumn(node, context)
  if (identified) return analyze(identified, context)
  if (name === 'collate') return collateCall(node, context)
  if (name === 'when' && args.length > 1) return caseWhen(analyzeAll(args, context), span, context)
  return isAggregate(node, context) ? aggregateResult(node, context) : functionCall(node, context)
}

function resolve(node: Expr, args: readonly Typed[], context: Context): Typed {
  const { span } = node
  switch (node.kind) {
    case 'literal':
      return constant(node.type, node.value, span)
    case 'literals':
      return valueList(node.type, node.values, span)
    case 'slot':
    case 'slotList':
      return typed(node, node.type, NO_ARGS, span)
    case 'liveSet':
    case 'liveSlot': {
      // A live set from the builder or from `prepare`'s own options gets a slot too, so later stages treat all alike.
      const id = node.kind === 'liveSlot' ? node.id : context.slots.derive(() => node.members)
      return typed({ kind: 'live', id }, node.type, NO_ARGS, span)
    }
    case 'datetime':
      return datetimeLiteral(node, context)
    case 'column':
      return column(node, context)
    case 'compare':
      return compare(node.operator, args, span, context)
    case 'arithmetic':
      return binaryArithmetic(node.operator, args, span, context)
    case 'sign':
      return sign(node.operator, args[0], span, context)
    case 'and':
    case 'or':
      return logical(node.kind, args, span, context)
    case 'not':
      return not(args[0], span, context)
    case 'isNull':
      return node.isUnknown ? isUnknown(args[0], span) : predicate('isNull', args, span)
    case 'between':
      return between(args, span, context)
    case 'likeMany':
      return likeMany(node, args, context)
    case 'in':
      return liveSupport.inList && args.some(({ kind }) => kind === 'live')
        ? liveSupport.inList(args, span, context)
        : inList(args, span, context)
    case 'case':
      return node.hasSubject ? caseOfSubject(node, args, context) : caseWhen(args, span, context)
    case 'cast':
      return explicitCast(args[0], node.type, node.isTry ? 'try' : sessionMode(context), span, context)
    case 'collate':
      return collate(args[0], node.collation, span, context)
    case 'field':
      return field(args[0], node.name, span, context)
    case 'subscript':
      return subscript(args[0], args[1], span, context)
    case 'alias':
      return args[0]
    default:
      throw new Error(`A node of kind ${node.kind} stands where a value should`)
  }
}

function column({ path, orCall, span }: ExprOf<'column'>, context: Context): Typed {
  const found = orCall && !context.environment.schema ? undefined : resolveName(path, span, context)
  if (!found && (orCall || isBareTime(path))) return builtInCall(path[0].toLowerCase(), [], span, context)
  if (!found && isBareSessionName(path))
    return functionCall({ kind: 'call', name: path[0].toLowerCase(), args: [], span }, context)
  if (!found) throw unknownColumn(path[0], context)
  return path.slice(found[1]).reduce((base, next) => field(base, next, span, context), found[0])
}

/** Unlike `current_date`, these are columns without a schema: they are likely names for one. */
function isBareTime(path: readonly string[]): boolean {
  return path.length === 1 && /^(current_time|localtime)$/i.test(path[0])
}

/** Spark treats a bare `user` like these too, but it is more likely meant as a column. */
function isBareSessionName(path: readonly string[]): boolean {
  return path.length === 1 && /^(current_path|current_user|session_user)$/i.test(path[0])
}

function likeMany(node: ExprOf<'likeMany'>, [subject, ...patterns]: readonly Typed[], context: Context): Typed {
  const { name, joiner, isNegated, span } = node
  if (lowersSubjectFirst(name, patterns)) requireDeterminate([subject])
  return evaluatedOnce(subject, span, context, (value) => {
    const terms = patterns.map((pattern) => builtInCall(name, [value, pattern], span, context))
    return predicate(joiner, isNegated ? terms.map((term) => predicate('not', [term], span)) : terms, span)
  })
}

/** For ILIKE with constant patterns, Spark calls `lower` on the subject, and so meets a clash of collations there. */
function lowersSubjectFirst(name: string, patterns: readonly Typed[]): boolean {
  return name === 'ilike' && patterns.every((pattern) => isFoldable(pattern) && pattern.type.kind === 'string')
}

function caseOfSubject({ span }: ExprOf<'case'>, [subject, ...parts]: readonly Typed[], context: Context): Typed {
  return evaluatedOnce(subject, span, context, (value) => {
    const isCandidate = (i: number): boolean => i % 2 === 0 && i < parts.length - 1
    const branches = parts.map((part, i) => (isCandidate(i) ? compare('=', [value, part], part.span, context) : part))
    return caseWhen(branches, span, context)
  })
}
