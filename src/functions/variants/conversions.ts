// From a value of any type to a VARIANT, and back.

import { planCast } from '../../runtime/cast/plan.ts'
import { MICROS_PER_SECOND } from '../../runtime/datetime/convert.ts'
import { timeZone } from '../../runtime/datetime/zone.ts'
import type { Budget } from '../../runtime/evaluation/budget.ts'
import { getOrCreate } from '../../runtime/evaluation/memoize.ts'
import {
  Container,
  decimalScalar,
  isElements,
  type Opener,
  open,
  type Parts,
  Scalar,
  sortedFields,
  VARIANT_NULL,
  type Variant,
  walking,
} from '../../runtime/json/variant.ts'
import { variantJson } from '../../runtime/json/variant-text.ts'
import { powerOfTen } from '../../runtime/numbers/decimal.ts'
import { fitsInt64 } from '../../runtime/numbers/whole.ts'
import { multiply, quotient } from '../../runtime/numbers/whole-math.ts'
import { castRefusal } from '../../types/castable.ts'
import { isExact } from '../../types/coercion.ts'
import { type DataType, isComplex, isDatetime, isFloating, typeSql } from '../../types/data-type.ts'
import { abbreviate, ExpressionError } from '../../types/errors.ts'
import type { MapValue, Value, Whole } from '../../types/value.ts'
import type { CallSite } from '../behaviour.ts'

type Convert = (value: never) => Variant

/** For a value that is not NULL. */
export function toVariant(type: DataType, budget: Budget): Convert {
  const part = (inner: DataType): ((value: Value) => Variant) => {
    const convert = toVariant(inner, budget)
    return (value) => (value === null ? null : convert(value as never))
  }
  switch (type.kind) {
    case 'decimal':
      return (unscaled: Whole) => decimalScalar(BigInt(unscaled), type.scale)
    case 'array': {
      const element = part(type.element)
      return (elements: readonly Value[]) => new Container(elements.map(element), budget)
    }
    case 'map': {
      const entry = part(type.value)
      return ({ keys, values }: MapValue) => objectOf(keys as string[], values.map(entry), budget)
    }
    case 'struct': {
      const names = type.fields.map(({ name }) => name)
      const fields = type.fields.map((field) => part(field.type))
      const convertAll = (values: readonly Value[]): Variant[] => fields.map((field, i) => field(values[i]))
      return (values: readonly Value[]) => objectOf(names, convertAll(values), budget)
    }
    default:
      // The other values mean in a VARIANT what they mean outside.
      return isFloating(type) || isDatetime(type) || type.kind === 'binary'
        ? (value: Value) => new Scalar(type, value)
        : (value) => value
  }
}

function objectOf(names: readonly string[], parts: readonly Variant[], budget: Budget): Container {
  const fields = new Map<string, Variant>()
  for (const [i, name] of names.entries()) {
    if (fields.has(name)) throw duplicateKey(name)
    fields.set(name, parts[i])
  }
  return new Container(fields, budget)
}

export function duplicateKey(name: string): ExpressionError {
  return new ExpressionError('VARIANT_DUPLICATE_KEY', `An object would have the key '${abbreviate(name)}' twice.`)
}

/** With `isTry`, a part that has no counterpart becomes NULL by itself. */
export function fromVariant(to: DataType, isTry: boolean, call: CallSite): (variant: Variant) => Value {
  const read = reader(to, isTry, call)
  return isComplex(to)
    ? (variant) => walking(call.budget, (opener) => read(variant, opener))
    : (variant) => read(variant, open)
}

type Read = (variant: Variant, open: Opener) => Value

function reader(to: DataType, isTry: boolean, call: CallSite): Read {
  if (to.kind === 'variant') return (variant) => (variant ?? VARIANT_NULL) as Value
  const zone = timeZone(call.settings.timeZone)
  const convert = shapeConverter(to, (part) => reader(part, isTry, call), call.settings.timeZone)
  return (variant, opener) => {
    // The type is only so deep, whatever the value is.
    const shape = opener(variant, 0, to.kind === 'struct' ? to.fields.length : 0)
    if (shape === VARIANT_NULL) return null
    if (to.kind === 'string' && !(shape instanceof Scalar)) return variantJson(variant, zone, call.budget)
    const value = convert(shape, opener)
    if (value !== null || isTry) return value
    const shown =
      shape instanceof Scalar ? abbreviate(variantJson(shape, zone, call.budget)) : isElements(shape) ? '[…]' : '{…}'
    const reason = `The VARIANT ${shown} cannot be cast to ${typeSql(to)}. Use try_cast to get NULL for such values.`
    throw new ExpressionError('INVALID_VARIANT_CAST', reason)
  }
}

/** Gives null for what has no counterpart. */
function shapeConverter(
  to: DataType,
  readerOf: (type: DataType) => Read,
  zone: string,
): (shape: Scalar | Parts, open: Opener) => Value {
  switch (to.kind) {
    case 'array': {
      const element = readerOf(to.element)
      return (shape, opener) => (isElements(shape) ? Array.from(shape, (part) => element(part, opener)) : null)
    }
    case 'map': {
      const entry = readerOf(to.value)
      return (shape, opener) => {
        if (!(shape instanceof Map)) return null
        const fields = sortedFields(shape)
        return { keys: fields.map(([name]) => name), values: fields.map(([, part]) => entry(part, opener)) }
      }
    }
    case 'struct': {
      const fields = to.fields.map(({ name, type }) => ({ name, read: readerOf(type) }))
      return (shape, opener) =>
        shape instanceof Map
          ? fields.map(({ name, read }) => (shape.has(name) ? read(shape.get(name), opener) : null))
          : null
    }
    default: {
      const casts = new Map<string, (value: never) => Value>()
      return (shape) => {
        if (!(shape instanceof Scalar)) return null
        return getOrCreate(casts, String(shape.type), () => scalarCast(shape.type, to, zone))(shape.value as never)
      }
    }
  }
}

function scalarCast(from: DataType, to: DataType, zone: string): (value: never) => Value {
  if (castRefusal(from, to, 'ansi')) return () => null
  const { run } = planCast(from, to, 'try', zone)
  if (!isExact(from) || to.kind !== 'timestamp') return run
  // CAST would take too many seconds for some other time.
  const unit = powerOfTen(from.kind === 'decimal' ? from.scale : 0)
  return (value) => (fitsInt64(BigInt(quotient(multiply(value, MICROS_PER_SECOND), unit))) ? run(value) : null)
}
