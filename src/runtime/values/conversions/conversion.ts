import { ExpressionError } from '../../../types/errors.ts'
import type { Value } from '../../../types/value.ts'
import { describeValue } from '../js-values.ts'
import type { Remedy } from '../remedies.ts'
import { offeredValue } from '../value-objects.ts'

/** Gives the engines' form of a value that is neither null nor undefined, or undefined if something would be lost. */
export type Conversion = (value: unknown) => Value | undefined

/** The same, but it throws where something would be lost. */
export type Converter = (value: unknown) => Value

/** What a column, or a part of one, must hold. */
export interface Expectation {
  /** Names it in messages. */
  readonly place: string
  /** The type as SQL. */
  readonly expected: string
  readonly remedy: Remedy
  readonly isEmptyNull: boolean
}

/** Also converts what an object offers in its place. */
export function orOffered(convert: Conversion): Conversion {
  return (value) => convert(value) ?? convertOffered(value, convert)
}

function convertOffered(value: unknown, convert: Conversion): Value | undefined {
  const offered = offeredValue(value)
  return offered === undefined || offered === null ? undefined : convert(offered)
}

export function orRefusal(convert: Conversion, { place, expected, remedy, isEmptyNull }: Expectation): Converter {
  return (value) => {
    const converted = convert(value)
    if (converted !== undefined) return converted
    if (isEmptyNull && value === '') return null
    throw invalidRowValue(place, expected, value, remedy(value))
  }
}

export function invalidRowValue(place: string, expected: string, value: unknown, remedy = ''): ExpressionError {
  const offered = offeredValue(value)
  const held = offered === undefined ? describeValue(value) : `an object that stands for ${describeValue(offered)}`
  return new ExpressionError('INVALID_ROW_VALUE', `${place} is read as ${expected}, but holds ${held}.${remedy}`)
}
