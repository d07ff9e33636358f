// The values of the type VARIANT. A row's value is used as it is, and is looked at one level at a time.

import {
  BIGINT,
  BINARY,
  BOOLEAN,
  type DataType,
  DOUBLE,
  decimalType,
  MAX_PRECISION,
  STRING,
  TIMESTAMP,
  VOID,
} from '../../types/data-type.ts'
import { ExpressionError } from '../../types/errors.ts'
import type { Value, Whole } from '../../types/value.ts'
import { UTC } from '../datetime/zone.ts'
import type { Budget } from '../evaluation/budget.ts'
import { Decimal, formatDecimal, parseDecimal } from '../numbers/decimal.ts'
import { fitsInt64, toWhole } from '../numbers/whole.ts'
import { magnitude } from '../numbers/whole-math.ts'
import { BuiltVariant, exportVariant } from '../values/built-variant.ts'
import { describeValue, isDate, isInstance, isList, isMapLike, isRecord, isVector } from '../values/js-values.ts'
import { misfit } from '../values/misfits.ts'
import { resultConverter } from '../values/results.ts'
import { conversion } from '../values/row-values.ts'
import { entriesOf } from '../values/rows.ts'
import { offeredDatetimeType, plainValue, unwrappedValue } from '../values/value-objects.ts'
import { MAX_DEPTH } from './parse.ts'

/** Any JavaScript value, or a `BuiltVariant`. Inside an array or an object, null and undefined are the variant null. */
export type Variant = unknown

/** The name of a field, or the index of an element. */
export type PathSegment = string | number

export type Parts = readonly Variant[] | ReadonlyMap<string, Variant>

/** A variant with no parts: a value in the engines' form, with its type. */
export class Scalar extends BuiltVariant {
  readonly type: DataType
  readonly value: Value

  constructor(type: DataType, value: Value) {
    super()
    this.type = type
    this.value = value
  }

  /** A number of any type is a `number` wherever that loses no digit. */
  toJs(): unknown {
    const { type, value } = this
    if (type.kind === 'bigint') return value
    if (type.kind === 'decimal') {
      const text = formatDecimal(value as Whole, type.scale)
      if (type.scale === 0) return value
      if (String(Number(text)) === text) return Number(text)
    }
    return resultConverter(type)?.(value) ?? value
  }
}

/** A variant null at the top level, where JavaScript's null is SQL's NULL. */
export const VARIANT_NULL = /* @__PURE__ */ new Scalar(VOID, null)

/** An array or an object. It knows its size, because a repeated part costs nothing until it is written out. */
export class Container extends BuiltVariant {
  readonly parts: Parts
  private readonly size: number = 0
  private readonly depth: number = 1

  constructor(parts: Parts, budget: Budget) {
    super()
    this.parts = parts
    let count = 0
    for (const part of parts.values()) {
      count++
      this.size += 1 + (part instanceof Container ? part.size : typeof part === 'string' ? part.length : 0)
      if (part instanceof Container) this.depth = Math.max(this.depth, part.depth + 1)
    }
    checkDepth(this.depth)
    budget.reserve(this.size > budget.limits.valueSize ? this.size : count)
  }

  toJs(): unknown {
    const { parts } = this
    if (isElements(parts)) return parts.map(exportVariant)
    return Object.fromEntries(Array.from(parts, ([name, part]) => [name, exportVariant(part)]))
  }
}

export function isElements(shape: Scalar | Parts): shape is readonly Variant[] {
  return Array.isArray(shape)
}

export function isVariantNull(variant: Variant): boolean {
  return variant === VARIANT_NULL || variant === null || variant === undefined
}

/** A DECIMAL without the zeros at its end, as Spark reads one from a variant. With too many digits it is a DOUBLE. */
export function decimalScalar(unscaled: bigint, scale: number): Scalar {
  const digits = String(magnitude(unscaled)).length
  if (Math.max(digits, scale) > MAX_PRECISION) return new Scalar(DOUBLE, Number(`${unscaled}e${-scale}`))
  if (scale > 0 && unscaled % 10n === 0n) return decimalScalar(unscaled / 10n, scale - 1)
  return new Scalar(decimalType(Math.max(digits, scale), scale), toWhole(unscaled))
}

/** The variant that a JSON number is. */
export function numeralScalar(numeral: string): Scalar {
  const exact = /^[\d.-]+$/.test(numeral) && parseDecimal(numeral)
  if (!exact) return new Scalar(DOUBLE, Number(numeral))
  const isLong = exact.scale === 0 && fitsInt64(exact.unscaled)
  return isLong ? new Scalar(BIGINT, toWhole(exact.unscaled)) : decimalScalar(exact.unscaled, exact.scale)
}

