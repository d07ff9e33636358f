// The fields that `extract` takes from an interval.
import { checkedAmount } from '../../runtime/datetime/interval-math.ts'
import { type CalendarInterval, MICROS_PER_DAY } from '../../runtime/datetime/shifts.ts'
import { quotient, remainder } from '../../runtime/numbers/whole-math.ts'
import {
  DAY_TIME_FIELDS,
  type DataType,
  decimalType,
  INT,
  type IntervalField,
  isAnsiInterval,
  TINYINT,
  YEAR_MONTH_FIELDS,
} from '../../types/data-type.ts'
import type { Whole } from '../../types/value.ts'
import { anything } from '../parameters.ts'
import type { Computed } from '../spec.ts'

const MICROS_PER_MINUTE = 60_000_000
const MICROS_PER_HOUR = 60 * MICROS_PER_MINUTE

/** `place` is where a calendar interval has the count that the field is taken from. */
function ofInterval(returns: DataType, place: number, field: (amount: Whole) => Whole): Computed {
  return {
    parameters: anything('interval'),
    returns,
    implement: ({ parameters }) =>
      isAnsiInterval(parameters[0]) ? field : (interval: CalendarInterval) => field(interval[place]),
  }
}

const daysIn = (micros: Whole): number => quotient(micros, MICROS_PER_DAY) as number

export const INTERVAL_PARTS: Readonly<Record<`${IntervalField}s`, Computed>> = {
  years: ofInterval(INT, 0, (months) => quotient(months, 12)),
  months: ofInterval(TINYINT, 0, (months) => remainder(months, 12)),
  days: {
    parameters: anything('interval'),
    returns: INT,
    raises: ({ parameters }) => !isAnsiInterval(parameters[0]),
    implement: ({ parameters }) =>
      isAnsiInterval(parameters[0])
        ? daysIn
        : ([, days, micros]: CalendarInterval) => checkedAmount(days + daysIn(micros), 32),
  },
  hours: ofInterval(TINYINT, 2, (micros) => quotient(remainder(micros, MICROS_PER_DAY), MICROS_PER_HOUR)),
  minutes: ofInterval(TINYINT, 2, (micros) => quotient(remainder(micros, MICROS_PER_HOUR), MICROS_PER_MINUTE)),
  seconds: ofInterval(decimalType(8, 6), 2, (micros) => remainder(micros, MICROS_PER_MINUTE)),
}

/** A calendar interval has every field, and an ANSI one those that its type names. */
export function intervalField(type: DataType, field: string): Computed | undefined {
  const all: readonly string[] = [...YEAR_MONTH_FIELDS, ...DAY_TIME_FIELDS]
  const own = isAnsiInterval(type) ? all.slice(all.indexOf(type.start), all.indexOf(type.end) + 1) : all
  return own.includes(field) ? INTERVAL_PARTS[`${field as IntervalField}s`] : undefined
}
