// The formats of to_number and to_char, such as `S$999,999.99`.
import { abbreviate, ExpressionError } from '../../types/errors.ts'
import type { Whole } from '../../types/value.ts'
import { withAsciiDigits } from '../numbers/number-text.ts'
import { toWhole } from '../numbers/whole.ts'
import { withoutWhitespace } from '../strings/text.ts'
import { aroundPoint, digitsOfDecimal } from './digits.ts'

export interface NumberFormat {
  /** `S`, `MI` or nothing. */
  readonly signBefore: string
  /** `$` or nothing. */
  readonly currency: string
  /** The runs of 0 and 9 before the point. One that starts with 0 has all of its digits. */
  readonly groups: readonly string[]
  readonly hasPoint: boolean
  readonly precision: number
  readonly scale: number
  /** `S`, `MI`, `PR` or nothing. */
  readonly signAfter: string
}

const FORMAT = /^(S|MI|)(\$?)([09,]*)(?:\.([09]*))?(S|MI|PR|)$/

/** In the order in which Spark looks for them. */
const FAULTS: readonly [code: string, pattern: RegExp, reason: string][] = [
  ['EMPTY', /^$/, 'is empty'],
  ['WRONG_NUM_DIGIT', /^[^09,]*$/, 'has no 0 or 9'],
  ['CUR_MUST_BEFORE_DIGIT', /^[^$09,]*[09,][^$]*\$/, 'has $ after a digit'],
  ['CUR_MUST_BEFORE_DEC', /^[^$.]*\.[^$]*\$/, 'has $ after the point'],
  ['CONT_THOUSANDS_SEPS', /^[^.]*(?:(?<![09]),|,(?![09]))/, 'needs digits on both sides of each separator'],
  ['THOUSANDS_SEPS_MUST_BEFORE_DEC', /^[^.]*\..*,/s, 'has a separator after the point'],
  ['WRONG_NUM_TOKEN', /([.S$]|MI|PR).*\1/s, 'has a sign, a point or $ twice'],
]

export function numberFormat(written: string): NumberFormat {
  const format = written.toUpperCase().replaceAll('G', ',').replaceAll('D', '.')
  const fault = FAULTS.find(([, pattern]) => pattern.test(format))
  const parts = fault ? null : FORMAT.exec(format)
  if (!parts) {
    const [code, , reason] = fault ?? ['UNEXPECTED_TOKEN', FORMAT, 'is not of the form [S|MI][$]9,999[.99][S|MI|PR]']
    throw new ExpressionError(`INVALID_FORMAT.${code}`, `The number format '${abbreviate(written)}' ${reason}.`)
  }
  const [, signBefore, currency, whole, fraction, signAfter] = parts
  const groups = whole ? whole.split(',') : []
  const scale = fraction?.length ?? 0
  const precision = groups.join('').length + scale
  return { signBefore, currency, groups, hasPoint: fraction !== undefined, precision, scale, signAfter }
}

const NUMBER = /^(<?)([+-]?)(\$?)([^<>$.+-]*)(?:\.([^<>$.+-]*))?([+-]?)(>?)$/

const allows = (token: string, sign: string): boolean => !sign || token === 'S' || (token === 'MI' && sign === '-')

function fitsGroups(given: readonly string[], groups: readonly string[]): boolean {
  const missing = groups.length - given.length
  return (
    missing >= 0 &&
    groups.every((group, i) => {
      const count = i < missing ? 0 : given[i - missing].length
      return group[0] === '0' ? count === group.length : count <= group.length
    })
  )
}

/** The unscaled value, or null if the text does not match. Blanks may stand among the digits. */
export function readNumber(text: string, format: NumberFormat): Whole | null {
  const parts = NUMBER.exec(text)
  if (!parts) return null
  const [, opening, before, currency, beforePoint, afterPoint, after, closing] = parts
  const { groups, scale } = format
  const [whole, fraction] = [beforePoint, afterPoint ?? ''].map((part) => withAsciiDigits(withoutWhitespace(part)))
  const digits = whole.replaceAll(',', '') + fraction
  const fitsMarks =
    allows(format.signBefore, before) &&
    allows(format.signAfter, after) &&
    currency === format.currency &&
    opening.length === closing.length &&
    (!opening || format.signAfter === 'PR')
  const fitsFraction =
    afterPoint === undefined || (format.hasPoint && (scale > 0 ? fraction.length <= scale : afterPoint === ''))
  // Where the format starts at the point and the text has none, Spark limits the whole digits to the fraction's number
  // of places.
  const places = groups.length === 0 && afterPoint === undefined ? ['9'.repeat(scale)] : groups
  const fitsWhole = beforePoint === '' && places.length === 0 ? true : fitsGroups(whole.split(','), places)
  if (!fitsMarks || !fitsFraction || !fitsWhole || !/^\d+$/.test(digits)) return null
  const size = BigInt(digits + '0'.repeat(scale - fraction.length))
  const minusCount = [before === '-', after === '-', opening].filter(Boolean).length
  return toWhole(minusCount % 2 === 1 ? -size : size)
}

/** A number with more digits than the format, before or after the point, is all `#`. */
export function writeNumber(unscaled: Whole, unscaledBy: number, format: NumberFormat): string {
  const { scale, signAfter } = format
  const width = format.precision - scale
  const isNegative = unscaled < 0
  let [whole, fraction] = aroundPoint(digitsOfDecimal(unscaled, unscaledBy))
  if (whole.length > width || fraction.length > scale) [whole, fraction] = ['#'.repeat(width), '#'.repeat(scale)]

  let text = withSign(isNegative && signAfter === 'PR' ? '<' : '', format.signBefore, isNegative) + format.currency
  // Signs stay next to the digits, unless $ stands between.
  text = (text + inGroups(whole.padStart(width), format.groups)).replace(/^([<+-]+)( +)/, '$2$1')
  if (format.hasPoint) text = `${text.replace(/ $/, '0')}.${fraction.padEnd(scale, '0')}`
  return withoutLonePoint(withSign(text, signAfter, isNegative))
}

function inGroups(padded: string, groups: readonly string[]): string {
  let [text, at, last] = ['', 0, '']
  for (const group of groups) {
    if (last) text += /\d$/.test(last) ? ',' : ' '
    const digits = padded.slice(at, at + group.length)
    last = group[0] === '0' ? digits.replaceAll(' ', '0') : digits
    text += last
    at += group.length
  }
  return text
}

const withoutLonePoint = (text: string): string => text.replace(/\.(?= |$)/, ' ')

function withSign(text: string, token: string, isNegative: boolean): string {
  if (!token) return text
  if (!isNegative && token !== 'S') return text + (token === 'PR' ? '  ' : ' ')
  const minus = token === 'PR' ? '>' : '-'
  const spaced = withoutLonePoint(text)
  const filled = spaced.trimEnd()
  return filled + (isNegative ? minus : '+') + spaced.slice(filled.length)
}
