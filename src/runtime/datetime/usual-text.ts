// Fast path: ISO text as programs print it has each field at a fixed offset, so it can be read without searching.

import { daysFromCivil, daysInMonth, SECONDS_PER_DAY } from './calendar.ts'
import { fromLocalSeconds } from './convert.ts'
import { UTC, type Zone } from './zone.ts'

const SPACE = 32
const PLUS = 43
const MINUS = 45
const POINT = 46
const ZERO = 48
const COLON = 58
const LETTER_T = 84
const LETTER_Z = 90

/** The microseconds of these years are safe integers. */
export const USUAL_YEARS = { first: 1700, last: 2249 } as const
const { first: FIRST_YEAR, last: LAST_YEAR } = USUAL_YEARS

const DATE_LENGTH = 10
const SECONDS_END = 19
const MOST_FRACTION_DIGITS = 9
const OFFSET_LENGTH = 6
/** What the first six digits of a fraction are multiplied by, by their count. */
const MICROS_OF_LAST_DIGIT = [0, 100_000, 10_000, 1000, 100, 10, 1]

/** Beyond every field's range, also as the low half of a year. */
const NOT_DIGITS = 10_000

function twoDigits(text: string, at: number): number {
  const tens = text.charCodeAt(at) - ZERO
  const ones = text.charCodeAt(at + 1) - ZERO
  return tens >>> 0 <= 9 && ones >>> 0 <= 9 ? tens * 10 + ones : NOT_DIGITS
}

/**
 * The microseconds of `2024-01-15`, or of `2024-01-15T10:30:00` with perhaps a fraction and then `Z` or `+01:00`. NaN
 * for any other text, which the general parser may still read. Without a zone, it reads a TIMESTAMP_NTZ.
 */
export function usualTimestamp(text: string, zone: Zone | null): number {
  const { length } = text
  if (length < SECONDS_END && length !== DATE_LENGTH) return Number.NaN
  const year = twoDigits(text, 0) * 100 + twoDigits(text, 2)
  const month = twoDigits(text, 5)
  const day = twoDigits(text, 8)
  if (text.charCodeAt(4) !== MINUS || text.charCodeAt(7) !== MINUS) return Number.NaN
  if (year < FIRST_YEAR || year > LAST_YEAR || month < 1 || month > 12 || day < 1) return Number.NaN
  if (day > 28 && day > daysInMonth(year, month)) return Number.NaN
  const midnight = daysFromCivil(year, month, day) * SECONDS_PER_DAY
  if (length === DATE_LENGTH) return inZone(midnight, zone) * 1e6

  const separator = text.charCodeAt(10)
  const hour = twoDigits(text, 11)
  const minute = twoDigits(text, 14)
  const second = twoDigits(text, 17)
  if (separator !== LETTER_T && separator !== SPACE) return Number.NaN
  if (text.charCodeAt(13) !== COLON || text.charCodeAt(16) !== COLON) return Number.NaN
  if (hour > 23 || minute > 59 || second > 59) return Number.NaN
  const local = midnight + (hour * 3600 + minute * 60 + second)

  let at = SECONDS_END
  let micro = 0
  if (at < length && text.charCodeAt(at) === POINT) {
    let digits = 0
    for (at++; at < length; at++) {
      const digit = text.charCodeAt(at) - ZERO
      if (digit >>> 0 > 9) break
      if (++digits <= 6) micro = micro * 10 + digit
    }
    if (digits === 0 || digits > MOST_FRACTION_DIGITS) return Number.NaN
    micro *= MICROS_OF_LAST_DIGIT[Math.min(digits, 6)]
  }

  if (at === length) return inZone(local, zone) * 1e6 + micro
  if (at === length - 1 && text.charCodeAt(at) === LETTER_Z) return local * 1e6 + micro
  return zone && at === length - OFFSET_LENGTH ? (local - offsetAt(text, at)) * 1e6 + micro : Number.NaN
}

function inZone(localSeconds: number, zone: Zone | null): number {
  return zone === null || zone === UTC ? localSeconds : fromLocalSeconds(localSeconds, zone)
}

/** The seconds of `+01:00`, or NaN. */
function offsetAt(text: string, at: number): number {
  const sign = text.charCodeAt(at)
  const hours = twoDigits(text, at + 1)
  const minutes = twoDigits(text, at + 4)
  if ((sign !== PLUS && sign !== MINUS) || text.charCodeAt(at + 3) !== COLON) return Number.NaN
  if (hours > 17 || minutes > 59) return Number.NaN
  return (sign === PLUS ? 60 : -60) * (hours * 60 + minutes)
}
