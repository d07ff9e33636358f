import type { DecimalType } from '../../../types/data-type.ts'
import type { Whole } from '../../../types/value.ts'
import { isDecimalValue } from '../../numbers/decimal.ts'
import { USUAL_DIGITS, usualNumber, usualUnscaled } from '../../numbers/usual-text.ts'
import { fitsInt64, toWhole } from '../../numbers/whole.ts'
import { atScale, nearestDouble, toExact } from '../numerals.ts'
import type { Conversion } from './conversion.ts'

export function toSmallInteger(limit: number): Conversion {
  return (value) => {
    const whole = toLong(value)
    return typeof whole === 'number' && whole >= -limit && whole < limit ? whole | 0 : undefined
  }
}

/** A number past 2^53 is refused: it may have been rounded on its way here. */
export function toLong(value: unknown): Whole | undefined {
  if (typeof value === 'number') return Number.isSafeInteger(value) ? value + 0 : undefined
  const usual = typeof value === 'string' ? usualUnscaled(value, USUAL_DIGITS, 0) : Number.NaN
  if (!Number.isNaN(usual)) return usual
  if (isWord(value)) return undefined
  const whole = typeof value === 'bigint' ? value : atScale(toExact(value), 0)
  return whole !== undefined && fitsInt64(whole) ? toWhole(whole) : undefined
}

/** An integer stays exact, beyond 64 bits too. */
export function toNumber(value: unknown): number | bigint | undefined {
  if (typeof value === 'number') return value
  const usual = typeof value === 'string' ? usualNumber(value) : Number.NaN
  return !Number.isNaN(usual) ? usual : isWord(value) ? undefined : toAnyNumber(value)
}

function toAnyNumber(value: unknown): number | bigint | undefined {
  const exact = toExact(value)
  const whole = atScale(exact, 0)
  if (!exact || whole === undefined) return toDouble(value)
  // '1e30' is how a double prints, and must equal the literal 1e30.
  const isInteger = fitsInt64(whole) || (exact.scale >= 0 && Number.isFinite(Number(whole)))
  return isInteger ? toWhole(whole) : toDouble(value)
}

/** Text and decimals give the nearest double. A bigint must be one exactly: rounded, it would be another id. */
export function toDouble(value: unknown): number | undefined {
  if (typeof value === 'number') return value
  if (typeof value === 'string') return nearestDouble(value)
  if (isDecimalValue(value)) return value.toNumber()
  if (typeof value !== 'bigint') return undefined
  const nearest = Number(value)
  return Number.isFinite(nearest) && BigInt(nearest) === value ? nearest : undefined
}

/** JavaScript has no other way to hold a FLOAT than as a double, so rounding to one loses nothing. */
export function toFloat(value: unknown): number | undefined {
  const double = toDouble(value)
  if (double === undefined) return undefined
  return Number.isFinite(Math.fround(double)) || !Number.isFinite(double) ? Math.fround(double) : undefined
}

export function toDecimal({ precision, scale }: DecimalType): Conversion {
  const factor = Number(`1e${scale}`)
  // Up to 15 digits, a double names exactly one decimal; up to 10^22, the factor is exact.
  const quickLimit = scale <= 22 ? Number(`1e${Math.min(precision, 15)}`) : 0
  const limit = 10n ** BigInt(precision)
  return (value) => {
    if (typeof value === 'number') {
      const scaled = Math.round(value * factor)
      if (Math.abs(scaled) < quickLimit && scaled / factor === value) return scaled + 0
    } else if (typeof value === 'string') {
      const usual = usualUnscaled(value, precision, scale)
      if (!Number.isNaN(usual)) return usual
    }
    const unscaled = atScale(toExact(value), scale)
    return unscaled !== undefined && unscaled < limit && unscaled > -limit ? toWhole(unscaled) : undefined
  }
}

/** Text that starts with a small letter is no numeral. Under `lenient` it may be in every row, so it skips the parsers. */
function isWord(value: unknown): boolean {
  return typeof value === 'string' && value.charCodeAt(0) > 96
}
