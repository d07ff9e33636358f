// Arithmetic among intervals and numbers. That of the two ANSI types is exact in either mode.

import type { AnsiIntervalType, DataType } from '../../types/data-type.ts'
import { ExpressionError } from '../../types/errors.ts'
import type { Whole } from '../../types/value.ts'
import { saturate64 } from '../cast/to-number.ts'
import { isWhole } from '../numbers/arithmetic.ts'
import { powerOfTen } from '../numbers/decimal.ts'
import { toWhole } from '../numbers/whole.ts'
import { fitsBits, multiply, roundedQuotient, wrapToBits } from '../numbers/whole-math.ts'
import { bitsOf, type CalendarInterval, FIELD_SIZES } from './units.ts'

export const SUM_OVERFLOW = 'INTERVAL_ARITHMETIC_OVERFLOW.WITH_SUGGESTION'
export const OVERFLOW = 'INTERVAL_ARITHMETIC_OVERFLOW.WITHOUT_SUGGESTION'

function intervalOverflow(code = 'ARITHMETIC_OVERFLOW'): never {
  throw new ExpressionError(code, 'The result does not fit an INTERVAL.')
}

export function checkedAmount(amount: Whole, bits: number, code?: string): Whole {
  return fitsBits(amount, bits) ? amount : intervalOverflow(code)
}

/** Computes the months, the days and the microseconds apart. Without ANSI mode each wraps around. */
export function eachField(compute: (field: number) => Whole, ansi: boolean): CalendarInterval {
  return [32, 32, 64].map((bits, field) => (ansi ? checkedAmount : wrapToBits)(compute(field), bits)) as never
}

function dividedByZero(): never {
  const reason = 'An INTERVAL is divided by zero. To get NULL, use try_divide or nullif(divisor, 0).'
  throw new ExpressionError('INTERVAL_DIVIDED_BY_ZERO', reason)
}

/** An ANSI interval times a number or divided by one, with a half rounded away from zero. */
export function scaling(operator: '*' | '/', interval: AnsiIntervalType, by: DataType): (a: Whole, b: Whole) => Whole {
  const bits = bitsOf(interval)
  const unit = powerOfTen(by.kind === 'decimal' ? by.scale : 0)
  const isFloating = (number: Whole): boolean => by.kind === 'double' || by.kind === 'float' || !isWhole(number)
  if (operator === '*') {
    return (amount, factor) =>
      isFloating(factor)
        ? nearestAmount(Number(amount) * Number(factor), bits)
        : checkedAmount(roundedQuotient(multiply(amount, factor), unit), bits)
  }
  const code = by.kind === 'decimal' ? undefined : SUM_OVERFLOW
  return (amount, divisor) => {
    if (divisor === 0) dividedByZero()
    return isFloating(divisor)
      ? nearestAmount(Number(amount) / Number(divisor), bits)
      : checkedAmount(roundedQuotient(multiply(amount, unit), divisor), bits, code)
  }
}

function nearestAmount(value: number, bits: number): Whole {
  const nearest = Math.sign(value) * Math.round(Math.abs(value)) + 0
  if (!Number.isFinite(nearest)) intervalOverflow()
  return checkedAmount(Number.isSafeInteger(nearest) ? nearest : toWhole(BigInt(nearest)), bits)
}

/** The fraction of a month is lost, and that of a day becomes microseconds. */
export function calendarScaling(
  operator: '*' | '/',
  ansi: boolean,
): (interval: CalendarInterval, by: number) => CalendarInterval | null {
  const truncated = (value: number): number =>
    (ansi ? checkedAmount(saturate64(value), 32) : Math.max(-(2 ** 31), Math.min(2 ** 31 - 1, value)) | 0) as number
  return (interval, by) => {
    if (operator === '/' && by === 0) return ansi ? dividedByZero() : null
    const [months, days, micros] = interval.map((field) => (operator === '*' ? Number(field) * by : Number(field) / by))
    const wholeDays = truncated(days)
    return [truncated(months), wholeDays, saturate64(Math.round(micros + FIELD_SIZES.day * (days - wholeDays)))]
  }
}
