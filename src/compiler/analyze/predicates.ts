import { mismatch } from '../../functions/parameters.ts'
import type { ComparisonOperator } from '../../language/tree/expr.ts'
import { comparison, constant, isFoldable, predicate, type Typed, typed } from '../../language/tree/typed.ts'
import { powerOfTen } from '../../runtime/numbers/decimal.ts'
import { MAX_INT64, MIN_INT64 } from '../../runtime/numbers/whole-math.ts'
import { comparisonType, sameStructure } from '../../types/coercion.ts'
import { BOOLEAN, type DataType, isIntegral, isNumeric, typeSql } from '../../types/data-type.ts'
import type { ExpressionError, Span } from '../../types/errors.ts'
import { meetAsDecimals, minimalDecimal, refusedOperands } from './binary-operands.ts'
import { castList } from './cast-lists.ts'
import { coerce, coerceArgument, unexpectedType } from './casts.ts'
import { requireDeterminate, settleCollations } from './collations.ts'
import { examine, isLiteral, isValueList } from './constants.ts'
import type { Context } from './context.ts'
import { numbersWithWords } from './lenient.ts'
import { mixesCollationsWithMap } from './mixed-collations.ts'
import { evaluatedOnce, requireCommonType, requireOrdered } from './operands.ts'
import { untypedVsTime } from './untyped-vs-interval.ts'
import { untypedVsText } from './untyped-vs-text.ts'

type Place = Span | undefined

export function compare(
  operator: ComparisonOperator,
  operands: readonly Typed[],
  span: Place,
  context: Context,
): Typed {
  const untyped = untypedVsText(operands, context)
  if (untyped) return comparison(operator, untyped[0], untyped[1], span)
  const settled = settleCollations(untypedVsTime(operands, context), context)
  requireDeterminate([...operands, ...settled])
  let [left, right] = settled
  const verdict = verdictByRange(operator, left, right, context)
  if (verdict !== undefined) return constant(BOOLEAN, verdict, span)
  if (!sameStructure(left.type, right.type)) {
    const type = operandType(operator, left, right, context)
    if (!type || mixesCollationsWithMap(operands, settled)) throw differentTypes(operator, left, right)
    left = coerce(left, type, context)
    right = coerce(right, type, context)
  }
  requireOrdered(left.type, operator)
  return comparison(operator, left, right, span)
}

/** Spark orders an integer and a decimal literal beyond BIGINT without reading the integer, even if that is NULL. */
function verdictByRange(
  operator: ComparisonOperator,
  left: Typed,
  right: Typed,
  context: Context,
): boolean | undefined {
  if (isEquality(operator)) return undefined
  const wantsLess = operator.startsWith('<')
  const rightSide = isIntegral(left.type) ? sideOfBigint(right, context) : 'within'
  if (rightSide !== 'within') return wantsLess === (rightSide === 'above')
  const leftSide = isIntegral(right.type) ? sideOfBigint(left, context) : 'within'
  return leftSide === 'within' ? undefined : wantsLess === (leftSide === 'below')
}

/** Whether a decimal literal is below, within or above the range of BIGINT. Any other node counts as within. */
function sideOfBigint(node: Typed, context: Context): 'below' | 'within' | 'above' {
  if (!isLiteral(node) || node.type.kind !== 'decimal') return 'within'
  const unit = BigInt(powerOfTen(node.type.scale))
  const [least, greatest] = [MIN_INT64 * unit, MAX_INT64 * unit]
  return examine(node, context, (value) => {
    if (typeof value !== 'bigint') return 'within'
    if (value > greatest) return 'above'
    return value < least ? 'below' : 'within'
  })
}

function isEquality(operator: ComparisonOperator): boolean {
  return operator === '=' || operator === '<=>'
}

function operandType(operator: ComparisonOperator, left: Typed, right: Typed, context: Context): DataType | undefined {
  const { ansi } = context.settings
  if (meetAsDecimals([left, right])) {
    return comparisonType(minimalDecimal(left, context), minimalDecimal(right, context), ansi)
  }
  const booleanIsNumber = !ansi && isEquality(operator)
  const number = booleanIsNumber ? numberVsBoolean(left.type, right.type) : undefined
  return number ?? comparisonType(left.type, right.type, ansi)
}

/** Without ANSI mode, TRUE equals 1 and FALSE equals 0, although neither is ordered against a number. */
function numberVsBoolean(a: DataType, b: DataType): DataType | undefined {
  return a === BOOLEAN || b === BOOLEAN ? [a, b].find(isNumeric) : undefined
}

