// Every engine reads usual timestamps and numerals by one quick path, so that is held to the general parsers here.
import { strictEqual } from 'node:assert'
import fc from 'fast-check'
import { hasZone, isIsoDatetime, parseTimestamp, parseTimestampNtz } from '../../src/runtime/datetime/text.ts'
import { USUAL_YEARS, usualTimestamp } from '../../src/runtime/datetime/usual-text.ts'
import { timeZone } from '../../src/runtime/datetime/zone.ts'
import { USUAL_DIGITS, usualNumber, usualUnscaled } from '../../src/runtime/numbers/usual-text.ts'
import { atScale, toExact } from '../../src/runtime/values/numerals.ts'

const { first, last } = USUAL_YEARS
const digits = (most: number) => fc.string({ unit: fc.constantFrom(...'0012599'), maxLength: most, size: 'max' })
const field = (highest: number) =>
  fc
    .oneof(fc.nat(highest), fc.nat(highest), fc.constantFrom(0, highest - 2, highest - 1, highest, highest + 1))
    .map((n) => String(n).padStart(2, '0'))
const joined = (...parts: (string | fc.Arbitrary<unknown>)[]) =>
  fc.tuple(...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part))).map((drawn) => drawn.join(''))

/** A third of the texts have one character changed, to a neighbour of the digits among others. */
const spoilt = (texts: fc.Arbitrary<string>) =>
  fc
    .tuple(texts, fc.nat(), fc.constantFrom(...'/:.-+ TZe0٣', ''), fc.nat(2))
    .map(([text, at, char, roll]) => (roll > 0 ? text : [...text].toSpliced(at % (text.length + 1), 1, char).join('')))

const year = fc.oneof(
  fc.integer({ min: 1960, max: 2040 }),
  fc.constantFrom(first - 1, first, 1900, 2000, 2100, last, last + 1, 9999),
)
const date = fc.oneof(
  joined(year, '-', field(12), '-', field(31)),
  joined(year, '-02-29'),
  fc.constantFrom('2024-03-31', '2024-10-27'),
)
const time = joined(fc.constantFrom('T', ' '), field(23), ':', field(59), ':', field(59))
const fraction = fc.oneof(fc.constant(''), joined('.', digits(10)))
const offset = fc.oneof(fc.constantFrom('', 'Z'), joined(fc.constantFrom('+', '-'), field(18), ':', field(59)))

export const timestampTexts = spoilt(
  fc.oneof({ weight: 1, arbitrary: date }, { weight: 5, arbitrary: joined(date, time, fraction, offset) }),
)
export const zoneIds = fc.constantFrom('UTC', 'Europe/Berlin', '-03:30', null)

/** Whether the quick path took the text. */
export function checkUsualTimestamp(text: string, zoneId: string | null): boolean {
  const zone = zoneId === null ? null : timeZone(zoneId)
  const quick = usualTimestamp(text, zone)
  if (Number.isNaN(quick)) return false
  // A leading space changes nothing but the path.
  strictEqual(quick, zone ? parseTimestamp(` ${text}`, zone) : parseTimestampNtz(` ${text}`))
  strictEqual(isIsoDatetime(text), true)
  if (!zone) strictEqual(hasZone(text), text.endsWith('Z'))
  return true
}

export const numeralTexts = spoilt(
  joined(fc.constantFrom('', '-'), digits(USUAL_DIGITS + 2), fc.oneof(fc.constant(''), joined('.', digits(6)))),
)
export const decimalSizes = fc
  .integer({ min: 1, max: 38 })
  .chain((precision) => fc.tuple(fc.constant(precision), fc.nat(precision)))

/** Whether the quick path took the text as a decimal. */
export function checkUsualNumeral(text: string, [precision, scale]: [number, number]): boolean {
  const number = usualNumber(text)
  if (!Number.isNaN(number)) {
    strictEqual(number, Number(text) + 0)
    strictEqual(Number.isInteger(number), atScale(toExact(text), 0) !== undefined)
  }
  const unscaled = usualUnscaled(text, precision, scale)
  if (Number.isNaN(unscaled)) return false
  strictEqual(unscaled, Number(atScale(toExact(text), scale)))
  strictEqual(Number.isSafeInteger(unscaled) && Math.abs(unscaled) < Number(`1e${precision}`), true)
  return true
}
