import { planCast } from '../../runtime/cast/plan.ts'
import {
  addMonths,
  datePlusCalendarInterval,
  MICROS_PER_DAY,
  microsOnClocks,
  plusCalendarInterval,
  plusMicros,
  plusMonths,
  timePlusMicros,
} from '../../runtime/datetime/shifts.ts'
import { parseTimeOfDay } from '../../runtime/datetime/text.ts'
import { timeZone } from '../../runtime/datetime/zone.ts'
import { checkedAmount } from '../../runtime/intervals/arithmetic.ts'
import { truncateTime } from '../../runtime/intervals/time-of-day.ts'
import type { CalendarInterval } from '../../runtime/intervals/units.ts'
import { multiply, quotient } from '../../runtime/numbers/whole-math.ts'
import { DATE, type DataType, TIMESTAMP, type TimeType, typeSql } from '../../types/data-type.ts'
import type { Value, Whole } from '../../types/value.ts'
import type { Behaviour } from '../behaviour.ts'
import { zoneOf } from '../clocks.ts'
import { FIXED, SLOW, zoned } from '../work.ts'

/** `date + n` and `date - n`. */
function daysLater(direction: 1 | -1): Behaviour {
  return { work: FIXED, implement: () => (date: number, days: number) => (date + direction * days) | 0 }
}

const SHIFTING: Pick<Behaviour, 'raises' | 'label'> = { raises: true, label: ({ returns }) => `+: ${typeSql(returns)}` }

/** A timestamp plus an interval. */
const shift: Behaviour = {
  ...SHIFTING,
  work: zoned,
  implement(call) {
    const zone = zoneOf(call, call.returns)
    const { kind } = call.parameters[1]
    if (kind === 'day_time') return (micros: Whole, amount: Whole) => plusMicros(micros, amount, zone)
    if (kind === 'year_month') return (micros: Whole, months: number) => plusMonths(micros, months, zone)
    return (micros: Whole, interval: CalendarInterval) => plusCalendarInterval(micros, interval, zone)
  },
}

/** A date plus an interval that leaves it a date. The detail says whether it works as in ANSI mode. */
const shiftDate: Behaviour<boolean> = {
  ...SHIFTING,
  work: zoned,
  implement(call) {
    const zone = zoneOf(call)
    const { kind } = call.parameters[1]
    if (kind === 'day_time') return (days: number, amount: Whole) => (days + wholeDays(amount)) | 0
    if (kind === 'year_month') return addMonths
    return (days: number, interval: CalendarInterval) => datePlusCalendarInterval(days, interval, zone, call.detail)
  },
}

export const wholeDays = (micros: Whole): number => quotient(micros, MICROS_PER_DAY) as number

const shiftTime: Behaviour = {
  ...SHIFTING,
  work: SLOW,
  implement:
    ({ returns }) =>
    (nanos: number, amount: Whole) =>
      truncateTime(timePlusMicros(nanos, amount), (returns as TimeType).precision),
}

/** One date, timestamp or time less another. */
const difference: Behaviour = {
  label: ({ returns }) => `-: ${typeSql(returns)}`,
  raises: ({ parameters: [type] }) => type.kind !== 'time',
  work: zoned,
  implement(call) {
    const [type] = call.parameters
    if (type === DATE) return (end: number, start: number) => checkedAmount(multiply(end - start, MICROS_PER_DAY), 64)
    if (type.kind === 'time') return (end: number, start: number) => quotient(end - start, 1000)
    const zone = zoneOf(call, type)
    return (end: Whole, start: Whole) => microsOnClocks(end, start, zone)
  },
}

/** A literal that depends on the time: 'now', a day counted from today, or a time of day on today's date. */
export interface RelativeMoment {
  readonly daysFromToday?: number | undefined
  readonly timeOfDay?: string | undefined
}

const relativeMoment: Behaviour<RelativeMoment> = {
  readsClock: true,
  work: zoned,
  implement({ returns, detail: { daysFromToday, timeOfDay }, settings, clock }) {
    const convert = (value: Value, from: DataType, to: DataType): Value =>
      planCast(from, to, 'try', settings.timeZone).run(value as never)
    return clock.perInstant(() => {
      const now = clock.now()
      if (timeOfDay !== undefined) return parseTimeOfDay(timeOfDay, timeZone(settings.timeZone), now)
      if (daysFromToday === undefined) return convert(now, TIMESTAMP, returns)
      return convert((convert(now, TIMESTAMP, DATE) as number) + daysFromToday, DATE, returns)
    })
  },
}

export const momentOperators = {
  addDays: daysLater(1),
  subtractDays: daysLater(-1),
  shift,
  shiftDate,
  shiftTime,
  difference,
  relativeMoment,
}
