import type { Limits } from './limits.ts'
import type { RegexEngine } from './regex-engine.ts'

/**
 * An exact integer: a `number` (never -0) while it is a safe integer, a `bigint` only beyond. Each integer has one
 * form, so `===` and `<` are right on any two, and everyday values allocate nothing.
 */
export type Whole = number | bigint

export interface MapValue {
  readonly keys: readonly Value[]
  readonly values: readonly Value[]
}

/**
 * A value inside the engines. Its static type says how to read it:
 *
 *   NULL                       null
 *   TINYINT, SMALLINT, INT     an int32, never -0
 *   BIGINT                     Whole
 *   FLOAT, DOUBLE              number (a FLOAT is rounded by Math.fround)
 *   DECIMAL(p, s)              Whole: the value times 10^s
 *   DATE                       days since 1970-01-01, an int32
 *   TIMESTAMP, TIMESTAMP_NTZ   Whole: microseconds since 1970-01-01
 *   TIME                       number: nanoseconds since midnight
 *   INTERVAL YEAR TO MONTH     months, an int32
 *   INTERVAL DAY TO SECOND     Whole: microseconds
 *   INTERVAL                   [months, days, microseconds]
 *   BINARY                     Uint8Array
 *   ARRAY, STRUCT              an array of the elements, or of the fields in order
 *   MAP                        MapValue
 *   number                     any number, or a bigint beyond the safe integers
 *   any                        the row's own value, untouched
 */
export type Value = null | boolean | number | bigint | string | Uint8Array | readonly Value[] | MapValue

/** Computes on values whose types the analyzer has checked, which is why any parameter types fit. */
export type Implementation = (...args: never[]) => Value

/** The options that change what an expression means. */
export interface Settings {
  readonly ansi: boolean
  readonly legacyNullInEmptyBehavior: boolean
  /** Whether `"a"` is a name and not a string. */
  readonly doubleQuotedIdentifiers: boolean
  /** Whether a value that does not fit its use is NULL for that use. */
  readonly lenient: boolean
  readonly timeZone: string
  readonly limits: Limits
  /** Whether regular expressions may not run on `RegExp`. */
  readonly untrusted: boolean
  /** Runs regular expressions in place of `RegExp`. */
  readonly regexEngine: RegexEngine | undefined
}

/** Values of one type, none of them NULL. */
export type ValueList = readonly Value[] | Int32Array | Float64Array

/** What each slot holds: a value in the engines' form, or a list of them. */
export type SlotValues = readonly unknown[]
