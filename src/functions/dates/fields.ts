import type { Typed } from '../../language/tree/typed.ts'
import { civilFromDays, dayOfYear, floorMod, weekday } from '../../runtime/datetime/calendar.ts'
import { MICROS_PER_SECOND, microOfSecond, toLocalSeconds } from '../../runtime/datetime/convert.ts'
import { fieldNames } from '../../runtime/datetime/pattern.ts'
import {
  CALENDAR_INTERVAL,
  DATE,
  DAY_TO_SECOND,
  type DataType,
  type DecimalType,
  DOUBLE,
  decimalType,
  INT,
  isAnsiInterval,
  NUMBER,
  STRING,
  type TimeType,
  typeSql,
} from '../../types/data-type.ts'
import { abbreviate, ExpressionError } from '../../types/errors.ts'
import type { Value, Whole } from '../../types/value.ts'
import type { Behaviour } from '../behaviour.ts'
import { inlineTimeField, zoneOf } from '../clocks.ts'
import type { Forms } from '../forms.ts'
import { anything, typedAs } from '../parameters.ts'
import type { Computed, Expanded, FunctionFamily, FunctionSpec } from '../spec.ts'
import { FIXED, zoned } from '../work.ts'
import { asTimestamp } from './arguments.ts'
import { INTERVAL_PARTS, intervalField } from './interval-fields.ts'

function ofDate(field: (days: number) => Value, returns: DataType = INT): Computed {
  return { parameters: typedAs(DATE, 'date'), returns, work: FIXED, implement: () => field }
}

/** A field of a timestamp or a TIME. */
function ofTime(
  field: (localSeconds: number, micros: Whole) => number,
  returns: DataType = INT,
  inline?: Behaviour['inline'],
): Expanded {
  const ofMoment: Computed = {
    inline,
    parameters: anything('timestamp'),
    returns,
    work: zoned,
    implement(call) {
      if (call.parameters[0].kind === 'time') return (nanos: number) => field(Math.floor(nanos / 1e9), 0)
      const zone = zoneOf(call, call.parameters[0])
      return (micros: Whole) => field(toLocalSeconds(micros, zone), micros)
    },
  }
  return {
    parameters: ofMoment.parameters,
    parts: { ofMoment },
    expand: ([value], forms) => forms.call(ofMoment, value.type.kind === 'time' ? value : asTimestamp(value, forms)),
  }
}

/** The second of a TIME, with as many digits of its fraction as the type has. */
const secondOfTime: Computed = {
  parameters: anything('time'),
  returns([{ type }]) {
    const { precision } = type as TimeType
    return { parameters: [type], returns: decimalType(precision + 2, precision) }
  },
  work: FIXED,
  implement({ returns }) {
    const step = 10 ** (9 - (returns as DecimalType).scale)
    return (nanos: number) => Math.floor((nanos % 60e9) / step)
  },
}

function named(letter: string, index: (days: number) => number): Computed {
  const names = fieldNames({ letter, count: 3 }) as readonly string[]
  return ofDate((days) => names[index(days)], STRING)
}

/** An ISO week belongs to the year of its Thursday. */
const thursdayOf = (days: number): number => days - weekday(days) + 3

const year: Computed = { ...ofDate((days) => civilFromDays(days).year), keepsOrder: () => true }
const quarter = ofDate((days) => Math.ceil(civilFromDays(days).month / 3))
const month = ofDate((days) => civilFromDays(days).month)
const week = ofDate((days) => Math.ceil(dayOfYear(thursdayOf(days)) / 7))
const day = ofDate((days) => civilFromDays(days).day)
const dayOfWeek = ofDate((days) => ((weekday(days) + 1) % 7) + 1)
const ordinalDay = ofDate(dayOfYear)
const hour = ofTime((seconds) => floorMod(Math.floor(seconds / 3600), 24), INT, inlineTimeField(3_600_000_000, 24))
const minute = ofTime((seconds) => floorMod(Math.floor(seconds / 60), 60), INT, inlineTimeField(60_000_000, 60))

