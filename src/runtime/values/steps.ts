// One step of a column's path, from whatever a row or a struct holds there. expr/paths.ts puts these together.

import type { Value } from '../../types/value.ts'
import { type Conversion, type Converter, invalidRowValue } from './conversions/conversion.ts'
import { isRecord, isVector } from './js-values.ts'
import type { Remedy } from './remedies.ts'
import { isPlainHolder, isPlainRecord } from './rows.ts'

export function asItIs(value: unknown): Value {
  return value as Value
}

/** For a value that holds the path's next field. Without a schema, an array of such values does too. */
export function toHolder(place: string, takesArrays: boolean, remedy: Remedy): Converter {
  return (value) => {
    if (isRecord(value) || (takesArrays && Array.isArray(value))) return value as Value
    if (takesArrays && isVector(value)) return [...value] as Value
    if (value === '') return null
    throw invalidRowValue(place, 'an object with fields', value, remedy(value))
  }
}

export function toRecord(value: unknown): Value | undefined {
  return isRecord(value) ? (value as Value) : undefined
}

export function nullableStep(convert: Converter): (held: unknown) => Value {
  return (held) => (held === null || held === undefined ? null : convert(held))
}

export function requiredStep(convert: Converter, place: string, expected: string): (held: unknown) => Value {
  return (held) => (held === null || held === undefined ? null : convert(held)) ?? refuseNull(place, expected)
}

export function refuseNull(place: string, expected: string): never {
  throw invalidRowValue(place, `${expected} NOT NULL`, null)
}

export function attemptedStep(convert: Conversion, required: boolean): (held: unknown) => Value | undefined {
  return (held) => {
    if (held === null || held === undefined) return required ? undefined : null
    return convert(held)
  }
}

interface Property {
  readonly name: string
  readonly required: boolean
  readonly takesHolder: boolean
  /** The whole path, if this is a column and only the start of one. */
  readonly dotted: string | undefined
  /** What its holder has under the name, if that is no property. */
  readonly missing: (holder: object, name: string, dotted: string) => unknown
}

/**
 * The rare path of generated code, for a property that is missing, NULL or not yet in the engines' form. A Map has no
 * properties, and nor has what is no row at all, so only a missing one needs a closer look at its holder.
 */
export function rareStep<Result>(
  step: (held: unknown) => Result,
  { name, required, takesHolder, dotted, missing }: Property,
): (held: unknown, holder?: object) => Result | Value {
  const careful = (held: unknown, holder?: object): Result =>
    step(held === undefined ? missing(holder as object, name, dotted as string) : held)
  // NULLs are common in sparse rows, and so are nested objects, so their ways are short enough for V8 to inline.
  const isAbsent = (holder: object): boolean => isPlainHolder(holder) && (dotted === undefined || !(dotted in holder))
  return (held, holder) => {
    if (!required && (held === null || (held === undefined && isAbsent(holder as object)))) return null
    return takesHolder && isPlainRecord(held) ? (held as Value) : careful(held, holder)
  }
}
