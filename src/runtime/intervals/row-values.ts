// Intervals and times of day from what a row or a parameter holds.

import {
  type AnsiIntervalType,
  CALENDAR_INTERVAL,
  DAY_TO_SECOND,
  type DataType,
  type IntervalField,
  intervalType,
  isAnsiInterval,
  sameType,
  TIME,
  timeType,
  YEAR_TO_MONTH,
} from '../../types/data-type.ts'
import type { Value, Whole } from '../../types/value.ts'
import { getOrCreate } from '../evaluation/memoize.ts'
import { toWhole } from '../numbers/whole.ts'
import { add, fitsBits, multiply, quotient, remainder } from '../numbers/whole-math.ts'
import { isRecord } from '../values/js-values.ts'
import { unwrappedValue } from '../values/value-objects.ts'
import { fieldsParser, parseUnits } from './parse.ts'
import { Interval, Time, TypedValue } from './public-values.ts'
import { MAX_TIME_PRECISION, parseTime, truncateTime } from './time-of-day.ts'
import {
  amountOf,
  bitsOf,
  type CalendarInterval,
  dayTimeOf,
  FIELD_SIZES,
  fitsCalendarInterval,
  stepOf,
  toCalendarInterval,
  UNITS,
} from './units.ts'

const COUNT = '([+-]?\\d{1,19}(?:[.,]\\d+)?)'
const optionalCounts = (letters: string): string => letters.replace(/./g, `(?:${COUNT}$&)?`)
const ISO_DURATION = new RegExp(`^([+-]?)P(?!$)${optionalCounts('YMWD')}(?:T(?!$)${optionalCounts('HMS')})?$`)
const UNIT_SIZES = [...UNITS.values()]
const PLURALS = Array.from(UNITS.keys(), (unit) => `${unit}s`)
const LITERAL = /^INTERVAL [+-]?'[^']+' (YEAR|MONTH|DAY|HOUR|MINUTE|SECOND)(?: TO (MONTH|HOUR|MINUTE|SECOND))?$/i
/** How PostgreSQL, MySQL and Python end an interval: `1 day 02:03:04`. */
const CLOCK = /(?:^|,? )([+-]?)(\d{1,10}):([0-5]\d):([0-5]\d(?:\.\d+)?)$/
const ISO_TIME = /^\d\d:\d\d(?::\d\d(?:\.\d{1,9})?)?$/
const PASS_THE_TABLE = ' For rows of an Arrow table, pass the table itself.'

/** All that a double has. */
const FRACTION_DIGITS = 17

/**
 * The microseconds in `0.digits` of a unit. A third of an hour has no exact digits, so a fraction of a unit above the
 * second goes to the nearest microsecond. What is left of a second is dropped.
 */
function fractionOf(digits: string, size: number): Whole {
  return size > FIELD_SIZES.second ? Math.round(Number(`0.${digits}`) * size) : amountOf('0', digits, size)
}

/** The sum of counts of the units, which are in the order of `UNITS`. Text is a decimal numeral. */
function sumOf(counts: readonly (string | number | undefined)[], sign = 1): CalendarInterval | undefined {
  const parts: Whole[] = [0, 0, 0]
  for (let i = 0; i < counts.length; i++) {
    const count = counts[i]
    if (count === undefined) continue
    const [place, size] = UNIT_SIZES[i]
    const isWhole = typeof count === 'number' ? Number.isInteger(count) : count.length < 16 && !/[.,]/.test(count)
    if (isWhole) {
      parts[place] = add(parts[place], multiply(sign * Number(count), size))
      continue
    }
    // Months and days are scaled to the microseconds of a day, so that a fraction shows.
    const scale = place < 2 ? FIELD_SIZES.day : 1
    const text =
      typeof count === 'number' ? count.toFixed(size * scale > FIELD_SIZES.second ? FRACTION_DIGITS : 9) : count
    const [whole, fraction = ''] = text.replace(/^[+-]/, '').split(/[.,]/)
    const unsigned = add(amountOf(whole, '', size * scale), fractionOf(fraction, size * scale))
    const amount = multiply(unsigned, text[0] === '-' ? -sign : sign)
    const rest = remainder(amount, scale)
    if (place === 0 && rest !== 0) return undefined
    parts[place] = add(parts[place], quotient(amount, scale))
    parts[2] = add(parts[2], rest)
  }
  return fitsCalendarInterval(parts) ? parts : undefined
}

function fromIso(text: string): CalendarInterval | undefined {
  const match = ISO_DURATION.exec(text)
  return match ? sumOf(match.slice(2), match[1] === '-' ? -1 : 1) : undefined
}

/** The parsers of Spark's literals, by the names of their fields. There are 13 at most. */
const literalParsers = new Map<string, ReturnType<typeof fieldsParser>>()

function fromLiteral(text: string, type: AnsiIntervalType): CalendarInterval | undefined {
  const value = getOrCreate(literalParsers, type.start + type.end, () => fieldsParser(type))(text)
  return typeof value === 'string' ? undefined : toCalendarInterval(value, type)
}

function fromText(text: string): CalendarInterval | undefined {
  const iso = fromIso(text)
  if (iso) return iso
  const [, start, end = start] = LITERAL.exec(text.toLowerCase()) ?? []
  if (start) {
    const type = intervalType(start as IntervalField, end as IntervalField)
    const isType = type.kind === intervalType(type.end).kind && FIELD_SIZES[type.start] >= FIELD_SIZES[type.end]
    return isType ? fromLiteral(text, type) : undefined
  }
  const words = text.replace(CLOCK, ' $1$2 hours $1$3 minutes $1$4 seconds').replace(/\bmons?\b/, 'months')
  const parts = parseUnits(words)
  return typeof parts === 'string' ? undefined : parts
}

