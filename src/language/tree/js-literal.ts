import { UTC } from '../../runtime/datetime/zone.ts'
import { temporalOf } from '../../runtime/intervals/row-values.ts'
import { liveMembersOf } from '../../runtime/live/registry.ts'
import { Decimal } from '../../runtime/numbers/decimal.ts'
import { fitsInt64, toWhole } from '../../runtime/numbers/whole.ts'
import {
  describeValue,
  isDate,
  isInstance,
  isList,
  isMapLike,
  isRecord,
  isVector,
  millisToMicros,
  readProperty,
} from '../../runtime/values/js-values.ts'
import { conversion } from '../../runtime/values/row-values.ts'
import { offeredDatetimeType, plainValue } from '../../runtime/values/value-objects.ts'
import {
  BIGINT,
  BINARY,
  BOOLEAN,
  type DataType,
  DOUBLE,
  decimalType,
  INT,
  MAX_PRECISION,
  STRING,
  TIMESTAMP,
  VOID,
} from '../../types/data-type.ts'
import { ExpressionError } from '../../types/errors.ts'
import { type Expr, type Literal, literal, liveSetItem, NO_ARGS } from './expr.ts'
import type { ItemList } from './item-list.ts'

/** Far above real data, and low enough to stop a value that contains itself. */
const MAX_NESTING = 64
/** With more names than this the keys are data, and filling them in would take quadratic time. */
const MOST_FILLED_FIELDS = 200

export type Collection = Set<unknown> | (ArrayLike<unknown> & Iterable<unknown>)

/** An array, a Set, a typed array or an Arrow vector. */
export function isCollection(value: unknown): value is Collection {
  return isList(value) || isInstance(value, Set) || isVector(value)
}

/** The expression for a JavaScript value. Everything is copied, so later changes to the value do not reach it. */
export function literalOf(value: unknown): Expr {
  return scalarOf(value) ?? nestedOf(value, 0, new Map())
}

/** Like `literalOf`, for an item of IN, which may be a live set. */
export function itemOf(value: unknown): Expr {
  const members = liveMembersOf(value)
  return members ? liveSetItem(members) : literalOf(value)
}

function scalarOf(value: unknown): Expr | undefined {
  if (value === null || value === undefined) return literal(VOID, null)
  if (typeof value === 'boolean') return literal(BOOLEAN, value)
  if (typeof value === 'string') return literal(STRING, value)
  if (typeof value === 'number') return literal(typeOfNumber(value), value)
  if (typeof value === 'bigint') return fitsInt64(value) ? literal(BIGINT, toWhole(value)) : decimalLiteral(value, 0)
  if (value instanceof Decimal) return decimalLiteral(value.unscaled, value.scale)
  if (isInstance(value, Uint8Array)) return literal(BINARY, new Uint8Array(value))
  if (isDate(value) && !Number.isNaN(value.getTime())) return literal(TIMESTAMP, millisToMicros(value.getTime()))
  return offeredLiteral(value)
}

/** The literal for an object that stands for one value, such as a decimal or a date of some library. */
function offeredLiteral(value: unknown): Expr | undefined {
  const temporal = temporalOf(value)
  if (temporal) return literal(temporal[1], temporal[0])
  const plain = plainValue(value)
  if (plain === value) return undefined
  const type = offeredDatetimeType(value)
  const moment = type && conversion(type, UTC, 'A literal')(plain)
  if (type && moment !== undefined) return literal(type, moment)
  const isBeyondDecimal = typeof plain === 'bigint' && String(plain).replace('-', '').length > MAX_PRECISION
  return scalarOf(isBeyondDecimal ? Number(plain) : plain)
}

