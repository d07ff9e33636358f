// The Arrow form of each of Parquet's types.
import type { ArrowType } from '../../../../runtime/batch/arrow-types.ts'
import type { Zone } from '../../../../runtime/datetime/zone.ts'
import { boundedCache } from '../../../../runtime/evaluation/memoize.ts'
import { encodeUtf8 } from '../../../../runtime/strings/utf8.ts'
import { type IntervalField, intervalType, MAX_PRECISION } from '../../../../types/data-type.ts'
import {
  type ArrowData,
  arrowType,
  collatedType,
  MICROSECONDS,
  MILLISECONDS,
  MONTH_DAY_NANO,
  NANOSECONDS,
  YEAR_MONTH,
} from '../arrow-shapes.ts'
import { uuidText } from '../variant.ts'
import { type Calendars, rebasedDay, timestampRebaser } from './calendar.ts'
import { type Annotation, PHYSICAL_TYPES, type PhysicalType, type SchemaElement } from './metadata.ts'
import { COLLATED } from './spark-schema.ts'
import { wordsIn } from './workspace.ts'

/** Values as Parquet stores them, one after the other and none NULL. They have their own memory. Booleans are bits. */
export interface PhysicalValues {
  readonly length: number
  readonly bytes: Uint8Array
  /** Where each starts, if their sizes vary. */
  readonly offsets?: Int32Array
}

type Buffers = Pick<ArrowData, 'values' | 'offsets'>

interface Conversion {
  readonly type: ArrowType
  /** It may change the values in place. Undefined if Arrow stores them alike. */
  readonly convert?: (values: PhysicalValues) => Buffers
  /** Whether the values are in Spark's legacy calendar. */
  readonly isRebased?: boolean
}

export interface Storage extends Conversion {
  readonly physical: PhysicalType
  /** The bytes of a physical value, or 0 for booleans and byte arrays. */
  readonly width: number
  /** The name of the logical type, or else empty. UNKNOWN is any that this reader does not know. */
  readonly kind: string
}

const UNITS: Record<string, number> = { MILLIS: MILLISECONDS, MICROS: MICROSECONDS, NANOS: NANOSECONDS }
const WIDTHS: Partial<Record<PhysicalType, number>> = { INT32: 4, INT64: 8, INT96: 12, FLOAT: 4, DOUBLE: 8 }
/** The names of the annotations that came before logical types, in the order of their numbers. */
const CONVERTED_TYPES = `STRING MAP MAP LIST ENUM DECIMAL DATE TIME_MILLIS TIME_MICROS TIMESTAMP_MILLIS TIMESTAMP_MICROS
  UINT_8 UINT_16 UINT_32 UINT_64 INT_8 INT_16 INT_32 INT_64 JSON BSON INTERVAL`.split(/\s+/)
const SPARK_INTERVAL = /^interval (year|month|day|hour|minute|second)(?: to (month|hour|minute|second))?$/
const JULIAN_DAY_OF_1970 = 2_440_588
const MICROS_PER_DAY = 86_400_000_000

/** A field's logical type, from whichever of its two annotations it has. */
export function annotationOf({
  logicalType,
  convertedType,
  scale = 0,
  precision,
}: SchemaElement): Annotation & { kind: string } {
  const [logical] = Object.entries(logicalType ?? {})
  if (logical) return { ...logical[1], kind: logical[0] }
  if (convertedType === undefined) return { kind: logicalType ? 'UNKNOWN' : '' }
  const [kind, detail] = (CONVERTED_TYPES[convertedType] ?? 'UNKNOWN').split('_')
  if (kind === 'INT' || kind === 'UINT') return { kind: 'INTEGER', bitWidth: Number(detail), isSigned: kind === 'INT' }
  return { kind, scale, precision: precision ?? MAX_PRECISION, isAdjustedToUtc: true, unit: { [detail]: {} } }
}

/** The files of a folder share their types, and so whatever is cached by those. */
const storages = boundedCache<Storage>(256)

