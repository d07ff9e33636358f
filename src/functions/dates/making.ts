import { ExpressionError } from '../../errors.ts'
import { daysFromCivil, isValidDate, SECONDS_PER_DAY } from '../../runtime/datetime/calendar.ts'
import { fromLocalSeconds, joinMicros, MICROS_PER_SECOND, timestampOverflow } from '../../runtime/datetime/convert.ts'
import { checkedDate } from '../../runtime/datetime/shifts.ts'
import { timeZone, type Zone } from '../../runtime/datetime/zone.ts'
import { DATE, type DataType, decimalType, STRING, TIMESTAMP, TIMESTAMP_NTZ } from '../../types/data-type.ts'
import type { Implementation, Value, Whole } from '../../types/value.ts'
import { zoneOf } from '../clocks.ts'
import { integers, optional, typedAs } from '../parameters.ts'
import type { Computed, FunctionFamily } from '../spec.ts'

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

function timestampMaker(returns: DataType, isTry: boolean): Computed {
  const fields = [...integers('year', 'month', 'day', 'hour', 'minute'), ...typedAs(decimalType(16, 6), 'second')]
  return {
    parameters: returns === TIMESTAMP ? [...fields, optional('timezone', STRING)] : fields,
    returns,
    nullable: true,
    raises: true,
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

export const makingFunctions: FunctionFamily = {
  /** The date with these fields. */
  make_date: {
    parameters: integers('year', 'month', 'day'),
    returns: DATE,
    nullable: true,
    raises: true,
    implement({ settings }) {
      const make = (year: number, month: number, day: number): number => checkedDate(dayNumber(year, month, day))
      return settings.ansi ? make : lenient(make)
    },
  },
  /** The instant at which the clocks of `timezone`, by default the `timeZone` option, show these fields. */
  make_timestamp: { ...timestampMaker(TIMESTAMP, false), aliases: ['make_timestamp_ltz'] },
  /** Like `make_timestamp`, with NULL for fields that make no time. */
  try_make_timestamp: { ...timestampMaker(TIMESTAMP, true), aliases: ['try_make_timestamp_ltz'] },
  /** The TIMESTAMP_NTZ with these fields. */
  make_timestamp_ntz: timestampMaker(TIMESTAMP_NTZ, false),
  /** Like `make_timestamp_ntz`, with NULL for fields that make no time. */
  try_make_timestamp_ntz: timestampMaker(TIMESTAMP_NTZ, true),
}
