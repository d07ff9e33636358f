// What a column's `min` and `max` prove about its values, given the form in which they come.

import { converterOf } from '../../language/tree/paths.ts'
import type { TypedOf } from '../../language/tree/typed.ts'
import { toWhole } from '../../runtime/numbers/whole.ts'
import { decodeUtf8Range, survivesUtf8 } from '../../runtime/strings/utf8.ts'
import { isDate, isInstance } from '../../runtime/values/js-values.ts'
import { ordering } from '../../runtime/values/ordering.ts'
import { dateTextBounds } from '../../runtime/values/untyped-vs-date.ts'
import { UNTYPED_VS_TIMESTAMP } from '../../types/coercion.ts'
import { type DataType, isComplex, isDatetime, isFloating, STRING } from '../../types/data-type.ts'
import type { Value, Whole } from '../../types/value.ts'
import type { ValueRange } from './outcomes.ts'

/** The direction in which a bound moves to let more values in: -1 for a `min`, 1 for a `max`. */
type Outward = -1 | 1

const UNBOUNDED: ValueRange = {}
const MILLIS_PER_DAY = 86_400_000
/** A reader makes a double of a decimal in several steps, each of which rounds. This allows for 32 of them. */
const DECIMAL_ERROR = 2 ** -48

export function intervalOf(column: TypedOf<'column'>, givenMin: unknown, givenMax: unknown, zone: string): ValueRange {
  const { type } = column
  const given = [givenMin, givenMax]
  // A writer that met a NaN may have got either end wrong.
  if (isComplex(type) || type.kind === 'interval' || given.some(Number.isNaN)) return UNBOUNDED
  // Text for a BINARY is what a decoder made of the bytes, which may have lost some.
  if (type.kind === 'binary' && given.some((bound) => typeof bound === 'string')) return UNBOUNDED
  // Bytes for another type are in the order of text, or are an encoding that we do not know, such as INT96.
  const isEncoded = type.kind !== 'binary' && given.some((bound) => isInstance(bound, Uint8Array))
  if (isEncoded && type.kind !== 'string' && type.kind !== 'any') return UNBOUNDED
  const [min, max] = isEncoded ? given.map(decoded) : given

  const [low, high] = [boundValue(column, min, -1, zone), boundValue(column, max, 1, zone)]
  if (low === 0 && high === 0 && hasTwoZeros(type)) return { min: 0, max: 0 }
  // Bytes may have been cut inside a character, and without a type they may stand for bytes as well as for text.
  const mayBeExact = !isEncoded || (type.kind === 'string' && survivesUtf8(min))
  if (low !== undefined && mayBeExact && isOneValue(type, min, max, low === high)) {
    return { min: low, max: low, isExact: true }
  }
  if (type === UNTYPED_VS_TIMESTAMP && typeof (min ?? max) === 'string') return dateTextBounds(min, max)
  if (![min, max].every((bound) => bound === undefined || ordersAs(type, bound))) return UNBOUNDED

  const interval = { min: widened(low, min, -1, column, zone), max: widened(high, max, 1, column, zone) }
  if (low === undefined || high === undefined) return interval
  if (type.kind === 'any' && typeof min !== typeof max) return UNBOUNDED
  const isReversed = ordering(type.kind === 'string' ? STRING : type, zone).compare(low, high) > 0
  return isReversed ? UNBOUNDED : interval
}

export type CountedUnit = 'MONTHS' | 'MILLIS' | 'MICROS' | 'NANOS'

const NANOS_IN: Readonly<Record<string, bigint>> = { MILLIS: 1_000_000n, MICROS: 1000n, NANOS: 1n }

/** For a TIME or an interval whose bounds are counts of a unit, as Parquet stores them. */
export function countedInterval(type: DataType, min: unknown, max: unknown, unit: CountedUnit): ValueRange {
  const size = type.kind === 'year_month' ? unit === 'MONTHS' && 1n : NANOS_IN[unit]
  const bound = (count: unknown, outward: Outward): Whole | undefined => {
    if (!size || !(typeof count === 'bigint' || Number.isSafeInteger(count))) return undefined
    const exact = BigInt(count as Whole) * size
    // Reading a value may drop its nanoseconds.
    const margin = unit === 'NANOS' ? BigInt(outward * 1000) : 0n
    return toWhole((exact + margin) / (type.kind === 'day_time' ? 1000n : 1n))
  }
  const [low, high] = [bound(min, -1), bound(max, 1)]
  return low !== undefined && high !== undefined && low > high ? UNBOUNDED : { min: low, max: high }
}

function decoded(bound: unknown): unknown {
  return isInstance(bound, Uint8Array) ? decodeUtf8Range(bound, 0, bound.length) : bound
}

/** A number that stands for a decimal, moved far enough to make up for its rounding. */
export function pastRounding(bound: number, outward: Outward): number {
  return bound + outward * Math.abs(bound) * DECIMAL_ERROR
}

/** A bound in the engines' form. A number for a DECIMAL gives the furthest decimal that it may stand for. */
function boundValue(
  { type, readers }: TypedOf<'column'>,
  bound: unknown,
  outward: Outward,
  zone: string,
): Value | undefined {
  if (bound === undefined) return undefined
  if (type.kind !== 'decimal' || typeof bound !== 'number')
    return converterOf({ ...readers[0], isLenient: false }, zone)(bound) ?? undefined
  const unscaled = pastRounding(bound * Number(`1e${type.scale}`), outward)
  if (!Number.isFinite(unscaled)) return undefined
  return toWhole(BigInt(outward < 0 ? Math.ceil(unscaled) : Math.floor(unscaled)))
}

/** A bound of 0 also allows -0, which prints differently. */
function hasTwoZeros(type: DataType): boolean {
  return isFloating(type) || type.kind === 'number' || type.kind === 'any'
}

function isOneValue(type: DataType, min: unknown, max: unknown, areEqualWhenRead: boolean): boolean {
  if (type.kind === 'date' || type.kind === 'decimal') return areEqualWhenRead
  return min === max && !isDate(min)
}

/** Text orders '10' before '9', so a bound counts only in a form that orders as the type does. */
function ordersAs(type: DataType, bound: unknown): boolean {
  if (type.kind === 'any') return typeof bound === 'string' || isDate(bound)
  if (type.kind === 'time' && typeof bound === 'string') return /^\d\d:\d\d:\d\d(?:\.\d+)?$/.test(bound)
  return typeof bound === 'string'
    ? type.kind === 'string' || type.kind === 'decimal' || isDatetime(type)
    : type.kind !== 'string'
}

/** Widens a bound by whatever precision its form may have lost. */
function widened(
  value: Value | undefined,
  given: unknown,
  outward: Outward,
  { type, isInferred }: TypedOf<'column'>,
  zone: string,
): Value | undefined {
  if (typeof value === 'string') {
    // From here on, JavaScript's `<` and code point order may disagree.
    const unsure = value.search(/[\ud800-\uffff]/)
    return unsure < 0 ? value : outward < 0 ? value.slice(0, unsure) : undefined
  }
  if (!isDate(given) || type.kind === 'date') return value
  // A Date has no microseconds. Without a schema it may also stand for a date or a local time, which the zone shifts.
  const millis = outward * (isInferred && zone !== 'UTC' ? MILLIS_PER_DAY : 1)
  if (type.kind === 'any') return new Date(given.getTime() + millis) as never
  return toWhole(BigInt(value as Whole) + BigInt(1000 * millis))
}
