// A comparison of a column under a cast between DATE and TIMESTAMP becomes a range of the bare column. The evaluator
// computes its ends, so an index serves, and the database need not know the time zone.

import { isOperator } from '../../functions/operators/calls.ts'
import { bare, type Typed } from '../../language/tree/typed.ts'
import { daysFromCivil, SECONDS_PER_DAY } from '../../runtime/datetime/calendar.ts'
import { dateToTimestamp, joinMicros, secondsOf, timestampToDate } from '../../runtime/datetime/convert.ts'
import type { Zone } from '../../runtime/datetime/zone.ts'
import { type DataType, isDatetime } from '../../types/data-type.ts'
import type { Value, Whole } from '../../types/value.ts'
import type { Comparison, Known } from './dialect.ts'
import { all, type Sql } from './sql.ts'
import type { Translator } from './translator.ts'
import { zoneOf } from './zones.ts'

const [FIRST_DAY, LAST_DAY] = [daysFromCivil(1, 1, 1), daysFromCivil(9999, 12, 31)]

/** The day in UTC. */
export function dayOf(value: Value, type: DataType): number {
  return type.kind === 'date' ? (value as number) : Math.floor(secondsOf(value as Whole) / SECONDS_PER_DAY)
}

/** Whether it and the days around it have a year of four digits, which every database and driver reads. */
export function hasUsualYear(value: Value, type: DataType): boolean {
  const day = dayOf(value, type)
  return day > FIRST_DAY + 2 && day < LAST_DAY - 2
}

/** The subject equals the known value where the column is at least `from` and below `to`. */
export function equalRange(
  given: Typed,
  { type, get }: Known,
  translator: Translator,
): { column: Typed; from: Known; to: Known } | undefined {
  const subject = bare(given)
  if (!isOperator(subject, 'cast') || !isDatetime(type)) return undefined
  const [column] = subject.args
  const isDate = column.type.kind === 'date'
  if (!translator.column(column) || !isDatetime(column.type) || isDate === (type.kind === 'date')) return undefined
  if (!translator.ask((binding) => hasUsualYear(get(binding), type))) return undefined
  const zone = zoneOf(isDate ? type : column.type, translator)
  const end = (compute: (value: never) => Value): Known => ({
    type: column.type,
    get: (binding) => compute(get(binding) as never),
  })
  if (isDate) {
    const from = end((micros: Whole) => firstDay(micros, zone, (start) => start >= micros))
    return { column, from, to: end((micros: Whole) => firstDay(micros, zone, (start) => start > micros)) }
  }
  const isClean = (day: number): boolean => startsOnce(day, zone) && startsOnce(day + 1, zone)
  if (!translator.ask((binding) => isClean(get(binding) as number))) return undefined
  return {
    column,
    from: end((day: number) => dateToTimestamp(day, zone)),
    to: end((day: number) => dateToTimestamp(day + 1, zone)),
  }
}

/** The first day near an instant whose start passes the test. */
function firstDay(micros: Whole, zone: Zone, passes: (start: Whole) => boolean): number {
  let day = timestampToDate(micros, zone) - 2
  while (!passes(dateToTimestamp(day, zone))) day++
  return day
}

/** False if the clocks jump across the day's midnight, so that no one instant divides it from the day before. */
function startsOnce(day: number, zone: Zone): boolean {
  const start = secondsOf(dateToTimestamp(day, zone))
  const lastMidnight = day * SECONDS_PER_DAY - zone.offsetAt(start + SECONDS_PER_DAY)
  const dayBefore = (seconds: number): number => timestampToDate(joinMicros(seconds - 1, 0) as Whole, zone)
  return dayBefore(start) < day && (lastMidnight <= start || dayBefore(lastMidnight) >= day)
}

/** Puts before an exact comparison the ends of a wider range of the bare column, which an index can serve. */
export function withinRange(operator: Comparison, exact: Sql, start: Sql, end: Sql): Sql {
  if (operator === '<>') return exact
  return operator === '=' ? all(start, end, exact) : all(operator[0] === '>' ? start : end, exact)
}
