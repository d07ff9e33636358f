import type { Value } from '../../../types/value.ts'
import { isList, isRecord, unlessVector } from '../js-values.ts'
import { entriesOf, readCell } from '../rows.ts'
import { type Conversion, type Converter, type Expectation, invalidRowValue, refuse } from './conversion.ts'

/** For an element, a field, a key or a value, which may be missing unless it is `required`. */
export function toPart(convert: Conversion, expectation: Expectation, required: boolean): Converter {
  const { place, expected, isEmptyNull, isLenient } = expectation
  return (value) => {
    const isNull = value === null || value === undefined || (isEmptyNull && value === '')
    if (!isNull) return convert(value) ?? refuse(value, expectation)
    if (required && !isLenient) throw invalidRowValue(place, `${expected} NOT NULL`, value)
    return null
  }
}

export function toArray(element: Converter): Conversion {
  return (given) => {
    const value = Array.isArray(given) ? given : unlessVector(given)
    if (!isList(value)) return undefined
    // `Array.from` with a callback takes several times as long.
    const elements: Value[] = []
    for (let i = 0; i < value.length; i++) elements.push(element(value[i]))
    return elements
  }
}

export function toStruct(fields: readonly { readonly name: string; readonly convert: Converter }[]): Conversion {
  return (value) => (isRecord(value) ? fields.map(({ name, convert }) => convert(readCell(value, name))) : undefined)
}

export function toMap(toKey: Converter, toValue: Converter): Conversion {
  return (value) => {
    const entries = isRecord(value) ? entriesOf(value) : isPairs(value) ? value : undefined
    if (!entries) return undefined
    const keys = entries.map((entry) => toKey(entry[0]))
    // Under `lenient` a key may not fit, and a map cannot have a NULL key.
    return keys.includes(null) ? undefined : { keys, values: entries.map((entry) => toValue(entry[1])) }
  }
}

/** Flechette and several drivers give a map as an array of keys with their values. */
function isPairs(value: unknown): value is [key: unknown, value: unknown][] {
  return Array.isArray(value) && value.findIndex((pair) => !Array.isArray(pair) || pair.length !== 2) < 0
}
