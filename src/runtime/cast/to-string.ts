import type { DataType } from '../../types/data-type.ts'
import type { MapValue, Value, Whole } from '../../types/value.ts'
import { formatDate, formatTimestamp, formatTimestampNtz } from '../datetime/text.ts'
import type { Zone } from '../datetime/zone.ts'
import { formatCalendarInterval, formatInterval } from '../intervals/format.ts'
import { formatTime } from '../intervals/time-of-day.ts'
import { isWhole } from '../numbers/arithmetic.ts'
import { formatDecimal } from '../numbers/decimal.ts'
import { formatDouble, formatFloat } from '../numbers/number-text.ts'
import { magnitude } from '../numbers/whole-math.ts'
import { decodeUtf8 } from '../strings/utf8.ts'

/** How a value of the type is cast to STRING. Without `strict`, a tiny decimal gets an exponent. */
export function formatter(type: DataType, zone: Zone, strict: boolean): (value: never) => string {
  const nested = (inner: DataType) => {
    const format = formatter(inner, zone, strict)
    return (value: Value) => (value === null ? 'null' : format(value as never))
  }
  switch (type.kind) {
    case 'float':
      return formatFloat
    case 'double':
      return formatDouble
    case 'number':
      return (value: Whole) => (isWhole(value) ? String(value) : formatDouble(value as number))
    case 'decimal':
      return (value: Whole) => (strict ? formatDecimal : formatScientificIfTiny)(value, type.scale)
    case 'binary':
      return decodeUtf8
    case 'date':
      return formatDate
    case 'timestamp':
      return (micros: Whole) => formatTimestamp(micros, zone)
    case 'timestamp_ntz':
      return formatTimestampNtz
    case 'time':
      return formatTime
    case 'year_month':
    case 'day_time':
      return (value: Whole) => formatInterval(value, type)
    case 'interval':
      return formatCalendarInterval
    case 'array': {
      const element = nested(type.element)
      return (elements: readonly Value[]) => `[${elements.map(element).join(', ')}]`
    }
    case 'struct': {
      const fields = type.fields.map((field) => nested(field.type))
      return (values: readonly Value[]) => `{${fields.map((field, index) => field(values[index])).join(', ')}}`
    }
    case 'map': {
      const formatKey = nested(type.key)
      const formatValue = nested(type.value)
      return ({ keys, values }: MapValue) =>
        `{${keys.map((key, index) => `${formatKey(key)} -> ${formatValue(values[index])}`).join(', ')}}`
    }
    default:
      return String
  }
}

function formatScientificIfTiny(unscaled: Whole, scale: number): string {
  const decimals = String(magnitude(unscaled)).length - 1
  const exponent = decimals - scale
  return exponent < -6 ? `${formatDecimal(unscaled, decimals)}E${exponent}` : formatDecimal(unscaled, scale)
}
