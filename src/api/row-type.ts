import type { FirstWord } from '../compiler/options/type-text.ts'

/** An object that stands for one value, such as a decimal, an id or a date of some library. */
type ValueObject =
  | { toJSON(): string | number | null | { readonly $numberDecimal: string } }
  | { toBigInt(): bigint; toString(): string }

/** A `Date` has a `toJSON` too, but is no number and no text. */
type NoDate = ValueObject & { readonly getTime?: undefined }

/** An interval of the pg driver or of date-fns. */
type Counts = { readonly [Unit in 'years' | 'months' | 'weeks' | 'days' | 'hours' | 'minutes' | 'seconds']?: number }

/** What a row may hold for each type, by its first word. More is converted at run time, but is more often a mistake. */
interface Accepted {
  BOOLEAN: boolean | 0 | 1
  TINYINT: number | NoDate
  BYTE: number | NoDate
  SMALLINT: number | NoDate
  SHORT: number | NoDate
  INT: number | NoDate
  INTEGER: number | NoDate
  BIGINT: bigint | number | NoDate
  LONG: bigint | number | NoDate
  FLOAT: number | NoDate
  REAL: number | NoDate
  DOUBLE: number | NoDate
  DECIMAL: string | number | bigint | NoDate
  STRING: string | NoDate
  BINARY: Uint8Array
  DATE: string | ValueObject
  TIMESTAMP: string | ValueObject
  TIMESTAMP_LTZ: string | ValueObject
  TIMESTAMP_NTZ: string | ValueObject
  TIME: string | NoDate
  INTERVAL: string | NoDate | Counts
  ARRAY: ArrayLike<unknown> & object
  STRUCT: object
  MAP: object
}

type ValueOf<Type extends string> = FirstWord<Type> extends infer Word extends keyof Accepted ? Accepted[Word] : unknown

type NotNull<Schema> = {
  [Name in keyof Schema]: Uppercase<Schema[Name] & string> extends `${string} NOT NULL` ? Name : never
}[keyof Schema]

/** DDL from `schemaFrom`, which remembers the type of its source's rows. The property exists only for TypeScript. */
export type DdlOf<Row> = string & { readonly '~row': Row }

/** The rows that a schema describes. Any object will do for plain DDL text, or without a schema. */
export type RowOf<Schema> = [Schema] extends [DdlOf<infer Row extends object>]
  ? Row
  : [Schema] extends [Readonly<Record<string, string>>]
    ? string extends keyof Schema
      ? object
      : ObjectRow<Schema> | ReadonlyMap<string, unknown>
    : object

type ObjectRow<Schema> = object & {
  readonly [Name in NotNull<Schema>]: ValueOf<Uppercase<Schema[Name] & string>>
} & { readonly [Name in keyof Schema]?: ValueOf<Uppercase<Schema[Name] & string>> | null | undefined }
