// From the SQL types in a function's `args` to the types of the values that its `call` gets.

import type { Decimal } from '../../runtime/numbers/decimal.ts'
import type { Interval, Time } from '../../types/results.ts'
import type { Before, CommaSeparated, FirstWord, Inside, Trimmed } from './type-text.ts'

// biome-ignore lint/suspicious/noExplicitAny: where a type's text is not known, no use of the value can be refused.
export type Unchecked = any

/** The result for each type without parts, by its first word. */
interface Scalars {
  VOID: null
  BOOLEAN: boolean
  TINYINT: number
  BYTE: number
  SMALLINT: number
  SHORT: number
  INT: number
  INTEGER: number
  BIGINT: bigint
  LONG: bigint
  FLOAT: number
  REAL: number
  DOUBLE: number
  DECIMAL: Decimal
  DEC: Decimal
  NUMERIC: Decimal
  STRING: string
  CHAR: string
  CHARACTER: string
  VARCHAR: string
  BINARY: Uint8Array
  DATE: Date
  TIMESTAMP: Date
  TIMESTAMP_LTZ: Date
  TIMESTAMP_NTZ: Date
  TIME: Time
  INTERVAL: Interval
  VARIANT: unknown
}

/** `Null` is what else an element, a map's value or a field may be. */
type Result<Type extends string, Null, Word = Uppercase<FirstWord<Type>>> = Word extends keyof Scalars
  ? Scalars[Word]
  : Word extends 'ARRAY'
    ? (Result<Inside<Type>, Null> | Null)[]
    : Word extends 'MAP'
      ? MapOf<CommaSeparated<Inside<Type>>, Null>
      : Word extends 'STRUCT'
        ? StructOf<Inside<Type>, Null>
        : Unchecked

type MapOf<Types, Null> = Types extends [infer Key extends string, infer Value extends string]
  ? Map<Result<Key, Null>, Result<Value, Null> | Null>
  : Map<Unchecked, Unchecked>

/** A quoted name or a comment may contain any character, so fields with one are not taken apart. */
type StructOf<Fields extends string, Null> = Fields extends `${string}${'`' | '"' | "'" | '--' | '/*'}${string}`
  ? Unchecked
  : string extends Fields
    ? Unchecked
    : { [Field in CommaSeparated<Fields>[number] as NameOf<Field>]: FieldOf<Field, Null> }

type NameOf<Field extends string> = Exclude<Before<FirstWord<Field>, ':'>, ''>

type FieldOf<Field extends string, Null> = Field extends `${NameOf<Field>}${infer Rest}`
  ?
      | Result<Trimmed<Rest> extends `:${infer Type}` ? Type : Rest, Null>
      | (Uppercase<Rest> extends `${string} NOT NULL` ? never : Null)
  : never

type Results<Types extends readonly string[], Null> = {
  -readonly [Index in keyof Types]: Types[Index] extends infer Type extends string
    ? Type extends unknown
      ? Result<Type, Null>
      : never
    : never
}

/** The widest type of the same kind: every part may be read-only, null or missing. */
type Widened<Value> =
  | null
  | undefined
  | (Value extends (infer Element)[]
      ? readonly Widened<Element>[]
      : Value extends Map<infer Key, infer Item>
        ? ReadonlyMap<Widened<Key>, Widened<Item>>
        : Value extends Record<string, unknown>
          ? { readonly [Name in keyof Value]?: Widened<Value[Name]> }
          : Value)

type AllWidened<Values extends unknown[]> = { [Index in keyof Values]: Widened<Values[Index]> }

/**
 * A function whose parameters are each wider or narrower than these, which TypeScript allows only to a method. The
 * second signature keeps TypeScript from giving these types to parameters that have no annotation.
 */
type Near<Values extends unknown[]> = {
  method(...values: Values): unknown
  method<_>(...values: Values): unknown
}['method']

/**
 * The `call` of a function with these `args`. A parameter without an annotation gets its exact type. An annotation may
 * know better, as `'a' | 'b'` or `readonly string[]` does, but may not name another kind of value.
 */
export type Call<Types> = [Types] extends [readonly [] | readonly [string, ...string[]]]
  ? number extends Types['length']
    ? UncheckedCall
    : FunctionOf<Results<Types, null>, Results<Types, never>>
  : UncheckedCall

type FunctionOf<Values extends unknown[], WithoutNulls extends unknown[]> =
  ((...values: Values) => unknown) | Near<WithoutNulls> | Near<[...AllWidened<WithoutNulls>, ...undefined[]]>

type UncheckedCall = (...values: Unchecked[]) => unknown