/** The top level of a variant. */
export function open(variant: Variant): Scalar | Parts {
  if (isVariantNull(variant)) return VARIANT_NULL
  if (variant instanceof Scalar) return variant
  if (variant instanceof Container) return variant.parts
  switch (typeof variant) {
    case 'string':
      return new Scalar(STRING, variant)
    case 'boolean':
      return new Scalar(BOOLEAN, variant)
    case 'bigint':
      return numeralScalar(String(variant))
    case 'number':
      if (Number.isSafeInteger(variant)) return new Scalar(BIGINT, variant + 0)
      return Number.isInteger(variant) ? new Scalar(DOUBLE, variant) : numeralScalar(String(variant))
    default:
      return openObject(variant as object)
  }
}

function openObject(value: object): Scalar | Parts {
  if (Array.isArray(value)) return value
  if (hasFields(value)) {
    const fields = entriesOf(value).filter(([, part]) => part !== undefined)
    if (fields.every(([name]) => typeof name === 'string')) return new Map(fields as [string, Variant][])
    throw unfit('a Map with a key that is no string')
  }
  if (value instanceof Decimal) return decimalScalar(value.unscaled, value.scale)
  if (isInstance(value, Uint8Array)) return new Scalar(BINARY, value)
  if (isList(value) || isVector(value)) return [...value]
  const type = isDate(value) ? TIMESTAMP : offeredDatetimeType(value)
  const moment = type && conversion(type, UTC, 'A VARIANT')(value)
  if (type && moment !== undefined) return new Scalar(type, moment)
  const plain = plainValue(value)
  if (plain === value) throw unfit(describeValue(value))
  return open(plain)
}

function hasFields(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || value === null || value instanceof BuiltVariant) return false
  return Object.getPrototypeOf(value) === Object.prototype || (isRecord(value) && unwrappedValue(value) === undefined)
}

function unfit(what: string): ExpressionError {
  return misfit(`A VARIANT cannot hold ${what}.`)
}

/** The field or element, or SQL's NULL if there is none. */
export function partOf(variant: Variant, step: PathSegment): Variant {
  // Generated code comes here for each key that is missing, so that case is quick.
  if ((variant as object).constructor === Object && !(step in (variant as object))) return null
  if (hasFields(variant)) {
    if (typeof step === 'number') return null
    const part = isMapLike(variant) ? variant.get(step) : Object.hasOwn(variant, step) ? variant[step] : undefined
    return part === null ? VARIANT_NULL : (part ?? null)
  }
  if (typeof variant === 'string' || typeof variant === 'number') return null
  const shape = open(variant)
  if (shape instanceof Scalar) return null
  if (isElements(shape)) return typeof step === 'number' && step < shape.length ? (shape[step] ?? VARIANT_NULL) : null
  return shape.has(step as string) ? (shape.get(step as string) ?? VARIANT_NULL) : null
}

/** Spark keeps the fields of an object in the order of their names. */
export function sortedFields<Part>(fields: Iterable<readonly [string, Part]>): (readonly [string, Part])[] {
  return [...fields].sort(([a], [b]) => (a < b ? -1 : Number(a > b)))
}

export function checkDepth(depth: number): void {
  if (depth <= MAX_DEPTH) return
  throw new ExpressionError('LIMIT_EXCEEDED', `A VARIANT contains itself, or nests more than ${MAX_DEPTH} deep.`)
}

/** Like `open`, for a part at this depth, from which at least `width` values will be made. */
export type Opener = (variant: Variant, depth: number, width?: number) => Scalar | Parts

/** Runs a walk over a whole variant, which may be endless, within the limits. */
export function walking<Result>(budget: Budget, walk: (open: Opener) => Result): Result {
  let size = 0
  const result = walk((variant, depth, width = 0) => {
    checkDepth(depth)
    const shape = open(variant)
    size += Math.max(width, sizeOfTop(shape))
    if (size > budget.limits.valueSize) budget.reserve(size)
    return shape
  })
  budget.reserve(size)
  return result
}

function sizeOfTop(shape: Scalar | Parts): number {
  if (shape instanceof Scalar) return (shape.value as string | Uint8Array | null)?.length ?? 0
  if (isElements(shape)) return shape.length
  let size = shape.size
  for (const name of shape.keys()) size += name.length
  return size
}
