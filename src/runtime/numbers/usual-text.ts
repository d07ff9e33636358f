// Numerals as programs print them, such as `-12.50`, are read in one pass with no pattern and no bigint.

const MINUS = 45
const POINT = 46
const ZERO = 48

/** So many digits always make a safe integer. */
export const USUAL_DIGITS = 15
const POWERS_OF_TEN = Float64Array.from({ length: USUAL_DIGITS + 1 }, (_, exponent) => Number(`1e${exponent}`))

/**
 * The numeral times 10^scale. NaN if that is no whole number below 10^precision, and for any unusual text, which the
 * general parser may still read.
 */
export function usualUnscaled(text: string, precision: number, scale: number): number {
  return readDigits(text, scale, POWERS_OF_TEN[Math.min(precision, USUAL_DIGITS)])
}

/** The double nearest to the numeral, and never -0. NaN for any unusual text. */
export function usualNumber(text: string): number {
  return readDigits(text, AS_WRITTEN, 0)
}

const AS_WRITTEN = -1

function readDigits(text: string, scale: number, limit: number): number {
  const { length } = text
  if (length === 0 || length > USUAL_DIGITS + 2) return Number.NaN
  const start = text.charCodeAt(0) === MINUS ? 1 : 0
  let digits = 0
  let point = -1
  for (let at = start; at < length; at++) {
    const code = text.charCodeAt(at)
    if ((code - ZERO) >>> 0 <= 9) digits = digits * 10 + (code - ZERO)
    else if (code === POINT && point < 0) point = at
    else return Number.NaN
  }
  const count = length - start - (point < 0 ? 0 : 1)
  if (count === 0 || count > USUAL_DIGITS) return Number.NaN
  const places = point < 0 ? 0 : length - point - 1
  const signed = start === 0 ? digits : 0 - digits
  // Both operands are exact, so the division rounds only once.
  if (scale === AS_WRITTEN) return signed / POWERS_OF_TEN[places]
  if (places > scale || scale - places > USUAL_DIGITS) return Number.NaN
  const unscaled = signed * POWERS_OF_TEN[scale - places]
  return Math.abs(unscaled) < limit ? unscaled : Number.NaN
}
