// Columns without a schema whose use names no type: here each value decides.
import { ExpressionError } from '../../errors.ts'
import { type CastMode, castRefusal } from '../../types/castable.ts'
import {
  ANY,
  arrayType,
  BINARY,
  BOOLEAN,
  containsType,
  type DataType,
  decimalType,
  MAX_PRECISION,
  mapLeafTypes,
  mapType,
  NUMBER,
  STRING,
  structType,
  TIMESTAMP,
  typeSql,
} from '../../types/data-type.ts'
import type { MapValue, Value } from '../../types/value.ts'
import { planCast } from '../cast/plan.ts'
import { timeZone } from '../datetime/zone.ts'
import { Decimal } from '../numbers/decimal.ts'
import { describeValue, isList } from './js-values.ts'
import { ordering } from './ordering.ts'
import { conversion, rowConverter } from './row-values.ts'

type Convert = (value: Value) => Value

const PLACE = 'A column without a schema'
/** Stops a value that contains itself. */
const MAX_NESTING = 200
let nesting = 0

/** The type that a value suggests, one level deep. */
export function typeOfValue(value: unknown): DataType {
  if (typeof value === 'number' || typeof value === 'bigint') return NUMBER
  if (typeof value === 'string') return STRING
  if (typeof value === 'boolean') return BOOLEAN
  if (value instanceof Date) return TIMESTAMP
  if (value instanceof Uint8Array) return BINARY
  if (value instanceof Decimal) return decimalType(MAX_PRECISION, value.scale)
  if (isList(value)) return arrayType(ANY)
  if (value instanceof Map) return mapType(ANY, ANY)
  return structType(Object.keys(value as object).map((name) => ({ name, type: ANY })))
}

/** Compares in the type of the value that is no string, if the other converts to it without loss. */
export function compareUntyped(a: unknown, b: unknown, zone: string): number {
  const guide = typeof a === 'string' || (b instanceof Decimal && typeof a !== 'object') ? b : a
  const isWiderDecimal = guide instanceof Decimal && b instanceof Decimal && b.scale > guide.scale
  const type = typeOfValue(isWiderDecimal ? b : guide)
  const convert = conversion(type, timeZone(zone), PLACE)
  const [left, right] = [convert(a), convert(b)]
  const isSameShape = type.kind !== 'struct' || type.fields.length === Object.keys(b as object).length
  if (left === undefined || right === undefined || type.kind === 'map' || !isSameShape) {
    const reason = `Columns without a schema hold ${describeValue(a)} and ${describeValue(b)}, which cannot be compared.`
    throw new ExpressionError('INVALID_ROW_VALUE', `${reason} Give a schema, or cast one of them.`)
  }
  return nested(() => ordering(type, zone).compare(left, right))
}

/** Text that is the same for two values exactly when they are of one kind and equal. */
export function untypedKey(value: unknown): string {
  if (value === null || value === undefined) return 'null'
  if (typeof value === 'string') return JSON.stringify(value)
  if (typeof value !== 'object' || value instanceof Decimal) return String(value)
  if (value instanceof Date) return `@${value.getTime()}`
  if (isList(value)) return nested(() => `[${Array.from(value, untypedKey)}]`)
  const entries = value instanceof Map ? [...value] : Object.entries(value)
  return nested(() => `{${entries.map(untypedKey).sort()}}`)
}

/** Gives each untyped part of a value the type that its use asks for, refusing any loss. Other parts are cast. */
export function adoption(from: DataType, to: DataType, mode: CastMode, zone: string): Convert {
  return eachUntypedPart(from, to, mode, zone, (target) => rowConverter(PLACE, target, zone))
}

/** CAST, where each untyped part of the value is cast from the type that it suggests. */
export function untypedCast(from: DataType, to: DataType, mode: CastMode, zone: string): Convert {
  return eachUntypedPart(from, to, mode, zone, (target) => {
    const casts = new Map<DataType, Convert>()
    return (value) => {
      const type = typeOfValue(value)
      let cast = casts.get(type)
      if (!cast) {
        cast = valueCast(type, target, mode, zone)
        if (type === NUMBER || type === STRING || type === BOOLEAN || type === TIMESTAMP) casts.set(type, cast)
      }
      return cast(value)
    }
  })
}

function valueCast(type: DataType, to: DataType, mode: CastMode, zone: string): Convert {
  // An object is as good a MAP as a STRUCT, and has no order of fields to go by.
  const from = type.kind !== 'struct' ? type : to.kind === 'map' ? mapType(STRING, ANY) : namedLike(to, type)
  const refusal = from.kind === to.kind || to.kind === 'string' ? undefined : castRefusal(from, to, mode)
  if (refusal)
    throw new ExpressionError(refusal, `${PLACE} holds a ${typeSql(from)}, which has no cast to ${typeSql(to)}.`)
  const read = rowConverter(PLACE, from, zone)
  const cast = untypedCast(from, to, mode, zone)
  return isUntyped(from) ? (value) => nested(() => cast(read(value))) : (value) => cast(read(value))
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
    return (value) => ({ keys: (value as MapValue).keys.map(key), values: (value as MapValue).values.map(entry) })
  }
  if (from.kind !== 'struct' || to.kind !== 'struct') throw new Error(`Cannot convert ${from} to ${to}`)
  const fields = from.fields.map((field, i) => part(field.type, to.fields[i].type))
  return (value) => fields.map((field, i) => field((value as readonly Value[])[i]))
}

function nested<Result>(work: () => Result): Result {
  try {
    if (++nesting <= MAX_NESTING) return work()
    throw new ExpressionError('INVALID_ROW_VALUE', `${PLACE} holds a value that nests more than ${MAX_NESTING} deep.`)
  } finally {
    nesting--
  }
}
