// Columns without a schema whose use names no type: here each value decides.

import { type CastMode, castRefusal } from '../../types/castable.ts'
import { commonType, inferredFrom } from '../../types/coercion.ts'
import {
  ANY,
  arrayType,
  BIGINT,
  BINARY,
  BOOLEAN,
  containsType,
  type DataType,
  DOUBLE,
  decimalType,
  isDatetime,
  isIntervalOrTime,
  MAX_PRECISION,
  mapLeafTypes,
  mapType,
  NUMBER,
  STRING,
  structType,
  TIMESTAMP,
  typeSql,
  VOID,
} from '../../types/data-type.ts'
import { ExpressionError } from '../../types/errors.ts'
import type { MapValue, Settings, Value } from '../../types/value.ts'
import { planCast } from '../cast/plan.ts'
import { timeZone, UTC } from '../datetime/zone.ts'
import { temporalOf } from '../intervals/row-values.ts'
import { isDecimalValue } from '../numbers/decimal.ts'
import { toLong } from './conversions/numbers.ts'
import { describeValue, isDate, isInstance, isList, isMapLike, isRecord } from './js-values.ts'
import { misfit } from './misfits.ts'
import { compareNumbers, compareNumerics, isNumber, readNumeral } from './numerals.ts'
import { ordering } from './ordering.ts'
import { conversion, rowConverter } from './row-values.ts'
import { entriesOf } from './rows.ts'
import { offeredDatetimeType, plainValue, unwrappedValue } from './value-objects.ts'

type Convert = (value: Value) => Value

const PLACE = 'A column without a schema'
/** Stops a value that contains itself. */
const MAX_NESTING = 200

/** The type that a value suggests, one level deep. */
export function typeOfValue(value: unknown): DataType {
  if (typeof value === 'number' || typeof value === 'bigint') return NUMBER
  if (typeof value === 'string') return STRING
  if (typeof value === 'boolean') return BOOLEAN
  if (isDate(value)) return TIMESTAMP
  if (isInstance(value, Uint8Array)) return BINARY
  if (isDecimalValue(value)) return decimalType(MAX_PRECISION, value.scale)
  if (isList(value)) return arrayType(ANY)
  const temporal = temporalOf(value)
  if (temporal) return temporal[1]
  const plain = plainValue(value)
  if (plain !== value) return offeredDatetimeType(value) ?? typeOfValue(plain)
  if (isMapLike(value as object)) return mapType(ANY, ANY)
  return structType(Object.keys(value as object).map((name) => ({ name, type: ANY })))
}

/** The type at every level, much as Spark infers it from JSON: parts that have no type in common are STRING. */
export function wholeTypeOf(value: unknown, depth = 0): DataType {
  if (value === null || value === undefined) return VOID
  const ofPart = (part: unknown): DataType => wholeTypeOf(part, deeper(depth))
  const shared = (parts: Iterable<unknown>): DataType =>
    commonType([VOID, ...Array.from(parts, ofPart)], false) ?? STRING
  const type = typeOfValue(value)
  if (type === NUMBER) return toLong(plainValue(value)) === undefined ? DOUBLE : BIGINT
  if (type.kind === 'array') return arrayType(shared(value as unknown[]))
  if (!isUntyped(type)) return type
  const entries = entriesOf(value)
  if (type.kind === 'map') return mapType(shared(entries.map(([key]) => key)), shared(entries.map(([, part]) => part)))
  return structType(entries.map(([name, part]) => ({ name: name as string, type: ofPart(part) })))
}

export function compareUntyped(a: unknown, b: unknown, zone: string, depth: number): number {
  const order = untypedOrder(a, b, zone, depth)
  if (order !== undefined) return order
  const reason = `Columns without a schema hold ${describeValue(a)} and ${describeValue(b)}, which cannot be compared.`
  throw misfit(`${reason} Give a schema, or cast one of them.`)
}

/** Compares in the type of the value that is not a string, if the other converts to it without loss. */
export function untypedOrder(a: unknown, b: unknown, zone: string, depth = 0): number | undefined {
  if (typeof a === 'bigint' && typeof b === 'bigint') return compareNumbers(a, b)
  return compareScalars(a, b) ?? compareAs(sharedType(a, b), a, b, zone, depth)
}

/** Compares a number with a number of any form, or with numeric text. */
function compareScalars(a: unknown, b: unknown): number | undefined {
  const sides = [plainValue(a), plainValue(b)]
  if (!sides.some(isNumber)) return undefined
  const [left, right] = sides.map((side) => (typeof side === 'string' ? readNumeral(side) : side))
  return isNumber(left) && isNumber(right) ? compareNumerics(left, right) : undefined
}

function sharedType(a: unknown, b: unknown): DataType {
  const own = typeOfValue(a)
  const type = own === STRING ? typeOfValue(b) : own
  return isDatetime(type) ? TIMESTAMP : isIntervalOrTime(type) ? inferredFrom(type) : type
}

function compareAs(type: DataType, a: unknown, b: unknown, zone: string, depth: number): number | undefined {
  const areComparable =
    type.kind === 'struct'
      ? [a, b].every((side) => showsFields(side, type.fields.length))
      : type.kind !== 'map' && type.kind !== 'interval' && !isNumber(plainValue(a)) && !isNumber(plainValue(b))
  if (!areComparable) return undefined
  const convert = conversion(type, timeZone(zone), PLACE)
  const [left, right] = [convert(a), convert(b)]
  return left === undefined || right === undefined
    ? undefined
    : ordering(type, zone, deeper(depth)).compare(left, right)
}

