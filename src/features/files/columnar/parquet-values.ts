// The Arrow form of each of Parquet's types. hyparquet's own conversions round decimals and timestamps.
import type { DecodedArray, SchemaElement } from 'hyparquet'
import type { ArrowType } from '../../../runtime/batch/arrow-types.ts'
import { type AnsiIntervalType, MAX_PRECISION } from '../../../types/data-type.ts'
import { joinBytes } from '../input.ts'
import {
  type ArrowData,
  arrowType,
  bitmapOf,
  MICROSECONDS,
  MILLISECONDS,
  MONTH_DAY_NANO,
  NANOSECONDS,
  YEAR_MONTH,
} from './arrow-shapes.ts'

export interface Storage {
  readonly type: ArrowType
  /** The buffers for values that hyparquet has decoded and not converted. None of them is NULL. */
  buffers(values: DecodedArray): Pick<ArrowData, 'values' | 'offsets'>
}

const UNITS: Record<string, number> = { MILLIS: MILLISECONDS, MICROS: MICROSECONDS, NANOS: NANOSECONDS }
const JULIAN_DAY_OF_1970 = 2_440_588n
const MICROS_PER_DAY = 86_400_000_000n

const asTheyAre = (type: ArrowType): Storage => ({ type, buffers: (values) => ({ values: values as Int32Array }) })

/** `intervalType` is given for integers that Spark wrote as an interval. */
export function storageOf(element: SchemaElement, intervalType?: AnsiIntervalType): Storage {
  if (intervalType?.kind === 'day_time') return asTheyAre(arrowType('Duration', { unit: MICROSECONDS, intervalType }))
  if (intervalType) return asTheyAre(arrowType('Interval', { unit: YEAR_MONTH, intervalType }))
  const { type, converted_type: converted, logical_type: logical } = element
  const kind = logical?.type ?? converted?.split('_')[0] ?? ''
  if (kind === 'NULL') return { type: arrowType('Null'), buffers: () => ({}) }
  if (kind === 'DECIMAL') return decimals(element)
  switch (type) {
    case 'BOOLEAN':
      return { type: arrowType('Bool'), buffers: (flags) => ({ values: bitmapOf(flags.length, (i) => flags[i]) }) }
    case 'FLOAT':
    case 'DOUBLE':
      return asTheyAre(arrowType('FloatingPoint', { precision: type === 'FLOAT' ? 1 : 2 }))
    case 'INT32':
    case 'INT64':
      return integers(element, kind)
    case 'INT96':
      return {
        type: arrowType('Timestamp', { unit: MICROSECONDS, timezone: 'UTC' }),
        buffers: (values) => ({ values: BigInt64Array.from(values as bigint[], microsOfInt96) }),
      }
    default:
      return byteArrays(kind)
  }
}

function integers({ type, converted_type: converted, logical_type: logical }: SchemaElement, kind: string): Storage {
  const stored = type === 'INT32' ? 32 : 64
  const [, detail] = converted?.split('_') ?? []
  const unit = UNITS[logical && 'unit' in logical ? logical.unit : detail]
  if (kind === 'DATE') return asTheyAre(arrowType('Date', { unit: 0 }))
  if (kind === 'TIME') return asTheyAre(arrowType('Time', { unit, bitWidth: stored }))
  if (kind === 'TIMESTAMP') {
    const isLocal = logical?.type === 'TIMESTAMP' && !logical.isAdjustedToUTC
    return asTheyAre(arrowType('Timestamp', { unit, timezone: isLocal ? null : 'UTC' }))
  }
  const bitWidth = logical?.type === 'INTEGER' ? logical.bitWidth : Number(detail ?? stored)
  const signed = logical?.type === 'INTEGER' ? logical.isSigned : kind !== 'UINT'
  const integer = arrowType('Int', { bitWidth, signed })
  if (bitWidth === stored) return asTheyAre(integer)
  const Narrow = bitWidth === 8 ? Int8Array : Int16Array
  return { type: integer, buffers: (values) => ({ values: new Narrow(values as Int32Array) }) }
}

function decimals({ type, logical_type: logical, ...element }: SchemaElement): Storage {
  const { precision = MAX_PRECISION, scale = 0 } = logical?.type === 'DECIMAL' ? logical : element
  const decimal = (bitWidth: number): ArrowType => arrowType('Decimal', { precision, scale, bitWidth })
  if (type === 'INT32' || type === 'INT64') return asTheyAre(decimal(type === 'INT32' ? 32 : 64))
  const width = precision <= 18 ? 8 : precision <= MAX_PRECISION ? 16 : 32
  const buffers: Storage['buffers'] = (numbers) => {
    const values = new Uint8Array(width * numbers.length)
    // Parquet puts the highest byte first and may leave out those of the sign. Arrow does neither.
    for (const [row, bytes] of (numbers as Uint8Array[]).entries()) {
      const sign = bytes[0] >= 0x80 ? 0xff : 0
      for (let i = 0; i < width; i++) values[row * width + i] = i < bytes.length ? bytes[bytes.length - 1 - i] : sign
    }
    return { values }
  }
  return { type: decimal(8 * width), buffers }
}

/** The Julian day is above the nanoseconds of that day. */
function microsOfInt96(value: bigint): bigint {
  return ((value >> 64n) - JULIAN_DAY_OF_1970) * MICROS_PER_DAY + BigInt.asIntN(64, value) / 1000n
}

function byteArrays(kind: string): Storage {
  if (kind === 'FLOAT16') {
    const type = arrowType('FloatingPoint', { precision: 0 })
    return { type, buffers: (values) => ({ values: joinBytes(values as Uint8Array[]) }) }
  }
  if (kind === 'INTERVAL') {
    const type = arrowType('Interval', { unit: MONTH_DAY_NANO })
    return { type, buffers: (values) => ({ values: joinBytes((values as Uint8Array[]).map(withNanoseconds)) }) }
  }
  if (kind === 'UUID') {
    return { type: arrowType('Utf8'), buffers: (values) => withOffsets((values as Uint8Array[]).map(uuidText)) }
  }
  const isText = ['STRING', 'UTF8', 'ENUM', 'JSON'].includes(kind)
  return { type: arrowType(isText ? 'Utf8' : 'Binary'), buffers: (values) => withOffsets(values as Uint8Array[]) }
}

/** Months and days are stored alike, and then Parquet has milliseconds. */
function withNanoseconds(parts: Uint8Array): Uint8Array {
  const bytes = Buffer.alloc(16)
  bytes.set(parts)
  bytes.writeBigInt64LE(BigInt(bytes.readUInt32LE(8)) * 1_000_000n, 8)
  return bytes
}

function uuidText(bytes: Uint8Array): Uint8Array {
  const digits = Buffer.from(bytes).toString('hex')
  return Buffer.from(digits.replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-'))
}

function withOffsets(parts: readonly Uint8Array[]): Pick<ArrowData, 'values' | 'offsets'> {
  const offsets = new Int32Array(parts.length + 1)
  for (let i = 0; i < parts.length; i++) offsets[i + 1] = offsets[i] + parts[i].length
  return { values: joinBytes(parts), offsets }
}
