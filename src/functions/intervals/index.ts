import { unlessRaises } from '../../errors.ts'
import { MICROS_PER_SECOND } from '../../runtime/datetime/convert.ts'
import { checkedAmount, OVERFLOW } from '../../runtime/datetime/interval-math.ts'
import { type CalendarInterval, MICROS_PER_DAY } from '../../runtime/datetime/shifts.ts'
import { add, multiply } from '../../runtime/numbers/whole-math.ts'
import { CALENDAR_INTERVAL, DAY_TO_SECOND, decimalType, INT, YEAR_TO_MONTH } from '../../types/data-type.ts'
import type { Whole } from '../../types/value.ts'
import { optional } from '../parameters.ts'
import type { Computed, FunctionFamily, Parameter } from '../spec.ts'

const MICROS_PER_MINUTE = 60 * MICROS_PER_SECOND
const MICROS_PER_HOUR = 60 * MICROS_PER_MINUTE

function fields(names: string): Parameter[] {
  return names.split(' ').map((name) => optional(name, name === 'secs' ? decimalType(18, 6) : INT))
}

/** Adds each count of a unit in turn. As in Spark, every step must fit. */
function total(start: Whole, terms: readonly [count: number, unit: number][], bits: number, code?: string): Whole {
  const checked = (amount: Whole): Whole => checkedAmount(amount, bits, code)
  return terms.reduce((sum, [count, unit]) => checked(add(sum, checked(multiply(count, unit)))), start)
}

function calendarInterval(
  years = 0,
  months = 0,
  weeks = 0,
  days = 0,
  hours = 0,
  mins = 0,
  micros: Whole = 0,
): CalendarInterval {
  return [
    total(months, [[years, 12]], 32) as number,
    total(days, [[weeks, 7]], 32) as number,
    total(
      micros,
      [
        [hours, MICROS_PER_HOUR],
        [mins, MICROS_PER_MINUTE],
      ],
      64,
    ),
  ]
}

function dayTimeInterval(days = 0, hours = 0, mins = 0, micros: Whole = 0): Whole {
  return total(
    micros,
    [
      [days, MICROS_PER_DAY],
      [hours, MICROS_PER_HOUR],
      [mins, MICROS_PER_MINUTE],
    ],
    64,
    OVERFLOW,
  )
}

function calendarMaker(isTry: boolean): Computed {
  const [first, ...rest] = fields('years months weeks days hours mins secs')
  return {
    parameters: [{ ...first, optional: !isTry }, ...rest],
    returns: CALENDAR_INTERVAL,
    nullable: ({ settings }) => isTry || !settings.ansi,
    raises: ({ settings }) => !isTry && settings.ansi,
    implement: ({ settings }) =>
      settings.ansi && !isTry ? calendarInterval : (...args) => unlessRaises(() => calendarInterval(...args)) ?? null,
  }
}

export const intervalFunctions: FunctionFamily = {
  /** The calendar interval with these fields, each 0 by default. It can move a date or timestamp, but has no order. */
  make_interval: calendarMaker(false),
  /** Like `make_interval`, with NULL for fields that overflow. */
  try_make_interval: calendarMaker(true),
  /** The INTERVAL DAY TO SECOND with these fields, each 0 by default. */
  make_dt_interval: {
    parameters: fields('days hours mins secs'),
    returns: DAY_TO_SECOND,
    raises: true,
    implement: () => dayTimeInterval,
  },
  /** The INTERVAL YEAR TO MONTH with these fields, each 0 by default. */
  make_ym_interval: {
    parameters: fields('years months'),
    returns: YEAR_TO_MONTH,
    raises: true,
    implement:
      () =>
      (years = 0, months = 0) =>
        total(months, [[years, 12]], 32, OVERFLOW),
  },
}
