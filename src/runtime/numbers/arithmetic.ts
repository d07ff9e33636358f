import { type DataType, type DecimalType, type IntegralKind, typeSql } from '../../types/data-type.ts'
import { decimalResultType } from '../../types/decimal-arithmetic.ts'
import { ExpressionError } from '../../types/errors.ts'
import type { Implementation, Whole } from '../../types/value.ts'
import { formatDecimal, powerOfTen, rescale, withinPrecision } from './decimal.ts'
import { halfEven } from './rounding.ts'
import {
  add,
  fitsBits,
  INTEGRAL_BITS,
  magnitude,
  multiply,
  quotient,
  remainder,
  roundedQuotient,
  subtract,
  wrapToBits,
} from './whole-math.ts'

export type ArithmeticOperator = '+' | '-' | '*' | '/' | '%' | 'div'

type Operation = (a: Whole, b: Whole) => Whole | null

const EXACT = { '+': add, '-': subtract, '*': multiply, '/': roundedQuotient, '%': remainder, div: quotient }

const FLOATING: Record<ArithmeticOperator, (a: number, b: number) => number> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '%': (a, b) => a % b,
  div: (a, b) => Math.trunc(a / b),
}

/** Both operands have one type, except that decimals each keep their own. */
export function arithmetic(
  op: ArithmeticOperator,
  left: DataType,
  right: DataType,
  result: DataType,
  ansi: boolean,
): Implementation {
  const operate = operation(op, left, right, result, ansi)
  if (op === '+' || op === '-' || op === '*') return operate
  return (a: Whole, b: Whole) => (b !== 0 ? operate(a, b) : ansi ? raiseZeroDivisor(op) : null)
}

export function negation(type: DataType, ansi: boolean): Implementation {
  switch (type.kind) {
    case 'float':
    case 'double':
      return (value: number) => -value
    case 'decimal':
      return (value: Whole) => negateDecimal(value, type)
    case 'number':
      return (value: Whole) => (isWhole(value) ? exactWhileFinite(subtract(0, value)) : -value)
    default: {
      const bits = INTEGRAL_BITS[type.kind as IntegralKind]
      return (value: Whole) => {
        const exact = subtract(0, value)
        if (ansi && !fitsBits(exact, bits)) raiseOverflow('ARITHMETIC_OVERFLOW', `-(${value})`, type)
        return wrapToBits(exact, bits)
      }
    }
  }
}

/** Spark keeps only so many digits when it negates a decimal. */
export const NEGATED_DECIMAL_DIGITS = 34

function negateDecimal(value: Whole, type: DecimalType): Whole {
  const excess = typeof value === 'number' ? 0 : String(magnitude(value)).length - NEGATED_DECIMAL_DIGITS
  if (excess <= 0) return subtract(0, value)
  const unit = powerOfTen(excess)
  const negated = multiply(halfEven(value, unit), -unit)
  if (withinPrecision(negated, type.precision) !== null) return negated
  throw new ExpressionError(
    'NUMERIC_VALUE_OUT_OF_RANGE.WITHOUT_SUGGESTION',
    `Negation rounds ${formatDecimal(value, type.scale)} to ${NEGATED_DECIMAL_DIGITS} digits, and the result does not fit ${typeSql(type)}. Subtract from zero instead.`,
  )
}

function operation(
  op: ArithmeticOperator,
  left: DataType,
  right: DataType,
  result: DataType,
  ansi: boolean,
): Operation {
  if (left.kind === 'decimal' && right.kind === 'decimal') {
    if (result.kind === 'decimal') return onDecimals(op, left, right, result, ansi)
    const divide = onDecimals(op, left, right, decimalResultType(op, left, right), ansi)
    return (a, b) => {
      const whole = divide(a, b)
      return whole === null ? null : wrapToBits(whole, 64)
    }
  }
  const floating = FLOATING[op]
  if (left.kind === 'double') return floating as Operation
  if (left.kind === 'float') return (a, b) => Math.fround(floating(a as number, b as number))
  return left.kind === 'number' ? onNumbers(op) : onIntegers(op, result, ansi)
}

function onIntegers(op: ArithmeticOperator, type: DataType, ansi: boolean): Operation {
  const exact = EXACT[op]
  const bits = INTEGRAL_BITS[type.kind as IntegralKind]
  if (!ansi) return op === '*' && bits === 32 ? (Math.imul as Operation) : (a, b) => wrapToBits(exact(a, b), bits)
  const code = bits < 32 ? 'BINARY_ARITHMETIC_OVERFLOW' : 'ARITHMETIC_OVERFLOW'
  return (a, b) => {
    const value = exact(a, b)
    return fitsBits(value, bits) ? value : raiseOverflow(code, `${a} ${op} ${b}`, type)
  }
}

function onNumbers(op: ArithmeticOperator): Operation {
  const exact = EXACT[op]
  const floating = FLOATING[op]
  return (a, b) =>
    op !== '/' && isWhole(a) && isWhole(b) ? exactWhileFinite(exact(a, b)) : floating(Number(a), Number(b))
}

function onDecimals(
  op: ArithmeticOperator,
  left: DecimalType,
  right: DecimalType,
  result: DecimalType,
  ansi: boolean,
): Operation {
  const operate = decimalOperation(op, left.scale, right.scale, result)
  if (!ansi) return operate
  return (a, b) =>
    operate(a, b) ??
    raiseOverflow(
      'NUMERIC_VALUE_OUT_OF_RANGE.WITH_SUGGESTION',
      `${formatDecimal(a, left.scale)} ${op} ${formatDecimal(b, right.scale)}`,
      result,
    )
}

/** Gives null where the result does not fit. */
function decimalOperation(op: ArithmeticOperator, leftScale: number, rightScale: number, to: DecimalType): Operation {
  if (op === '*') return (a, b) => rescale(multiply(a, b), leftScale + rightScale, to)
  const exact = EXACT[op]
  const divides = op === '/' || op === 'div'
  // A quotient's scale is the dividend's less the divisor's. The other operators need the two to be equal.
  const shift = rightScale - leftScale + (divides ? to.scale : 0)
  const leftFactor = powerOfTen(Math.max(shift, 0))
  const rightFactor = powerOfTen(Math.max(-shift, 0))
  const scale = Math.max(leftScale, rightScale)
  return (a, b) => {
    const value = exact(multiply(a, leftFactor), multiply(b, rightFactor))
    return divides ? withinPrecision(value, to.precision) : rescale(value, scale, to)
  }
}

/** Whether a schemaless number acts as an integer. */
export function isWhole(value: number | bigint): boolean {
  return typeof value === 'bigint' || Number.isSafeInteger(value)
}

/** An integer overflows where a double does, which also bounds the work on it. */
function exactWhileFinite(value: Whole): number | bigint {
  return typeof value === 'number' || Number.isFinite(Number(value)) ? value : Number(value)
}

export function raiseOverflow(code: string, expression: string, type: DataType): never {
  const cure = 'Cast to a wider type first, or set the option ansi to false.'
  throw new ExpressionError(code, `The result of ${expression} does not fit ${typeSql(type)}. ${cure}`)
}

function raiseZeroDivisor(op: ArithmeticOperator): never {
  throw new ExpressionError(
    op === '%' ? 'REMAINDER_BY_ZERO' : 'DIVIDE_BY_ZERO',
    `The right side of ${op} is zero. To get NULL, write it as nullif(divisor, 0) or set the option ansi to false.`,
  )
}
