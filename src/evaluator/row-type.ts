import type { Decimal } from '../runtime/numbers/decimal.ts'

/** What a row may hold for each type, by its first word. More is converted at run time, but is more often a slip. */
interface Accepted {
  BOOLEAN: boolean
  TINYINT: number
  BYTE: number
  SMALLINT: number
  SHORT: number
  INT: number
  INTEGER: number
  BIGINT: bigint | number
  LONG: bigint | number
  FLOAT: number
  REAL: number
  DOUBLE: number
  DECIMAL: Decimal | string | number | bigint
  STRING: string
  BINARY: Uint8Array
  DATE: Date | string
  TIMESTAMP: Date | string
  TIMESTAMP_LTZ: Date | string
  TIMESTAMP_NTZ: Date | string
  ARRAY: ArrayLike<unknown> & object
  STRUCT: object
  MAP: object
}

type Before<Text, Stop extends string> = Text extends `${infer Head}${Stop}${string}` ? Head : Text
type FirstWord<Text> = Before<Before<Before<Text, '<'>, '('>, ' '>
type ValueOf<Type extends string> = FirstWord<Type> extends infer Word extends keyof Accepted ? Accepted[Word] : unknown

type NotNull<Schema> = {
  [Name in keyof Schema]: Uppercase<Schema[Name] & string> extends `${string} NOT NULL` ? Name : never
}[keyof Schema]

/** The rows that an object schema describes. Any object will do for DDL text, or without a schema. */
export type RowOf<Schema> = [Schema] extends [Readonly<Record<string, string>>]
  ? string extends keyof Schema
    ? object
    : object & { readonly [Name in NotNull<Schema>]: ValueOf<Uppercase<Schema[Name] & string>> } & {
        readonly [Name in keyof Schema]?: ValueOf<Uppercase<Schema[Name] & string>> | null | undefined
      }
  : object
