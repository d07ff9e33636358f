import { type DecimalType, MAX_PRECISION } from '../../types/data-type.ts'
import type { Whole } from '../../types/value.ts'
import { toWhole } from './whole.ts'
import { magnitude, multiply, roundedQuotient } from './whole-math.ts'

const BRAND = Symbol.for('scheelite.Decimal')

/** The exact value of a DECIMAL: `unscaled` divided by ten to the power of `scale`. */
export class Decimal {
  readonly unscaled: bigint
  readonly scale: number

  constructor(unscaled: bigint, scale: number) {
    this.unscaled = unscaled
    this.scale = scale
    Object.freeze(this)
  }

  /** @internal */
  get [BRAND](): true {
    return true
  }

  /** Plain notation, with every digit of the scale: `1.50`. */
  toString(): string {
    return formatDecimal(this.unscaled, this.scale)
  }

  toJSON(): string {
    return this.toString()
  }

  /** The nearest double. */
  toNumber(): number {
    return decimalToDouble(this.unscaled, this.scale)
  }
}

/**
 * Unlike `instanceof`, this accepts a decimal from another copy of the library, and a built module need not include the
 * class.
 */
export function isDecimalValue(value: unknown): value is Decimal {
  return typeof value === 'object' && value !== null && BRAND in value
}

/** The product of two decimals has up to twice the digits. */
const POWERS_OF_TEN = Array.from({ length: 2 * MAX_PRECISION + 1 }, (_, exponent) => toWhole(10n ** BigInt(exponent)))
const DOUBLE_POWERS_OF_TEN = POWERS_OF_TEN.map(Number)
const MAX_EXACT_DOUBLE_POWER = 22
const MAX_INT32 = 2 ** 31 - 1
const DECIMAL_TEXT = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d+))?$/i

export function powerOfTen(exponent: number): Whole {
  return POWERS_OF_TEN[exponent] ?? 10n ** BigInt(exponent)
}

/** Reads `-1.5e3` and the like exactly. Null for other text and, as in Spark, for an exponent or scale beyond 32 bits. */
export function parseDecimal(text: string): { unscaled: bigint; scale: number } | null {
  const parts = DECIMAL_TEXT.exec(text)
  if (!parts) return null
  const [, sign, whole, fraction = '', exponent = '0'] = parts
  const scale = fraction.length - Number(exponent)
  if (Math.abs(Number(exponent)) > MAX_INT32 || scale > MAX_INT32) return null
  return { unscaled: BigInt(sign + whole + fraction), scale }
}

/** More significant digits than can decide how any type rounds. */
const MOST_DIGITS = 2000

/**
 * Like `parseDecimal`, for text of any length. A bigint of a million digits takes most of a second, so one sticky digit
 * replaces those past MOST_DIGITS.
 */
export function parseLongDecimal(text: string): ReturnType<typeof parseDecimal> {
  const parts = text.length > MOST_DIGITS && DECIMAL_TEXT.exec(text)
  if (!parts) return parseDecimal(text)
  const [, sign, whole, fraction = '', exponent = '0'] = parts
  const digits = (whole + fraction).replace(/^0+\B/, '')
  const kept = digits.slice(0, MOST_DIGITS) + (/[1-9]/.test(digits.slice(MOST_DIGITS)) ? '1' : '')
  const scale = fraction.length - Number(exponent)
  if (Math.abs(Number(exponent)) > MAX_INT32 || scale > MAX_INT32) return null
  return { unscaled: BigInt(sign + kept), scale: scale - digits.length + kept.length }
}

export function formatDecimal(unscaled: Whole, scale: number): string {
  if (scale <= 0) return String(multiply(unscaled, powerOfTen(-scale)))
  const digits = String(magnitude(unscaled)).padStart(scale + 1, '0')
  return `${unscaled < 0 ? '-' : ''}${digits.slice(0, -scale)}.${digits.slice(-scale)}`
}

/** The unscaled value in another type, with a half rounded away from zero. Null if it does not fit. */
export function rescale(unscaled: Whole, fromScale: number, to: DecimalType): Whole | null {
  const value = typeof unscaled === 'bigint' ? toWhole(unscaled) : unscaled
  const shift = to.scale - fromScale
  // The far shifts are settled without a power of ten, which could have a billion digits.
  if (shift > MAX_PRECISION) return value === 0 ? 0 : null
  if (-shift >= POWERS_OF_TEN.length && -shift > String(value).length) return 0
  return withinPrecision(shiftPoint(value, shift), to.precision)
}

function shiftPoint(value: Whole, shift: number): Whole {
  if (value === 0) return 0
  return shift >= 0 ? multiply(value, powerOfTen(shift)) : roundedQuotient(value, powerOfTen(-shift))
}

export function withinPrecision(unscaled: Whole, precision: number): Whole | null {
  const limit = typeof unscaled === 'number' ? DOUBLE_POWERS_OF_TEN[precision] : POWERS_OF_TEN[precision]
  return magnitude(unscaled) < limit ? unscaled : null
}

/** The nearest double. */
export function decimalToDouble(unscaled: Whole, scale: number): number {
  if (scale === 0) return Number(unscaled)
  // Both operands are exact, so the division rounds only once.
  const isExact = typeof unscaled === 'number' && scale > 0 && scale <= MAX_EXACT_DOUBLE_POWER
  return isExact ? unscaled / DOUBLE_POWERS_OF_TEN[scale] : Number(`${unscaled}e${-scale}`)
}

/** Rounds the digits that the double prints as, not its binary value: 1.005 gives 1.01. Null if it does not fit. */
export function doubleToDecimal(value: number, to: DecimalType): Whole | null {
  const scaled = value * DOUBLE_POWERS_OF_TEN[to.scale]
  const rounded = Math.round(scaled) + 0
  // The product is off by a few units in its last place, which matters only next to a half.
  if (0.5 - Math.abs(scaled - rounded) > Math.abs(scaled) * 2 ** -50) return withinPrecision(rounded, to.precision)
  const printed = parseDecimal(String(value))
  return printed && rescale(printed.unscaled, printed.scale, to)
}
