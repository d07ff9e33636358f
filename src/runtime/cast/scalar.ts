import { BIGINT, type DataType, DOUBLE, decimalType, type IntegralKind, isAnsiInterval } from '../../types/data-type.ts'
import type { Whole } from '../../types/value.ts'
import type { Zone } from '../datetime/zone.ts'
import { isWhole } from '../numbers/arithmetic.ts'
import { trimControls } from '../numbers/number-text.ts'
import { fitsInt64 } from '../numbers/whole.ts'
import { INTEGRAL_BITS } from '../numbers/whole-math.ts'
import { encodeUtf8 } from '../strings/utf8.ts'
import { ALWAYS_NULL, type Conversion, invalidInput, UNCHANGED } from './conversion.ts'
import { fromInterval, fromTime, TO_CALENDAR_INTERVAL, toInterval, toTime } from './intervals.ts'
import { toDate, toTimestamp, toTimestampNtz } from './to-datetime.ts'
import { toDecimal, toDouble, toFloat, toIntegral, toSchemalessNumber } from './to-number.ts'
import { formatter } from './to-string.ts'

/** The conversion to a non-complex type. `strict` is set under ANSI mode and in TRY_CAST. */
export function conversion(from: DataType, to: DataType, zone: Zone, strict: boolean): Conversion {
  if (isAnsiInterval(to) && from.kind !== 'number') return toInterval(from, to)
  if (to.kind === 'time') return toTime(from, to, zone)
  if (from.kind === to.kind && to.kind !== 'decimal') return UNCHANGED
  if (to.kind === 'string') return { convert: formatter(from, zone, strict) }
  if (to.kind === 'interval') return TO_CALENDAR_INTERVAL
  if (isAnsiInterval(from)) return fromInterval(from, to)
  if (from.kind === 'time') return fromTime(to)
  if (to.kind === 'timestamp_ntz') return toTimestampNtz(from, zone)
  if (from.kind === 'date' && to.kind !== 'timestamp') return ALWAYS_NULL
  if (from.kind === 'number' && to.kind !== 'double') {
    return fromSchemalessNumber((type) => conversion(type, to, zone, strict))
  }
  switch (to.kind) {
    case 'boolean':
      return from.kind === 'string' ? { convert: parseBoolean, fault: invalidInput } : { convert: isNonZero }
    case 'binary':
      return toBinary(from)
    case 'date':
      return toDate(from, zone)
    case 'timestamp':
      return toTimestamp(from, zone, strict)
    case 'float':
      return toFloat(from)
    case 'double':
      return toDouble(from)
    case 'decimal':
      return toDecimal(from, to)
    case 'number':
      return toSchemalessNumber(from)
    default:
      return toIntegral(from, INTEGRAL_BITS[to.kind as IntegralKind], strict)
  }
}

/** As many digits as the greatest double has. */
const WIDEST_INTEGER_DIGITS = 309

function fromSchemalessNumber(from: (type: DataType) => Conversion): Conversion {
  const [asBigint, asDecimal, asDouble] = [BIGINT, decimalType(WIDEST_INTEGER_DIGITS, 0), DOUBLE].map(from)
  const chosen = (value: Whole): Conversion => {
    if (typeof value === 'bigint') return fitsInt64(value) ? asBigint : asDecimal
    return isWhole(value) ? asBigint : asDouble
  }
  const canFail = asBigint.fault ?? asDecimal.fault ?? asDouble.fault
  return {
    // A BIGINT has no -0.
    convert: (value: Whole) => chosen(value).convert((value === 0 ? 0 : value) as never),
    isAlwaysStrict: asBigint.isAlwaysStrict,
    fault: canFail && ((value: Whole) => chosen(value).fault?.(value as never)),
  }
}

function isNonZero(value: Whole): boolean {
  return value !== 0
}

const TRUE_TEXT = /^(?:t|true|y|yes|1)$/i
const FALSE_TEXT = /^(?:f|false|n|no|0)$/i

export function parseBoolean(text: string): boolean | null {
  const word = trimControls(text, true)
  return TRUE_TEXT.test(word) ? true : FALSE_TEXT.test(word) ? false : null
}

/** An integer gives its bytes, the most significant first. */
function toBinary(from: DataType): Conversion {
  if (from.kind === 'string') return { convert: encodeUtf8 }
  const length = INTEGRAL_BITS[from.kind as IntegralKind] / 8
  return {
    convert(value: Whole) {
      const bytes = new Uint8Array(8)
      new DataView(bytes.buffer).setBigInt64(0, BigInt(value))
      return bytes.slice(-length)
    },
  }
}
