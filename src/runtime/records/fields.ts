// The text of the fields that JSON and CSV write alike: decimals, dates, times and intervals.

import { type DataType, type DecimalType, isComplex, STRING, timeType } from '../../types/data-type.ts'
import { ExpressionError, unlessRaises } from '../../types/errors.ts'
import type { Value, Whole } from '../../types/value.ts'
import { planCast } from '../cast/plan.ts'
import { formatter } from '../cast/to-string.ts'
import { dateToTimestamp, timestampToDate } from '../datetime/convert.ts'
import { patternFormatter } from '../datetime/pattern-format.ts'
import { patternParser } from '../datetime/pattern-parse.ts'
import { hasZone } from '../datetime/text.ts'
import { UTC } from '../datetime/zone.ts'
import type { Budget } from '../evaluation/budget.ts'
import { once } from '../evaluation/memoize.ts'
import { MAX_TIME_PRECISION, NANOS_PER_DAY } from '../intervals/time-of-day.ts'
import { parseDecimal, rescale } from '../numbers/decimal.ts'
import { rowConverter } from '../values/row-values.ts'
import { typeOfValue } from '../values/untyped.ts'
import type { RecordOptions } from './options.ts'

/** For each type, the option that holds its pattern, and the pattern by which it is written without one. */
const PATTERNS: Partial<Record<DataType['kind'], readonly [option: string, usual?: string]>> = {
  date: ['dateFormat', 'yyyy-MM-dd'],
  timestamp: ['timestampFormat', "yyyy-MM-dd'T'HH:mm:ss.SSSXXXXX"],
  timestamp_ntz: ['timestampNTZFormat', "yyyy-MM-dd'T'HH:mm:ss.SSS"],
  time: ['timeFormat'],
}

const MICROS_PER_DAY = NANOS_PER_DAY / 1000
const MAX_NESTING = 200

/** Gives null for text that is no such value. */
type Parse = (text: string) => Value

export function patternOf({ kind }: DataType, options: RecordOptions): string | undefined {
  return PATTERNS[kind] && options.text(PATTERNS[kind][0])
}

/** Reads a date, a time or an interval: by the pattern in its option, or else as CAST does. */
export function temporalParser(type: DataType, options: RecordOptions): Parse {
  // Spark keeps all the digits of a time, whatever its precision.
  const cast = planCast(STRING, type.kind === 'time' ? timeType(MAX_TIME_PRECISION) : type, 'try', options.zone.id)
    .run as Parse
  const pattern = patternOf(type, options)
  const parse = pattern === undefined ? cast : byPattern(type, pattern, options)
  if (type.kind === 'timestamp_ntz' && pattern === undefined) return (text) => (hasZone(text) ? null : cast(text))
  return fallsBack(type, options) ? (text) => parse(text) ?? cast(text.replace('GMT', '')) : parse
}

/** Whether text that its pattern refuses is read as older versions of Spark read it. */
export function fallsBack(type: DataType, options: RecordOptions): boolean {
  const isAllowed = options.flag('enableDateTimeParsingFallback', patternOf(type, options) === undefined)
  return isAllowed && (type.kind === 'date' || type.kind === 'timestamp')
}

function byPattern(type: DataType, pattern: string, { zone }: RecordOptions): Parse {
  // A bad pattern is an error only for a record that has such a field.
  const parser = once(() => patternParser(pattern))
  return (text) => {
    const parse = parser()
    const micros = unlessRaises(() => parse(text, type.kind === 'timestamp' ? zone : null)) ?? null
    if (micros === null) return null
    if (type.kind === 'time') return (Number(micros) % MICROS_PER_DAY) * 1000
    return type.kind === 'date' ? timestampToDate(micros, UTC) : micros
  }
}

/** Null for text that is no numeral, or that does not fit. Commas may group the digits. */
export function parseGroupedDecimal(text: string, type: DecimalType): Whole | null {
  const exact = text.length > 1000 ? null : parseDecimal(text.replaceAll(',', ''))
  return exact && rescale(exact.unscaled, exact.scale, type)
}

/** Writes a value that has no parts: by the pattern for its type, or else as CAST does without ANSI mode. */
export function fieldFormatter(type: DataType, options: RecordOptions): (value: never) => string {
  const pattern = patternOf(type, options) ?? PATTERNS[type.kind]?.[1]
  if (pattern === undefined) return formatter(type, options.zone, false)
  const format = once(() => patternFormatter(pattern))
  if (type.kind === 'date') return (days: number) => format()(dateToTimestamp(days, UTC), UTC)
  if (type.kind === 'time') return (nanos: number) => format()(Math.floor(nanos / 1000), UTC)
  return (micros: Whole) => format()(micros, type.kind === 'timestamp' ? options.zone : UTC)
}

/** Writes an untyped value by the type that it suggests. `depth` is its nesting level. */
export function untypedWriter(
  writerOf: (type: DataType) => (value: never) => string,
  { zone }: RecordOptions,
  depth: number,
): (value: Value) => string {
  const place = 'A column without a schema'
  const scalarWriters = new Map<string, (value: Value) => string>()
  return (value) => {
    if (depth > MAX_NESTING) throw new ExpressionError('INVALID_ROW_VALUE', `${place} nests too deeply.`)
    const type = typeOfValue(value)
    let write = isComplex(type) ? undefined : scalarWriters.get(String(type))
    if (!write) {
      const [read, writeRead] = [rowConverter(place, type, zone.id), writerOf(type)]
      write = (each) => writeRead(read(each) as never)
      if (!isComplex(type)) scalarWriters.set(String(type), write)
    }
    return write(value)
  }
}

/** The items' texts, one after the other. It stops as soon as they are too long. */
export function joinWithin<Item>(
  budget: Budget,
  items: readonly Item[],
  separator: string,
  write: (item: Item, index: number) => string,
): string {
  let text = ''
  for (let i = 0; i < items.length; i++) {
    text += (i > 0 ? separator : '') + write(items[i], i)
    if (text.length > budget.limits.valueSize) budget.reserve(text.length)
  }
  return text
}
