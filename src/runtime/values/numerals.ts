// Numbers in all the forms that a row may hold them.
import { MAX_PRECISION } from '../../types/data-type.ts'
import { Decimal, isDecimalValue, parseDecimal } from '../numbers/decimal.ts'
import { usualNumber } from '../numbers/usual-text.ts'
import { toWhole } from '../numbers/whole.ts'

export type Numeric = number | bigint | Decimal

interface Exact {
  readonly unscaled: bigint
  readonly scale: number
}

const NUMERAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?$/
/** No SQL number has more digits, so a longer text is never parsed exactly. */
const MAX_NUMBER_LENGTH = 400

export function isNumber(value: unknown): value is Numeric {
  return typeof value === 'number' || typeof value === 'bigint' || isDecimalValue(value)
}

/** The double nearest to a numeral of any length. Undefined for other text, and beyond the range of a double. */
export function nearestDouble(text: string): number | undefined {
  const usual = usualNumber(text)
  // A zero may have a sign.
  if (Math.abs(usual) > 0) return usual
  const nearest = Number(text)
  // NaN and the infinities count only as they print.
  return (Number.isFinite(nearest) ? NUMERAL.test(text) : String(nearest) === text) ? nearest : undefined
}

/** The number in the text: exact if it is an integer or fits a DECIMAL, and else the nearest double. */
export function readNumeral(text: string): Numeric | undefined {
  const nearest = nearestDouble(text)
  const exact = nearest === undefined ? undefined : toExact(text)
  if (!exact) return nearest
  const whole = exact.scale <= 0 ? atScale(exact, 0) : undefined
  if (whole !== undefined) return toWhole(whole)
  const fits = exact.scale <= MAX_PRECISION && String(exact.unscaled).replace('-', '').length <= MAX_PRECISION
  return fits ? new Decimal(exact.unscaled, exact.scale) : nearest
}

export function toExact(value: unknown): Exact | undefined {
  if (typeof value === 'bigint') return { unscaled: value, scale: 0 }
  if (isDecimalValue(value)) return value
  const text = typeof value === 'number' ? String(value) : value
  if (typeof text !== 'string' || text.length > MAX_NUMBER_LENGTH) return undefined
  return parseDecimal(text) ?? undefined
}

/** The value times 10^scale, if that is a whole number. */
export function atScale(exact: Exact | undefined, scale: number): bigint | undefined {
  if (!exact || exact.unscaled === 0n) return exact?.unscaled
  const shift = scale - exact.scale
  if (Math.abs(shift) > 2 * MAX_NUMBER_LENGTH) return undefined
  const factor = 10n ** BigInt(Math.abs(shift))
  if (shift >= 0) return exact.unscaled * factor
  return exact.unscaled % factor === 0n ? exact.unscaled / factor : undefined
}

/** NaN equals NaN and is the greatest; -0 equals 0. Exact between a number and a bigint. */
export function compareNumbers(a: number | bigint, b: number | bigint): number {
  return a < b ? -1 : a > b ? 1 : Number(Number.isNaN(a)) - Number(Number.isNaN(b))
}

/**
 * Exact, unless one side is a `number` that is not a safe integer: as in Spark, a DOUBLE makes the other side one too.
 */
export function compareNumerics(a: Numeric, b: Numeric): number {
  if (isInexact(a) || isInexact(b)) return compareNumbers(approximate(a), approximate(b))
  if (typeof a !== 'object' && typeof b !== 'object') return compareNumbers(a, b)
  const [left, right] = [toExact(a), toExact(b)] as Exact[]
  const scale = Math.max(left.scale, right.scale)
  return compareNumbers(atScale(left, scale) as bigint, atScale(right, scale) as bigint)
}

function isInexact(value: Numeric): boolean {
  return typeof value === 'number' && !Number.isSafeInteger(value)
}

export function approximate(value: Numeric): number {
  return isDecimalValue(value) ? value.toNumber() : Number(value)
}
