import type { Whole } from '../../types/value.ts'
import { parseLongDecimal } from './decimal.ts'
import { compareExactly, numeralToFloat } from './float.ts'
import { fitsInt64, toWhole } from './whole.ts'

/** A DOUBLE as Java prints it: `1.0`, `0.001`, `1.0E7`, with the fewest digits that identify it. */
export function formatDouble(value: number): string {
  const size = Math.abs(value)
  if (size >= 1e-3 && size < 1e7) return Number.isInteger(value) ? `${value}.0` : String(value)
  if (value === 0) return Object.is(value, -0) ? '-0.0' : '0.0'
  if (!Number.isFinite(value)) return String(value)
  const shortest = value.toExponential()
  // Java prints at least two digits, and takes the closest two: 4.9E-324, not 5.0E-324.
  return (shortest.includes('.') ? shortest : value.toExponential(1)).replace(/e\+?/, 'E')
}

export function formatFloat(value: number): string {
  if (value === 0 || !Number.isFinite(value)) return formatDouble(value)
  return formatDouble(Math.sign(value) * Number(shortestNumeral(Math.abs(value))))
}

/** The shortest numeral, of two digits or more, that reads back as this positive FLOAT. */
function shortestNumeral(float: number): string {
  for (let decimals = 1; ; decimals++) {
    const [mantissa, exponent] = float.toExponential(decimals).split('e')
    const digits = Number(mantissa.replace('.', ''))
    const scale = decimals - Number(exponent)
    // JavaScript rounds a tie up, Java to the even digit.
    const isTie = Number(`${digits * 10 - 5}e${-scale - 1}`) === float
    const roundsDown = digits % 2 === 1 && isTie && compareExactly(digits * 10 - 5, scale + 1, float) === 0
    const nearest = roundsDown ? digits - 1 : digits
    // A power of two has more room above than below, so the farther numeral may be the one that fits.
    for (let candidate = nearest; candidate <= nearest + 1; candidate++) {
      const numeral = `${candidate}e${-scale}`
      if (numeralToFloat(numeral) === float) return numeral
    }
  }
}

const SPACE = 0x20
const DELETE = 0x7f

/** Drops spaces and ASCII control characters from both ends. Spark keeps DEL around fractional numbers. */
export function trimControls(text: string, trimsDelete: boolean): string {
  let start = 0
  let end = text.length
  while (start < end && isBlank(text.charCodeAt(start), trimsDelete)) start++
  while (end > start && isBlank(text.charCodeAt(end - 1), trimsDelete)) end--
  return text.slice(start, end)
}

function isBlank(code: number, trimsDelete: boolean): boolean {
  return code <= SPACE || (trimsDelete && code === DELETE)
}

const INTEGER = /^[+-]?\d+$/
const INTEGER_WITH_FRACTION = /^([+-]?)(\d*)\.\d*$/

/** Reads a BIGINT. With `truncates`, as when ANSI mode is off, a fraction is allowed and dropped. */
export function parseInteger(text: string, truncates: boolean): Whole | null {
  const numeral = trimControls(text, true)
  if (!INTEGER.test(numeral)) {
    const parts = truncates && INTEGER_WITH_FRACTION.exec(numeral)
    return parts ? parseInteger(`${parts[1]}0${parts[2]}`, false) : null
  }
  const double = Number(numeral)
  if (Number.isSafeInteger(double)) return double + 0
  if (Math.abs(double) > 2 ** 63) return null
  const exact = BigInt(numeral)
  return fitsInt64(exact) ? toWhole(exact) : null
}

const NON_ASCII_DIGIT = /(?![0-9])\p{Nd}/gu

/** Reads a string that is cast to DECIMAL, which alone among the numbers takes the digits of any script. */
export function parseDecimalString(text: string): ReturnType<typeof parseLongDecimal> {
  const numeral = trimControls(text, false)
  return parseLongDecimal(numeral) ?? parseLongDecimal(withAsciiDigits(numeral))
}

/** The text with the digits of other scripts, which Java reads as it does 0 to 9, replaced by those. */
export function withAsciiDigits(text: string): string {
  return text.replace(NON_ASCII_DIGIT, asciiDigit)
}

function asciiDigit(digit: string): string {
  // Java reads UTF-16 units, so it knows no digit that takes two.
  if (digit.length > 1) return digit
  let value = 0
  while (/\p{Nd}/u.test(String.fromCharCode(digit.charCodeAt(0) - value - 1))) value++
  return String(value)
}

const DECIMAL_FLOAT = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?[df]?$/i
const HEX_FLOAT = /^([+-]?)0x(?=\.?[\da-f])([\da-f]*)(?:\.([\da-f]*))?p([+-]?\d+)[df]?$/i
const INFINITY = /^[+-]?inf(?:inity)?$/i
const NOT_A_NUMBER = /^(?:[nN][aA][nN]|[+-]NaN)$/

interface BinaryFormat {
  readonly significandBits: number
  /** The exponent of the least positive value. */
  readonly minExponent: number
  round(numeral: string): number
}

const DOUBLE_FORMAT: BinaryFormat = { significandBits: 53, minExponent: -1074, round: Number }
const FLOAT_FORMAT: BinaryFormat = { significandBits: 24, minExponent: -149, round: numeralToFloat }

export function parseDouble(text: string): number | null {
  return parseFloating(text, DOUBLE_FORMAT)
}

export function parseFloat32(text: string): number | null {
  const value = parseFloating(text, FLOAT_FORMAT)
  return value === null ? null : Math.fround(value)
}

function parseFloating(text: string, format: BinaryFormat): number | null {
  const numeral = trimControls(text, false)
  if (DECIMAL_FLOAT.test(numeral)) {
    const hasSuffix = numeral[numeral.length - 1] > '9'
    return format.round(hasSuffix ? numeral.slice(0, -1) : numeral)
  }
  if (INFINITY.test(numeral)) return numeral[0] === '-' ? -Infinity : Infinity
  if (NOT_A_NUMBER.test(numeral)) return NaN
  const hex = HEX_FLOAT.exec(numeral)
  if (!hex) return null
  const [, sign, whole, fraction = '', exponent] = hex
  const size = roundBinary(BigInt(`0x${whole}${fraction}`), Number(exponent) - 4 * fraction.length, format)
  return sign === '-' ? -size : size
}

/** Rounds `significand` times two to the `exponent`, a tie to even. */
function roundBinary(significand: bigint, exponent: number, format: BinaryFormat): number {
  const length = significand.toString(2).length
  const excess = Math.max(0, length - format.significandBits, format.minExponent - exponent)
  if (significand === 0n || excess > length) return 0
  const unit = 1n << BigInt(excess)
  const kept = significand / unit
  const roundsUp = 2n * (significand % unit) + (kept & 1n) > unit
  return Number(roundsUp ? kept + 1n : kept) * 2 ** (exponent + excess)
}
