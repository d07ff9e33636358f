// Which of a Parquet column's bounds can be trusted, after the writer ordered them and hyparquet converted them.

import { encodeUtf8 } from '../../runtime/strings/utf8.ts'
import { isDate, isInstance } from '../../runtime/values/js-values.ts'
import { compareBytes } from '../../runtime/values/ordering.ts'
import { pastRounding } from './bounds.ts'
import type { ColumnStats } from './stats.ts'

export interface ParquetField {
  readonly name: string
  /** The physical type. A group has none. */
  readonly type?: string | undefined
  readonly converted_type?: string | undefined
  readonly logical_type?: { readonly type?: string; readonly isSigned?: boolean; readonly unit?: string } | undefined
  readonly repetition_type?: string | undefined
  readonly num_children?: number | undefined
  readonly scale?: number | undefined
}

export interface ParquetStatistics {
  readonly min_value?: unknown
  readonly max_value?: unknown
  /** These two are deprecated. They were found by signed comparison, whatever the column's type. */
  readonly min?: unknown
  readonly max?: unknown
  readonly null_count?: bigint | number | undefined
}

export type Bounds = Pick<ColumnStats, 'min' | 'max'>

const NO_BYTES = new Uint8Array(0)
const BYTE_ORDER_MARK = Uint8Array.of(0xef, 0xbb, 0xbf)

export function boundsOf(field: ParquetField, statistics: ParquetStatistics, writer: string): Bounds {
  const { min_value: min, max_value: max } = statistics
  const hasOnlyOldBounds = min === undefined && max === undefined && hasSignedOrder(field)
  const bounds = hasOnlyOldBounds ? { min: statistics.min, max: statistics.max } : { min, max }
  // A caller's own parsers may have given a bound another form, whose meaning we cannot know.
  const only = (isExpected: (bound: unknown) => boolean): Bounds => ({
    min: isExpected(bounds.min) ? bounds.min : undefined,
    max: isExpected(bounds.max) ? bounds.max : undefined,
  })

  switch (kindOf(field)) {
    case 'BOOLEAN':
      return only((bound) => typeof bound === 'boolean')
    case 'INT32':
    case 'INT64':
    case 'INTEGER':
    case 'INT':
    case 'UINT':
    case 'TIME':
    case 'FLOAT':
    case 'DOUBLE':
    case 'FLOAT16':
      return only((bound) => typeof bound === 'number' || typeof bound === 'bigint')
    case 'DATE':
    case 'TIMESTAMP':
      // DuckDB's `infinity` is beyond what a Date can hold.
      return only((bound) => isDate(bound) && !Number.isNaN(bound.getTime()))
    case 'DECIMAL':
      return hasSoundDecimals(field, writer) ? decimalBounds(bounds, field.scale ?? 0) : {}
    case 'UUID':
      return only((bound) => typeof bound === 'string' && /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/.test(bound))
    case 'FIXED_LEN_BYTE_ARRAY':
      return only((bound) => isInstance(bound, Uint8Array))
    case 'BYTE_ARRAY':
    case 'STRING':
    case 'UTF8':
    case 'ENUM':
      return byteArrayBounds(bounds)
    default:
      // INT96, intervals, BSON, shapes and types that are newer than this code have no order that rows share.
      return {}
  }
}

/** The most specific of a field's three types, without a width or a unit: UINT_8 is UINT, and TIME_MILLIS is TIME. */
function kindOf({ type, converted_type, logical_type }: ParquetField): string | undefined {
  return logical_type ? logical_type.type : (converted_type?.split('_')[0] ?? type)
}

function hasSignedOrder({ type, converted_type, logical_type }: ParquetField): boolean {
  const isUnsigned = converted_type?.startsWith('UINT') || logical_type?.isSigned === false
  return !isUnsigned && !type?.endsWith('BYTE_ARRAY')
}

function hasSoundDecimals({ type, converted_type }: ParquetField, writer: string): boolean {
  // Early Arrow, which signed its files with this name, could misorder decimals that it stored as bytes.
  if (type === 'FIXED_LEN_BYTE_ARRAY' && writer.startsWith('parquet-cpp version')) return false
  // hyparquet applies the scale only if the converted type names it.
  return converted_type === 'DECIMAL'
}

/** hyparquet divides a decimal's digits by a power of ten. That gives the nearest double only if doubles hold both. */
function decimalBounds({ min, max }: Bounds, scale: number): Bounds {
  const safe = (bound: unknown, outward: -1 | 1): number | undefined => {
    if (typeof bound !== 'number') return undefined
    const isNearest = scale === 0 ? Number.isSafeInteger(bound) : scale <= 22 && Math.abs(bound) * 10 ** scale < 1e15
    return isNearest ? bound : pastRounding(bound, outward)
  }
  return { min: safe(min, -1), max: safe(max, 1) }
}

/**
 * Bounds as bytes, which tells `mightMatch` that they order as text does, even if a schema reads numbers from the column.
 * An unknown `min` is empty, because empty text may be there, and such a schema would read it as NULL.
 */
function byteArrayBounds({ min, max }: Bounds): Bounds {
  if (isInstance(min, Uint8Array) && isInstance(max, Uint8Array)) {
    // hyparquet drops a byte order mark from the start of a row's text, which may then be less than `min`.
    const hasMark = compareBytes(max.subarray(0, BYTE_ORDER_MARK.length), BYTE_ORDER_MARK) === 0
    return { min: hasMark ? NO_BYTES : min, max }
  }
  if (typeof min !== 'string' || typeof max !== 'string') return { min: NO_BYTES }
  // It drops the mark from a bound too. Any decoded `max` may have had one, and so have been above nearly all text.
  const [low, high] = [min, max].map((text) => encodeUtf8(text.split(/[\ud800-\uffff]/)[0]))
  return { min: compareBytes(low, high) <= 0 ? low : NO_BYTES }
}