const extractable = {
  year,
  yearOfWeek: ofDate((days) => civilFromDays(thursdayOf(days)).year),
  quarter,
  month,
  week,
  day,
  dayOfWeek,
  isoDayOfWeek: ofDate((days) => weekday(days) + 1),
  ordinalDay,
  hour,
  minute,
  second: ofTime(
    (seconds, micros) => floorMod(seconds, 60) * MICROS_PER_SECOND + microOfSecond(micros),
    decimalType(8, 6),
  ),
}

const SPELLINGS: Readonly<Record<keyof typeof extractable, RegExp>> = {
  year: /^(Y|YEARS?|YRS?)$/,
  yearOfWeek: /^YEAROFWEEK$/,
  quarter: /^(QUARTER|QTR)$/,
  month: /^MON(TH)?S?$/,
  week: /^(W|WEEKS?)$/,
  day: /^(D|DAYS?)$/,
  dayOfWeek: /^(DAYOFWEEK|DOW)$/,
  isoDayOfWeek: /^(DAYOFWEEK|DOW)_ISO$/,
  ordinalDay: /^DOY$/,
  hour: /^(H|HOURS?|HRS?)$/,
  minute: /^(M|MIN(UTE)?S?)$/,
  second: /^(S|SEC(OND)?S?)$/,
}

function fieldOf(type: DataType, name: string): FunctionSpec | undefined {
  const [field] = Object.entries(SPELLINGS).find(([, spelling]) => spelling.test(name)) ?? ['']
  if (isAnsiInterval(type) || type === CALENDAR_INTERVAL) return intervalField(type, field)
  const fields: FunctionFamily = type.kind === 'time' ? { hour, minute, second: secondOfTime } : extractable
  return fields[field]
}

function extract([field, given]: readonly Typed[], forms: Forms): Typed {
  const name = field.type.kind === 'string' || field.type.kind === 'void' ? forms.valueOf(field) : undefined
  if (name === undefined) {
    throw new ExpressionError('NON_FOLDABLE_ARGUMENT', `The field of ${forms.name} must be a constant string.`)
  }
  if (name === null) return forms.constant(DOUBLE, null)
  // Without a schema `a - b` is a number, until it meets an interval.
  const source = given.type === NUMBER ? forms.arithmetic('+', given, forms.constant(DAY_TO_SECOND, 0)) : given
  const spec = fieldOf(source.type, String(name).toUpperCase())
  if (spec) return forms.call(spec, source)
  throw new ExpressionError(
    'INVALID_EXTRACT_FIELD',
    `${typeSql(source.type)} has no field '${abbreviate(String(name))}'.`,
  )
}

export const fieldFunctions: FunctionFamily = {
  /** The year. */
  year,
  /** The quarter, from 1 to 4. */
  quarter,
  /** The month, from 1 to 12. */
  month,
  /** The ISO week: weeks start on Monday, and week 1 holds January 4. */
  weekofyear: week,
  /** The day of the month. */
  day: { ...day, aliases: ['dayofmonth'] },
  /** The day of the week, from 1 for Sunday to 7 for Saturday. */
  dayofweek: dayOfWeek,
  /** The day of the week, from 0 for Monday to 6 for Sunday. */
  weekday: ofDate(weekday),
  /** The day of the year, from 1. */
  dayofyear: ordinalDay,
  /** The day of the week in three English letters. */
  dayname: named('E', weekday),
  /** The month in three English letters. */
  monthname: named('M', (days) => civilFromDays(days).month - 1),
  /** The hour, from 0 to 23. */
  hour,
  /** The minute. */
  minute,
  /** The second, without its fraction. */
  second: ofTime((seconds) => floorMod(seconds, 60)),
  /**
   * `EXTRACT(field FROM source)`: YEAR, YEAROFWEEK, QUARTER, MONTH, WEEK, DAY, DOW, DOW_ISO, DOY, HOUR, MINUTE, or SECOND
   * with its fraction, of a date, a timestamp, a TIME or an interval that has it. `field` is a constant.
   */
  extract: {
    aliases: ['date_part', 'datepart'],
    parameters: anything('field', 'source'),
    parts: { ...extractable, secondOfTime, ...INTERVAL_PARTS },
    expand: extract,
  },
}
