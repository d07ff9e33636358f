// What Spark does to the two operands of any operator, before it looks at which operator that is.

import { mismatch } from '../../functions/parameters.ts'
import type { Typed } from '../../language/tree/typed.ts'
import { asDecimal, isExact } from '../../types/coercion.ts'
import { type DataType, DOUBLE, decimalType, isComplex, isIntegral, sameType } from '../../types/data-type.ts'
import type { ExpressionError, Span } from '../../types/errors.ts'
import { coerce } from './casts.ts'
import { examine, isLiteral } from './constants.ts'
import type { Context } from './context.ts'
import { isInterval } from './interval-arithmetic.ts'

export const isDecimal = ({ type }: Typed): boolean => type.kind === 'decimal'
const isString = ({ type }: Typed): boolean => type.kind === 'string'

/** Whether one operand is a decimal and the other a decimal or an integer, which then counts as a decimal too. */
export function meetAsDecimals(operands: readonly Typed[]): boolean {
  return operands.some(isDecimal) && operands.every(({ type }) => isExact(type))
}

/** When the other operand is a decimal, an integer literal has only the digits that it needs. */
export function minimalDecimal(node: Typed, context: Context): DataType {
  const shrinks = isLiteral(node) && !node.nullable && isIntegral(node.type) && node.type.kind !== 'tinyint'
  if (!shrinks) return asDecimal(node.type)
  return decimalType(examine(node, context, countDigits), 0)
}

export function countDigits(whole: unknown): number {
  return String(whole).replace('-', '').length
}

/** Without ANSI mode, a string in arithmetic is a DOUBLE, whatever the other operand is. */
export function legacyStringAsDouble(node: Typed, context: Context): Typed {
  return isString(node) && !context.settings.ansi ? coerce(node, DOUBLE, context) : node
}

/** Whether Spark casts the two to one type even for an operator that does not take that type. */
function becomeOneType(operands: readonly Typed[], context: Context): boolean {
  const [left, right] = operands
  if (meetAsDecimals(operands)) return sameType(minimalDecimal(left, context), minimalDecimal(right, context))
  const mixesDecimalAndDouble = operands.some(isDecimal) && operands.some(({ type }) => type === DOUBLE)
  const mixesStringAndScalar =
    isString(left) !== isString(right) && !operands.some(({ type }) => isComplex(type) || isInterval(type))
  return sameType(left.type, right.type) || mixesDecimalAndDouble || (mixesStringAndScalar && context.settings.ansi)
}

/** The error for operands that an operator cannot take. Its class depends on whether they were cast to one type. */
export function refusedOperands(
  operands: readonly Typed[],
  reason: string,
  context: Context,
  span?: Span,
): ExpressionError {
  return mismatch(becomeOneType(operands, context) ? 'BINARY_OP_WRONG_TYPE' : 'BINARY_OP_DIFF_TYPES', reason, span)
}
