import { type AnsiIntervalType, DAY_TIME_FIELDS, type IntervalField, YEAR_MONTH_FIELDS } from '../../types/data-type.ts'
import type { Whole } from '../../types/value.ts'
import { toWhole } from '../numbers/whole.ts'
import { add, fitsBits, multiply, quotient, remainder, subtract } from '../numbers/whole-math.ts'

export type CalendarInterval = readonly [months: number, days: number, micros: Whole]

/** One of each field, in the months or microseconds that its kind of interval counts. */
export const FIELD_SIZES: Readonly<Record<IntervalField, number>> = {
  year: 12,
  month: 1,
  day: 86_400_000_000,
  hour: 3_600_000_000,
  minute: 60_000_000,
  second: 1_000_000,
}

export const INTERVAL_FIELDS: readonly IntervalField[] = [...YEAR_MONTH_FIELDS, ...DAY_TIME_FIELDS]

/** Each unit's place in a calendar interval, its size there, and the field that it gives a literal's type. */
export const UNITS: ReadonlyMap<string, readonly [place: number, size: number, field: IntervalField]> = new Map([
  ['year', [0, 12, 'year']],
  ['month', [0, 1, 'month']],
  ['week', [1, 7, 'day']],
  ['day', [1, 1, 'day']],
  ['hour', [2, FIELD_SIZES.hour, 'hour']],
  ['minute', [2, FIELD_SIZES.minute, 'minute']],
  ['second', [2, FIELD_SIZES.second, 'second']],
  ['millisecond', [2, 1000, 'second']],
  ['microsecond', [2, 1, 'second']],
])

export function fieldsOf({ start, end }: AnsiIntervalType): readonly IntervalField[] {
  return INTERVAL_FIELDS.slice(INTERVAL_FIELDS.indexOf(start), INTERVAL_FIELDS.indexOf(end) + 1)
}

export function bitsOf({ kind }: AnsiIntervalType): number {
  return kind === 'year_month' ? 32 : 64
}

/** All values of the type are multiples of this, unless a cast from a decimal made them. */
export function stepOf({ end }: AnsiIntervalType): number {
  return end === 'second' ? 1 : FIELD_SIZES[end]
}

export function truncateInterval(value: Whole, type: AnsiIntervalType): Whole {
  return subtract(value, remainder(value, stepOf(type)))
}

/** `whole.fraction` times a size, rounded toward zero. Digits past the ninth of the fraction are dropped. */
export function amountOf(whole: string, fraction: string | undefined, size: number): Whole {
  const amount = multiply(whole.length > 15 ? toWhole(BigInt(whole)) : Number(whole), size)
  return fraction ? add(amount, quotient(multiply(Number(fraction.padEnd(9, '0').slice(0, 9)), size), 1e9)) : amount
}

export function fitsCalendarInterval(parts: readonly Whole[]): parts is CalendarInterval {
  return fitsBits(parts[0], 32) && fitsBits(parts[1], 32) && fitsBits(parts[2], 64)
}

/** The days and microseconds together, at 24 hours to the day. It may exceed 64 bits. */
export function dayTimeOf([, days, micros]: CalendarInterval): Whole {
  return add(multiply(days, FIELD_SIZES.day), micros)
}

export function toCalendarInterval(value: Whole, { kind }: AnsiIntervalType): CalendarInterval {
  if (kind === 'year_month') return [value as number, 0, 0]
  return [0, quotient(value, FIELD_SIZES.day) as number, remainder(value, FIELD_SIZES.day)]
}