/** `sparkType` is the name that Spark's own schema has for the type. */
export function storageOf(element: SchemaElement, calendars: Calendars, sparkType: string): Storage {
  const physical = PHYSICAL_TYPES[element.type ?? -1]
  const width = physical === 'FIXED_LEN_BYTE_ARRAY' ? element.typeLength : (WIDTHS[physical] ?? 0)
  if (!physical || !(Number(width) >= 0)) throw new Error('its schema has a column without a type')
  const annotation = annotationOf(element)
  const stored = { physical, width: width as number, kind: annotation.kind }
  const key = JSON.stringify([physical, width, annotation, sparkType, calendars.datetime?.id, calendars.int96?.id])
  return storages(key, () => {
    const conversion = sparkInterval(stored, sparkType) ?? conversionOf(stored, annotation, calendars)
    const isCollated = sparkType.startsWith(COLLATED) && stored.kind === 'STRING'
    const type = isCollated ? collatedType(conversion.type, sparkType.slice(COLLATED.length)) : conversion.type
    return { ...stored, ...conversion, type }
  })
}

type Stored = Pick<Storage, 'physical' | 'width' | 'kind'>

function sparkInterval({ physical, kind }: Stored, sparkType: string): Conversion | undefined {
  const [, start, end] = SPARK_INTERVAL.exec(sparkType) ?? []
  const type = start && intervalType(start as IntervalField, end as IntervalField | undefined)
  // Another program may have rewritten the column and kept Spark's note.
  if (!type || kind !== '' || physical !== (type.kind === 'day_time' ? 'INT64' : 'INT32')) return undefined
  const [name, unit] =
    type.kind === 'day_time' ? (['Duration', MICROSECONDS] as const) : (['Interval', YEAR_MONTH] as const)
  return { type: arrowType(name, { unit, intervalType: type }) }
}

function conversionOf(stored: Stored, annotation: Annotation, calendars: Calendars): Conversion {
  if (stored.kind === 'NULL') return { type: arrowType('Null'), convert: () => ({}) }
  if (stored.kind === 'DECIMAL') return decimals(stored, annotation)
  switch (stored.physical) {
    case 'BOOLEAN':
      return { type: arrowType('Bool') }
    case 'FLOAT':
    case 'DOUBLE':
      return { type: arrowType('FloatingPoint', { precision: stored.width / 4 }) }
    case 'INT32':
    case 'INT64':
      return integers(stored, annotation, calendars.datetime)
    case 'INT96':
      return timestamps(MICROSECONDS, calendars.int96, microsOfInt96)
    default:
      return byteArrays(stored)
  }
}

const wordsOf = ({ bytes }: PhysicalValues): Int32Array => wordsIn(bytes)

function integers({ kind, width }: Stored, annotation: Annotation, legacyZone: Zone | undefined): Conversion {
  const unit = UNITS[Object.keys(annotation.unit ?? {})[0]]
  if (kind === 'DATE' && width === 4) {
    const type = arrowType('Date', { unit: 0 })
    return legacyZone
      ? { type, isRebased: true, convert: (days) => ({ values: wordsOf(days).map(rebasedDay) }) }
      : { type }
  }
  if (kind === 'TIME' && unit) return { type: arrowType('Time', { unit, bitWidth: 8 * width }) }
  if (kind === 'TIMESTAMP' && unit && width === 8) {
    if (!annotation.isAdjustedToUtc) return { type: arrowType('Timestamp', { unit, timezone: null }) }
    return timestamps(unit, unit === NANOSECONDS ? undefined : legacyZone, wordsOf)
  }
  const { bitWidth, isSigned = true } = annotation
  const Narrow = width === 4 && (bitWidth === 8 ? Int8Array : bitWidth === 16 && Int16Array)
  const type = arrowType('Int', { bitWidth: 8 * (Narrow ? Narrow.BYTES_PER_ELEMENT : width), signed: isSigned })
  return Narrow ? { type, convert: (values) => ({ values: new Narrow(wordsOf(values)) }) } : { type }
}

function timestamps(
  unit: number,
  legacyZone: Zone | undefined,
  countsOf: (values: PhysicalValues) => Int32Array,
): Conversion {
  const rebase = legacyZone && timestampRebaser(legacyZone, 1000 ** unit)
  const convert = (stored: PhysicalValues): Buffers => {
    const values = countsOf(stored)
    rebase?.(values)
    return { values }
  }
  return { type: arrowType('Timestamp', { unit, timezone: 'UTC' }), convert, isRebased: rebase !== undefined }
}

