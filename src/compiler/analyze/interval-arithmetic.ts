import type { Typed } from '../../language/tree/typed.ts'
import { tightestType } from '../../types/coercion.ts'
import {
  BIGINT,
  CALENDAR_INTERVAL,
  DAY_TO_SECOND,
  type DataType,
  DOUBLE,
  isAnsiInterval,
  isNumeric,
  NUMBER,
  YEAR_TO_MONTH,
} from '../../types/data-type.ts'
import type { BinaryOperator } from '../../types/decimal-arithmetic.ts'
import type { Span } from '../../types/errors.ts'
import { coerce, coerceArgument } from './casts.ts'
import type { Context } from './context.ts'

export const isInterval = (type: DataType): boolean => isAnsiInterval(type) || type === CALENDAR_INTERVAL

const OF_TWO_INTERVALS = { '+': 'addIntervals', '-': 'subtractIntervals', div: 'intervalQuotient' } as const

/** Arithmetic on two intervals, or on an interval and a number. Undefined if the operands are neither. */
export function intervalArithmetic(
  operator: BinaryOperator,
  operands: readonly Typed[],
  span: Span | undefined,
  context: Context,
  ansi: boolean,
): Typed | undefined {
  const [left, right] = operands
  if (operator === '%' || !operands.some(({ type }) => isInterval(type))) return undefined
  if (operator === '*' || operator === '/') {
    const [interval, by] = operator === '*' && !isInterval(left.type) ? [right, left] : operands
    if (!isInterval(interval.type)) return undefined
    const type = { year_month: YEAR_TO_MONTH, day_time: DAY_TO_SECOND }[interval.type.kind as string] ?? interval.type
    const number = coerceArgument(by, factorType(type, by.type), operator, context)
    return context.operator(
      operator === '*' ? 'multiplyInterval' : 'divideInterval',
      [interval, number],
      type,
      span,
      ansi,
    )
  }
  const type = tightestType(left.type, right.type, ansi)
  if (!type || (operator === 'div' && type === CALENDAR_INTERVAL)) return undefined
  const args = operands.map((node) => coerce(node, type, context))
  return context.operator(OF_TWO_INTERVALS[operator], args, operator === 'div' ? BIGINT : type, span, ansi)
}

function factorType(interval: DataType, given: DataType): DataType {
  if (interval === CALENDAR_INTERVAL) return DOUBLE
  if (given.kind === 'any') return NUMBER
  return isNumeric(given) ? given : DOUBLE
}

export function negatedInterval(interval: Typed, span: Span | undefined, context: Context, ansi: boolean): Typed {
  return context.operator('negateInterval', [interval], interval.type, span, ansi)
}
