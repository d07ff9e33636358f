// A column without a schema compared with an ISO date: `shipped < '2024-01-15'` or `ts < '2024-01-15 12:00'`.

import type { Value, Whole } from '../../types/value.ts'
import {
  formatDate,
  isIsoDatetime,
  isOtherDateSpelling,
  parseDate,
  parseTimestamp,
  withSeconds,
} from '../datetime/text.ts'
import type { Zone } from '../datetime/zone.ts'
import { isDate, millisToMicros } from './js-values.ts'
import { compareNumbers } from './numerals.ts'
import { compareTexts } from './untyped-vs-text.ts'
import { unwrappedValue } from './value-objects.ts'

const ISO_DAY = /^(?:\d{4}|[+-]\d{4,6})-\d\d-\d\d(?:$|[T ])/
/**
 * Offsets reach 18 hours each way, so texts whose days are further apart than this are in the order of their instants.
 */
const UNSURE_DAYS = 2

/**
 * Gives text, or an object that stands for a time. Undefined for anything else, for '', and for a date that would be
 * ordered wrongly as text.
 */
export function readUntypedVsDate(value: unknown): Value | undefined {
  if (isDate(value)) return Number.isNaN(value.getTime()) ? undefined : (value as never)
  const text = typeof value === 'string' ? value : unwrappedValue(value)
  if (typeof text !== 'string' || text === '' || isOtherDateSpelling(text)) return undefined
  return text !== value && isIsoDatetime(text) ? (value as never) : text
}

export function instantOf(value: unknown, zone: Zone): Whole | null {
  if (typeof value !== 'string' && isDate(value)) return millisToMicros(value.getTime())
  const text = textOf(value)
  return ISO_DAY.test(text) ? parseTimestamp(withSeconds(text), zone) : null
}

export function compareUntypedVsDate(a: unknown, b: unknown, zone: Zone): number {
  return typeof a === 'string' && typeof b === 'string' ? compareTexts(a, b) : compareUntypedVsTimestamp(a, b, zone)
}

/** Text that is no date, such as 'pending', is compared as text. */
export function compareUntypedVsTimestamp(a: unknown, b: unknown, zone: Zone): number {
  const [left, right] = [instantOf(a, zone), instantOf(b, zone)]
  return left === null || right === null ? compareTexts(textOf(a), textOf(b)) : compareNumbers(left, right)
}

function textOf(value: unknown): string {
  return typeof value === 'string' ? value : isDate(value) ? value.toISOString() : (unwrappedValue(value) as string)
}

/** `compareUntypedVsDate` against one date, which is read once. */
export function comparerWithDate(date: string, zone: Zone): (value: unknown) => number {
  const compareInstant = comparerWithTime(date, zone)
  return (value) => (typeof value === 'string' ? compareTexts(value, date) : compareInstant(value))
}

/** `compareUntypedVsTimestamp` against one time. Only text of a day nearby is parsed. */
export function comparerWithTime(time: string, zone: Zone): (value: unknown) => number {
  const instant = instantOf(time, zone)
  const { min, max } = dateTextBounds(time, time)
  if (instant === null || min === undefined || max === undefined)
    return (value) => compareUntypedVsTimestamp(value, time, zone)
  return (value) => {
    if (typeof value === 'string' && value[4] === '-') {
      if (value < min) return -1
      if (value > max) return 1
    }
    const own = instantOf(value, zone)
    return own === null ? compareTexts(textOf(value), time) : compareNumbers(own, instant)
  }
}

/** From bounds on ISO texts in the order of text, days that bound them both as texts and as instants. */
export function dateTextBounds(min: unknown, max: unknown): { min?: string | undefined; max?: string | undefined } {
  const [low, high] = [movedDay(min, -UNSURE_DAYS), movedDay(max, UNSURE_DAYS + 1)]
  return low === undefined || high === undefined ? {} : { min: low, max: high }
}

/** Only years of four digits are in order as text. */
function movedDay(text: unknown, by: number): string | undefined {
  const days = typeof text === 'string' && /^\d{4}-\d\d-\d\d/.test(text) ? parseDate(text) : null
  const moved = days === null ? '' : formatDate(days + by)
  return moved.length === 10 ? moved : undefined
}