/** Each is the nanoseconds of a day, and then its Julian day number. */
function microsOfInt96(values: PhysicalValues): Int32Array {
  const stored = wordsOf(values)
  const words = new Int32Array(2 * values.length)
  const longs = new BigInt64Array(words.buffer)
  for (let i = 0; i < values.length; i++) {
    const microOfDay = Math.trunc((stored[3 * i + 1] * 2 ** 32 + (stored[3 * i] >>> 0)) / 1000)
    const day = stored[3 * i + 2] - JULIAN_DAY_OF_1970
    const micros = day * MICROS_PER_DAY + microOfDay
    words[2 * i] = micros
    words[2 * i + 1] = Math.floor(micros / 2 ** 32)
    if (Math.abs(micros) > 2 ** 52) longs[i] = BigInt(day) * BigInt(MICROS_PER_DAY) + BigInt(microOfDay)
  }
  return words
}

function decimals(
  { physical, width: storedWidth }: Stored,
  { precision = MAX_PRECISION, scale = 0 }: Annotation,
): Conversion {
  const decimal = (bytes: number): ArrowType => arrowType('Decimal', { precision, scale, bitWidth: 8 * bytes })
  if (physical === 'INT32' || physical === 'INT64') return { type: decimal(storedWidth) }
  const width = precision <= 18 ? 8 : precision <= MAX_PRECISION ? 16 : 32
  const convert = ({ length, bytes, offsets }: PhysicalValues): Buffers => {
    const values = new Uint8Array(width * length)
    // Parquet puts the highest byte first and may leave out those of the sign. Arrow does neither.
    for (let row = 0; row < length; row++) {
      const start = offsets ? offsets[row] : row * storedWidth
      const end = offsets ? offsets[row + 1] : start + storedWidth
      const sign = start < end && bytes[start] >= 0x80 ? 0xff : 0
      for (let i = 0; i < width; i++) values[row * width + i] = i < end - start ? bytes[end - 1 - i] : sign
    }
    return { values }
  }
  return { type: decimal(width), convert }
}

function offsetsOf(length: number, width: number): Int32Array {
  return new Int32Array(length + 1).map((_, i) => i * width)
}

function byteArrays({ kind, width }: Stored): Conversion {
  if (kind === 'FLOAT16' && width === 2) return { type: arrowType('FloatingPoint', { precision: 0 }) }
  if (kind === 'INTERVAL' && width === 12) {
    return { type: arrowType('Interval', { unit: MONTH_DAY_NANO }), convert: withNanoseconds }
  }
  if (kind === 'UUID' && width === 16) return { type: arrowType('Utf8'), convert: uuidTexts }
  const type = arrowType(['STRING', 'ENUM', 'JSON'].includes(kind) ? 'Utf8' : 'Binary')
  return { type, convert: ({ length, bytes, offsets = offsetsOf(length, width) }) => ({ values: bytes, offsets }) }
}

/** Months and days are stored alike, and then Parquet has milliseconds. */
function withNanoseconds(intervals: PhysicalValues): Buffers {
  const stored = wordsOf(intervals)
  const values = new Int32Array(4 * intervals.length)
  const longs = new BigInt64Array(values.buffer)
  for (let i = 0; i < intervals.length; i++) {
    values.set(stored.subarray(3 * i, 3 * i + 2), 4 * i)
    longs[2 * i + 1] = BigInt(stored[3 * i + 2] >>> 0) * 1_000_000n
  }
  return { values }
}

function uuidTexts({ length, bytes }: PhysicalValues): Buffers {
  const texts = Array.from({ length }, (_, i) => uuidText(bytes.subarray(16 * i, 16 * i + 16)))
  return { values: encodeUtf8(texts.join('')), offsets: offsetsOf(length, 36) }
}

export function entriesOf({ convert }: Storage, values: PhysicalValues): ArrowData {
  return { length: values.length, nullCount: 0, ...(convert ? convert(values) : { values: values.bytes }) }
}
