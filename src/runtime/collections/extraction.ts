import { ExpressionError } from '../../types/errors.ts'
import type { MapValue, Settings, Value, Whole } from '../../types/value.ts'
import { describeValue, isInstance, isList, isRecord, unlessVector } from '../values/js-values.ts'
import { misfit } from '../values/misfits.ts'
import type { Ordering } from '../values/ordering.ts'
import { readPart } from '../values/rows.ts'

export function arrayElement(ansi: boolean): (elements: ArrayLike<Value>, index: Whole) => Value {
  return (elements, index) => {
    // Spark keeps the low 32 bits of a BIGINT index.
    const at = typeof index === 'number' ? index | 0 : Number(BigInt.asIntN(32, index))
    if (at >= 0 && at < elements.length) return elements[at] ?? null
    if (!ansi) return null
    const array = at < 0 ? 'every array' : `an array of ${elements.length}`
    throw new ExpressionError('INVALID_ARRAY_INDEX', `The index ${index} lies outside ${array}.`)
  }
}

export function mapLookup({ equal }: Ordering): (map: MapValue, key: Value) => Value {
  return ({ keys, values }, key) => {
    for (let i = 0; i < keys.length; i++) if (equal(keys[i], key)) return values[i]
    return null
  }
}

/** `base[key]` where the base is a row's own value: an array, a Map or an object. */
export function untypedPart({ ansi, lenient }: Settings): (base: unknown, key: unknown) => Value {
  const element = arrayElement(ansi)
  return (given, key) => {
    const base = unlessVector(given)
    if (isList(base) && Number.isInteger(key)) return element(base as ArrayLike<Value>, key as number)
    if (isInstance(base, Map)) return (base.get(key) ?? null) as Value
    const hasFields = isRecord(base) ? typeof key !== 'object' : Array.isArray(base) && typeof key === 'string'
    if (hasFields) return readPart(base as object, String(key), lenient) as Value
    if (lenient) return null
    throw misfit(`A column without a schema holds ${describeValue(base)}, which has no part ${describeValue(key)}.`)
  }
}

export function refuseIndexZero(): never {
  throw new ExpressionError('INVALID_INDEX_OF_ZERO', 'There is no index 0 here: the first is 1, and the last -1.')
}
