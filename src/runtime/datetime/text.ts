/** Dates and timestamps to and from text, as CAST does it. */
import type { Whole } from '../../types/value.ts'
import { civilFromDays, daysFromCivil, isValidDate, SECONDS_PER_DAY } from './calendar.ts'
import { fromLocalSeconds, joinMicros, microOfSecond, timestampToDate, toLocalSeconds } from './convert.ts'
import { digitsEnd, digitsValue, fractionMicros, pad, signedYear } from './digits.ts'
import { usualTimestamp } from './usual-text.ts'
import { findZone, UTC, type Zone } from './zone.ts'

const SPACE = 32
const PLUS = 43
const MINUS = 45
const POINT = 46
const ZERO = 48
const NINE = 57
const COLON = 58
const LETTER_T = 84
const LETTER_Z = 90
const DELETE = 127

const ISO_DATETIME = /^[+-]?\d{4,6}-\d\d-\d\d(?:[T ]\d\d:\d\d(?::\d\d(?:\.\d{1,9}0*)?)?(?:Z|[+-]\d\d(?::?\d\d)?)?)?$/
const ISO_DAY = /^\d{4}-\d\d-\d\d(?!\d)/
const OTHER_DATE_SPELLINGS = [
  // 01/02/2024, 2.1.24, 2024/01/02, 2024-1-2, 2024年1月2日
  /^(?:\d\d?([/.-]) ?\d\d?\1 ?(?:\d\d){1,2}|\d{4}[/.年-] ?\d\d?[/.月-] ?\d\d?)(?![\d/-]|\.\d)/,
  // 20240102, 20240102T030405Z
  /^(?:19|20)\d\d(?:0[1-9]|1[0-2])[0-3]\d(?:$|T\d)/,
  // Jan 2, 2024; Tue, 02 Jan 2024; 02-JAN-24; 2024-Jan-02
  /^(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? )?(?:\d{1,4}(?:st|nd|rd|th|\.)?[ /-]?)?(?:jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|aug(?:ust)?|sep(?:t|tember)?|oct(?:ober)?|nov(?:ember)?|dec(?:ember)?)[ ,./-]{0,3}\d/i,
]

export function isIsoDatetime(value: unknown): value is string {
  return typeof value === 'string' && ISO_DATETIME.test(value)
}

/** A quick check of a few characters, which nearly all ISO text passes and no other date format does. */
export function looksIso(value: unknown): boolean {
  if (typeof value !== 'string' || value.length < 10) return false
  if (value.charCodeAt(4) !== MINUS || value.charCodeAt(7) !== MINUS || !isDigit(value.charCodeAt(9))) return false
  const last = value.charCodeAt(value.length - 1)
  return isDigit(last) || last === LETTER_Z
}

function isDigit(code: number): boolean {
  return code >= ZERO && code <= NINE
}

/** ISO 8601 lets a zone follow the minutes, as in `10:30Z`, and Java prints that. CAST wants the seconds first. */
export function withSeconds(text: string): string {
  const hasSeconds = text.charCodeAt(16) === COLON
  return hasSeconds || text.length <= 16 ? text : text.replace(/(?<=\d[T ]\d\d:\d\d)(?=[Z+-])/, ':00')
}

/** Whether text looks like a date, but not like one in ISO order that CAST reads. */
export function isOtherDateSpelling(text: string): boolean {
  if (looksIso(text)) return false
  if (ISO_DAY.test(text)) return text.includes(':') && parseTimestampNtz(text) === null
  const trimmed = text.trim()
  return OTHER_DATE_SPELLINGS.some((spelling) => spelling.test(trimmed))
}

/** `[+-]yyyy[-m[-d]]`. After a full date, a space or a T starts a tail that is ignored. */
export function parseDate(text: string): number | null {
  const end = trimmedEnd(text)
  const days = readDate(text, trimmedStart(text, end), end, 7)
  return days !== null && (days | 0) === days ? days : null
}

/** A date, then optionally a space or a T and `h[:m[:s[.fraction][zone]]]`. A time alone means today. */
export function parseTimestamp(text: string, zone: Zone): Whole | null {
  return readTimestamp(text, zone)
}

/** As `parseTimestamp`, for text that may be a time alone. `now` says which day that is. */
export function parseTimeOfDay(text: string, zone: Zone, now: Whole): Whole | null {
  return readTimestamp(text, zone, now)
}

export function isTimeOfDay(text: string): boolean {
  return parseTimestampNtz(text) === null && parseTimeOfDay(text, UTC, 0) !== null && /^T|^[^-]*?:/.test(text)
}

/** As `parseTimestamp`, but a zone is checked and then ignored, and a time alone is refused. */
export function parseTimestampNtz(text: string): Whole | null {
  return readTimestamp(text, null)
}

/** Whether a valid timestamp string names a zone. */
export function hasZone(text: string): boolean {
  return /:\d\d?:\d\d?(\.\d*\D|[^\d.])/.test(text.slice(0, trimmedEnd(text)))
}

