import type { Typed } from '../../language/tree/typed.ts'
import { civilFromDays, daysInMonth, floorMod, SECONDS_PER_DAY, weekday } from '../../runtime/datetime/calendar.ts'
import { dateToTimestamp, MICROS_PER_SECOND, timestampToDate, toLocalMicros } from '../../runtime/datetime/convert.ts'
import { fieldNames } from '../../runtime/datetime/pattern.ts'
import {
  addMonths,
  checkedMicros,
  fullMonthsBetween,
  MICROS_PER_DAY,
  plusMicros,
  plusMonths,
} from '../../runtime/datetime/shifts.ts'
import { TIME_UNITS, type TimeUnit } from '../../runtime/datetime/time-units.ts'
import type { Zone } from '../../runtime/datetime/zone.ts'
import { add, multiply, quotient, subtract } from '../../runtime/numbers/whole-math.ts'
import { BIGINT, BOOLEAN, DATE, DOUBLE, INT, STRING, TIMESTAMP } from '../../types/data-type.ts'
import { abbreviate, ExpressionError } from '../../types/errors.ts'
import type { Whole } from '../../types/value.ts'
import { zoneOf } from '../clocks.ts'
import type { Forms } from '../forms.ts'
import { anything, integers, optional, typedAs } from '../parameters.ts'
import type { Computed, FunctionFamily } from '../spec.ts'
import { CONVERT, FIXED, SLOW, zoned } from '../work.ts'
import { asTimestamp } from './arguments.ts'

const WEEKDAYS = (fieldNames({ letter: 'E', count: 4 }) as readonly string[]).map((name) => name.toUpperCase())
const SECONDS_PER_LONG_MONTH = 31 * SECONDS_PER_DAY

function monthsBetween(end: Whole, start: Whole, rounds: boolean, zone: Zone): number {
  const [to, from] = [end, start].map((micros) => {
    const days = timestampToDate(micros, zone)
    const { year, month, day } = civilFromDays(days)
    const seconds = quotient(subtract(micros, dateToTimestamp(days, zone)), MICROS_PER_SECOND) as number
    return { months: year * 12 + month, day, isLast: day === daysInMonth(year, month), seconds }
  })
  const months = to.months - from.months
  if (to.day === from.day || (to.isLast && from.isLast)) return months
  const exact = months + ((to.day - from.day) * SECONDS_PER_DAY + to.seconds - from.seconds) / SECONDS_PER_LONG_MONTH
  return rounds ? Math.round(exact * 1e8) / 1e8 + 0 : exact
}

/** The parser turns the bare word into a constant. */
function unitOf(unit: Typed, forms: Forms): string {
  const name = String(forms.valueOf(unit)).toUpperCase()
  if (TIME_UNITS.has(name) && !(name === 'DAYOFYEAR' && forms.name === 'timestampdiff')) return name
  const reason = `The first argument of ${forms.name} is a unit, such as DAY or HOUR.`
  throw new ExpressionError('INVALID_PARAMETER_VALUE.DATETIME_UNIT', reason)
}

const addUnits: Computed = {
  parameters: [...anything('unit'), ...typedAs(BIGINT, 'quantity'), ...anything('timestamp')],
  returns: (args) => ({ parameters: args.map(({ type }) => type), returns: args[2].type }),
  raises: true,
  work: zoned,
  implement(call) {
    const zone = zoneOf(call, call.returns)
    return (unit: string, quantity: Whole, micros: Whole) => {
      const { months, micros: length } = TIME_UNITS.get(unit) as TimeUnit
      if (months) return plusMonths(micros, Number(quantity) * months, zone)
      const amount = checkedMicros(multiply(quantity, length))
      return length < MICROS_PER_DAY ? checkedMicros(add(micros, amount)) : plusMicros(micros, amount, zone)
    }
  },
}

const countUnits: Computed = {
  parameters: [...anything('unit'), ...typedAs(TIMESTAMP, 'start', 'end')],
  returns: BIGINT,
  raises: true,
  work: zoned,
  implement(call) {
    const zone = zoneOf(call)
    return (unit: string, start: Whole, end: Whole) => {
      const { months, micros } = TIME_UNITS.get(unit) as TimeUnit
      const [from, to] = [toLocalMicros(start, zone), toLocalMicros(end, zone)]
      return months
        ? quotient(fullMonthsBetween(from, to), months)
        : checkedMicros(quotient(subtract(to, from), micros))
    }
  },
}

export const arithmeticFunctions: FunctionFamily = {
  /** The days from `start` to `end`. */
  datediff: {
    aliases: ['date_diff'],
    parameters: typedAs(DATE, 'end', 'start'),
    returns: INT,
    work: FIXED,
    implement: () => (end: number, start: number) => (end - start) | 0,
  },
  /** The date so many months later. A day that the month lacks becomes its last. */
  add_months: {
    parameters: [...typedAs(DATE, 'date'), ...integers('months')],
    returns: DATE,
    raises: true,
    work: SLOW,
    implement: () => addMonths,
  },
  /** The months from `start` to `end`, with 31 days to a month in the fraction, rounded to 8 places unless `roundOff` is FALSE. */
  months_between: {
    parameters: [...typedAs(TIMESTAMP, 'end', 'start'), optional('roundOff', BOOLEAN)],
    returns: DOUBLE,
    raises: true,
    work: zoned,
    implement(call) {
      const zone = zoneOf(call)
      return (end: Whole, start: Whole, rounds = true) => monthsBetween(end, start, rounds, zone)
    },
  },
  /** The last day of the date's month. */
  last_day: {
    parameters: typedAs(DATE, 'date'),
    returns: DATE,
    work: FIXED,
    implement: () => (days: number) => {
      const { year, month, day } = civilFromDays(days)
      return (days - day + daysInMonth(year, month)) | 0
    },
  },
  /** The first later date that falls on a day such as `'Mo'`, `'Mon'` or `'Monday'`. */
  next_day: {
    parameters: [...typedAs(DATE, 'date'), ...typedAs(STRING, 'dayOfWeek')],
    returns: DATE,
    nullable: true,
    raises: ({ settings }) => settings.ansi,
    work: CONVERT,
    implement:
      ({ settings }) =>
      (days: number, name: string) => {
        const given = name.toUpperCase()
        const wanted = WEEKDAYS.findIndex((full) => [full, full.slice(0, 2), full.slice(0, 3)].includes(given))
        if (wanted >= 0) return (days + 1 + floorMod(wanted - weekday(days + 1), 7)) | 0
        if (!settings.ansi) return null
        throw new ExpressionError('ILLEGAL_DAY_OF_WEEK', `'${abbreviate(name)}' is no day of the week.`)
      },
  },
  /** The timestamp so many units later. `unit` is a bare word from YEAR to MICROSECOND. `dateadd` takes these arguments too. */
  timestampadd: {
    parameters: addUnits.parameters,
    parts: { addUnits },
    expand: ([unit, quantity, moment], forms) =>
      forms.call(addUnits, forms.constant(STRING, unitOf(unit, forms)), quantity, asTimestamp(moment, forms)),
  },
  /** The whole units from `start` to `end`. `unit` is a bare word from YEAR to MICROSECOND. `datediff` takes these arguments too. */
  timestampdiff: {
    parameters: countUnits.parameters,
    parts: { countUnits },
    expand: ([unit, ...moments], forms) =>
      forms.call(countUnits, forms.constant(STRING, unitOf(unit, forms)), ...moments),
  },
}