function differentTypes(operator: string, left: Typed, right: Typed): ExpressionError {
  const reason = `${operator} cannot take ${typeSql(left.type)} and ${typeSql(right.type)}. Cast one of them.`
  return mismatch('BINARY_OP_DIFF_TYPES', reason)
}

export function logical(kind: 'and' | 'or', terms: readonly Typed[], span: Place, context: Context): Typed {
  const args = terms.map((term, i) => {
    const partner = partnerOf(terms, i)
    if (countsAsBoolean(term.type, partner.type, context.settings.ansi)) return coerce(term, BOOLEAN, context)
    const reason = `${kind.toUpperCase()} takes BOOLEAN operands, not ${typeSql(term.type)}.`
    throw refusedOperands([term, partner], reason, context, term.span)
  })
  return predicate(kind, args, span)
}

/** Spark combines the terms two at a time, so only the first two can be paired with anything but a boolean. */
function partnerOf(terms: readonly Typed[], index: number): Typed {
  return index < 2 ? terms[1 - index] : constant(BOOLEAN, true)
}

/** A BOOLEAN or a NULL counts as a boolean. In ANSI mode so does a string, if the other operand is a boolean. */
function countsAsBoolean(type: DataType, partner: DataType, ansi: boolean): boolean {
  const isBoolean = ({ kind }: DataType): boolean => kind === 'boolean' || kind === 'any'
  return isBoolean(type) || type.kind === 'void' || (ansi && type.kind === 'string' && isBoolean(partner))
}

export function not(operand: Typed, span: Place, context: Context): Typed {
  return predicate('not', [coerceArgument(operand, BOOLEAN, 'NOT', context)], span)
}

export function isUnknown(operand: Typed, span: Place): Typed {
  const isBoolean = operand.type.kind === 'boolean' || operand.type.kind === 'void'
  if (!isBoolean && !escapesTypeCheck(operand)) throw unexpectedType(operand, 'BOOLEAN', 'IS UNKNOWN')
  return predicate('isNull', [operand], span)
}

/** Spark forgets to check the operand of IS UNKNOWN once it has resolved a column in it. */
function escapesTypeCheck(operand: Typed): boolean {
  return !isFoldable(operand)
}

export function between(operands: readonly Typed[], span: Place, context: Context): Typed {
  const [subject, low, high] = untypedVsTime(operands, context)
  return evaluatedOnce(hiddenFromRangeVerdict(subject, span, context), span, context, (value) =>
    predicate('and', [compare('>=', [value, low], span, context), compare('<=', [value, high], span, context)], span),
  )
}

/** The comparisons of Spark's BETWEEN see a reference to the subject, and so never a literal beyond BIGINT. */
function hiddenFromRangeVerdict(subject: Typed, span: Place, context: Context): Typed {
  if (sideOfBigint(subject, context) === 'within') return subject
  return typed({ kind: 'coalesce' }, subject.type, [subject], span)
}

export function inList(given: readonly Typed[], span: Place, context: Context): Typed {
  const operands = numbersWithWords(given, context)
  const untyped = untypedVsText(operands, context)
  if (untyped) return predicate('in', untyped, span)
  const settled = settleCollations(untypedVsTime(operands, context), context)
  requireDeterminate(operands)
  requireDeterminate(settled)
  const matchesAsIs = settled.every(({ type }) => sameStructure(type, settled[0].type))
  const type = matchesAsIs ? settled[0].type : requireCommonType(settled, 'IN', context)
  if (!matchesAsIs && mixesCollationsWithMap(operands, settled)) {
    throw mismatch('DATA_DIFF_TYPES', 'IN cannot compare maps, and these types differ too.')
  }
  requireOrdered(type, 'IN')
  if (settled.length === 1) return inEmptyList(settled[0], span, context)
  if (matchesAsIs) return predicate('in', settled, span)
  const cast = (node: Typed): Typed | Typed[] =>
    isValueList(node) ? castList(node, type, context) : coerce(node, type, context)
  return predicate('in', settled.flatMap(cast), span)
}

function inEmptyList(value: Typed, span: Place, { settings }: Context): Typed {
  const noMatch = constant(BOOLEAN, false, span)
  if (!settings.legacyNullInEmptyBehavior) return noMatch
  return typed({ kind: 'case' }, BOOLEAN, [predicate('isNull', [value]), constant(BOOLEAN, null), noMatch], span)
}
