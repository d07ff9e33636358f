import type { Whole } from '../../types/value.ts'
import { decimalToDouble, parseLongDecimal, powerOfTen } from './decimal.ts'

// Rounding to a double and then to a FLOAT goes wrong only when the double lands halfway between two floats.

export const MAX_FLOAT = 2 ** 128 - 2 ** 104
/** Where the float after the greatest one would be. */
const FLOAT_LIMIT = 2 ** 128
/** Makes a whole number of any float, and of any point halfway between two. */
const HALFWAY_SCALE = 2 ** 150

/** The nearest FLOAT. */
export function decimalToFloat(unscaled: Whole, scale: number): number {
  const double = decimalToDouble(unscaled, scale)
  if (!isHalfway(double)) return Math.fround(double)
  const side = compareExactly(unscaled, scale, double)
  return Math.fround(double + side * Math.abs(double) * Number.EPSILON)
}

/** The FLOAT nearest to a well-formed decimal numeral. */
export function numeralToFloat(numeral: string): number {
  const double = Number(numeral)
  const exact = isHalfway(double) && parseLongDecimal(numeral)
  return exact ? decimalToFloat(exact.unscaled, exact.scale) : Math.fround(double)
}

/** The sign of a decimal less a float, or less a point halfway between two floats. */
export function compareExactly(unscaled: Whole, scale: number, binary: number): number {
  const left = BigInt(unscaled) * BigInt(HALFWAY_SCALE) * BigInt(powerOfTen(Math.max(-scale, 0)))
  const right = BigInt(binary * HALFWAY_SCALE) * BigInt(powerOfTen(Math.max(scale, 0)))
  return left === right ? 0 : left > right ? 1 : -1
}

function isHalfway(double: number): boolean {
  const size = Math.abs(double)
  const nearest = Math.min(Math.fround(size), FLOAT_LIMIT)
  const opposite = 2 * size - nearest
  return size < FLOAT_LIMIT && nearest !== size && Math.fround(opposite) === opposite
}
