// Turns a column's readers, which are plain data, into the functions that read it.

import { timeZone } from '../../runtime/datetime/zone.ts'
import { makeNow } from '../../runtime/evaluation/make.ts'
import { orRefusal } from '../../runtime/values/conversions/conversion.ts'
import { refusingDottedKeys } from '../../runtime/values/dotted-keys.ts'
import { remedyForAny } from '../../runtime/values/remedies.ts'
import { conversion, rowConverter } from '../../runtime/values/row-values.ts'
import { missingCell, missingPart, readCell, readPart } from '../../runtime/values/rows.ts'
import {
  asItIs,
  attemptedStep,
  nullableStep,
  refuseNull,
  requiredStep,
  slowStep,
  toRecord,
  toRecordOrArray,
} from '../../runtime/values/steps.ts'
import { ANY, quoteName, typeSql } from '../../types/data-type.ts'
import type { Value } from '../../types/value.ts'
import type { Reader } from './typed.ts'

/** Converts any value but null and undefined to the engines' form. A misfit raises INVALID_ROW_VALUE, or is NULL. */
export function converterOf(
  { place, type, takes, isLenient = false }: Reader,
  zone: string,
  make = makeNow,
): (value: unknown) => Value {
  if (takes === 'value') return rowConverter(place, type, zone, isLenient, make)
  if (takes === 'converted') return asItIs
  const expectation = { place, expected: 'an object with fields', remedy: remedyForAny, isEmptyNull: true, isLenient }
  return make(orRefusal, type === ANY ? toRecordOrArray : toRecord, expectation)
}

/** What a NULL gives: itself, or for a NOT NULL column an error. */
export function acceptNull({ place, type, required }: Reader): null {
  return required ? refuseNull(place, typeSql(type)) : null
}

/** Converts the value found at one step of a path. */
export function stepOf(reader: Reader, zone: string, make = makeNow): (held: unknown) => Value {
  const convert = converterOf(reader, zone, make)
  return reader.required ? make(requiredStep, convert, reader.place, typeSql(reader.type)) : make(nullableStep, convert)
}

/** Like `stepOf`, but gives undefined where that may throw. Making an error would take a thousand times as long. */
export function attemptOf(reader: Reader, zone: string, make = makeNow): (held: unknown) => Value | undefined {
  const { place, type, takes, required, isLenient } = reader
  if (isLenient) return stepOf(reader, zone, make)
  if (takes !== 'value') return make(attemptedStep, takes === 'converted' ? asItIs : toRecord, required)
  return make(attemptedStep, conversion(type, make(timeZone, zone), place, false, make), required)
}

/** Gives a column's value, from what a row holds under the first name of its path. */
export function pathFollower(readers: readonly Reader[], zone: string): (held: unknown) => Value {
  const steps = readers.map((reader) => stepOf(reader, zone))
  if (steps.length === 1) return steps[0]
  return refusingDottedKeys((held) => {
    let value = steps[0](held)
    for (let depth = 1; depth < steps.length && value !== null; depth++) {
      const { name, isLenient = false } = readers[depth]
      value = steps[depth](readPart(value as object, name, isLenient))
    }
    return value
  }, readers.slice(1))
}

export function columnGetter(readers: readonly Reader[], zone: string): (row: unknown) => Value {
  const [{ name, index }] = readers
  const follow = pathFollower(readers, zone)
  if (index !== undefined) return (row) => follow((row as Value[])[index])
  return refusingDottedKeys((row) => follow(readCell(row as object, name)), readers)
}

/** A step for the slow path of generated code, which has read a property and may have found nothing. */
export function rareStepOf<Result>(
  readers: readonly Reader[],
  depth: number,
  step: (held: unknown) => Result,
  make = makeNow,
): (held: unknown, holder?: object) => Result | Value {
  const { name, required, isLenient = false } = readers[depth]
  const missing = depth > 0 ? make(missingPart, isLenient) : missingCell
  return make(slowStep<Result>, step, name, required, missing)
}

export function columnName(path: readonly Pick<Reader, 'name' | 'origin'>[]): string {
  const table = path[0].origin?.name
  let text = table === undefined ? '' : quoteName(table)
  for (const { name } of path) text += text ? `.${quoteName(name)}` : quoteName(name)
  return text
}
