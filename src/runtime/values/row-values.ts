// Picks the conversion of a row's value by its type. Each is a function that conversions/index.ts exports, or comes
// from one through `make`.

import { isUntypedVsDate, UNTYPED_VS_TEXT } from '../../types/coercion.ts'
import { type DataType, isComplex, STRING, TIMESTAMP, typeSql } from '../../types/data-type.ts'
import { timeZone, type Zone } from '../datetime/zone.ts'
import { type Make, makeNow } from '../evaluation/make.ts'
import { temporalConversion } from '../intervals/row-values.ts'
import { type Conversion, type Converter, type Expectation, orOffered, orRefusal } from './conversions/conversion.ts'
import { toDateIn, toTimestampIn, toTimestampNtz } from './conversions/moments.ts'
import { toArray, toMap, toPart, toStruct } from './conversions/nested.ts'
import { toDecimal, toDouble, toFloat, toLong, toNumber, toSmallInteger } from './conversions/numbers.ts'
import { toAny, toBoolean, toBytes, toNothing, toText } from './conversions/simple.ts'
import { remedyFor } from './remedies.ts'
import { readUntypedVsDate } from './untyped-vs-date.ts'
import { readUntypedVsText } from './untyped-vs-text.ts'

export { invalidRowValue } from './conversions/conversion.ts'

const INTEGER_LIMITS: Record<string, number> = { tinyint: 2 ** 7, smallint: 2 ** 15, int: 2 ** 31 }

/** Converts a row's value to a type. `place` names the column in the error for one that does not fit. */
export function rowConverter(
  place: string,
  type: DataType,
  zone: string,
  isLenient = false,
  make = makeNow,
): Converter {
  const convert = conversion(type, make(timeZone, zone), place, isLenient, make)
  return make(orRefusal, convert, expectationOf(place, type, isLenient))
}

export function conversion(type: DataType, zone: Zone, place: string, isLenient = false, make = makeNow): Conversion {
  const convert = plainConversion(type, zone, place, isLenient, make)
  return type.kind === 'any' || type.kind === 'variant' || isComplex(type) ? convert : make(orOffered, convert)
}

function plainConversion(type: DataType, zone: Zone, place: string, isLenient: boolean, make: Make): Conversion {
  const part = (inner: DataType, which: string, required = false): Converter => {
    const within = `${which} in ${lowerFirst(place)}`
    const convert = conversion(inner, zone, within, isLenient, make)
    return make(toPart, convert, expectationOf(within, inner, isLenient), required)
  }
  switch (type.kind) {
    case 'any':
      return type === UNTYPED_VS_TEXT ? readUntypedVsText : isUntypedVsDate(type) ? readUntypedVsDate : toAny
    case 'variant':
      return toAny
    case 'boolean':
      return toBoolean
    case 'tinyint':
    case 'smallint':
    case 'int':
      return make(toSmallInteger, INTEGER_LIMITS[type.kind])
    case 'bigint':
      return toLong
    case 'number':
      return toNumber
    case 'double':
      return toDouble
    case 'float':
      return toFloat
    case 'decimal':
      return make(toDecimal, type)
    case 'string':
      return toText
    case 'binary':
      return toBytes
    case 'date':
      return make(toDateIn, zone)
    case 'timestamp':
      return make(toTimestampIn, zone)
    case 'timestamp_ntz':
      return toTimestampNtz
    case 'time':
    case 'year_month':
    case 'day_time':
    case 'interval':
      return make(temporalConversion, type)
    case 'array':
      return make(toArray, part(type.element, 'An element'))
    case 'struct':
      return make(
        toStruct,
        type.fields.map(({ name, type, required }) => ({ name, convert: part(type, `Field \`${name}\``, required) })),
      )
    case 'map':
      return make(toMap, part(type.key, 'A key', true), part(type.value, 'A value'))
    default:
      return toNothing
  }
}

function expectationOf(place: string, type: DataType, isLenient: boolean): Expectation {
  const shown = isUntypedVsDate(type) ? TIMESTAMP : type === UNTYPED_VS_TEXT ? STRING : type
  // An empty cell of a CSV file or a form is NULL, unless the column may be text.
  const isEmptyNull = isUntypedVsDate(type) || !['string', 'any', 'variant'].includes(type.kind)
  return { place, expected: typeSql(shown), remedy: remedyFor(shown), isEmptyNull, ...(isLenient && { isLenient }) }
}

function lowerFirst(text: string): string {
  return text.charAt(0).toLowerCase() + text.slice(1)
}
