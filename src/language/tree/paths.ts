// Turns a column's readers, which are plain data, into the functions that read it.

import { timeZone } from '../../runtime/datetime/zone.ts'
import { makeNow } from '../../runtime/evaluation/make.ts'
import { remedyFor } from '../../runtime/values/remedies.ts'
import { conversion, rowConverter } from '../../runtime/values/row-values.ts'
import {
  missingCell,
  missingPart,
  missingPathStart,
  readCell,
  readPart,
  readPathStart,
} from '../../runtime/values/rows.ts'
import {
  asItIs,
  attemptedStep,
  nullableStep,
  rareStep,
  refuseNull,
  requiredStep,
  toHolder,
  toRecord,
} from '../../runtime/values/steps.ts'
import { ANY, quoteName, typeSql } from '../../types/data-type.ts'
import type { Value } from '../../types/value.ts'
import type { Reader } from './typed.ts'

/** Turns anything but null and undefined into the engines' form, or throws INVALID_ROW_VALUE. */
export function converterOf({ place, type, takes }: Reader, zone: string, make = makeNow): (value: unknown) => Value {
  if (takes === 'value') return rowConverter(place, type, zone, make)
  return takes === 'converted' ? asItIs : make(toHolder, place, type === ANY, remedyFor(type))
}

/** What a NULL gives: itself, or for a NOT NULL column an error. */
export function acceptNull({ place, type, required }: Reader): null {
  return required ? refuseNull(place, typeSql(type)) : null
}

/** One step of a path, from whatever is held there. */
export function stepOf(reader: Reader, zone: string, make = makeNow): (held: unknown) => Value {
  const convert = converterOf(reader, zone, make)
  return reader.required ? make(requiredStep, convert, reader.place, typeSql(reader.type)) : make(nullableStep, convert)
}

/** The same, but undefined for a value that `stepOf` may refuse. Making an error would take a thousand times as long. */
export function attemptOf(
  { place, type, takes, required }: Reader,
  zone: string,
  make = makeNow,
): (held: unknown) => Value | undefined {
  if (takes === 'value') return make(attemptedStep, conversion(type, make(timeZone, zone), place, make), required)
  return make(attemptedStep, takes === 'converted' ? asItIs : toRecord, required)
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
  if (dotted !== undefined) return (row) => follow(readPathStart(row as object, name, dotted))
  return (row) => follow(readCell(row as object, name))
}

/** A step as the rare path of generated code, which has read a property and may have found nothing. */
export function rareStepOf<Result>(
  readers: readonly Reader[],
  depth: number,
  step: (held: unknown) => Result,
  make = makeNow,
): (held: unknown, holder?: object) => Result | Value {
  const { name, required, takes } = readers[depth]
  const dotted = depth === 0 ? dottedKey(readers) : undefined
  const missing = depth > 0 ? missingPart : dotted === undefined ? missingCell : missingPathStart
  return make(rareStep<Result>, step, { name, required, takesHolder: takes === 'holder', dotted, missing })
}

/** The one key that a path of several names may have been meant as. */
export function dottedKey(readers: readonly Reader[]): string | undefined {
  return readers.length === 1 ? undefined : readers.map(({ name }) => name).join('.')
}

export function columnName(path: readonly Pick<Reader, 'name' | 'origin'>[]): string {
  const table = path[0].origin?.name
  let text = table === undefined ? '' : quoteName(table)
  for (const { name } of path) text += text ? `.${quoteName(name)}` : quoteName(name)
  return text
}
