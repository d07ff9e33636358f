import { formatDate, formatTimestampNtz } from '../../runtime/datetime/text.ts'
import { formatCalendarInterval, formatInterval } from '../../runtime/intervals/format.ts'
import { formatTime } from '../../runtime/intervals/time-of-day.ts'
import { type CalendarInterval, FIELD_SIZES, stepOf } from '../../runtime/intervals/units.ts'
import { formatDecimal } from '../../runtime/numbers/decimal.ts'
import { MAX_FLOAT } from '../../runtime/numbers/float.ts'
import { formatDouble, formatFloat } from '../../runtime/numbers/number-text.ts'
import { multiply, remainder, roundedQuotient } from '../../runtime/numbers/whole-math.ts'
import {
  type AnsiIntervalType,
  type DataType,
  DEFAULT_COLLATION,
  type DecimalType,
  TIME,
  typeSql,
} from '../../types/data-type.ts'
import type { MapValue, Value, Whole } from '../../types/value.ts'

const SUFFIXES: Record<string, string> = { tinyint: 'Y', smallint: 'S', bigint: 'L' }

/**
 * Characters that are invisible or unsafe in a file, the quote, and the `$` of `${`, which Spark would take for a
 * variable.
 */
const WRITTEN_AS_CODE = /[\p{Cc}\p{Cs}\u2028\u2029']|\$(?=\{)/gu

/**
 * A string literal with no quote inside it, so that it ends at the same place in every dialect. The usual escapes
 * would not do: standard SQL ends a string at `\'`, and a Spark that joins adjacent strings drops `''`.
 */
export function stringSql(text: string): string {
  const asCode = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`
  return `'${text.replaceAll('\\', '\\\\').replace(WRITTEN_AS_CODE, asCode)}'`
}

/** SQL text for a value, from which Spark and the parser get the same value of the same type. */
export function valueSql(value: Value, type: DataType): string {
  if (value === null) return type.kind === 'void' ? 'NULL' : `CAST(NULL AS ${typeSql(type)})`
  switch (type.kind) {
    case 'boolean':
      return value ? 'TRUE' : 'FALSE'
    case 'float':
    case 'double': {
      const text = (type.kind === 'float' ? formatFloat : formatDouble)(value as number)
      // The shortest numeral of the greatest FLOAT is above it, so no literal may have it.
      const isLiteral = Math.abs(value as number) < (type.kind === 'float' ? MAX_FLOAT : Infinity)
      return isLiteral ? text + (type.kind === 'float' ? 'F' : 'D') : `CAST('${text}' AS ${typeSql(type)})`
    }
    case 'decimal':
      return decimalSql(value as Whole, type)
    case 'string':
      return stringSql(value as string) + (type.collation === DEFAULT_COLLATION ? '' : ` COLLATE ${type.collation}`)
    case 'binary':
      return `X'${Array.from(value as Uint8Array, (byte) => byte.toString(16).padStart(2, '0')).join('')}'`
    case 'date':
      return `DATE '${formatDate(value as number)}'`
    case 'timestamp':
      return `TIMESTAMP '${formatTimestampNtz(value as Whole)}Z'`
    case 'timestamp_ntz':
      return `TIMESTAMP_NTZ '${formatTimestampNtz(value as Whole)}'`
    case 'time': {
      const text = formatTime(value as number)
      return type.precision === TIME.precision ? `TIME '${text}'` : `CAST('${text}' AS ${typeSql(type)})`
    }
    case 'year_month':
    case 'day_time':
      return intervalSql(value as Whole, type)
    case 'interval':
      return `CAST('${formatCalendarInterval(value as CalendarInterval)}' AS INTERVAL)`
    case 'variant':
      // It has no literal. Only a subquery makes such a constant, and only `explain()` shows it.
      return '(a VARIANT)'
    case 'array':
      return `array(${(value as Value[]).map((element) => valueSql(element, type.element)).join(', ')})`
    case 'map': {
      const { keys, values } = value as MapValue
      return `map(${keys.map((key, i) => `${valueSql(key, type.key)}, ${valueSql(values[i], type.value)}`).join(', ')})`
    }
    case 'struct': {
      const fields = type.fields.map(
        (field, i) => `${stringSql(field.name)}, ${valueSql((value as Value[])[i], field.type)}`,
      )
      return `named_struct(${fields.join(', ')})`
    }
    default:
      return typeof value === 'string' ? stringSql(value) : String(value) + (SUFFIXES[type.kind] ?? '')
  }
}

/** A cast from a decimal can give an interval more precision than its fields show. Only such a cast can print it. */
function intervalSql(value: Whole, type: AnsiIntervalType): string {
  if (remainder(value, stepOf(type)) === 0) return formatInterval(value, type)
  const count = roundedQuotient(multiply(value, 1e12), FIELD_SIZES[type.end])
  return `CAST(${formatDecimal(count, 12)} AS ${typeSql(type)})`
}

function decimalSql(unscaled: Whole, type: DecimalType): string {
  const text = formatDecimal(unscaled, type.scale) + (type.scale === 0 ? 'BD' : '')
  const precision = Math.max(String(unscaled).replace('-', '').length, type.scale)
  return precision === type.precision ? text : `CAST(${text} AS ${typeSql(type)})`
}
