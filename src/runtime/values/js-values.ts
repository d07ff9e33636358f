import { abbreviate } from '../../types/errors.ts'
import type { Whole } from '../../types/value.ts'
import { isDecimalValue } from '../numbers/decimal.ts'
import { toWhole } from '../numbers/whole.ts'

type Tagged = { readonly [Symbol.toStringTag]?: unknown }

const ARROW_DIGITS = Symbol.for('isArrowBigNum')

/** Unlike `instanceof`, it works for a value of another realm too, as under Jest. */
export function isInstance<Instance>(
  value: unknown,
  type: abstract new (...args: never[]) => Instance,
): value is Instance {
  return value instanceof type || (value as Tagged | null | undefined)?.[Symbol.toStringTag] === type.name
}

/** A Date of any realm. A mocked clock, too, puts another class in the place of `Date`. */
export function isDate(value: unknown): value is Date {
  const mayBeOne = typeof (value as Partial<Date> | null | undefined)?.getTime === 'function'
  return mayBeOne && (value instanceof Date || Object.prototype.toString.call(value) === '[object Date]')
}

/** A DECIMAL in a row of apache-arrow: a typed array of the digits' words, which has lost the scale. */
export function isArrowDecimal(value: unknown): boolean {
  return ArrayBuffer.isView(value) && ARROW_DIGITS in value
}

/** A list that has `get(i)` in place of `[i]`, as a list in a row of apache-arrow does. */
export function isVector(value: unknown): value is Iterable<unknown> {
  const vector = value as { get?: unknown; length?: unknown }
  return isIterable(value) && typeof vector.get === 'function' && typeof vector.length === 'number'
}

/** A vector's elements in an array. Any other value stays as it is. */
export function unlessVector(value: unknown): unknown {
  return isVector(value) ? [...value] : value
}

/** An array or a typed array. */
export function isList(value: unknown): value is ArrayLike<unknown> & Iterable<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && !(value instanceof DataView) && !isArrowDecimal(value))
}

/** An object that `for ... of` takes. A string is not one. */
export function isIterable(value: unknown): value is Iterable<unknown> {
  return typeof value === 'object' && value !== null && Symbol.iterator in value
}

/** An object that holds named values, as opposed to one that is a value or a list. */
export function isRecord(value: unknown): value is object {
  if (typeof value !== 'object' || value === null || Array.isArray(value) || ArrayBuffer.isView(value)) return false
  return !(
    isThenable(value) ||
    isVector(value) ||
    isDate(value) ||
    isInstance(value, Set) ||
    isDecimalValue(value) ||
    value instanceof ArrayBuffer
  )
}

/** A Promise, or a query builder that stands for one. */
export function isThenable(value: unknown): boolean {
  return typeof value === 'object' && value !== null && typeof (value as { then?: unknown }).then === 'function'
}

type MapLike = Pick<ReadonlyMap<unknown, unknown>, 'get' | 'has' | 'entries'>

/** A Map of any realm, or a class that is read like one, such as `URLSearchParams`. */
export function isMapLike(value: object): value is MapLike {
  const { get, has, entries } = value as Partial<MapLike>
  return typeof get === 'function' && typeof has === 'function' && typeof entries === 'function'
}

/** Reads a property as a column: own or inherited (a getter, say), but never from `Object.prototype`. */
export function readProperty(holder: object, name: string | number): unknown {
  if (!(name in Object.prototype) || Object.hasOwn(holder, name)) return Reflect.get(holder, name)
  for (let owner = Object.getPrototypeOf(holder); owner && owner !== Object.prototype; ) {
    if (Object.hasOwn(owner, name)) {
      // Every class has a `constructor`, and another realm has its own `Object.prototype`.
      const value: unknown = name === '__proto__' ? undefined : Reflect.get(holder, name)
      return typeof value === 'function' ? undefined : value
    }
    owner = Object.getPrototypeOf(owner)
  }
  return undefined
}

export function millisToMicros(millis: number): Whole {
  const micros = millis * 1000
  return Number.isSafeInteger(micros) ? micros : toWhole(BigInt(millis) * 1000n)
}

/** A JavaScript value as a message shows it. Calls none of its own methods. */
export function describeValue(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(abbreviate(value))
  if (typeof value === 'bigint') return abbreviate(`${value}n`)
  if (typeof value === 'function') return 'a function'
  if (typeof value !== 'object' || value === null || isDecimalValue(value)) return String(value)
  if (isDate(value)) return Number.isNaN(value.getTime()) ? 'an invalid Date' : `the Date ${value.toISOString()}`
  if (isArrowDecimal(value)) return 'an Arrow decimal'
  if ([Map, Set, Promise, Uint8Array].some((type) => isInstance<unknown>(value, type)))
    return `a ${value.constructor.name}`
  return Array.isArray(value) ? 'an array' : isList(value) ? 'a typed array' : 'an object'
}
