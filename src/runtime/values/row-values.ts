import { ExpressionError } from '../../errors.ts'
import { type DataType, type DecimalType, type MapType, type StructType, typeSql } from '../../types/data-type.ts'
import type { Value, Whole } from '../../types/value.ts'
import { dateToTimestamp, timestampToDate } from '../datetime/convert.ts'
import { hasZone, parseTimestamp, parseTimestampNtz } from '../datetime/text.ts'
import { timeZone, UTC, type Zone } from '../datetime/zone.ts'
import { Decimal, parseDecimal } from '../numbers/decimal.ts'
import { fitsInt64, toWhole } from '../numbers/whole.ts'
import { describeValue, isList, isRecord, millisToMicros, readProperty } from './js-values.ts'

/** Gives the engines' form of a value that is neither null nor undefined, or undefined if something would be lost. */
type Conversion = (value: unknown) => Value | undefined

interface Exact {
  readonly unscaled: bigint
  readonly scale: number
}

const INTEGER_LIMITS: Record<string, number> = { tinyint: 2 ** 7, smallint: 2 ** 15, int: 2 ** 31 }
const SPECIAL_NUMBERS = new Set(['NaN', 'Infinity', '-Infinity'])
const ISO_DATETIME = /^[+-]?\d{4,6}-\d\d-\d\d(?:[T ]\d\d:\d\d(?::\d\d(?:\.\d{1,6}0*)?)?(?:Z|[+-]\d\d(?::?\d\d)?)?)?$/
/** No SQL number has more digits, so a longer text is refused before it is parsed. */
const MAX_NUMBER_LENGTH = 400

/** Converts a row's value to a type, or throws. `place` names the column for the message. */
export function rowConverter(place: string, type: DataType, zone: string): (value: unknown) => Value {
  const convert = conversion(type, timeZone(zone), place)
  return (value) => {
    const converted = convert(value)
    if (converted === undefined) throw invalidRowValue(place, typeSql(type), value)
    return converted
  }
}

export function invalidRowValue(place: string, expected: string, value: unknown): ExpressionError {
  return new ExpressionError('INVALID_ROW_VALUE', `${place} is read as ${expected}, but holds ${describeValue(value)}.`)
}

export function conversion(type: DataType, zone: Zone, place: string): Conversion {
  switch (type.kind) {
    case 'void':
      return () => undefined
    case 'any':
      return (value) => (typeof value === 'function' || typeof value === 'symbol' ? undefined : (value as Value))
    case 'boolean':
      return (value) =>
        typeof value === 'boolean' ? value : value === 'true' || (value === 'false' ? false : undefined)
    case 'tinyint':
    case 'smallint':
    case 'int':
      return toSmallInteger(INTEGER_LIMITS[type.kind])
    case 'bigint':
      return toLong
    case 'number':
      return (value) => (typeof value === 'number' ? value : (toLong(value) ?? toDouble(value)))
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
      return (value) => {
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
  }
}

function lowerFirst(text: string): string {
  return text.charAt(0).toLowerCase() + text.slice(1)
}

function part(type: DataType, zone: Zone, place: string, required = false): (value: unknown) => Value {
  const convert = conversion(type, zone, place)
  return (value) => {
    const converted = value === null || value === undefined ? (required ? undefined : null) : convert(value)
    if (converted === undefined) throw invalidRowValue(place, typeSql(type) + (required ? ' NOT NULL' : ''), value)
    return converted
  }
}

function toExact(value: unknown): Exact | undefined {
  if (typeof value === 'bigint') return { unscaled: value, scale: 0 }
  if (value instanceof Decimal) return value
  const text = typeof value === 'number' ? String(value) : value
  if (typeof text !== 'string' || text.length > MAX_NUMBER_LENGTH || text.trim() !== text) return undefined
  return parseDecimal(text) ?? undefined
}

/** The value times 10^scale, if that is a whole number. */
function atScale(exact: Exact | undefined, scale: number): bigint | undefined {
  if (!exact || exact.unscaled === 0n) return exact?.unscaled
  const shift = scale - exact.scale
  if (Math.abs(shift) > 2 * MAX_NUMBER_LENGTH) return undefined
  const factor = 10n ** BigInt(Math.abs(shift))
  if (shift >= 0) return exact.unscaled * factor
  return exact.unscaled % factor === 0n ? exact.unscaled / factor : undefined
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
  const whole = typeof value === 'bigint' ? value : atScale(toExact(value), 0)
  return whole !== undefined && fitsInt64(whole) ? toWhole(whole) : undefined
}

function toDouble(value: unknown): number | undefined {
  if (typeof value === 'number') return value
  if (SPECIAL_NUMBERS.has(value as string)) return Number(value)
  const exact = toExact(value)
  const nearest = exact ? Number(String(value)) : Number.NaN
  if (!exact || !Number.isFinite(nearest)) return undefined
  if (Number.isInteger(nearest) && atScale(exact, 0) === BigInt(nearest)) return nearest
  return atScale(toExact(nearest), exact.scale) === exact.unscaled ? nearest : undefined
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

export function isIsoDatetime(value: unknown): value is string {
  return typeof value === 'string' && ISO_DATETIME.test(value)
}

function toTimestamp(value: unknown, zone: Zone): Whole | undefined {
  if (isIsoDatetime(value)) return parseTimestamp(value, zone) ?? undefined
  return value instanceof Date && !Number.isNaN(value.getTime()) ? millisToMicros(value.getTime()) : undefined
}

/** A `Date` stands for its UTC fields, as does its JSON text. */
function toTimestampNtz(value: unknown): Whole | undefined {
  if (!isIsoDatetime(value)) return toTimestamp(value, UTC)
  return hasZone(value) && !value.endsWith('Z') ? undefined : (parseTimestampNtz(value) ?? undefined)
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
    return (holder: object) => convert(holder instanceof Map ? holder.get(name) : readProperty(holder, name))
  })
  return (value) => (isRecord(value) ? readers.map((read) => read(value)) : undefined)
}

function toMap(type: MapType, zone: Zone, place: string): Conversion {
  const toKey = part(type.key, zone, `A key in ${lowerFirst(place)}`, true)
  const toValue = part(type.value, zone, `A value in ${lowerFirst(place)}`)
  return (value) => {
    if (!isRecord(value)) return undefined
    const entries = value instanceof Map ? [...value] : Object.entries(value)
    return { keys: entries.map((entry) => toKey(entry[0])), values: entries.map((entry) => toValue(entry[1])) }
  }
}
