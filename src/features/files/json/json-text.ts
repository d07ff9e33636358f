// Values as JSON text. Nothing is rounded on the way, and the command reads each form back as the same value.

import { secondsOf } from '../../../runtime/datetime/convert.ts'
import { pad } from '../../../runtime/datetime/digits.ts'
import { formatDate, formatTimestamp, formatTimestampNtz } from '../../../runtime/datetime/text.ts'
import type { Zone } from '../../../runtime/datetime/zone.ts'
import { Interval, TypedValue } from '../../../runtime/intervals/public-values.ts'
import { formatTime } from '../../../runtime/intervals/time-of-day.ts'
import { isElements, open, Scalar, type Variant } from '../../../runtime/json/variant.ts'
import { Decimal, formatDecimal } from '../../../runtime/numbers/decimal.ts'
import { formatFloat } from '../../../runtime/numbers/number-text.ts'
import { BuiltVariant } from '../../../runtime/values/built-variant.ts'
import type { DataType } from '../../../types/data-type.ts'
import type { MapValue, Value, Whole } from '../../../types/value.ts'

/** Writes a value that is in the engines' form. */
export type Writer = (value: Value) => string

export function jsonWriter(type: DataType, zone: Zone): Writer {
  switch (type.kind) {
    case 'float':
      return orNull((value: number) => looseJson(Number(formatFloat(value))))
    case 'decimal':
      return orNull((unscaled: Whole) => formatDecimal(unscaled, type.scale))
    case 'date':
      return orNull((days: number) => `"${formatDate(days)}"`)
    case 'timestamp':
      return orNull((micros: Whole) => `"${isoTimestamp(micros, zone)}"`)
    case 'timestamp_ntz':
      return orNull((micros: Whole) => `"${isoTimestamp(micros, undefined)}"`)
    case 'time':
      return orNull((nanos: number) => `"${formatTime(nanos)}"`)
    case 'day_time':
      return orNull((micros: Whole) => `"${isoSeconds(micros, 6)}"`)
    case 'year_month':
    case 'interval':
      return orNull((value: Value) => JSON.stringify(new Interval(value, type)))
    case 'variant':
      return (variant) => (variant instanceof BuiltVariant ? variantJson(variant, zone) : looseJson(variant))
    case 'array':
      return arrayWriter(jsonWriter(type.element, zone))
    case 'map':
      return mapWriter(jsonWriter(type.key, zone), jsonWriter(type.value, zone))
    case 'struct':
      return structWriter(type.fields.map((field) => [field.name, jsonWriter(field.type, zone)]))
    default:
      return looseJson
  }
}

/** Each part is printed as a column of its type would be. */
function variantJson(variant: Variant, zone: Zone): string {
  const shape = open(variant)
  if (shape instanceof Scalar) return jsonWriter(shape.type, zone)(shape.value)
  if (isElements(shape)) return `[${shape.map((part) => variantJson(part, zone))}]`
  return `{${Array.from(shape, ([name, part]) => `${JSON.stringify(name)}:${variantJson(part, zone)}`)}}`
}

export function orNull(write: (value: never) => string): Writer {
  return (value) => (value === null ? 'null' : write(value as never))
}

export function arrayWriter(element: Writer): Writer {
  return orNull((elements: Value[]) => `[${elements.map((each) => element(each))}]`)
}

export function mapWriter(key: Writer, value: Writer): Writer {
  const asKey = (json: string): string => (json.startsWith('"') ? json : JSON.stringify(json))
  return orNull(({ keys, values }: MapValue) => `{${keys.map((each, i) => `${asKey(key(each))}:${value(values[i])}`)}}`)
}

export function structWriter(fields: readonly (readonly [name: string, write: Writer])[]): Writer {
  const write = objectWriter<Value[]>(fields.map(([name, field], i) => [name, (values) => field(values[i])]))
  return orNull(write)
}

/** Writes an object whose members are each written from one source, such as a row's number. */
export function objectWriter<Source>(
  members: readonly (readonly [name: string, write: (source: Source) => string])[],
): (source: Source) => string {
  const keys = members.map(([name], i) => `${i === 0 ? '' : ','}${JSON.stringify(name)}:`)
  return (source) => {
    let text = '{'
    for (let i = 0; i < keys.length; i++) text += keys[i] + members[i][1](source)
    return `${text}}`
  }
}

/** Without a zone, it is a TIMESTAMP_NTZ. `nanos` are those beyond the microsecond. */
export function isoTimestamp(micros: Whole, zone: Zone | undefined, nanos = 0): string {
  const offset = zone?.offsetAt(secondsOf(micros)) ?? 0
  // The local mean times of old have offsets with seconds, which ISO 8601 cannot write.
  const isLocal = zone !== undefined && offset !== 0 && offset % 60 === 0
  const clock = (isLocal ? formatTimestamp(micros, zone) : formatTimestampNtz(micros)).replace(' ', 'T')
  const [seconds, fraction = ''] = nanos === 0 ? [] : clock.split('.')
  const exact = nanos === 0 ? clock : `${seconds}.${fraction.padEnd(6, '0')}${pad(nanos, 3).replace(/0+$/, '')}`
  if (!isLocal) return zone ? `${exact}Z` : exact
  const minutes = Math.abs(offset) / 60
  return `${exact}${offset < 0 ? '-' : '+'}${pad(Math.floor(minutes / 60), 2)}:${pad(minutes % 60, 2)}`
}

/** An ISO 8601 duration in seconds alone. `count` has so many digits below a second. */
export function isoSeconds(count: Whole, digits: number): string {
  return `PT${formatDecimal(count, digits).replace(/\.0+$|(?<=\.\d*[1-9])0+$/, '')}S`
}

/** For a value that tells its own type. As in Spark, NaN and the infinities are strings, and bytes are Base64. */
export function looseJson(value: unknown): string {
  if (typeof value === 'number') {
    if (!Number.isFinite(value)) return `"${value}"`
    return Object.is(value, -0) ? '-0.0' : String(value)
  }
  if (typeof value === 'bigint' || value instanceof Decimal) return String(value)
  if (typeof value !== 'object' || value === null || value instanceof Date || value instanceof TypedValue)
    return JSON.stringify(value ?? null)
  if (value instanceof Uint8Array) return `"${Buffer.from(value).toString('base64')}"`
  if (Array.isArray(value) || ArrayBuffer.isView(value)) return `[${Array.from(value as unknown[], looseJson)}]`
  return `{${Object.entries(value).map(([key, member]) => `${JSON.stringify(key)}:${looseJson(member)}`)}}`
}
