// Most arrays in rows are in the engines' form already, and checking that is far cheaper than a copy. Each check is a
// function of its own, so that V8 sees one kind of array in it.
import type { DataType } from '../../types/data-type.ts'

function holdsStrings(value: unknown): boolean {
  if (!Array.isArray(value)) return false
  for (let i = 0; i < value.length; i++) if (typeof value[i] !== 'string' && value[i] !== null) return false
  return true
}

function holdsNumbers(value: unknown): boolean {
  if (!Array.isArray(value)) return false
  for (let i = 0; i < value.length; i++) if (typeof value[i] !== 'number' && value[i] !== null) return false
  return true
}

function holdsInts(value: unknown): boolean {
  if (!Array.isArray(value)) return false
  for (let i = 0; i < value.length; i++) {
    const element: unknown = value[i]
    if (element !== null && !(typeof element === 'number' && Object.is(element | 0, element))) return false
  }
  return true
}

const holdsScalars = (value: unknown): boolean => holdsStrings(value) || holdsNumbers(value)

const CHECKS: Partial<Record<DataType['kind'], typeof holdsStrings>> = {
  string: holdsStrings,
  double: holdsNumbers,
  number: holdsNumbers,
  int: holdsInts,
  bigint: holdsInts,
  any: holdsScalars,
}

/** A test that a row's value is an array which needs no conversion. False means only that it may need one. */
export function arrayChecker(element: DataType): ((value: unknown) => boolean) | undefined {
  return CHECKS[element.kind]
}
