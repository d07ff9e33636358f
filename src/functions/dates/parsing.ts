import type { Typed } from '../../language/tree/typed.ts'
import { dateToTimestamp, timestampToDate } from '../../runtime/datetime/convert.ts'
import { patternFormatter, timeFormatter } from '../../runtime/datetime/pattern-format.ts'
import { cannotParse, patternParser } from '../../runtime/datetime/pattern-parse.ts'
import type { Zone } from '../../runtime/datetime/zone.ts'
import { multiply, quotient, wrapToBits } from '../../runtime/numbers/whole-math.ts'
import { describeValue, isDate, millisToMicros } from '../../runtime/values/js-values.ts'
import { misfit } from '../../runtime/values/misfits.ts'
import { rowConverter } from '../../runtime/values/row-values.ts'
import { offeredDatetimeType, plainValue } from '../../runtime/values/value-objects.ts'
import {
  BIGINT,
  DATE,
  type DataType,
  isComplex,
  isDatetime,
  isNumeric,
  STRING,
  TIMESTAMP,
  TIMESTAMP_NTZ,
} from '../../types/data-type.ts'
import type { Value, Whole } from '../../types/value.ts'
import type { CallSite } from '../behaviour.ts'
import { zoneOf } from '../clocks.ts'
import type { Forms } from '../forms.ts'
import { anything, optional, typedAs, wrongType } from '../parameters.ts'
import { preparer } from '../prepared.ts'
import type { Computed, Expanded, FunctionFamily } from '../spec.ts'
import { onlyStringType } from '../strings/arguments.ts'
import { FORMAT } from '../work.ts'

const DEFAULT_FORMAT = 'yyyy-MM-dd HH:mm:ss'
const EXPECTED = 'a string, a date or a timestamp'
const SOURCE_AND_FORMAT = [...anything('str'), optional('format', STRING)]

/** Reads a value that is not NULL as microseconds. Only a string needs the format. */
type Read = (value: never, format: string | null) => Whole | null

function reader(call: CallSite, from: DataType, isStrict: boolean): Read {
  const zone = zoneOf(call)
  if (from === DATE) return (days: number) => dateToTimestamp(days, zone)
  // Spark takes either kind of timestamp for the other as it is.
  if (isDatetime(from)) return (micros: Whole) => micros
  const parserFor = preparer(call.constants[1], patternParser)
  const parse = (text: string, format: string | null): Whole | null => {
    if (format === null) return null
    return (
      parserFor(format)(text, call.returns === TIMESTAMP_NTZ ? null : zone) ??
      (isStrict ? cannotParse(text, format) : null)
    )
  }
  if (from.kind === 'string') return parse
  const toTimestamp = rowConverter(`The argument of ${call.name}`, TIMESTAMP, call.settings.timeZone)
  return (value: unknown, format) => {
    if (isDate(value) && !Number.isNaN(value.getTime())) return millisToMicros(value.getTime())
    if (offeredDatetimeType(value)) return toTimestamp(value) as Whole
    const plain = plainValue(value)
    if (typeof plain !== 'object') return parse(String(plain), format)
    if (call.settings.lenient) return null
    throw misfit(`${call.name} needs a string or a Date, not ${describeValue(value)}.`)
  }
}

function byFormat(returns: DataType, isTry: boolean, finish: (micros: Whole, zone: Zone) => Value): Computed {
  return {
    parameters: anything('str', 'format'),
    returns,
    acceptsNull: true,
    nullable: true,
    raises: true,
    prepares: [1],
    work: FORMAT,
    implement(call) {
      const read = reader(call, call.parameters[0], call.settings.ansi && !isTry && !call.settings.lenient)
      const zone = zoneOf(call)
      return (value: never, format: string | null) => {
        const micros = value === null ? null : read(value, format)
        return micros === null ? null : finish(micros, zone)
      }
    },
  }
}

/** An argument that is no date or timestamp is read as text. */
function textOrDatetime(node: Typed, forms: Forms): Typed {
  const { type } = node
  if (isComplex(type)) throw wrongType(forms.name, EXPECTED, type)
  return isDatetime(type) || type.kind === 'string' || type.kind === 'any' ? node : forms.coerce(node, STRING)
}

