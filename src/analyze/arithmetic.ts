import type { Span } from '../errors.ts'
import { operatorCallee } from '../expr/operation.ts'
import type { BinaryOperator } from '../expr/tree.ts'
import { call, type Typed } from '../expr/typed.ts'
import { asDecimal, comparisonType, isExact, tightestType } from '../types/coercion.ts'
import {
  BIGINT,
  type DataType,
  DOUBLE,
  decimalType,
  isDatetime,
  isFloating,
  isInt32,
  isIntegral,
  isNumeric,
  NUMBER,
  typeSql,
} from '../types/data-type.ts'
import { arithmeticResultType } from '../types/decimal-arithmetic.ts'
import { coerce, typeMismatch, unexpectedType } from './casts.ts'
import { examine, isLiteral } from './constants.ts'
import type { Context } from './context.ts'
import { datetimeArithmetic } from './datetime-arithmetic.ts'

type Place = Span | undefined

const ENTRIES = {
  '+': 'add',
  '-': 'subtract',
  '*': 'multiply',
  '/': 'divide',
  '%': 'remainder',
  div: 'quotient',
} as const

/** Beside a decimal, an integer literal has only the digits that it needs. */
export function minimalDecimal(node: Typed, context: Context): DataType {
  const shrinks = isLiteral(node) && !node.nullable && isIntegral(node.type) && node.type.kind !== 'tinyint'
  if (!shrinks) return asDecimal(node.type)
  return decimalType(
    examine(node, context, (value) => String(value).replace('-', '').length),
    0,
  )
}

export function binaryArithmetic(
  operator: BinaryOperator,
  operands: readonly Typed[],
  span: Place,
  context: Context,
  ansi = context.settings.ansi,
): Typed {
  if ((operator === '+' || operator === '-') && operands.some(({ type }) => isDatetime(type))) {
    const node = datetimeArithmetic(operator, operands, span, context)
    if (node) return node
  }
  const [left, right] = numericOperands(operator, operands, context)
  const type = arithmeticResultType(operator, left.type, right.type)
  const operation = context.operation(operatorCallee(ENTRIES[operator], [left, right], type, { ansi }))
  const skipsDividend = operation.rightFirst && !ansi && left.raises
  return call(
    operation,
    type,
    [left, skipsDividend ? context.operator('nullIfZero', [right], right.type) : right],
    span,
  )
}

export function numericOperands(operator: BinaryOperator, operands: readonly Typed[], context: Context): Typed[] {
  const { ansi } = context.settings
  const [left, right] = operands.map((node) => {
    const { kind } = node.type
    if (kind === 'any' || kind === 'number') return coerce(node, operator === 'div' ? BIGINT : NUMBER, context)
    const isNullDividend = operator === '/' && kind === 'void' && node === operands[0] && isDecimal(operands[1])
    if ((kind === 'string' && !ansi) || isNullDividend) return coerce(node, DOUBLE, context)
    return operator === 'div' && isInt32(node.type) && !operands.some(isDecimal) ? coerce(node, BIGINT, context) : node
  })
  if (isExact(left.type) && isExact(right.type) && (isDecimal(left) || isDecimal(right))) {
    return [left, right].map((node) => coerce(node, minimalDecimal(node, context), context))
  }

  let type = sharedType(left.type, right.type, ansi)
  if (type?.kind === 'void') type = operator === 'div' ? BIGINT : DOUBLE
  const sides = `${typeSql(operands[0].type)} and ${typeSql(operands[1].type)}`
  const areNumbers = isNumeric(left.type) && isNumeric(right.type)
  const isRefused = !type || !isNumeric(type) || (operator === 'div' && isFloating(type))
  if (!type || isRefused) {
    const becomesDouble = [left, right].some(isDecimal) && ![left, right].some((node) => node.type.kind === 'float')
    const areMoments = isDatetime(left.type) && isDatetime(right.type)
    const meetsNull = [left, right].some(({ type }) => type.kind === 'void') && type?.kind !== 'string'
    const isWidened = ansi && !areNumbers && !areMoments && !meetsNull
    const meet = type && (left.type.kind === right.type.kind || isWidened || becomesDouble)
    const needed = operator === 'div' ? 'integers or decimals' : 'numbers'
    throw typeMismatch(`BINARY_OP_${meet ? 'WRONG_TYPE' : 'DIFF_TYPES'}`, `${operator} takes ${needed}, not ${sides}.`)
  }
  const target = operator === '/' && type.kind !== 'decimal' && type !== NUMBER ? DOUBLE : type
  // Without ANSI an INT meets a FLOAT as a FLOAT, but a division goes straight to DOUBLE.
  return [left, right].map((node) =>
    coerce(node.type.kind === 'string' ? coerce(node, type, context) : node, target, context),
  )
}

function isDecimal({ type }: Typed): boolean {
  return type.kind === 'decimal'
}

function sharedType(a: DataType, b: DataType, ansi: boolean): DataType | undefined {
  const isScalar = (type: DataType): boolean => isNumeric(type) || type.kind === 'string'
  return isScalar(a) || isScalar(b) ? comparisonType(a, b, ansi) : tightestType(a, b, ansi)
}

export function sign(operator: '+' | '-', operand: Typed, span: Place, context: Context): Typed {
  const { kind } = operand.type
  const type = kind === 'any' ? NUMBER : kind === 'string' || kind === 'void' ? DOUBLE : operand.type
  if (!isNumeric(type)) throw unexpectedType(operand, 'a number', operator)
  const value = coerce(operand, type, context)
  // A plus stays a call: it is no literal, which matters beside a decimal.
  return context.operator(operator === '+' ? 'unchanged' : 'negate', [value], type, span)
}