/** An instance with no visible field keeps its value private, and would seem equal to every other. */
function showsFields(value: unknown, count: number): boolean {
  if (!isRecord(value) || unwrappedValue(value) !== undefined || Object.keys(value).length !== count) return false
  const prototype: object | null = Object.getPrototypeOf(value)
  return count > 0 || prototype === null || Object.getPrototypeOf(prototype) === null
}

/** Text that is the same for two values exactly when they are of one kind and equal. */
export function untypedKey(value: unknown, depth = 0): string {
  const keyOfPart = (part: unknown): string => untypedKey(part, deeper(depth))
  if (value === null || value === undefined) return 'null'
  if (typeof value === 'string') return JSON.stringify(value)
  if (typeof value !== 'object') return String(value)
  if (isDecimalValue(value)) return value.scale > 0 ? String(value).replace(/\.?0*$/, '') : String(value)
  if (isDate(value)) return `@${conversion(TIMESTAMP, UTC, PLACE)(value)}`
  if (isList(value)) return `[${Array.from(value, keyOfPart)}]`
  const temporal = temporalOf(value)
  if (temporal) return `${temporal[1].kind} ${temporal[0]}`
  if (offeredDatetimeType(value)) return `@${conversion(TIMESTAMP, UTC, PLACE)(value)}`
  const plain = plainValue(value)
  return plain === value ? `{${entriesOf(value).map(keyOfPart).sort()}}` : untypedKey(plain)
}

/** Gives each untyped part of a value the type that its use asks for, refusing any loss. Other parts are cast. */
export function untypedConverter(
  from: DataType,
  to: DataType,
  mode: CastMode,
  { timeZone: zone, lenient }: Settings,
): Convert {
  return eachUntypedPart(from, to, mode, zone, (target) => rowConverter(PLACE, target, zone, lenient))
}

/** CAST, where each untyped part of the value is cast from the type that it suggests. */
export function untypedCast(from: DataType, to: DataType, mode: CastMode, settings: Settings, depth = 0): Convert {
  return eachUntypedPart(from, to, mode, settings.timeZone, (target) => {
    const casts = new Map<DataType, Convert>()
    return (value) => {
      const type = typeOfValue(value)
      let cast = casts.get(type)
      if (!cast) {
        cast = valueCast(type, target, mode, settings, depth)
        if (type === NUMBER || type === STRING || type === BOOLEAN || type === TIMESTAMP) casts.set(type, cast)
      }
      return cast(value)
    }
  })
}

function valueCast(type: DataType, to: DataType, mode: CastMode, settings: Settings, depth: number): Convert {
  // An object is as good a MAP as a STRUCT, and has no order of fields to go by.
  const from = type.kind !== 'struct' ? type : to.kind === 'map' ? mapType(STRING, ANY) : namedLike(to, type)
  const refusal = from.kind === to.kind || to.kind === 'string' ? undefined : castRefusal(from, to, mode)
  if (refusal && settings.lenient) return () => null
  if (refusal) throw misfit(`${PLACE} holds a ${typeSql(from)}, which has no cast to ${typeSql(to)}.`, refusal)
  const read = rowConverter(PLACE, from, settings.timeZone)
  const cast = untypedCast(from, to, mode, settings, isUntyped(from) ? deeper(depth) : depth)
  return (value) => cast(read(value))
}

function namedLike(model: DataType, otherwise: DataType): DataType {
  return model.kind === 'struct' ? structType(model.fields.map(({ name }) => ({ name, type: ANY }))) : otherwise
}

export function isUntyped(type: DataType): boolean {
  return containsType(type, ({ kind }) => kind === 'any')
}

function eachUntypedPart(
  from: DataType,
  to: DataType,
  mode: CastMode,
  zone: string,
  leaf: (target: DataType) => Convert,
): Convert {
  const part = (source: DataType, target: DataType): Convert => {
    const convert = eachUntypedPart(source, target, mode, zone, leaf)
    return (value) => (value === null ? null : convert(value))
  }
  if (to.kind === 'any') return (value) => value
  if (from.kind === 'any') return leaf(to)
  if (!isUntyped(from)) return planCast(from, to, mode, zone).run as Convert
  if (to.kind === 'string') {
    const printable = mapLeafTypes(from, (type) => (type.kind === 'any' ? STRING : type))
    const [printParts, print] = [part(from, printable), part(printable, to)]
    return (value) => print(printParts(value))
  }
  if (from.kind === 'array' && to.kind === 'array') {
    const element = part(from.element, to.element)
    return (value) => (value as readonly Value[]).map(element)
  }
  if (from.kind === 'map' && to.kind === 'map') {
    const [key, entry] = [part(from.key, to.key), part(from.value, to.value)]
    return (value) => ({
      keys: (value as MapValue).keys.map((each) => key(each) ?? refuseEmptyKey()),
      values: (value as MapValue).values.map(entry),
    })
  }
  if (from.kind !== 'struct' || to.kind !== 'struct') {
    const reason = `${typeSql(from)} cannot be read as ${typeSql(to)}.`
    throw new ExpressionError('DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE', reason)
  }
  const fields = from.fields.map((field, i) => part(field.type, to.fields[i].type))
  return (value) => fields.map((field, i) => field((value as readonly Value[])[i]))
}

function refuseEmptyKey(): never {
  throw misfit(`${PLACE} holds a map with a key that becomes NULL.`, 'NULL_MAP_KEY')
}

/** The depth of a value's parts. */
function deeper(depth: number): number {
  if (depth < MAX_NESTING) return depth + 1
  throw misfit(`${PLACE} holds a value that nests more than ${MAX_NESTING} deep.`)
}
