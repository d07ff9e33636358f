import { checkedAmount, OVERFLOW } from '../../runtime/intervals/arithmetic.ts'
import { type CalendarInterval, FIELD_SIZES } from '../../runtime/intervals/units.ts'
import { add, multiply } from '../../runtime/numbers/whole-math.ts'
import { CALENDAR_INTERVAL, DAY_TO_SECOND, decimalType, INT, YEAR_TO_MONTH } from '../../types/data-type.ts'
import { unlessRaises } from '../../types/errors.ts'
import type { Whole } from '../../types/value.ts'
import { optional } from '../parameters.ts'
import type { Computed, FunctionFamily, Parameter } from '../spec.ts'
import { CATCH, SLOW } from '../work.ts'

function fields(names: string): Parameter[] {
  return names.split(' ').map((name) => optional(name, name === 'secs' ? decimalType(18, 6) : INT))
}

/** Adds each count times its size in turn. As in Spark, every step must fit. */
function total(start: Whole, counts: readonly number[], sizes: readonly number[], bits: number, code?: string): Whole {
  const checked = (amount: Whole): Whole => checkedAmount(amount, bits, code)
  return counts.reduce((sum: Whole, count, i) => checked(add(sum, checked(multiply(count, sizes[i])))), start)
}

const totalMonths = (years: number, months: number, code?: string): number =>
  total(months, [years], [FIELD_SIZES.year], 32, code) as number

const totalMicros = (days: number, hours: number, mins: number, micros: Whole, code?: string): Whole =>
  total(micros, [days, hours, mins], [FIELD_SIZES.day, FIELD_SIZES.hour, FIELD_SIZES.minute], 64, code)

function calendarInterval(
  years = 0,
  months = 0,
  weeks = 0,
  days = 0,
  hours = 0,
  mins = 0,
  micros: Whole = 0,
): CalendarInterval {
  return [totalMonths(years, months), total(days, [weeks], [7], 32) as number, totalMicros(0, hours, mins, micros)]
}

function calendarMaker(isTry: boolean): Computed {
  const [first, ...rest] = fields('years months weeks days hours mins secs')
  return {
    parameters: [{ ...first, optional: !isTry }, ...rest],
    returns: CALENDAR_INTERVAL,
    nullable: ({ settings }) => isTry || !settings.ansi,
    raises: ({ settings }) => !isTry && settings.ansi,
    work: CATCH,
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
    work: SLOW,
    implement:
      () =>
      (days = 0, hours = 0, mins = 0, micros: Whole = 0) =>
        totalMicros(days, hours, mins, micros, OVERFLOW),
  },
  /** The INTERVAL YEAR TO MONTH with these fields, each 0 by default. */
  make_ym_interval: {
    parameters: fields('years months'),
    returns: YEAR_TO_MONTH,
    raises: true,
    work: SLOW,
    implement:
      () =>
      (years = 0, months = 0) =>
        totalMonths(years, months, OVERFLOW),
  },
}
