import { ExpressionError } from '../../../types/errors.ts'
import type { Value } from '../../../types/value.ts'
import { describeValue, isThenable } from '../js-values.ts'
import { LENIENT_HINT } from '../misfits.ts'
import type { Remedy } from '../remedies.ts'
import { unwrappedValue } from '../value-objects.ts'

/** Gives the engines' form of a value that is neither null nor undefined, or undefined if something would be lost. */
export type Conversion = (value: unknown) => Value | undefined

/** Like `Conversion`, but where something would be lost it throws, or under `lenient` gives NULL. */
export type Converter = (value: unknown) => Value

/** What a column, or a part of one, must hold. */
export interface Expectation {
  /** Names it in messages. */
  readonly place: string
  /** The type as SQL. */
  readonly expected: string
  readonly remedy: Remedy
  readonly isEmptyNull: boolean
  readonly isLenient?: boolean
}

/** Also converts a value object, such as a library's decimal, by its `unwrappedValue`. */
export function orOffered(convert: Conversion): Conversion {
  return (value) => {
    const converted = convert(value)
    if (converted !== undefined || typeof value !== 'object') return converted
    const offered = unwrappedValue(value)
    return offered === undefined || offered === null ? undefined : convert(offered)
  }
}

export function orRefusal(convert: Conversion, expectation: Expectation): Converter {
  return (value) => convert(value) ?? refuse(value, expectation)
}

/** For a value that does not convert. A Promise is a missing `await` and no data, so `lenient` does not hide it. */
export function refuse(value: unknown, { place, expected, remedy, isEmptyNull, isLenient }: Expectation): null {
  if ((isLenient && !isThenable(value)) || (isEmptyNull && value === '')) return null
  throw invalidRowValue(place, expected, value, remedy(value))
}

export function invalidRowValue(place: string, expected: string, value: unknown, remedy = ''): ExpressionError {
  const offered = unwrappedValue(value)
  const held = offered === undefined ? describeValue(value) : `an object that stands for ${describeValue(offered)}`
  const reason = `${place} is read as ${expected}, but holds ${held}.${remedy}`
  return new ExpressionError('INVALID_ROW_VALUE', isThenable(value) ? reason : reason + LENIENT_HINT)
}