/** `{ hours: 1, minutes: 30 }`, as the pg driver and date-fns have it. */
function fromCounts(value: object): CalendarInterval | undefined {
  const counts: number[] = []
  for (const key of Object.keys(value)) {
    const [index, count]: [number, unknown] = [PLURALS.indexOf(key), Reflect.get(value, key)]
    if (index < 0 || typeof count !== 'number' || !(Math.abs(count) <= Number.MAX_SAFE_INTEGER)) return undefined
    counts[index] = count
  }
  return counts.length > 0 || isFromPostgres(value) ? sumOf(counts) : undefined
}

function isFromPostgres(value: object): boolean {
  return 'toPostgres' in value && 'toISO' in value
}

/** `{ months, days, micros }`, as DuckDB's clients have it. The last is a bigint, or its digits in their JSON. */
function fromDuckDb(value: object): CalendarInterval | undefined {
  const { months, days, micros } = value as Record<string, unknown>
  if (!Number.isInteger(months) || !Number.isInteger(days) || Object.keys(value).length !== 3) return undefined
  if (typeof micros === 'object' || !/^-?\d{1,19}$/.test(String(micros))) return undefined
  const parts = [months as number, days as number, toWhole(BigInt(micros as string))]
  return fitsCalendarInterval(parts) ? parts : undefined
}

function fromObject(value: object, type?: DataType): CalendarInterval | undefined {
  if ('micros' in value && 'months' in value) return fromDuckDb(value)
  const offered = isFromPostgres(value) ? undefined : unwrappedValue(value)
  if (typeof offered !== 'string') return fromCounts(value)
  const parts = fromIso(offered)
  // dayjs holds milliseconds, and prints 40 days as a month and some days.
  const { $ms } = value as { $ms?: unknown }
  const isFixedLength = parts?.[0] && typeof $ms === 'number' && (parts[1] || parts[2] || type?.kind === 'day_time')
  return isFixedLength ? fromCounts({ milliseconds: $ms }) : parts
}

function asType(parts: CalendarInterval | undefined, type: DataType): Value | undefined {
  if (!parts || !isAnsiInterval(type)) return parts
  const [months, micros] = [parts[0], dayTimeOf(parts)]
  const [value, other] = type.kind === 'year_month' ? [months, micros] : [micros, months]
  return other === 0 && remainder(value, stepOf(type)) === 0 && fitsBits(value, bitsOf(type)) ? value : undefined
}

function toInterval(type: DataType): (value: unknown) => Value | undefined {
  // One field alone would be a bare number.
  const parseFields = isAnsiInterval(type) && type.start !== type.end ? fieldsParser(type) : undefined
  return (value) => {
    if (typeof value === 'string') {
      const fields = value[0] === 'P' ? undefined : parseFields?.(value)
      return fields === undefined || typeof fields === 'string' ? asType(fromText(value), type) : fields
    }
    if (value instanceof Interval) {
      const [own, ownType] = TypedValue.open(value)
      if (sameType(ownType, type)) return own
    }
    return isRecord(value) ? asType(fromObject(value, type), type) : undefined
  }
}

/** As with timestamps, digits past the microsecond are dropped if the type has no room for them. */
function toTime(value: unknown, precision: number): number | undefined {
  const nanos = value instanceof Time ? TypedValue.open(value)[0] : typeof value === 'string' ? parseTime(value) : null
  if (typeof nanos !== 'number') return undefined
  const kept = truncateTime(nanos, precision)
  return nanos - kept < 1000 ? kept : undefined
}

/** For an interval type or TIME. Like any conversion of a row's value, it gives undefined if something would be lost. */
export function temporalConversion(type: DataType): (value: unknown) => Value | undefined {
  return type.kind === 'time' ? (value) => toTime(value, type.precision) : toInterval(type)
}

/** The interval or TIME that an object stands for, where no schema gives its type. */
export function temporalOf(value: unknown): [value: Value, type: DataType] | undefined {
  if (value instanceof TypedValue) return TypedValue.open(value)
  if (!isRecord(value)) return undefined
  const offered = unwrappedValue(value)
  if (typeof offered === 'string' && ISO_TIME.test(offered)) {
    const nanos = parseTime(offered)
    return nanos === null ? undefined : [nanos, nanos % 1000 ? timeType(MAX_TIME_PRECISION) : TIME]
  }
  const parts = (typeof offered === 'string' || isFromPostgres(value)) && fromObject(value)
  if (!parts) return undefined
  const type = parts[0] === 0 ? DAY_TO_SECOND : parts[1] === 0 && parts[2] === 0 ? YEAR_TO_MONTH : CALENDAR_INTERVAL
  const typed = asType(parts, type)
  return typed === undefined ? undefined : [typed, type]
}

export function remedyForInterval(value: unknown): string {
  if (!isCount(value)) return " Write it as ISO 8601 text such as 'PT1H30M', with no part that the type lacks."
  return ` A number has no unit. Read the column as a number, and write x * INTERVAL 1 SECOND.${PASS_THE_TABLE}`
}

export function remedyForTime(value: unknown): string {
  if (!isCount(value)) return " Write it as text such as '09:30:00', with no date and no zone."
  return ` A number has no unit. Read the column as a number, and write time_from_millis(x) or the like.${PASS_THE_TABLE}`
}

function isCount(value: unknown): boolean {
  return typeof value === 'string' ? /^-?[\d.]+$/.test(value) : typeof value === 'number' || typeof value === 'bigint'
}
