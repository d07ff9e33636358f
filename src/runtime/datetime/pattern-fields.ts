/** What a pattern has read from a text, and the date and time that it amounts to. */
import { civilFromDays, daysFromCivil, isLeapYear, isValidDate, SECONDS_PER_DAY } from './calendar.ts'
import type { Zone } from './zone.ts'

export interface Parsed {
  /** A value for each slot, NaN until it is read. */
  readonly values: Float64Array
  zone: Zone | null
}

/** Reads at a position and gives the next one, or `FAILED`. */
export type FieldParser = (text: string, at: number, parsed: Parsed) => number

export const FAILED = -1

/** The pattern letter of each slot. */
export const SLOTS = 'uyGMdDHkKhamsSX'
const YEAR = 0
const YEAR_OF_ERA = 1
const ERA = 2
const MONTH = 3
const DAY = 4
const DAY_OF_YEAR = 5
const HOUR = 6
const HOUR_FROM_1 = 7
const HALF_DAY_HOUR = 8
const HALF_DAY_HOUR_FROM_1 = 9
const HALF_DAY = 10
const MINUTE = 11
const SECOND = 12
export const NANO = 13
export const OFFSET = 14

const MAX_YEAR = 999_999_999
const { isNaN: isUnset } = Number

/** Stores a value. False if the slot holds another: a field may repeat, but not disagree. */
export function assign(values: Float64Array, slot: number, value: number): boolean {
  if (!agrees(values, slot, value)) return false
  values[slot] = value
  return true
}

export function valueOr(values: Float64Array, slot: number, fallback: number): number {
  const value = values[slot]
  return isUnset(value) ? fallback : value
}

function agrees(values: Float64Array, slot: number, value: number): boolean {
  return valueOr(values, slot, value) === value
}

function isOutside(value: number, min: number, max: number): boolean {
  return value < min || value > max
}

/** Seconds since 1970 on the local clock, or NaN if the fields are out of range or disagree. */
export function resolveLocalSeconds(values: Float64Array): number {
  return resolveDays(values) * SECONDS_PER_DAY + resolveTime(values)
}

/** Like `resolveLocalSeconds`, for a TIME. Java checks a date in the same text only if it is complete. */
export function resolveNanosOfDay(values: Float64Array): number {
  const hasDate = !isUnset(values[YEAR] + valueOr(values, DAY_OF_YEAR, values[MONTH] + values[DAY]))
  if (hasDate && isUnset(resolveDays(values))) return Number.NaN
  return resolveTime(values) * 1e9 + valueOr(values, NANO, 0)
}

function resolveDays(values: Float64Array): number {
  const yearOfEra = values[YEAR_OF_ERA]
  if (isOutside(yearOfEra, 1, MAX_YEAR + 1)) return Number.NaN
  const hasEra = !isUnset(values[ERA] + yearOfEra)
  const year = hasEra ? (values[ERA] ? yearOfEra : 1 - yearOfEra) : valueOr(values, YEAR, 1970)
  if (Math.abs(year) > MAX_YEAR) return Number.NaN

  const dayOfYear = values[DAY_OF_YEAR]
  if (isUnset(dayOfYear)) {
    const month = valueOr(values, MONTH, 1)
    const day = valueOr(values, DAY, 1)
    return isValidDate(year, month, day) ? daysFromCivil(year, month, day) : Number.NaN
  }
  if (isOutside(dayOfYear, 1, isLeapYear(year) ? 366 : 365)) return Number.NaN
  const days = daysFromCivil(year, 1, dayOfYear)
  const { month, day } = civilFromDays(days)
  return agrees(values, MONTH, month) && agrees(values, DAY, day) ? days : Number.NaN
}

/** Moves an hour counted from 1 to the slot that counts from 0. */
function mergeClockHour(values: Float64Array, from: number, to: number, hours: number): boolean {
  return isUnset(values[from]) || (!isOutside(values[from], 1, hours) && assign(values, to, values[from] % hours))
}

function resolveTime(values: Float64Array): number {
  if (!mergeClockHour(values, HOUR_FROM_1, HOUR, 24)) return Number.NaN
  if (!mergeClockHour(values, HALF_DAY_HOUR_FROM_1, HALF_DAY_HOUR, 12)) return Number.NaN
  const halfDayHour = valueOr(values, HALF_DAY_HOUR, 0)
  const impliedHour = valueOr(values, HALF_DAY, 0) * 12 + halfDayHour
  const hasHalfDayTime = !isUnset(values[HALF_DAY] + values[HALF_DAY_HOUR])
  if ((hasHalfDayTime || isUnset(values[HOUR])) && isOutside(halfDayHour, 0, 11)) return Number.NaN
  if (hasHalfDayTime && !assign(values, HOUR, impliedHour)) return Number.NaN

  const hour = valueOr(values, HOUR, impliedHour)
  const minute = valueOr(values, MINUTE, 0)
  const second = valueOr(values, SECOND, 0)
  if (isOutside(hour, 0, 23) || isOutside(minute, 0, 59) || isOutside(second, 0, 59)) return Number.NaN
  // Java compares the hour with a lone AM/PM or 12-hour field only if the time skips no unit.
  const skipsUnit = isUnset(values[SECOND]) ? !isUnset(values[NANO]) : isUnset(values[MINUTE])
  const isConsistent = agrees(values, HALF_DAY, hour < 12 ? 0 : 1) && agrees(values, HALF_DAY_HOUR, hour % 12)
  return skipsUnit || isConsistent ? hour * 3600 + minute * 60 + second : Number.NaN
}
