// Moving a date or timestamp. Days and months go by the calendar and keep the time on the clocks; the rest is elapsed time.
import { ExpressionError } from '../../types/errors.ts'
import type { Whole } from '../../types/value.ts'
import { NANOS_PER_DAY } from '../intervals/time-of-day.ts'
import type { CalendarInterval } from '../intervals/units.ts'
import { add, fitsBits, quotient, remainder, subtract } from '../numbers/whole-math.ts'
import { civilFromDays, daysFromCivil, daysInMonth, floorMod, SECONDS_PER_DAY } from './calendar.ts'
import {
  dateToTimestamp,
  fromLocalSeconds,
  joinMicros,
  MICROS_PER_SECOND,
  microOfSecond,
  secondsOf,
  timestampOverflow,
  timestampToDate,
} from './convert.ts'
import type { Zone } from './zone.ts'

export const MICROS_PER_DAY = SECONDS_PER_DAY * MICROS_PER_SECOND

export function checkedDate(days: number): number {
  if ((days | 0) === days) return days
  throw new ExpressionError('ARITHMETIC_OVERFLOW', 'The result does not fit a date.')
}

export function checkedMicros(micros: Whole): Whole {
  return fitsBits(micros, 64) ? micros : timestampOverflow()
}

/** A day that the new month lacks becomes its last. */
export function addMonths(days: number, months: number): number {
  return checkedDate(monthsLater(days, months))
}

function monthsLater(days: number, months: number): number {
  const { year, month, day } = civilFromDays(days)
  const count = year * 12 + month - 1 + months
  const [newYear, newMonth] = [Math.floor(count / 12), floorMod(count, 12) + 1]
  return daysFromCivil(newYear, newMonth, Math.min(day, daysInMonth(newYear, newMonth)))
}

/** Changes the zone's local time. If the new local time occurs twice, the offset stays as it was. */
export function onClocks(micros: Whole, zone: Zone, micro: number, change: (localSeconds: number) => number): Whole {
  const seconds = secondsOf(micros)
  const offset = zone.offsetAt(seconds)
  const local = change(seconds + offset)
  const instant = zone.offsetAt(local - offset) === offset ? local - offset : fromLocalSeconds(local, zone)
  return joinMicros(instant, micro) ?? timestampOverflow()
}

export function plusMonths(micros: Whole, months: number, zone: Zone): Whole {
  return onClocks(micros, zone, microOfSecond(micros), (local) => {
    const days = Math.floor(local / SECONDS_PER_DAY)
    return local + (monthsLater(days, months) - days) * SECONDS_PER_DAY
  })
}

function plusDays(micros: Whole, days: number, zone: Zone): Whole {
  return days === 0 ? micros : onClocks(micros, zone, microOfSecond(micros), (local) => local + days * SECONDS_PER_DAY)
}

/** As in Spark, each full 24 hours of the amount count as a day of the calendar. */
export function plusMicros(micros: Whole, amount: Whole, zone: Zone): Whole {
  const moved = plusDays(micros, quotient(amount, MICROS_PER_DAY) as number, zone)
  return checkedMicros(add(moved, remainder(amount, MICROS_PER_DAY)))
}

export function plusCalendarInterval(micros: Whole, [months, days, elapsed]: CalendarInterval, zone: Zone): Whole {
  return checkedMicros(add(plusDays(plusMonths(micros, months, zone), days, zone), elapsed))
}

export function datePlusCalendarInterval(date: number, interval: CalendarInterval, zone: Zone, ansi: boolean): number {
  const [months, days, elapsed] = interval
  if (elapsed === 0) return checkedDate(monthsLater(date, months) + days)
  if (!ansi) return timestampToDate(plusCalendarInterval(dateToTimestamp(date, zone), interval, zone), zone)
  const reason = 'A calendar interval with hours or less cannot move a date. Cast the date to TIMESTAMP first.'
  throw new ExpressionError('INVALID_INTERVAL_WITH_MICROSECONDS_ADDITION', reason)
}

export function timePlusMicros(nanos: number, amount: Whole): number {
  const moved = nanos + Number(amount) * 1000
  if (moved >= 0 && moved < NANOS_PER_DAY) return moved
  const code = Math.abs(moved) < 2 ** 63 ? 'DATETIME_OVERFLOW' : 'ARITHMETIC_OVERFLOW'
  throw new ExpressionError(code, 'The result does not fit a TIME, which does not wrap around midnight.')
}

/** The difference in local time, so that a day with a daylight saving change is still 24 hours. */
export function microsOnClocks(end: Whole, start: Whole, zone: Zone): Whole {
  const change = zone.offsetAt(secondsOf(end)) - zone.offsetAt(secondsOf(start))
  return checkedMicros(add(subtract(end, start), change * MICROS_PER_SECOND))
}

/** The whole months from one local time to another. */
export function fullMonthsBetween(start: Whole, end: Whole): number {
  const placeOf = (micros: Whole): [month: number, within: number] => {
    const seconds = secondsOf(micros)
    const { year, month, day } = civilFromDays(Math.floor(seconds / SECONDS_PER_DAY))
    return [
      year * 12 + month,
      day * MICROS_PER_DAY + floorMod(seconds, SECONDS_PER_DAY) * MICROS_PER_SECOND + microOfSecond(micros),
    ]
  }
  const [[fromMonth, fromWithin], [toMonth, toWithin]] = [placeOf(start), placeOf(end)]
  const direction = Math.sign(toMonth - fromMonth)
  return toMonth - fromMonth - (direction * (toWithin - fromWithin) < 0 ? direction : 0)
}