/** A part that appears twice is converted once, so that a value which doubles at each level meets the node limit. */
function nestedOf(value: unknown, depth: number, known: Map<unknown, Expr>): Expr {
  if (depth > MAX_NESTING) throw unsupported(value, `it nests more than ${MAX_NESTING} deep`)
  const call = (name: string, parts: Iterable<unknown>): Expr => {
    const args = Array.from(parts, (part) => scalarOf(part) ?? known.get(part) ?? nestedOf(part, depth + 1, known))
    return known.set(value, { kind: 'call', name, args }).get(value) as Expr
  }
  if (isCollection(value)) return call('array', withSameFields([...value]))
  if (isInstance(value, Map)) return call('map', [...value].flat())
  if (isPlainObject(value)) return call('named_struct', fieldsOf(value).flat())
  if (liveMembersOf(value)) {
    const reason = 'A live set can stand only as an item of IN, as in `x IN (:set)`. For a copy, write `[...set]`.'
    throw new ExpressionError('UNSUPPORTED_FEATURE.LITERAL_TYPE', reason)
  }
  throw unsupported(value, 'it has no SQL type')
}

/** A method is no field. */
function fieldsOf(value: object): [name: string, value: unknown][] {
  return Object.entries(value).filter(([, field]) => typeof field !== 'function')
}

/** The elements of an ARRAY have one type, so each object gets the fields that any has, in one order. */
function withSameFields(elements: unknown[]): unknown[] {
  const hasFields = (element: unknown): element is object =>
    isRecord(element) &&
    !isMapLike(element) &&
    (isPlainObject(element) || fieldsOf(element).length > 0) &&
    !scalarOf(element)
  const objects = new Set(elements.filter(hasFields))
  const names = [...new Set([...objects].flatMap((object) => fieldsOf(object).map(([name]) => name)))]
  if (names.length > MOST_FILLED_FIELDS) return elements
  const filled = (object: object): object => Object.fromEntries(names.map((name) => [name, readProperty(object, name)]))
  return elements.map((element) => (objects.has(element as object) ? filled(element as object) : element))
}

/** Adds a collection's values to an IN list. `convert` gives the item for one that is no number or string. */
export function addCollection(list: ItemList, collection: Collection, convert: (value: unknown) => Expr): void {
  const values = isList(collection) ? collection : [...collection]
  if (values.length === 0) return
  if (allInts(values)) {
    list.add({ kind: 'literals', args: NO_ARGS, type: INT, values: new Int32Array(values) })
    return
  }
  for (let i = 0; i < values.length; i++) {
    const value = values[i]
    if (typeof value === 'string') list.addValue(STRING, value)
    else list.add(convert(value))
  }
}

export function decimalLiteral(unscaled: bigint, scale: number): Literal {
  const precision = Math.max(String(unscaled < 0n ? -unscaled : unscaled).length, scale)
  if (precision > MAX_PRECISION) throw tooManyDigits(precision)
  return literal(decimalType(precision, scale), toWhole(unscaled))
}

export function tooManyDigits(precision: number): ExpressionError {
  const reason = `A DECIMAL holds at most ${MAX_PRECISION} digits, not ${precision}.`
  return new ExpressionError('DECIMAL_PRECISION_EXCEEDS_MAX_PRECISION', reason)
}

function allInts(values: ArrayLike<unknown>): values is ArrayLike<number> {
  if (values instanceof Int32Array) return true
  for (let i = 0; i < values.length; i++) {
    const value = values[i]
    if (typeof value !== 'number' || !isInt(value)) return false
  }
  return true
}

export function typeOfNumber(value: number): DataType {
  return isInt(value) ? INT : isLong(value) ? BIGINT : DOUBLE
}

const isInt = (value: number): boolean => Object.is(value | 0, value)
const isLong = (value: number): boolean => Number.isSafeInteger(value) && value !== 0

export function isPlainObject(value: unknown): value is object {
  if (typeof value !== 'object') return false
  const prototype: object | null = Object.getPrototypeOf(value)
  // Another realm has its own `Object.prototype`.
  return prototype === null || Object.getPrototypeOf(prototype) === null
}

function unsupported(value: unknown, why: string): ExpressionError {
  return new ExpressionError('UNSUPPORTED_FEATURE.LITERAL_TYPE', `${describeValue(value)} cannot be a literal: ${why}.`)
}
