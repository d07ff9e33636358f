// The fields that `extract` takes from an interval.

import { checkedAmount } from '../../runtime/intervals/arithmetic.ts'
import { type CalendarInterval, FIELD_SIZES, fieldsOf, INTERVAL_FIELDS } from '../../runtime/intervals/units.ts'
import { quotient, remainder } from '../../runtime/numbers/whole-math.ts'
import { type DataType, decimalType, INT, type IntervalField, isAnsiInterval, TINYINT } from '../../types/data-type.ts'
import type { Whole } from '../../types/value.ts'
import { anything } from '../parameters.ts'
import type { Computed } from '../spec.ts'
import { SLOW } from '../work.ts'

/** `place` is where a calendar interval has the count that the field is taken from. */
function ofInterval(returns: DataType, place: number, field: (amount: Whole) => Whole): Computed {
  return {
    parameters: anything('interval'),
    returns,
    work: SLOW,
    implement: ({ parameters }) =>
      isAnsiInterval(parameters[0]) ? field : (interval: CalendarInterval) => field(interval[place]),
  }
}

const daysIn = (micros: Whole): number => quotient(micros, FIELD_SIZES.day) as number

export const INTERVAL_PARTS: Readonly<Record<`${IntervalField}s`, Computed>> = {
  years: ofInterval(INT, 0, (months) => quotient(months, 12)),
  months: ofInterval(TINYINT, 0, (months) => remainder(months, 12)),
  days: {
    parameters: anything('interval'),
    returns: INT,
    raises: ({ parameters }) => !isAnsiInterval(parameters[0]),
    work: SLOW,
    implement: ({ parameters }) =>
      isAnsiInterval(parameters[0])
        ? daysIn
        : ([, days, micros]: CalendarInterval) => checkedAmount(days + daysIn(micros), 32),
  },
  hours: ofInterval(TINYINT, 2, (micros) => quotient(remainder(micros, FIELD_SIZES.day), FIELD_SIZES.hour)),
  minutes: ofInterval(TINYINT, 2, (micros) => quotient(remainder(micros, FIELD_SIZES.hour), FIELD_SIZES.minute)),
  seconds: ofInterval(decimalType(8, 6), 2, (micros) => remainder(micros, FIELD_SIZES.minute)),
}

/** A calendar interval has every field, and an ANSI one those that its type names. */
export function intervalField(type: DataType, field: string): Computed | undefined {
  const own: readonly string[] = isAnsiInterval(type) ? fieldsOf(type) : INTERVAL_FIELDS
  return own.includes(field) ? INTERVAL_PARTS[`${field as IntervalField}s`] : undefined
}
