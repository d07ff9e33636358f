import type { Typed } from '../../language/tree/typed.ts'
import { floorMod } from '../../runtime/datetime/calendar.ts'
import { MICROS_PER_SECOND, toLocalMicros } from '../../runtime/datetime/convert.ts'
import { timeParser } from '../../runtime/datetime/pattern-parse.ts'
import { MICROS_PER_DAY } from '../../runtime/datetime/shifts.ts'
import { MAX_TIME_PRECISION, parseTime, truncateTime } from '../../runtime/intervals/time-of-day.ts'
import { remainder } from '../../runtime/numbers/whole-math.ts'
import { decimalType, INT, STRING, TIME, type TimeType, timeType } from '../../types/data-type.ts'
import { abbreviate, ExpressionError } from '../../types/errors.ts'
import type { Whole } from '../../types/value.ts'
import { zoneOf } from '../clocks.ts'
import type { Forms } from '../forms.ts'
import { anything, integers, mismatch, optional, typedAs, wrongType } from '../parameters.ts'
import { preparer } from '../prepared.ts'
import type { Computed, Expanded, FunctionFamily } from '../spec.ts'
import { FIXED, FORMAT, zoned } from '../work.ts'
import { outOfBounds } from './bounds.ts'

/** The time of day of a TIMESTAMP_NTZ. */
const timeOf = (micros: Whole): number => floorMod(remainder(micros, MICROS_PER_DAY) as number, MICROS_PER_DAY) * 1000

const parsed: Computed = {
  parameters: [...typedAs(STRING, 'str'), optional('format', STRING)],
  returns: TIME,
  raises: true,
  prepares: [1],
  work: FORMAT,
  implement({ constants }) {
    const parserFor = preparer(constants[1], timeParser)
    return (text: string, format?: string) => {
      const found = format === undefined ? parseTime(text) : parserFor(format)(text)
      if (found !== null) return found
      const form = abbreviate(format ?? 'HH:mm:ss')
      const reason = `'${abbreviate(text)}' is not a time of the form '${form}'. To get NULL, use try_to_time.`
      throw new ExpressionError('CANNOT_PARSE_TIME', reason)
    }
  },
}

function toTime(args: readonly Typed[], forms: Forms): Typed {
  const stray = args.find(({ type }) => !['string', 'void', 'any'].includes(type.kind))
  if (stray) throw wrongType(forms.name, 'a string', stray.type)
  return forms.call(parsed, ...args)
}

const fromText: Expanded = {
  parameters: [...anything('str'), optional('format', 'anything')],
  parts: { parsed },
  expand: toTime,
}

const currentTime: Computed = {
  aliases: ['localtime'],
  parameters: [optional('precision', INT)],
  returns([given], { name }) {
    if (!given) return { parameters: [], returns: TIME }
    const precision = given.constant(true) as number | null | undefined
    if (precision !== undefined && precision !== null && precision >= 0 && precision <= MAX_TIME_PRECISION) {
      return { parameters: [INT], returns: timeType(precision) }
    }
    const kind =
      precision === undefined ? 'NON_FOLDABLE_INPUT' : precision === null ? 'UNEXPECTED_NULL' : 'VALUE_OUT_OF_RANGE'
    throw mismatch(kind, `The precision of ${name} is a constant from 0 to ${MAX_TIME_PRECISION}.`)
  },
  readsClock: true,
  work: zoned,
  implement(call) {
    const { clock } = call
    const zone = zoneOf(call)
    const { precision } = call.returns as TimeType
    return clock.perInstant(() => truncateTime(timeOf(toLocalMicros(clock.now(), zone)), precision))
  },
}

export const makingFunctions: FunctionFamily = {
  /** What the clocks of the `timeZone` option show now, with `precision` digits of a second's fraction, by default 6. */
  current_time: currentTime,
  /** The TIME with these fields. Fields that make none are an error in either mode. */
  make_time: {
    parameters: [...integers('hour', 'minute'), ...typedAs(decimalType(16, 6), 'second')],
    returns: TIME,
    raises: true,
    work: FIXED,
    implement: () => (hour: number, minute: number, micros: Whole) => {
      const isValid = hour >>> 0 < 24 && minute >>> 0 < 60 && micros >= 0 && micros < 60 * MICROS_PER_SECOND
      if (!isValid) outOfBounds(`${hour}:${minute}:${Number(micros) / MICROS_PER_SECOND}`)
      return ((hour * 60 + minute) * 60 * MICROS_PER_SECOND + Number(micros)) * 1000
    },
  },
  /** `CAST(expr AS TIME)`. */
  time: { parameters: anything('expr'), expand: ([value], forms) => forms.cast(value, TIME) },
  /** The TIME of a string, read by a datetime pattern or else as CAST reads it. Other text is an error in either mode. */
  to_time: fromText,
  /** Like `to_time`, with NULL for text that is no time. */
  try_to_time: { ...fromText, expand: (args, forms) => forms.orNull(toTime(args, forms)) },
}
