// One step of a column's path, from whatever a row or a struct holds there. language/tree/paths.ts puts these together.

import type { Value } from '../../types/value.ts'
import { type Conversion, type Converter, invalidRowValue } from './conversions/conversion.ts'
import { isRecord, isVector } from './js-values.ts'
import { isPlainHolder } from './rows.ts'

export function asItIs(value: unknown): Value {
  return value as Value
}

/** For a value that holds the path's next field. */
export function toRecord(value: unknown): Value | undefined {
  return isRecord(value) ? (value as Value) : undefined
}

/** Like `toRecord` without a schema, where an array of such values is accepted too. */
export function toRecordOrArray(value: unknown): Value | undefined {
  return isRecord(value) || Array.isArray(value)
    ? (value as Value)
    : isVector(value)
      ? ([...value] as Value)
      : undefined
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
    return convert(held) ?? (held === '' && !required ? null : undefined)
  }
}

/**
 * The slow path of generated code, for a property that is missing, NULL or not yet in the engines' form. A Map has no
 * properties, nor does a value that is not a row, so the holder is inspected only if the property is missing.
 */
export function slowStep<Result>(
  step: (held: unknown) => Result,
  name: string,
  required: boolean,
  missing: (holder: object, name: string) => unknown,
): (held: unknown, holder?: object) => Result | Value {
  // NULLs are common in sparse rows, so their way is short enough for V8 to inline.
  return (held, holder) =>
    !required && (held === null || (held === undefined && isPlainHolder(holder)))
      ? null
      : step(held === undefined ? missing(holder as object, name) : held)
}
