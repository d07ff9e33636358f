import { operatorCallee } from '../../functions/operators/calls.ts'
import { call, type Typed } from '../../language/tree/typed.ts'
import { comparisonType } from '../../types/coercion.ts'
import {
  BIGINT,
  type DataType,
  DOUBLE,
  isFloating,
  isInt32,
  isNumeric,
  NUMBER,
  typeSql,
} from '../../types/data-type.ts'
import type { BinaryOperator } from '../../types/decimal-arithmetic.ts'
import { arithmeticResultType } from '../../types/decimal-arithmetic.ts'
import type { Span } from '../../types/errors.ts'
import { isDecimal, legacyStringAsDouble, meetAsDecimals, minimalDecimal, refusedOperands } from './binary-operands.ts'
import { coerce, unexpectedType } from './casts.ts'
import type { Context } from './context.ts'
import { datetimeArithmetic } from './datetime-arithmetic.ts'
import { intervalArithmetic, isInterval, negatedInterval } from './interval-arithmetic.ts'
import { untypedVsInterval } from './untyped-vs-interval.ts'

type Place = Span | undefined

const ENTRIES = {
  '+': 'add',
  '-': 'subtract',
  '*': 'multiply',
  '/': 'divide',
  '%': 'remainder',
  div: 'quotient',
} as const

export function binaryArithmetic(
  operator: BinaryOperator,
  given: readonly Typed[],
  span: Place,
  context: Context,
  ansi = context.settings.ansi,
): Typed {
  const isSum = operator === '+' || operator === '-'
  // `current_date() - n` stays a date where an interval can move it.
  const mayBeElapsed = operator === 'div' || (isSum && given.some(({ type }) => type === NUMBER))
  const operands = mayBeElapsed ? untypedVsInterval(given, context) : given
  const temporal =
    (isSum && datetimeArithmetic(operator, operands, span, context, ansi)) ||
    intervalArithmetic(operator, operands, span, context, ansi)
  if (temporal) return temporal
  const [left, right] = numericOperands(operator, operands, context)
  const type = arithmeticResultType(operator, left.type, right.type)
  const operation = context.operation(operatorCallee(ENTRIES[operator], [left, right], type, { ansi }))
  const divisorSparesDividend = operation.rightFirst && !ansi && left.raises
  return call(operation, type, [left, divisorSparesDividend ? nullIfZero(right, context) : right], span)
}

/** Where a zero divisor gives NULL, Spark does not evaluate the dividend, and so raises none of its errors. */
function nullIfZero(divisor: Typed, context: Context): Typed {
  return context.operator('nullIfZero', [divisor], divisor.type)
}

function numericOperands(operator: BinaryOperator, given: readonly Typed[], context: Context): Typed[] {
  const operands = given.map((node) => firstCast(operator, node, given, context))
  if (meetAsDecimals(operands)) return operands.map((node) => coerce(node, minimalDecimal(node, context), context))

  const type = sharedType(operator, operands, context.settings.ansi)
  if (!type) {
    const needed = operator === 'div' ? 'integers or decimals' : 'numbers'
    const found = given.map((node) => typeSql(node.type)).join(' and ')
    const hasInterval = given.some((node) => isInterval(node.type))
    const reason = hasInterval ? `${operator} cannot take ${found}.` : `${operator} takes ${needed}, not ${found}.`
    throw refusedOperands(operands, reason, context)
  }
  // Without ANSI, INT and FLOAT widen to FLOAT, but a division goes straight to DOUBLE.
  const target = operator === '/' && type.kind !== 'decimal' && type !== NUMBER ? DOUBLE : type
  // A string is read as the shared type first, so in ANSI mode '1.5' / 2 fails as a BIGINT.
  const numbers = operands.map((node) => (node.type.kind === 'string' ? coerce(node, type, context) : node))
  return numbers.map((node) => coerce(node, target, context))
}

/** The cast that an operand gets before the two are brought to one type. */
function firstCast(operator: BinaryOperator, node: Typed, operands: readonly Typed[], context: Context): Typed {
  const hasNoSchema = node.type.kind === 'any' || node.type.kind === 'number'
  if (hasNoSchema) return coerce(node, operator === 'div' ? BIGINT : NUMBER, context)
  if (isNullOverDecimal(operator, operands) && node === operands[0]) return coerce(node, DOUBLE, context)
  if (dividesAsBigint(operator, node, operands)) return coerce(node, BIGINT, context)
  return legacyStringAsDouble(node, context)
}

/** In Spark `NULL / decimal` is a DOUBLE, although `decimal / NULL` is a decimal. */
function isNullOverDecimal(operator: BinaryOperator, [left, right]: readonly Typed[]): boolean {
  return operator === '/' && left.type.kind === 'void' && isDecimal(right)
}

/** DIV widens a narrow integer to BIGINT, unless the other operand is a decimal. */
function dividesAsBigint(operator: BinaryOperator, node: Typed, operands: readonly Typed[]): boolean {
  return operator === 'div' && isInt32(node.type) && !operands.some(isDecimal)
}

/** The type in which the operator takes both operands, if there is one. */
function sharedType(operator: BinaryOperator, [left, right]: readonly Typed[], ansi: boolean): DataType | undefined {
  const type = comparisonType(left.type, right.type, ansi)
  if (type?.kind === 'void') return operator === 'div' ? BIGINT : DOUBLE
  const isTaken = type && isNumeric(type) && !(operator === 'div' && isFloating(type))
  return isTaken ? type : undefined
}

export function sign(operator: '+' | '-', operand: Typed, span: Place, context: Context): Typed {
  const type = signedType(operand.type)
  if (isInterval(type) && operator === '-') return negatedInterval(operand, span, context, context.settings.ansi)
  if (!isNumeric(type) && !isInterval(type)) throw unexpectedType(operand, 'a number or an interval', operator)
  const value = coerce(operand, type, context)
  // Unary plus stays a call: `+1` is not a literal, which matters when the other operand is a decimal.
  return context.operator(operator === '+' ? 'unchanged' : 'negate', [value], type, span)
}

/** Under a sign, a string or a NULL is a DOUBLE in either mode. */
function signedType(type: DataType): DataType {
  if (type.kind === 'string' || type.kind === 'void') return DOUBLE
  return type.kind === 'any' ? NUMBER : type
}
