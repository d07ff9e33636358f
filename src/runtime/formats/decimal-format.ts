// Writes numbers by a pattern of java.text.DecimalFormat, which rounds a half to the even digit.
import type { Whole } from '../../types/value.ts'
import { multiply } from '../numbers/whole-math.ts'
import type { DecimalPattern } from './decimal-pattern.ts'
import { aroundPoint, type Digits, digitsOfDecimal, digitsOfDouble, grouped, isTie, rounded } from './digits.ts'

/** Enough of a double's exact value to tell it from a tie. */
const EXACT_DIGITS = 100

export function formatExact(unscaled: Whole, scale: number, pattern: DecimalPattern): string {
  const digits = digitsOfDecimal(multiply(unscaled, pattern.multiplier), scale)
  return withAffixes(numeral(digits, pattern), unscaled < 0, pattern)
}

export function formatFloating(given: number, pattern: DecimalPattern): string {
  if (Number.isNaN(given)) return 'NaN'
  const value = given * pattern.multiplier
  const isNegative = value < 0 || Object.is(value, -0)
  if (!Number.isFinite(value)) return withAffixes('∞', isNegative, pattern)
  const shortest = digitsOfDouble(value)
  const count = keptCount(shortest, pattern)
  // 0.15 only prints as a tie, and its binary value decides. But Java takes a lone 5 as in 5.0E-4 for a true tie.
  const isLoneFive = count === 0 && Math.abs(value) < 1e-3
  const digits = isTie(shortest, count) && !isLoneFive ? digitsOfDouble(value, EXACT_DIGITS) : shortest
  return withAffixes(numeral(digits, pattern), isNegative, pattern)
}

function withAffixes(text: string, isNegative: boolean, { positive, negative }: DecimalPattern): string {
  const [prefix, suffix] = isNegative ? negative : positive
  return prefix + text + suffix
}

function keptCount({ point }: Digits, { minExponent, maxWhole, maxFraction }: DecimalPattern): number {
  return (minExponent ? maxWhole : point) + maxFraction
}

function numeral(exact: Digits, pattern: DecimalPattern): string {
  const digits = rounded(exact, keptCount(exact, pattern), true)
  if (pattern.minExponent) return scientific(digits, pattern)
  const [ownWhole, ownFraction] = aroundPoint(digits)
  const fraction = ownFraction.padEnd(pattern.minFraction, '0')
  const whole = ownWhole.padStart(pattern.minWhole || (fraction ? 0 : 1), '0')
  return joined(pattern.groupSize ? grouped(whole, pattern.groupSize) : whole, fraction, pattern)
}

function scientific({ text, point }: Digits, pattern: DecimalPattern): string {
  const { minWhole, maxWhole } = pattern
  // As in `##0.0E0`, where the exponent is a multiple of three.
  const isStepped = maxWhole > 1 && maxWhole > minWhole
  const steppedCount = text ? point - Math.floor((point - 1) / maxWhole) * maxWhole : 1
  const wholeCount = isStepped ? steppedCount : minWhole
  const all = text.padEnd(Math.max(minWhole + pattern.minFraction, wholeCount), '0')
  const exponent = text ? point - wholeCount : 0
  const power = (exponent < 0 ? '-' : '') + String(Math.abs(exponent)).padStart(pattern.minExponent, '0')
  return `${joined(all.slice(0, wholeCount), all.slice(wholeCount), pattern)}E${power}`
}

function joined(whole: string, fraction: string, { alwaysHasPoint }: DecimalPattern): string {
  return fraction || alwaysHasPoint ? `${whole}.${fraction}` : whole
}