export function formatDate(days: number): string {
  const { year, month, day } = civilFromDays(days)
  return `${signedYear(year, 4)}-${pad(month, 2)}-${pad(day, 2)}`
}

export function formatTimestamp(micros: Whole, zone: Zone): string {
  const local = toLocalSeconds(micros, zone)
  const days = Math.floor(local / SECONDS_PER_DAY)
  const time = local - days * SECONDS_PER_DAY
  const clock = `${pad(Math.floor(time / 3600), 2)}:${pad(Math.floor(time / 60) % 60, 2)}:${pad(time % 60, 2)}`
  const micro = microOfSecond(micros)
  return `${formatDate(days)} ${clock}${micro ? `.${pad(micro, 6).replace(/0+$/, '')}` : ''}`
}

export function formatTimestampNtz(micros: Whole): string {
  return formatTimestamp(micros, UTC)
}

function isBlank(code: number): boolean {
  return code <= SPACE || code === DELETE
}

function trimmedStart(text: string, end: number): number {
  let start = 0
  while (start < end && isBlank(text.charCodeAt(start))) start++
  return start
}

function trimmedEnd(text: string): number {
  let end = text.length
  while (end > 0 && isBlank(text.charCodeAt(end - 1))) end--
  return end
}

function isTimeSeparator(code: number): boolean {
  return code === SPACE || code === LETTER_T
}

/** The value of one or two digits. Any other count gives NaN, which fails every range check. */
function smallField(text: string, start: number, end: number): number {
  return end > start && end <= start + 2 ? digitsValue(text, start, end) : Number.NaN
}

function readDate(text: string, start: number, end: number, maxYearDigits: number): number | null {
  const sign = text.charCodeAt(start)
  const yearStart = sign === PLUS || sign === MINUS ? start + 1 : start
  let at = digitsEnd(text, yearStart, end)
  if (at - yearStart < 4 || at - yearStart > maxYearDigits) return null
  const year = digitsValue(text, yearStart, at) * (sign === MINUS ? -1 : 1)
  let month = 1
  let day = 1
  if (at < end) {
    if (text.charCodeAt(at) !== MINUS) return null
    const monthStart = at + 1
    at = digitsEnd(text, monthStart, end)
    month = smallField(text, monthStart, at)
  }
  if (at < end) {
    if (text.charCodeAt(at) !== MINUS) return null
    const dayStart = at + 1
    at = digitsEnd(text, dayStart, end)
    day = smallField(text, dayStart, at)
  }
  if (at < end && !isTimeSeparator(text.charCodeAt(at))) return null
  return isValidDate(year, month, day) ? daysFromCivil(year, month, day) : null
}

/** Without a default zone, reads a TIMESTAMP_NTZ. */
function readTimestamp(text: string, defaultZone: Zone | null, now?: Whole): Whole | null {
  const usual = usualTimestamp(text, defaultZone)
  if (!Number.isNaN(usual)) return usual
  const end = trimmedEnd(text)
  const start = trimmedStart(text, end)
  // Spark takes a leading T only as the very first character.
  if (text.charCodeAt(0) === LETTER_T) return readTime(text, 1, end, null, defaultZone, now)
  if (text.charCodeAt(digitsEnd(text, start, end)) === COLON) return readTime(text, start, end, null, defaultZone, now)

  const days = readDate(text, start, end, 6)
  if (days === null) return null
  let separator = start
  while (separator < end && !isTimeSeparator(text.charCodeAt(separator))) separator++
  if (separator < end) return readTime(text, separator + 1, end, days, defaultZone)
  return joinMicros(fromLocalSeconds(days * SECONDS_PER_DAY, defaultZone ?? UTC), 0)
}

function readTime(
  text: string,
  start: number,
  end: number,
  days: number | null,
  defaultZone: Zone | null,
  now?: Whole,
): Whole | null {
  let time = 0
  let at = start - 1
  for (let unit = 3600; unit >= 1 && at < end; unit /= 60) {
    if (unit < 3600 && text.charCodeAt(at) !== COLON) return null
    const fieldStart = at + 1
    at = digitsEnd(text, fieldStart, end)
    const value = smallField(text, fieldStart, at)
    if (!(value < (unit === 3600 ? 24 : 60))) return null
    time += value * unit
  }
  let micro = 0
  if (at < end && text.charCodeAt(at) === POINT) {
    const fractionStart = at + 1
    at = digitsEnd(text, fractionStart, end)
    micro = fractionMicros(text, fractionStart, at)
  }
  const zone = at < end ? readZone(text, at, end) : (defaultZone ?? UTC)
  if (!zone) return null
  if (!defaultZone) return days === null ? null : joinMicros(days * SECONDS_PER_DAY + time, micro)
  const date = days ?? timestampToDate(now ?? Date.now() * 1000, zone)
  return joinMicros(fromLocalSeconds(date * SECONDS_PER_DAY + time, zone), micro)
}

function readZone(text: string, from: number, end: number): Zone | null {
  let start = from
  while (text.charCodeAt(start) <= SPACE) start++
  return start === end - 1 && text.charCodeAt(start) === LETTER_Z ? UTC : findZone(text.slice(start, end))
}
