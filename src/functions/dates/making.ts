import { daysFromCivil, isValidDate, SECONDS_PER_DAY } from '../../runtime/datetime/calendar.ts'
import { fromLocalSeconds, joinMicros, MICROS_PER_SECOND, timestampOverflow } from '../../runtime/datetime/convert.ts'
import { checkedDate } from '../../runtime/datetime/shifts.ts'
import { timeZone, type Zone } from '../../runtime/datetime/zone.ts'
import {
  DATE,
  type DataType,
  decimalType,
  STRING,
  TIME,
  TIMESTAMP,
  TIMESTAMP_NTZ,
  typeSql,
} from '../../types/data-type.ts'
import { ExpressionError } from '../../types/errors.ts'
import type { Implementation, Value, Whole } from '../../types/value.ts'
import { zoneOf } from '../clocks.ts'
import { anything, integers, optional, typedAs, wrongType } from '../parameters.ts'
import type { Computed, Expanded, FunctionFamily } from '../spec.ts'
import { CATCH, FORMAT } from '../work.ts'

const MAX_YEAR = 999_999_999
const MICROS_PER_MINUTE = 60 * MICROS_PER_SECOND

function outOfBounds(what: string): ExpressionError {
  const reason = `There is no ${what}. To get NULL, use a try_ function or set the option ansi to false.`
  return new ExpressionError('DATETIME_FIELD_OUT_OF_BOUNDS.WITHOUT_SUGGESTION', reason)
}

function dayNumber(year: number, month: number, day: number): number {
  if (Math.abs(year) <= MAX_YEAR && isValidDate(year, month, day)) return daysFromCivil(year, month, day)
  throw outOfBounds(`day ${day} in month ${month} of the year ${year}`)
}

/** A second of exactly 60 is the start of the next minute. */
function instantOf([year, month, day, hour, minute, micros]: readonly number[], zone: Zone): Whole {
  const second = Math.floor(micros / MICROS_PER_SECOND)
  if (second === 60 && micros !== MICROS_PER_MINUTE) {
    throw new ExpressionError('INVALID_FRACTION_OF_SECOND', 'A second of 60 can have no fraction.')
  }
  const days = dayNumber(year, month, day)
  if (hour >>> 0 > 23 || minute >>> 0 > 59 || second < 0 || second > 60)
    throw outOfBounds(`time ${hour}:${minute}:${second}`)
  const local = days * SECONDS_PER_DAY + hour * 3600 + minute * 60 + second
  return joinMicros(fromLocalSeconds(local, zone), micros % MICROS_PER_SECOND) ?? timestampOverflow()
}

/** An overflow is an error in either mode. */
function lenient(make: (...args: never[]) => Value): Implementation {
  return (...args) => {
    try {
      return make(...args)
    } catch (error) {
      if (error instanceof ExpressionError && !error.code.endsWith('_OVERFLOW')) return null
      throw error
    }
  }
}

function fromFields(returns: DataType, isTry: boolean): Computed {
  const fields = [...integers('year', 'month', 'day', 'hour', 'minute'), ...typedAs(decimalType(16, 6), 'second')]
  return {
    parameters: returns === TIMESTAMP ? [...fields, optional('timezone', STRING)] : fields,
    returns,
    nullable: true,
    raises: true,
    work: FORMAT,
    implement(call) {
      const make = (...args: (Whole | string)[]): Whole =>
        instantOf(
          args.slice(0, fields.length).map(Number),
          args.length > fields.length ? timeZone(args[fields.length] as string) : zoneOf(call, returns),
        )
      return call.settings.ansi && !isTry ? make : lenient(make)
    },
  }
}

function fromDateAndTime(returns: DataType): Computed {
  return {
    parameters: [...anything('date'), optional('time', 'anything'), optional('timezone', 'anything')],
    returns(args, { name }) {
      const parameters = args.map(({ type }, i) => {
        const wanted = [DATE, TIME, STRING][i]
        if (type.kind === wanted.kind) return type
        if (type.kind === 'void' || type.kind === 'any') return wanted
        throw wrongType(name, typeSql(wanted), type)
      })
      return { parameters, returns }
    },
    raises: true,
    work: FORMAT,
    implement:
      (call) =>
      (days: number, nanos = 0, id?: string) => {
        const zone = id === undefined ? zoneOf(call, returns) : timeZone(id)
        const seconds = fromLocalSeconds(days * SECONDS_PER_DAY + Math.floor(nanos / 1e9), zone)
        return joinMicros(seconds, Math.floor((nanos % 1e9) / 1000)) ?? timestampOverflow()
      },
  }
}

/** `counts` are the numbers of arguments with which the first is a date. */
function timestampMaker(returns: DataType, isTry: boolean, counts: readonly number[]): Expanded {
  const parts = { fromFields: fromFields(returns, isTry), fromDate: fromDateAndTime(returns) }
  return {
    parameters: parts.fromFields.parameters.map(({ name }, i) => ({
      name,
      type: 'anything',
      optional: i >= counts[0],
    })),
    parts,
    expand(args, forms) {
      if (!counts.includes(args.length)) return forms.call(parts.fromFields, ...args)
      const made = forms.call(parts.fromDate, ...args)
      // Of Spark's try_ functions, only one hides errors in this form.
      return isTry && returns === TIMESTAMP_NTZ ? forms.orNull(made) : made
    },
  }
}

export const makingFunctions: FunctionFamily = {
  /** The date with these fields. */
  make_date: {
    parameters: integers('year', 'month', 'day'),
    returns: DATE,
    nullable: true,
    raises: true,
    work: CATCH,
    implement({ settings }) {
      const make = (year: number, month: number, day: number): number => checkedDate(dayNumber(year, month, day))
      return settings.ansi ? make : lenient(make)
    },
  },
  /**
   * The instant at which the clocks of `timezone`, by default the `timeZone` option, show these fields. It also takes
   * `(date[, time[, timezone]])`.
   */
  make_timestamp: timestampMaker(TIMESTAMP, false, [1, 2, 3]),
  /** Like `make_timestamp`, with NULL for fields that make no time. */
  try_make_timestamp: timestampMaker(TIMESTAMP, true, [1, 2, 3]),
  /** Like `make_timestamp`, but a date needs its time. */
  make_timestamp_ltz: timestampMaker(TIMESTAMP, false, [2, 3]),
  /** Like `make_timestamp_ltz`, with NULL for fields that make no time. */
  try_make_timestamp_ltz: timestampMaker(TIMESTAMP, true, [2, 3]),
  /** The TIMESTAMP_NTZ with these fields. It also takes `(date, time)`. */
  make_timestamp_ntz: timestampMaker(TIMESTAMP_NTZ, false, [2]),
  /** Like `make_timestamp_ntz`, with NULL for fields that make no time. */
  try_make_timestamp_ntz: timestampMaker(TIMESTAMP_NTZ, true, [2]),
}
