import { planCast } from '../../runtime/cast/plan.ts'
import { addMonths, MICROS_PER_DAY, plusMicros, plusMonths } from '../../runtime/datetime/shifts.ts'
import { parseTimeOfDay } from '../../runtime/datetime/text.ts'
import { timeZone, UTC } from '../../runtime/datetime/zone.ts'
import { toWhole } from '../../runtime/numbers/whole.ts'
import { intervalSql } from '../../sql/interval.ts'
import { DATE, type DataType, TIMESTAMP } from '../../types/data-type.ts'
import type { Interval } from '../../types/interval.ts'
import type { Value, Whole } from '../../types/value.ts'
import type { Behaviour } from '../behaviour.ts'

/** `date + n` and `date - n`. */
function daysLater(direction: 1 | -1): Behaviour {
  return { implement: () => (date: number, days: number) => (date + direction * days) | 0 }
}

/** Adds an INTERVAL literal to a date or timestamp. */
const shift: Behaviour<Interval> = {
  raises: true,
  label: ({ detail }) => `+ ${intervalSql(detail)}`,
  implement({ returns, detail: { unit, amount }, settings }) {
    const count = Number(amount)
    if (returns === DATE) {
      return unit === 'months' ? (days: number) => addMonths(days, count) : (days: number) => (days + count) | 0
    }
    const zone = returns === TIMESTAMP ? timeZone(settings.timeZone) : UTC
    if (unit === 'months') return (micros: Whole) => plusMonths(micros, count, zone)
    const elapsed = toWhole(unit === 'days' ? amount * BigInt(MICROS_PER_DAY) : amount)
    return (micros: Whole) => plusMicros(micros, elapsed, zone)
  },
}

/** A literal that depends on the time: 'now', a day counted from today, or a time of day on today's date. */
export interface RelativeMoment {
  readonly daysFromToday?: number | undefined
  readonly timeOfDay?: string | undefined
}

const relativeMoment: Behaviour<RelativeMoment> = {
  readsClock: true,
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

export const momentOperators = { addDays: daysLater(1), subtractDays: daysLater(-1), shift, relativeMoment }
