import { type AnsiIntervalType, type IntervalField, typeSql } from '../../types/data-type.ts'
import type { Whole } from '../../types/value.ts'
import { formatDecimal } from '../numbers/decimal.ts'
import { magnitude, quotient, remainder } from '../numbers/whole-math.ts'
import { type CalendarInterval, FIELD_SIZES, fieldsOf, INTERVAL_FIELDS } from './units.ts'

/** What precedes each field but the first, in `1-6` and `1 02:03:04`. */
export const SEPARATORS: Partial<Record<IntervalField, string>> = { month: '-', hour: ' ', minute: ':', second: ':' }

/** The count of each field in a value, with the value's sign. Only seconds have a fraction. */
function counts(value: Whole, fields: readonly IntervalField[]): string[] {
  let rest = value
  return fields.map((field) => {
    if (field === 'second') return formatDecimal(rest, 6).replace(/\.?0+$/, '')
    const count = quotient(rest, FIELD_SIZES[field])
    rest = remainder(rest, FIELD_SIZES[field])
    return String(count)
  })
}

/** Spark's text, which is also a literal: `INTERVAL '1 02:03' DAY TO MINUTE`. */
export function formatInterval(value: Whole, type: AnsiIntervalType): string {
  const fields = fieldsOf(type)
  const parts = counts(magnitude(value), fields).map((count, i) => {
    const isClock = FIELD_SIZES[fields[i]] >= FIELD_SIZES.second && fields[i] !== 'day'
    return (i > 0 ? SEPARATORS[fields[i]] : '') + (isClock ? count.replace(/^\d(?!\d)/, '0$&') : count)
  })
  return typeSql(type).replace(' ', ` '${value < 0 ? '-' : ''}${parts.join('')}' `)
}

/** A count for each of `INTERVAL_FIELDS`. */
function calendarCounts([months, days, micros]: CalendarInterval): string[] {
  return [...counts(months, ['year', 'month']), String(days), ...counts(micros, ['hour', 'minute', 'second'])]
}

/** Spark's text: `1 years 2 days`. */
export function formatCalendarInterval(value: CalendarInterval): string {
  const parts = calendarCounts(value).flatMap((count, i) => (count === '0' ? [] : `${count} ${INTERVAL_FIELDS[i]}s`))
  return parts.join(' ') || '0 seconds'
}

/** ISO 8601: `-P1DT2H`. Where the signs differ, each count has its own, as in Java and PostgreSQL. */
export function formatIsoDuration(value: CalendarInterval): string {
  const parts = calendarCounts(value).map((count, i) => (count === '0' ? '' : count + 'YMDHMS'[i]))
  const text = `P${parts.slice(0, 3).join('')}T${parts.slice(3).join('')}`.replace(/T$/, '')
  if (text === 'P') return 'PT0S'
  return value.some((part) => part > 0) ? text : `-${text.replaceAll('-', '')}`
}
