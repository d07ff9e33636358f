import { alwaysFitsDecimal } from '../../types/castable.ts'
import { type DataType, type DecimalType, type IntegralKind, isInt32, MAX_PRECISION } from '../../types/data-type.ts'
import type { Whole } from '../../types/value.ts'
import { MICROS_PER_SECOND, secondsOf } from '../datetime/convert.ts'
import { decimalToDouble, doubleToDecimal, powerOfTen, rescale } from '../numbers/decimal.ts'
import { decimalToFloat } from '../numbers/float.ts'
import { parseDecimalString, parseDouble, parseFloat32, parseInteger } from '../numbers/number-text.ts'
import { toWhole } from '../numbers/whole.ts'
import {
  fitsBits,
  INTEGRAL_BITS,
  MAX_INT64,
  MIN_INT64,
  magnitude,
  quotient,
  remainder,
  wrapToBits,
} from '../numbers/whole-math.ts'
import { type Conversion, invalidInput, MICROS_SCALE, outOfRange, overflow, UNCHANGED } from './conversion.ts'

const FROM_BOOLEAN: Conversion = { convert: Number }

/** `strict` is set under ANSI mode and in TRY_CAST. Without it, most values out of range wrap. */
export function toIntegral(from: DataType, bits: number, strict: boolean): Conversion {
  const check = (value: Whole | null) => (value !== null && fitsBits(value, bits) ? value : null)
  const narrow = strict ? check : (value: Whole) => wrapToBits(value, bits)
  const fault = strict ? overflow : undefined
  switch (from.kind) {
    case 'boolean':
      return FROM_BOOLEAN
    case 'string':
      return { convert: (text: string) => check(parseInteger(text, !strict)), fault: invalidInput }
    case 'timestamp':
      if (bits === 64) return { convert: secondsOf }
      return { convert: (micros: Whole) => check(secondsOf(micros)), fault: overflow }
    case 'decimal': {
      const unit = powerOfTen(from.scale)
      const alwaysFits = powerOfTen(from.precision - from.scale) < 2 ** (bits - 1)
      // Spark's checked cast to the narrow types goes through a double, so 0.99999999999999999 gives 1.
      const truncate =
        strict && bits < 64
          ? (value: Whole) => saturate64(decimalToDouble(value, from.scale))
          : (value: Whole) => quotient(value, unit)
      return { convert: (value: Whole) => narrow(truncate(value)), fault: alwaysFits ? undefined : fault }
    }
    case 'float':
    case 'double':
      if (strict) return { convert: (value: number) => check(truncateStrictly(value)), fault }
      return { convert: bits === 64 ? saturate64 : (value: number) => narrow(saturate32(value)) }
    default:
      return INTEGRAL_BITS[from.kind as IntegralKind] <= bits ? UNCHANGED : { convert: narrow, fault }
  }
}

/** Truncates as Java's `(long)` does: NaN gives 0, and a value out of range the nearest bound. */
export function saturate64(value: number | bigint): Whole {
  if (value >= 2 ** 63) return MAX_INT64
  if (value <= -(2 ** 63)) return MIN_INT64
  if (typeof value === 'bigint') return value
  const whole = Math.trunc(value) || 0
  return Number.isSafeInteger(whole) ? whole : toWhole(BigInt(whole))
}

function saturate32(value: number): number {
  return Math.max(-(2 ** 31), Math.min(value, 2 ** 31 - 1)) | 0
}

/** Null beyond 64 bits. Spark compares as doubles, so 2^63 passes for the greatest BIGINT. */
export function truncateStrictly(value: number): Whole | null {
  return Math.abs(value) <= 2 ** 63 ? saturate64(value) : null
}

function fractionalSeconds(micros: Whole): number {
  return Number(micros) / MICROS_PER_SECOND
}

export function toDouble(from: DataType): Conversion {
  switch (from.kind) {
    case 'string':
      return { convert: parseDouble, fault: invalidInput }
    case 'timestamp':
      return { convert: fractionalSeconds }
    case 'decimal':
      return { convert: (value: Whole) => decimalToDouble(value, from.scale) }
    default:
      return isInt32(from) || from.kind === 'float' ? UNCHANGED : { convert: Number }
  }
}

export function toFloat(from: DataType): Conversion {
  switch (from.kind) {
    case 'boolean':
      return FROM_BOOLEAN
    case 'string':
      return { convert: parseFloat32, fault: invalidInput }
    case 'timestamp':
      return { convert: (micros: Whole) => Math.fround(fractionalSeconds(micros)) }
    case 'decimal':
      return { convert: (value: Whole) => decimalToFloat(value, from.scale) }
    case 'bigint':
      return { convert: (value: Whole) => (typeof value === 'number' ? Math.fround(value) : decimalToFloat(value, 0)) }
    case 'tinyint':
    case 'smallint':
      return UNCHANGED
    default:
      return { convert: Math.fround }
  }
}

export function toDecimal(from: DataType, to: DecimalType): Conversion {
  const fault = alwaysFitsDecimal(from, to) ? undefined : outOfRange
  switch (from.kind) {
    case 'boolean':
      return { convert: (value: boolean) => rescale(Number(value), 0, to), fault }
    case 'string':
      return stringToDecimal(to)
    case 'timestamp':
      return { convert: (micros: Whole) => rescale(micros, MICROS_SCALE, to), fault }
    case 'float':
    case 'double':
      return {
        convert: (value: number) => doubleToDecimal(value, to),
        fault: (value: number) => (Number.isFinite(value) ? outOfRange() : undefined),
      }
    default: {
      const scale = from.kind === 'decimal' ? from.scale : 0
      return !fault && scale === to.scale ? UNCHANGED : { convert: (value: Whole) => rescale(value, scale, to), fault }
    }
  }
}

function stringToDecimal(to: DecimalType): Conversion {
  return {
    convert(text: string) {
      const parsed = parseDecimalString(text)
      return parsed && rescale(parsed.unscaled, parsed.scale, to)
    },
    fault(text: string) {
      const parsed = parseDecimalString(text)
      if (!parsed) return invalidInput()
      const wholeDigits = String(magnitude(parsed.unscaled)).length - parsed.scale
      return wholeDigits > MAX_PRECISION ? 'NUMERIC_OUT_OF_SUPPORTED_RANGE' : outOfRange()
    },
  }
}

function parseWideInteger(text: string): Whole | null {
  return /^[+-]?\d{1,308}$/.test(text) ? toWhole(BigInt(text)) : null
}

/** To the schemaless `number`, which keeps integers exact. */
export function toSchemalessNumber(from: DataType): Conversion {
  switch (from.kind) {
    case 'boolean':
    case 'timestamp':
      return toDouble(from)
    case 'string':
      return {
        convert: (text: string) => parseInteger(text, false) ?? parseWideInteger(text) ?? parseDouble(text),
        fault: invalidInput,
      }
    case 'decimal': {
      const unit = powerOfTen(from.scale)
      return {
        convert: (value: Whole) =>
          remainder(value, unit) === 0 ? quotient(value, unit) : decimalToDouble(value, from.scale),
      }
    }
    default:
      return UNCHANGED
  }
}