function conversionTo(type: DataType, isTry: boolean): Expanded {
  const formatted = byFormat(type, isTry, type === DATE ? timestampToDate : (micros) => micros)
  return {
    parameters: SOURCE_AND_FORMAT,
    parts: { formatted },
    expand([value, format], forms) {
      const countsSeconds = type === TIMESTAMP && isNumeric(value.type)
      if (countsSeconds && format) throw wrongType(forms.name, EXPECTED, value.type)
      const source = countsSeconds ? value : textOrDatetime(value, forms)
      return format
        ? forms.call(formatted, source, format)
        : forms.convert(source, type, isTry ? false : forms.settings.ansi)
    },
  }
}

const SOURCE_AND_OWN_FORMAT = [...anything('str'), optional('format', 'anything')]
const unixSeconds = byFormat(BIGINT, false, (micros) => quotient(micros, 1_000_000))

function toUnixSeconds([value, format]: readonly Typed[], forms: Forms): Typed {
  const source = value ? textOrDatetime(value, forms) : forms.call('current_timestamp')
  if (value && source !== value && value.type.kind !== 'void') throw wrongType(forms.name, EXPECTED, value.type)
  const pattern = format ?? forms.constant(STRING, DEFAULT_FORMAT)
  return forms.call(unixSeconds, source, forms.coerce(pattern, onlyStringType(forms.name, pattern)))
}

function formatting(parameters: Computed['parameters'], toMicros: (value: Whole) => Whole): Computed {
  return {
    parameters,
    returns: STRING,
    raises: true,
    prepares: [1],
    work: FORMAT,
    implement(call) {
      const formatterFor = preparer(call.parameters.length > 1 ? call.constants[1] : DEFAULT_FORMAT, patternFormatter)
      const zone = zoneOf(call)
      return (value: Whole, format = DEFAULT_FORMAT) => formatterFor(format)(toMicros(value), zone)
    },
  }
}

const ofTimestamp = formatting([...typedAs(TIMESTAMP, 'timestamp'), ...typedAs(STRING, 'format')], (micros) => micros)

const ofTime: Computed = {
  ...ofTimestamp,
  parameters: [...anything('timestamp'), ...typedAs(STRING, 'format')],
  implement({ constants }) {
    const formatterFor = preparer(constants[1], timeFormatter)
    return (nanos: number, format: string) => formatterFor(format)(nanos)
  },
}

export const dateFormat: Expanded = {
  parameters: ofTime.parameters,
  parts: { ofTimestamp, ofTime },
  expand: (args, forms) => forms.call(args[0].type.kind === 'time' ? ofTime : ofTimestamp, ...args),
}

export const parsingFunctions: FunctionFamily = {
  /** The date of a timestamp, or of a string read by a datetime pattern or else as CAST reads it. */
  to_date: conversionTo(DATE, false),
  /** Like `to_date`, with NULL for text that is no date. */
  try_to_date: conversionTo(DATE, true),
  /** The timestamp of a date, of seconds since 1970, or of a string read by a datetime pattern or else as CAST reads it. */
  to_timestamp: { ...conversionTo(TIMESTAMP, false), aliases: ['to_timestamp_ltz'] },
  /** Like `to_timestamp`, with NULL for text that is no timestamp. */
  try_to_timestamp: conversionTo(TIMESTAMP, true),
  /** Like `to_timestamp`, for a TIMESTAMP_NTZ. A zone in the text is ignored. */
  to_timestamp_ntz: conversionTo(TIMESTAMP_NTZ, false),
  /** The seconds since 1970 of a date, a timestamp or a string in `format`, by default `yyyy-MM-dd HH:mm:ss`. */
  to_unix_timestamp: { parameters: SOURCE_AND_OWN_FORMAT, parts: { unixSeconds }, expand: toUnixSeconds },
  /** Like `to_unix_timestamp`. With no argument, the seconds of the current time. */
  unix_timestamp: {
    parameters: SOURCE_AND_OWN_FORMAT.map((each) => ({ ...each, optional: true })),
    parts: { unixSeconds },
    expand: toUnixSeconds,
  },
  /** The timestamp or TIME as text, by a datetime pattern. */
  date_format: dateFormat,
  /** Seconds since 1970 as text, in `format`, by default `yyyy-MM-dd HH:mm:ss`. */
  from_unixtime: formatting([...typedAs(BIGINT, 'seconds'), optional('format', STRING)], (seconds) =>
    wrapToBits(multiply(seconds, 1_000_000), 64),
  ),
}
