import { MAX_PRECISION } from '../../types/data-type.ts'
import type { Whole } from '../../types/value.ts'
import { decimalToDouble, parseDecimal, powerOfTen } from './decimal.ts'
import { decimalToFloat } from './float.ts'
import { toWhole } from './whole.ts'
import { add, magnitude, multiply, quotient, remainder, roundedQuotient } from './whole-math.ts'

/** Divides by a positive unit, and rounds in its own way. */
export type Rounding = (value: Whole, unit: Whole) => Whole

export const halfUp: Rounding = roundedQuotient
export const halfEven: Rounding = (value, unit) => {
  const truncated = quotient(value, unit)
  const staysEven = multiply(magnitude(remainder(value, unit)), 2) === unit && remainder(truncated, 2) === 0
  return staysEven ? truncated : roundedQuotient(value, unit)
}
export const downwards: Rounding = (value, unit) => add(quotient(value, unit), remainder(value, unit) < 0 ? -1 : 0)
export const upwards: Rounding = (value, unit) => add(quotient(value, unit), remainder(value, unit) > 0 ? 1 : 0)

/** Past this, a unit dwarfs every decimal, so a larger one changes nothing. */
const FAR = 2 * MAX_PRECISION
/** Doubles print no digit further from the point than this. */
const FARTHEST_DOUBLE_DIGIT = 400
const MAX_EXACT_POWER = 22

/** Drops the last `dropped` digits of an unscaled value, then appends `zeros` zeros. */
export function digitDropper(dropped: number, zeros: number, rounding: Rounding): (value: Whole) => Whole {
  if (dropped <= 0) return (value) => value
  const [unit, factor] = [powerOfTen(Math.min(dropped, FAR)), powerOfTen(Math.min(zeros, FAR))]
  return (value) => multiply(rounding(value, unit), factor)
}

/** Rounds to the nearest the digits that a double prints as, not its binary value: 2.675 gives 2.68. */
export function floatingRounder(scale: number, rounding: Rounding, isFloat: boolean): (value: number) => number {
  const places = Math.max(scale, -FARTHEST_DOUBLE_DIGIT)
  const factor = places >= 0 && places <= MAX_EXACT_POWER && !isFloat ? Number(powerOfTen(places)) : Number.NaN
  const fromDecimal = isFloat ? decimalToFloat : decimalToDouble
  return (value) => {
    const scaled = value * factor
    const nearest = Math.round(scaled)
    // The product is off by a few units in its last place, which matters only next to a half.
    if (0.5 - Math.abs(scaled - nearest) > Math.abs(scaled) * 2 ** -50) return nearest / factor + 0
    const printed = parseDecimal(String(value))
    if (!printed || printed.scale <= places) return value + 0
    return fromDecimal(rounding(toWhole(printed.unscaled), powerOfTen(printed.scale - places)), places) + 0
  }
}
