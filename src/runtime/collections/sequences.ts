import { ExpressionError } from '../../types/errors.ts'
import type { Whole } from '../../types/value.ts'
import { dateToTimestamp, timestampToDate } from '../datetime/convert.ts'
import { MICROS_PER_DAY, plusCalendarInterval } from '../datetime/shifts.ts'
import { UTC, type Zone } from '../datetime/zone.ts'
import type { Budget } from '../evaluation/budget.ts'
import type { CalendarInterval } from '../intervals/units.ts'
import { add, multiply, quotient, subtract } from '../numbers/whole-math.ts'
import { reserveElements } from './lengths.ts'

/** The days of the shortest month, so that a guess at a length is seldom too low. */
const DAYS_PER_MONTH = 28

function lengthOf(start: Whole, stop: Whole, step: Whole): number {
  if (start === stop) return 1
  if (start < stop ? step <= 0 : step >= 0)
    throw new ExpressionError(
      '_LEGACY_ERROR_TEMP_3243',
      'The step of sequence must lead from its start towards its stop.',
    )
  return Number(quotient(subtract(stop, start), step)) + 1
}

export function integerSequence(start: Whole, stop: Whole, step: Whole, budget: Budget): Whole[] {
  const length = lengthOf(start, stop, step)
  reserveElements(length, 'PARAMETER', budget)
  // Each bigint is an object of its own.
  if (typeof start === 'bigint' || typeof stop === 'bigint') budget.charge(32 * length)
  const elements = new Array<Whole>(length)
  for (let i = 0, next = start; i < length; i++, next = add(next, step)) elements[i] = next
  return elements
}

/** Each element is computed from the start, so that a short month does not shift the later ones. */
export function timestampSequence(
  start: Whole,
  stop: Whole,
  [months, days, micros]: CalendarInterval,
  zone: Zone,
  budget: Budget,
): Whole[] {
  if (months === 0 && days === 0) return integerSequence(start, stop, micros, budget)
  const roughStep = add(multiply(months * DAYS_PER_MONTH + days, MICROS_PER_DAY), micros)
  reserveElements(lengthOf(start, stop, roughStep), 'PARAMETER', budget)
  const elements: Whole[] = []
  for (let next = start; roughStep > 0 ? next <= stop : next >= stop; ) {
    const count = elements.push(next)
    budget.charge(zone === UTC ? 100 : 1000)
    // Months and days of opposite signs may never get there.
    if (count > budget.limits.valueSize) budget.reserve(count)
    next = plusCalendarInterval(start, [count * months, count * days, multiply(count, micros)], zone)
  }
  return elements
}

export function dateSequence(start: number, stop: number, step: CalendarInterval, zone: Zone, budget: Budget): Whole[] {
  const [months, days, micros] = step
  if (months === 0 && days === 0)
    throw new ExpressionError('_LEGACY_ERROR_TEMP_3242', 'A sequence of dates needs a step of at least a day.')
  if (months === 0 && micros === 0) return integerSequence(start, stop, days, budget)
  const instants = timestampSequence(dateToTimestamp(start, zone), dateToTimestamp(stop, zone), step, zone, budget)
  return instants.map((instant) => timestampToDate(instant, zone))
}
