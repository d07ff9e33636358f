import type { Value } from '../../types/value.ts'

/** A cast between two non-complex types, before the mode decides what a failure does. */
export interface Conversion {
  /** Gives null for a value that has no counterpart. */
  readonly convert: (value: never) => Value
  /**
   * Present if `convert` can give null: the error class that ANSI mode raises for such a value, or undefined where
   * the answer is NULL even then.
   */
  readonly fault?: (value: never) => string | undefined
  /** The fault is raised with ANSI mode off too. */
  readonly isAlwaysStrict?: boolean | undefined
  /** `convert` throws by itself, with ANSI mode on or off, for a result beyond the range of timestamps. */
  readonly throws?: boolean
}

/** The cast that leaves the representation as it is. Engines recognize it and emit no call. */
export function identity(value: Value): Value {
  return value
}

export const UNCHANGED: Conversion = { convert: identity }

export const invalidInput = (): string => 'CAST_INVALID_INPUT'
export const overflow = (): string => 'CAST_OVERFLOW'
export const outOfRange = (): string => 'NUMERIC_VALUE_OUT_OF_RANGE.WITH_SUGGESTION'

/** For the casts that Spark allows with ANSI mode off and always answers with NULL. */
export const ALWAYS_NULL: Conversion = { convert: () => null, fault: invalidInput }

/** A timestamp is its seconds as an unscaled decimal of this scale. */
export const MICROS_SCALE = 6
