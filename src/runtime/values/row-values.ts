import { ExpressionError } from '../../errors.ts'
import { BESIDE_TEXT, isBesideDate } from '../../types/coercion.ts'
import {
  type DataType,
  type DecimalType,
  isComplex,
  type MapType,
  STRING,
  type StructType,
  TIMESTAMP,
  typeSql,
} from '../../types/data-type.ts'
import type { Value, Whole } from '../../types/value.ts'
import { dateToTimestamp, timestampToDate } from '../datetime/convert.ts'
import { hasZone, isIsoDatetime, parseTimestamp, parseTimestampNtz, withSeconds } from '../datetime/text.ts'
import { usualTimestamp } from '../datetime/usual-text.ts'
import { timeZone, UTC, type Zone } from '../datetime/zone.ts'
import { Decimal } from '../numbers/decimal.ts'
import { USUAL_DIGITS, usualNumber, usualUnscaled } from '../numbers/usual-text.ts'
import { fitsInt64, toWhole } from '../numbers/whole.ts'
import { readBesideDate } from './beside-date.ts'
import { booleanOf, readBesideText } from './beside-text.ts'
import {
  describeValue,
  isArrowDecimal,
  isList,
  isRecord,
  isThenable,
  millisToMicros,
  unlessVector,
} from './js-values.ts'
import { atScale, nearestDouble, toExact } from './numerals.ts'
import { remedyFor } from './remedies.ts'
import { entriesOf, readCell } from './rows.ts'
import { offeredValue } from './value-objects.ts'

/** Gives the engines' form of a value that is neither null nor undefined, or undefined if something would be lost. */
type Conversion = (value: unknown) => Value | undefined

const INTEGER_LIMITS: Record<string, number> = { tinyint: 2 ** 7, smallint: 2 ** 15, int: 2 ** 31 }

/** Converts a row's value to a type, or throws. `place` names the column for the message. */
export function rowConverter(place: string, type: DataType, zone: string): (value: unknown) => Value {
  const convert = conversion(type, timeZone(zone), place)
  const isEmptyNull = takesEmptyAsNull(type)
  return (value) => {
    const converted = convert(value)
    if (converted !== undefined) return converted
    if (isEmptyNull && value === '') return null
    throw unfitValue(place, type, value)
  }
}

/** An empty cell of a CSV file or a form is NULL, unless the column may be text. */
function takesEmptyAsNull(type: DataType): boolean {
  return isBesideDate(type) || (type.kind !== 'string' && type.kind !== 'any')
}

export function invalidRowValue(place: string, expected: string, value: unknown, remedy = ''): ExpressionError {
  const offered = offeredValue(value)
  const held = offered === undefined ? describeValue(value) : `an object that stands for ${describeValue(offered)}`
  return new ExpressionError('INVALID_ROW_VALUE', `${place} is read as ${expected}, but holds ${held}.${remedy}`)
}

function unfitValue(place: string, type: DataType, value: unknown): ExpressionError {
  const shown = isBesideDate(type) ? TIMESTAMP : type === BESIDE_TEXT ? STRING : type
  return invalidRowValue(place, typeSql(shown), value, remedyFor(shown, value))
}

export function conversion(type: DataType, zone: Zone, place: string): Conversion {
  const convert = plainConversion(type, zone, place)
  if (type.kind === 'any' || isComplex(type)) return convert
  return (value) => convert(value) ?? convertOffered(value, convert)
}

function convertOffered(value: unknown, convert: Conversion): Value | undefined {
  const offered = offeredValue(value)
  return offered === undefined || offered === null ? undefined : convert(offered)
}

