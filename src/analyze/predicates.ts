import type { ExpressionError, Span } from '../errors.ts'
import type { ComparisonOperator } from '../expr/tree.ts'
import { comparison, constant, isFoldable, predicate, type Typed, typed } from '../expr/typed.ts'
import { powerOfTen } from '../runtime/numbers/decimal.ts'
import { MAX_INT64, MIN_INT64 } from '../runtime/numbers/whole-math.ts'
import { comparisonType, isExact, sameStructure } from '../types/coercion.ts'
import { BOOLEAN, type DataType, isIntegral, isNumeric, sameType, typeSql } from '../types/data-type.ts'
import { minimalDecimal } from './arithmetic.ts'
import { besideText } from './beside-text.ts'
import { castList } from './cast-lists.ts'
import { coerce, coerceArgument, typeMismatch, unexpectedType } from './casts.ts'
import { requireDeterminate, settleCollations } from './collations.ts'
import { examine, isLiteral, isValueList } from './constants.ts'
import type { Context } from './context.ts'
import { evaluatedOnce, requireCommonType, requireOrdered } from './operands.ts'

type Place = Span | undefined

export function compare(
  operator: ComparisonOperator,
  operands: readonly Typed[],
  span: Place,
  context: Context,
): Typed {
  const untyped = besideText(operands, context)
  if (untyped) return comparison(operator, untyped[0], untyped[1], span)
  const settled = settleCollations(operands, context)
  requireDeterminate([...operands, ...settled])
  let [left, right] = settled
  const verdict = verdictByRange(operator, left, right, context)
  if (verdict !== undefined) return constant(BOOLEAN, verdict, span)
  if (!sameStructure(left.type, right.type)) {
    const type = operandType(operator, left, right, context)
    if (!type) throw differentTypes(operator, left, right)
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
  if (operator === '=' || operator === '<=>') return undefined
  const order = isIntegral(left.type)
    ? -sideOfBigint(right, context)
    : isIntegral(right.type)
      ? sideOfBigint(left, context)
      : 0
  const leftIsLess = order < 0
  const wantsLess = operator.startsWith('<')
  return order === 0 ? undefined : leftIsLess === wantsLess
}

/** 1 for a decimal literal above every BIGINT, -1 for one below, and otherwise 0. */
function sideOfBigint(node: Typed, context: Context): number {
  if (!isLiteral(node) || node.type.kind !== 'decimal') return 0
  const unit = BigInt(powerOfTen(node.type.scale))
  const [least, greatest] = [MIN_INT64 * unit, MAX_INT64 * unit]
  return examine(node, context, (value) =>
    typeof value !== 'bigint' ? 0 : value > greatest ? 1 : value < least ? -1 : 0,
  )
}

function operandType(operator: ComparisonOperator, left: Typed, right: Typed, context: Context): DataType | undefined {
  const { ansi } = context.settings
  if (!ansi && (operator === '=' || operator === '<=>')) {
    if (left.type === BOOLEAN && isNumeric(right.type)) return right.type
    if (right.type === BOOLEAN && isNumeric(left.type)) return left.type
  }
  const areDecimals =
    isExact(left.type) && isExact(right.type) && [left, right].some(({ type }) => type.kind === 'decimal')
  if (areDecimals) return comparisonType(minimalDecimal(left, context), minimalDecimal(right, context), ansi)
  return comparisonType(left.type, right.type, ansi)
}

export function differentTypes(operator: string, left: Typed, right: Typed): ExpressionError {
  const reason = `${operator} cannot take ${typeSql(left.type)} and ${typeSql(right.type)}. Cast one of them.`
  return typeMismatch('BINARY_OP_DIFF_TYPES', reason)
}

export function logical(kind: 'and' | 'or', terms: readonly Typed[], span: Place, context: Context): Typed {
  const { ansi } = context.settings
  const isBoolean = ({ kind }: DataType): boolean => kind === 'boolean' || kind === 'any'
  const args = terms.map((term, i) => {
    const { type } = term
    // Spark joins the terms two at a time, so only the first two can meet anything but a boolean.
    const other = i < 2 ? terms[1 - i].type : BOOLEAN
    if (isBoolean(type) || type.kind === 'void' || (ansi && type.kind === 'string' && isBoolean(other))) {
      return coerce(term, BOOLEAN, context)
    }
    const meetsNull = other.kind === 'void' && type.kind !== 'string'
    const meet = sameType(type, other) || (ansi && !meetsNull && comparisonType(type, other, ansi))
    const reason = `${kind.toUpperCase()} takes BOOLEAN operands, not ${typeSql(type)}.`
    throw typeMismatch(meet ? 'BINARY_OP_WRONG_TYPE' : 'BINARY_OP_DIFF_TYPES', reason, term.span)
  })
  return predicate(kind, args, span)
}

export function not(operand: Typed, span: Place, context: Context): Typed {
  return predicate('not', [coerceArgument(operand, BOOLEAN, 'NOT', context)], span)
}

export function isUnknown(operand: Typed, span: Place): Typed {
  // Spark forgets to check the type once it has resolved a column in the operand.
  const isRefused = isFoldable(operand) && !['boolean', 'void'].includes(operand.type.kind)
  if (isRefused) throw unexpectedType(operand, 'BOOLEAN', 'IS UNKNOWN')
  return predicate('isNull', [operand], span)
}

export function between([subject, low, high]: readonly Typed[], span: Place, context: Context): Typed {
  // Spark's comparisons see a reference to the subject, and so never a literal beyond BIGINT.
  const opaque =
    sideOfBigint(subject, context) === 0 ? subject : typed({ kind: 'coalesce' }, subject.type, [subject], span)
  return evaluatedOnce(opaque, span, context, (value) =>
    predicate('and', [compare('>=', [value, low], span, context), compare('<=', [value, high], span, context)], span),
  )
}

export function inList(operands: readonly Typed[], span: Place, context: Context): Typed {
  const untyped = besideText(operands, context)
  if (untyped) return predicate('in', untyped, span)
  const settled = settleCollations(operands, context)
  requireDeterminate(operands)
  requireDeterminate(settled)
  const matchesAsIs = settled.every(({ type }) => sameStructure(type, settled[0].type))
  const type = matchesAsIs ? settled[0].type : requireCommonType(settled, 'IN', context)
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
