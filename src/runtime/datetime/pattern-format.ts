import { abbreviate, ExpressionError } from '../../types/errors.ts'
import type { Whole } from '../../types/value.ts'
import { type CivilDate, civilFromDays, dayOfYear, SECONDS_PER_DAY, weekday } from './calendar.ts'
import { microOfSecond, secondsOf } from './convert.ts'
import { pad, signedYear } from './digits.ts'
import {
  type Field,
  fieldNames,
  isField,
  offsetStyle,
  readPattern,
  readTimePattern,
  type Token,
  unsupportedPattern,
} from './pattern.ts'
import { formatOffset, UTC, type Zone } from './zone.ts'

/** Writes an instant as the zone's clocks show it. */
export type TimestampFormatter = (micros: Whole, zone: Zone) => string

interface Moment {
  readonly date: CivilDate
  readonly days: number
  readonly hour: number
  readonly secondOfDay: number
  readonly nano: number
  readonly offset: number
  readonly zone: Zone
}

type Writer = (moment: Moment) => string

const MODIFIED_JULIAN_DAY_OF_1970 = 40_587

const NUMBERS: Readonly<Record<string, (moment: Moment) => number>> = {
  G: ({ date }) => (date.year > 0 ? 1 : 0),
  u: ({ date }) => date.year,
  y: ({ date }) => (date.year > 0 ? date.year : 1 - date.year),
  Q: ({ date }) => Math.ceil(date.month / 3),
  M: ({ date }) => date.month,
  d: ({ date }) => date.day,
  F: ({ date }) => ((date.day - 1) % 7) + 1,
  D: ({ days }) => dayOfYear(days),
  E: ({ days }) => weekday(days),
  g: ({ days }) => days + MODIFIED_JULIAN_DAY_OF_1970,
  a: ({ hour }) => (hour < 12 ? 0 : 1),
  H: ({ hour }) => hour,
  k: ({ hour }) => hour || 24,
  K: ({ hour }) => hour % 12,
  h: ({ hour }) => hour % 12 || 12,
  m: ({ secondOfDay }) => Math.floor(secondOfDay / 60) % 60,
  s: ({ secondOfDay }) => secondOfDay % 60,
}

/** Compiles a pattern, or throws Spark's error for a bad one. */
export function patternFormatter(pattern: string): TimestampFormatter {
  const writers = tokenWriters(readPattern(pattern, 'format'), pattern)
  return (micros, zone) => written(writers, secondsOf(micros), microOfSecond(micros) * 1000, zone)
}

/** Like `patternFormatter`, for a TIME. An optional section with a field that a TIME lacks is left out. */
export function timeFormatter(pattern: string): (nanos: number) => string {
  const isLacking = (token: Token): boolean => isField(token) && !'aHkKhmsS'.includes(token.letter)
  const available = (tokens: readonly Token[]): Token[] =>
    tokens.some(isLacking) ? [] : tokens.map((token) => (Array.isArray(token) ? available(token) : token))
  const tokens = readTimePattern(pattern, 'format')
  if (tokens.some(isLacking)) {
    const reason = `The pattern '${abbreviate(pattern)}' has a field that a TIME lacks.`
    throw new ExpressionError('INVALID_PARAMETER_VALUE.PATTERN', reason)
  }
  const writers = tokenWriters(available(tokens), pattern)
  return (nanos) => written(writers, Math.floor(nanos / 1e9), nanos % 1e9, UTC)
}

function written(writers: readonly Writer[], seconds: number, nano: number, zone: Zone): string {
  const offset = zone.offsetAt(seconds)
  const days = Math.floor((seconds + offset) / SECONDS_PER_DAY)
  const secondOfDay = seconds + offset - days * SECONDS_PER_DAY
  const hour = Math.floor(secondOfDay / 3600)
  const moment = { date: civilFromDays(days), days, hour, secondOfDay, nano, offset, zone }
  let text = ''
  for (const write of writers) text += write(moment)
  return text
}

function tokenWriters(tokens: readonly Token[], pattern: string): Writer[] {
  return tokens.flatMap((token) => {
    if (typeof token === 'string') return () => token
    return isField(token) ? fieldWriter(token, pattern) : tokenWriters(token, pattern)
  })
}

function fieldWriter(field: Field, pattern: string): Writer {
  const { letter, count } = field
  if (letter === 'S') return ({ nano }) => pad(nano, 9).slice(0, count)
  if (letter === 'V') return ({ zone }) => zone.id
  if ('zv'.includes(letter)) return zoneNameWriter(field, pattern)
  if ('XxZO'.includes(letter)) return offsetWriter(field)

  const number = NUMBERS[letter.replace('L', 'M').replace('q', 'Q')]
  const names = fieldNames(field)
  const first = 'MLQq'.includes(letter) ? 1 : 0
  if (names) return (moment) => names[number(moment) - first]
  if (!'uy'.includes(letter)) return (moment) => (number(moment) < 0 ? '-' : '') + pad(Math.abs(number(moment)), count)
  return (moment) => (count === 2 ? pad(Math.abs(number(moment)) % 100, 2) : signedYear(number(moment), count))
}

function offsetWriter(field: Field): Writer {
  const style = offsetStyle(field)
  if (!style) {
    const shorten = (text: string): string => (field.count === 4 ? text : text.replace(/(?<=[+-])0|:00$/g, ''))
    return ({ offset }) => `GMT${offset ? shorten(formatOffset(offset)) : ''}`
  }
  return ({ offset }) => {
    const shown = style.allowsSeconds ? offset : offset - (offset % 60)
    if (shown === 0) return style.zero
    const text = formatOffset(shown)
    return style.optionalMinutes && shown % 3600 === 0 ? text.slice(0, 3) : text.replaceAll(':', style.separator)
  }
}

/** The names of regions come from the JVM's locale data, which `Intl` does not match. */
function zoneNameWriter({ letter, count }: Field, pattern: string): Writer {
  return ({ zone }) => {
    if (/^[Z+-]($|\d)/.test(zone.id)) return zone.id
    if (zone.id === 'UTC' && letter === 'z') return count === 4 ? 'Coordinated Universal Time' : 'UTC'
    throw unsupportedPattern(pattern, `the name of the zone ${zone.id} is not available. Use 'VV' or 'XXX'`)
  }
}
