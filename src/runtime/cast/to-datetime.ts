import type { DataType } from '../../types/data-type.ts'
import type { Whole } from '../../types/value.ts'
import {
  dateToTimestamp,
  fromLocalMicros,
  MICROS_PER_SECOND,
  timestampToDate,
  toLocalMicros,
} from '../datetime/convert.ts'
import { parseDate, parseTimestamp, parseTimestampNtz } from '../datetime/text.ts'
import { UTC, type Zone } from '../datetime/zone.ts'
import { powerOfTen } from '../numbers/decimal.ts'
import { multiply, quotient, wrapToBits } from '../numbers/whole-math.ts'
import { type Conversion, invalidInput, MICROS_SCALE, overflow } from './conversion.ts'
import { saturate64, truncateStrictly } from './to-number.ts'

export function toDate(from: DataType, zone: Zone): Conversion {
  if (from.kind === 'string') return { convert: parseDate, fault: invalidInput }
  const clock = from.kind === 'timestamp' ? zone : UTC
  return { convert: (micros: Whole) => timestampToDate(micros, clock) }
}

export function toTimestampNtz(from: DataType, zone: Zone): Conversion {
  if (from.kind === 'string') return { convert: parseTimestampNtz, fault: invalidInput }
  if (from.kind === 'date') return { convert: (days: number) => dateToTimestamp(days, UTC), throws: true }
  return { convert: (micros: Whole) => toLocalMicros(micros, zone), throws: true }
}

/** A number counts seconds since 1970. */
export function toTimestamp(from: DataType, zone: Zone, strict: boolean): Conversion {
  switch (from.kind) {
    case 'string':
      return { convert: (text: string) => parseTimestamp(text, zone), fault: invalidInput }
    case 'date':
      return { convert: (days: number) => dateToTimestamp(days, zone), throws: true }
    case 'timestamp_ntz':
      return { convert: (micros: Whole) => fromLocalMicros(micros, zone), throws: true }
    case 'boolean':
      // Spark takes TRUE for one microsecond, not one second.
      return { convert: Number }
    case 'decimal': {
      const factor = powerOfTen(Math.max(MICROS_SCALE - from.scale, 0))
      const divisor = powerOfTen(Math.max(from.scale - MICROS_SCALE, 0))
      return { convert: (value: Whole) => wrapToBits(quotient(multiply(value, factor), divisor), 64) }
    }
    case 'float':
    case 'double': {
      const truncate = strict ? truncateStrictly : saturate64
      return {
        convert: (seconds: number) => (Number.isFinite(seconds) ? truncate(seconds * MICROS_PER_SECOND) : null),
        fault: (seconds: number) => (Number.isFinite(seconds) ? overflow() : invalidInput()),
      }
    }
    default:
      return { convert: (seconds: Whole) => saturate64(multiply(seconds, MICROS_PER_SECOND)) }
  }
}