function plainConversion(type: DataType, zone: Zone, place: string): Conversion {
  switch (type.kind) {
    case 'any':
      return type === BESIDE_TEXT ? readBesideText : isBesideDate(type) ? readBesideDate : toAny
    case 'boolean':
      return toBoolean
    case 'tinyint':
    case 'smallint':
    case 'int':
      return toSmallInteger(INTEGER_LIMITS[type.kind])
    case 'bigint':
      return toLong
    case 'number':
      return toNumber
    case 'double':
      return toDouble
    case 'float':
      return toFloat
    case 'decimal':
      return toDecimal(type)
    case 'string':
      return toText
    case 'binary':
      return (value) => (value instanceof Uint8Array ? value : undefined)
    case 'date':
      return (value) => toDate(value, UTC) ?? toDate(value, zone)
    case 'timestamp':
      return (value) => toTimestamp(value, zone)
    case 'timestamp_ntz':
      return toTimestampNtz
    case 'array': {
      const element = part(type.element, zone, `An element in ${lowerFirst(place)}`)
      return (given) => {
        const value = Array.isArray(given) ? given : unlessVector(given)
        if (!isList(value)) return undefined
        // `Array.from` with a callback takes several times as long.
        const elements: Value[] = []
        for (let i = 0; i < value.length; i++) elements.push(element(value[i]))
        return elements
      }
    }
    case 'struct':
      return toStruct(type, zone, place)
    case 'map':
      return toMap(type, zone, place)
    default:
      return () => undefined
  }
}

function lowerFirst(text: string): string {
  return text.charAt(0).toLowerCase() + text.slice(1)
}

function part(type: DataType, zone: Zone, place: string, required = false): (value: unknown) => Value {
  const convert = conversion(type, zone, place)
  const isEmptyNull = takesEmptyAsNull(type)
  return (value) => {
    const isNull = value === null || value === undefined || (isEmptyNull && value === '')
    if (isNull && required) throw invalidRowValue(place, `${typeSql(type)} NOT NULL`, value)
    const converted = isNull ? null : convert(value)
    if (converted === undefined) throw unfitValue(place, type, value)
    return converted
  }
}

function toAny(value: unknown): Value | undefined {
  if (typeof value === 'function' || typeof value === 'symbol') return undefined
  if (typeof value !== 'object' || Array.isArray(value)) return value as Value
  return isThenable(value) || isArrowDecimal(value) ? undefined : (unlessVector(value) as Value)
}

/** Drivers give 0 and 1, and files the words that CAST knows. */
function toBoolean(value: unknown): boolean | undefined {
  return value === 1 || value === 1n ? true : value === 0 || value === 0n ? false : booleanOf(value)
}

function toSmallInteger(limit: number): Conversion {
  return (value) => {
    const whole = toLong(value)
    return typeof whole === 'number' && whole >= -limit && whole < limit ? whole | 0 : undefined
  }
}

/** A number past 2^53 is refused: it may have been rounded on its way here. */
function toLong(value: unknown): Whole | undefined {
  if (typeof value === 'number') return Number.isSafeInteger(value) ? value + 0 : undefined
  const usual = typeof value === 'string' ? usualUnscaled(value, USUAL_DIGITS, 0) : Number.NaN
  if (!Number.isNaN(usual)) return usual
  const whole = typeof value === 'bigint' ? value : atScale(toExact(value), 0)
  return whole !== undefined && fitsInt64(whole) ? toWhole(whole) : undefined
}

/** An integer stays exact, beyond 64 bits too. */
function toNumber(value: unknown): number | bigint | undefined {
  if (typeof value === 'number') return value
  const usual = typeof value === 'string' ? usualNumber(value) : Number.NaN
  return Number.isNaN(usual) ? toAnyNumber(value) : usual
}

function toAnyNumber(value: unknown): number | bigint | undefined {
  if (typeof value === 'bigint' && fitsInt64(value)) return toWhole(value)
  const exact = toExact(value)
  const whole = atScale(exact, 0)
  if (!exact || whole === undefined) return toDouble(value)
  // '1e30' is how a double prints, and must equal the literal 1e30.
  const isInteger = fitsInt64(whole) || (exact.scale >= 0 && Number.isFinite(Number(whole)))
  return isInteger ? toWhole(whole) : toDouble(value)
}

/** Text and decimals give the nearest double. A bigint must be one exactly: rounded, it would be another id. */
function toDouble(value: unknown): number | undefined {
  if (typeof value === 'number') return value
  if (typeof value === 'string') return nearestDouble(value)
  if (value instanceof Decimal) return value.toNumber()
  if (typeof value !== 'bigint') return undefined
  const nearest = Number(value)
  return Number.isFinite(nearest) && BigInt(nearest) === value ? nearest : undefined
}

