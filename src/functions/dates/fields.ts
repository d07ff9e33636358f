import { abbreviate, ExpressionError } from '../../errors.ts'
import { civilFromDays, dayOfYear, floorMod, weekday } from '../../runtime/datetime/calendar.ts'
import { MICROS_PER_SECOND, microOfSecond, toLocalSeconds } from '../../runtime/datetime/convert.ts'
import { fieldNames } from '../../runtime/datetime/pattern.ts'
import { DATE, type DataType, DOUBLE, decimalType, INT, STRING } from '../../types/data-type.ts'
import type { Value, Whole } from '../../types/value.ts'
import type { Behaviour } from '../behaviour.ts'
import { inlineTimeField, zoneOf } from '../clocks.ts'
import { anything, typedAs } from '../parameters.ts'
import type { Computed, Expanded, FunctionFamily, FunctionSpec } from '../spec.ts'
import { asTimestamp } from './arguments.ts'

function ofDate(field: (days: number) => Value, returns: DataType = INT): Computed {
  return { parameters: typedAs(DATE, 'date'), returns, implement: () => field }
}

function ofTime(
  field: (localSeconds: number, micros: Whole) => number,
  returns: DataType = INT,
  inline?: Behaviour['inline'],
): Expanded {
  const ofTimestamp: Computed = {
    inline,
    parameters: anything('timestamp'),
    returns,
    implement(call) {
      const zone = zoneOf(call, call.parameters[0])
      return (micros: Whole) => field(toLocalSeconds(micros, zone), micros)
    },
  }
  return {
    parameters: ofTimestamp.parameters,
    parts: { ofTimestamp },
    expand: ([value], forms) => forms.call(ofTimestamp, asTimestamp(value, forms)),
  }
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

const EXTRACTED: readonly (readonly [names: RegExp, field: FunctionSpec])[] = [
  [/^(Y|YEARS?|YRS?)$/, year],
  [/^YEAROFWEEK$/, extractable.yearOfWeek],
  [/^(QUARTER|QTR)$/, quarter],
  [/^MON(TH)?S?$/, month],
  [/^(W|WEEKS?)$/, week],
  [/^(D|DAYS?)$/, day],
  [/^(DAYOFWEEK|DOW)$/, dayOfWeek],
  [/^(DAYOFWEEK|DOW)_ISO$/, extractable.isoDayOfWeek],
  [/^DOY$/, ordinalDay],
  [/^(H|HOURS?|HRS?)$/, hour],
  [/^(M|MIN(UTE)?S?)$/, minute],
  [/^(S|SEC(OND)?S?)$/, extractable.second],
]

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
   * with its fraction. `field` is a constant.
   */
  extract: {
    aliases: ['date_part', 'datepart'],
    parameters: anything('field', 'source'),
    parts: extractable,
    expand([field, source], forms) {
      const name = forms.valueOf(field)
      if (name === undefined)
        throw new ExpressionError('NON_FOLDABLE_ARGUMENT', `The field of ${forms.name} must be a constant.`)
      if (name === null) return forms.constant(DOUBLE, null)
      const spec = EXTRACTED.find(([names]) => names.test(String(name).toUpperCase()))?.[1]
      if (spec) return forms.call(spec, source)
      throw new ExpressionError(
        'INVALID_EXTRACT_FIELD',
        `A date or timestamp has no field '${abbreviate(String(name))}'.`,
      )
    },
  },
}
