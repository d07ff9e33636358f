// Turns a column's readers, which are plain data, into the functions that read it.

import { timeZone } from '../runtime/datetime/zone.ts'
import { isRecord, isVector } from '../runtime/values/js-values.ts'
import { remedyFor } from '../runtime/values/remedies.ts'
import { conversion, invalidRowValue, rowConverter } from '../runtime/values/row-values.ts'
import { isPlainHolder, isPlainRecord, missingCell, missingPart, readCell, readPart } from '../runtime/values/rows.ts'
import { ANY, quoteName, typeSql } from '../types/data-type.ts'
import type { Value } from '../types/value.ts'
import type { Reader } from './typed.ts'

/** Turns anything but null and undefined into the engines' form, or throws INVALID_ROW_VALUE. */
export function converterOf({ place, type, takes }: Reader, zone: string): (value: unknown) => Value {
  if (takes === 'value') return rowConverter(place, type, zone)
  if (takes === 'converted') return (value) => value as Value
  return (value) => {
    if (isRecord(value) || (type === ANY && Array.isArray(value))) return value as Value
    if (type === ANY && isVector(value)) return [...value] as Value
    if (value === '') return null
    throw invalidRowValue(place, 'an object with fields', value, remedyFor(type)(value))
  }
}

/** What a NULL gives: itself, or for a NOT NULL column an error. */
export function acceptNull({ place, type, required }: Reader): null {
  if (required) throw invalidRowValue(place, `${typeSql(type)} NOT NULL`, null)
  return null
}

/** One step of a path, from whatever is held there. */
export function stepOf(reader: Reader, zone: string): (held: unknown) => Value {
  const convert = converterOf(reader, zone)
  return (held) => (held === null || held === undefined ? null : convert(held)) ?? acceptNull(reader)
}

/** The same, but undefined for a value that `stepOf` may refuse. Making an error would take a thousand times as long. */
export function attemptOf(
  { place, type, takes, required }: Reader,
  zone: string,
): (held: unknown) => Value | undefined {
  const convert = takes === 'value' ? conversion(type, timeZone(zone), place) : undefined
  return (held) => {
    if (held === null || held === undefined) return required ? undefined : null
    if (convert) return convert(held)
    return takes === 'converted' || isRecord(held) ? (held as Value) : undefined
  }
}

/** Gives a column's value, from what a row holds under the first name of its path. */
export function pathFollower(readers: readonly Reader[], zone: string): (held: unknown) => Value {
  const steps = readers.map((reader) => stepOf(reader, zone))
  if (steps.length === 1) return steps[0]
  return (held) => {
    let value = steps[0](held)
    for (let depth = 1; depth < steps.length && value !== null; depth++) {
      value = steps[depth](readPart(value as object, readers[depth].name))
    }
    return value
  }
}

export function columnGetter(readers: readonly Reader[], zone: string): (row: unknown) => Value {
  const [{ name, index }] = readers
  const [follow, dotted] = [pathFollower(readers, zone), dottedKey(readers)]
  if (index !== undefined) return (row) => follow((row as Value[])[index])
  return (row) => follow(readCell(row as object, name, dotted))
}

/**
 * The rare path of generated code, for a property that is missing, NULL or not yet in the engines' form. A Map has no
 * properties, and nor has what is no row at all, so only a missing one needs a closer look at its holder.
 */
export function rareStepOf<Result>(
  readers: readonly Reader[],
  depth: number,
  step: (held: unknown) => Result,
): (held: unknown, holder?: object) => Result | Value {
  const { name, required, takes } = readers[depth]
  const dotted = depth === 0 ? dottedKey(readers) : undefined
  const careful = (held: unknown, holder?: object): Result => {
    if (held !== undefined) return step(held)
    return step(depth === 0 ? missingCell(holder as object, name, dotted) : missingPart(holder as object, name))
  }
  // NULLs are common in sparse rows, and so are nested objects, so their ways are short enough for V8 to inline.
  const isAbsent = (holder: object): boolean => isPlainHolder(holder) && (dotted === undefined || !(dotted in holder))
  const takesHolder = takes === 'holder'
  return (held, holder) => {
    if (!required && (held === null || (held === undefined && isAbsent(holder as object)))) return null
    return takesHolder && isPlainRecord(held) ? (held as Value) : careful(held, holder)
  }
}

/** The one key that a path of several names may have been meant as. */
export function dottedKey(readers: readonly Reader[]): string | undefined {
  return readers.length === 1 ? undefined : readers.map(({ name }) => name).join('.')
}

export function columnName(path: readonly Pick<Reader, 'name' | 'origin'>[]): string {
  const table = path[0].origin?.name
  return [...(table === undefined ? [] : [table]), ...path.map(({ name }) => name)].map(quoteName).join('.')
}