/** JavaScript has no other way to hold a FLOAT than as a double, so rounding to one loses nothing. */
function toFloat(value: unknown): number | undefined {
  const double = toDouble(value)
  if (double === undefined) return undefined
  return Number.isFinite(Math.fround(double)) || !Number.isFinite(double) ? Math.fround(double) : undefined
}

function toDecimal({ precision, scale }: DecimalType): Conversion {
  const factor = Number(`1e${scale}`)
  // Up to 15 digits, a double names exactly one decimal; up to 10^22, the factor is exact.
  const quickLimit = scale <= 22 ? Number(`1e${Math.min(precision, 15)}`) : 0
  const limit = 10n ** BigInt(precision)
  return (value) => {
    if (typeof value === 'number') {
      const scaled = Math.round(value * factor)
      if (Math.abs(scaled) < quickLimit && scaled / factor === value) return scaled + 0
    } else if (typeof value === 'string') {
      const usual = usualUnscaled(value, precision, scale)
      if (!Number.isNaN(usual)) return usual
    }
    const unscaled = atScale(toExact(value), scale)
    return unscaled !== undefined && unscaled < limit && unscaled > -limit ? toWhole(unscaled) : undefined
  }
}

function toText(value: unknown): string | undefined {
  if (typeof value === 'string') return value
  const prints = typeof value === 'number' || typeof value === 'bigint' || typeof value === 'boolean'
  return prints || value instanceof Decimal ? String(value) : undefined
}

function toTimestamp(value: unknown, zone: Zone): Whole | undefined {
  const usual = typeof value === 'string' ? usualTimestamp(value, zone) : Number.NaN
  return Number.isNaN(usual) ? toAnyTimestamp(value, zone) : usual
}

function toAnyTimestamp(value: unknown, zone: Zone): Whole | undefined {
  if (isIsoDatetime(value)) return parseTimestamp(withSeconds(value), zone) ?? undefined
  return value instanceof Date && !Number.isNaN(value.getTime()) ? millisToMicros(value.getTime()) : undefined
}

/** A `Date` stands for its UTC fields, as does its JSON text. */
function toTimestampNtz(value: unknown): Whole | undefined {
  const usual = typeof value === 'string' ? usualTimestamp(value, null) : Number.NaN
  if (!Number.isNaN(usual)) return usual
  if (!isIsoDatetime(value)) return toAnyTimestamp(value, UTC)
  const text = withSeconds(value)
  return hasZone(text) && !text.endsWith('Z') ? undefined : (parseTimestampNtz(text) ?? undefined)
}

/** Only a midnight is a date. */
function toDate(value: unknown, zone: Zone): number | undefined {
  const micros = toTimestamp(value, zone)
  if (micros === undefined) return undefined
  const days = timestampToDate(micros, zone)
  return dateToTimestamp(days, zone) === micros ? days : undefined
}

function toStruct({ fields }: StructType, zone: Zone, place: string): Conversion {
  const readers = fields.map(({ name, type, required }) => {
    const convert = part(type, zone, `Field \`${name}\` in ${lowerFirst(place)}`, required)
    return (holder: object) => convert(readCell(holder, name))
  })
  return (value) => (isRecord(value) ? readers.map((read) => read(value)) : undefined)
}

function toMap(type: MapType, zone: Zone, place: string): Conversion {
  const toKey = part(type.key, zone, `A key in ${lowerFirst(place)}`, true)
  const toValue = part(type.value, zone, `A value in ${lowerFirst(place)}`)
  return (value) => {
    const entries = isRecord(value) ? entriesOf(value) : isPairs(value) ? value : undefined
    if (!entries) return undefined
    return { keys: entries.map((entry) => toKey(entry[0])), values: entries.map((entry) => toValue(entry[1])) }
  }
}

/** Flechette and several drivers give a map as an array of keys with their values. */
function isPairs(value: unknown): value is [key: unknown, value: unknown][] {
  return Array.isArray(value) && value.findIndex((pair) => !Array.isArray(pair) || pair.length !== 2) < 0
}
