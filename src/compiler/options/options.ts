import type { Limits } from '../../types/limits.ts'
import type { RegexEngine } from '../../types/regex-engine.ts'
import type { Call, Unchecked } from './argument-types.ts'
import { BOOLEAN, type Check, FUNCTION, OBJECT, SCHEMA, TEXT, TEXTS } from './checks.ts'

/** Columns, as DDL (`'origin STRING, delay INT'`) or as a type for each name (`{ delay: 'INT' }`). */
export type Schema = string | Readonly<Record<string, string>>

/** Rows for FROM, alone or with their schema. They are read once, when the expression is compiled. */
export type Table = Iterable<object> | { readonly rows: Iterable<object>; readonly schema?: Schema | undefined }

/**
 * A function of your own. A NULL argument gives NULL without a call. For one that is defined apart from the options,
 * `UserFunction<['STRING', 'INT']>` gives `call` the types of its parameters.
 */
export interface UserFunction<Args = readonly string[]> {
  /** The type of each argument, such as `['STRING', 'INT']`. Arguments are cast as a built-in function's are. */
  readonly args: Args & readonly string[]
  /** The type of the result. */
  readonly returns: string
  /** Gets values as `evaluate` gives them, and returns one as a row may hold it. */
  readonly call: Call<Args>
  /** The same arguments always give the same result, so calls may be folded or shared. Default false. */
  readonly deterministic?: boolean | undefined
}

/** Things by name, in any object but a collection. An interface fits an index signature only if that is unchecked. */
type Named = {
  readonly [name: string]: Unchecked
  readonly [Symbol.iterator]?: never
}

/** Options for `compile`. An unknown one is an error. */
export interface Options<Columns extends Schema = Schema> {
  /** The columns, as DDL (`'origin STRING, delay INT'`) or by name. Without it, each takes its type from its use. */
  readonly schema?: Columns | undefined
  /** Values for `:name`. In `IN (:name)`, an array, Set or typed array is the whole list. */
  readonly params?: Named | undefined
  /** Spark's ANSI mode: overflow, division by zero and a bad cast raise instead of wrapping or giving NULL. Default true. */
  readonly ansi?: boolean | undefined
  /** Makes `NULL IN ()` NULL instead of FALSE. The default is the opposite of `ansi`. */
  readonly legacyNullInEmptyBehavior?: boolean | undefined
  /** Makes `"a b"` a name and not a string. As in Spark, it has no effect without `ansi`. Default false. */
  readonly doubleQuotedIdentifiers?: boolean | undefined
  /** A value that does not fit its use, such as an object compared with text, is NULL for that use. Default false. */
  readonly lenient?: boolean | undefined
  /** The zone in which timestamps are read and printed. Default `'UTC'`, never the host's. */
  readonly timeZone?: string | undefined
  /** Tables by name, for subqueries and for `query`. */
  readonly tables?: Readonly<Record<string, Table>> | undefined
  /** A name for the row, as `df.alias` gives in Spark, so that a subquery can reach a column that its table hides. */
  readonly alias?: string | undefined
  /** Your own functions by name. One hides a built-in function of the same name. With `scheelite/core`, also its families. */
  readonly functions?: Readonly<Record<string, UserFunction>> | undefined
  /** Built-in functions that the expression may not use, under any alias or operator. `'regexp_*'` names several. */
  readonly forbiddenFunctions?: readonly string[] | undefined
  /** Runs regular expressions in place of `RegExp`, which can backtrack. Pass `RE2JS` from the re2js package. */
  readonly regexEngine?: RegexEngine | undefined
  /** The current time, as a `Date` or in milliseconds. It is read at most once a call. Default `Date.now`. */
  readonly clock?: (() => Date | number) | undefined
  /** Sets every limit to a value fit for a stranger's filter. What `limits` names still wins. Default false. */
  readonly untrusted?: boolean | undefined
  /** Bounds on the size of the expression and on what it builds. */
  readonly limits?: Partial<Limits> | undefined
}

/** Options for `interpret`. */
export interface InterpretOptions<Columns extends Schema = Schema> extends Options<Columns> {
  /** False evaluates the tree as written, which makes the result the plain reference. Default true. */
  readonly optimize?: boolean | undefined
}

/** Options for `query`. A table's schema goes with it, in `tables`. */
export type QueryOptions = Omit<Options, 'schema' | 'alias'>

/** What TypeScript infers from an option that holds things by name. */
export type ByName = Readonly<Record<string, Unchecked>>

/**
 * Options as a call takes them: each function is typed by its own `args`, and an interface may hold the names. A name
 * may be missing, since in `flag ? some : others` TypeScript infers the names from one side.
 */
export type Inferred<Plain, Args, Tables> = Omit<Plain, 'functions' | 'tables'> & {
  /** Your own functions by name. One hides a built-in function of the same name. With `scheelite/core`, also its families. */
  // TypeScript before 5.7 types the parameters of a callback only from the first of these.
  readonly functions?: Functions<Args> | (Named & Partial<Functions<Args>>) | undefined
  /** Tables by name, for subqueries and for `query`. */
  readonly tables?: (Named & { readonly [Name in keyof Tables]?: Table }) | undefined
}

type Functions<Args> = { readonly [Name in keyof Args]: UserFunction<Args[Name]> }

export const QUERY_OPTION_CHECKS: Record<keyof QueryOptions, Check> = {
  params: OBJECT,
  ansi: BOOLEAN,
  legacyNullInEmptyBehavior: BOOLEAN,
  doubleQuotedIdentifiers: BOOLEAN,
  lenient: BOOLEAN,
  timeZone: TEXT,
  tables: OBJECT,
  functions: OBJECT,
  forbiddenFunctions: TEXTS,
  regexEngine: ['an engine with `compile`', (value) => typeof (value as RegexEngine | null)?.compile === 'function'],
  clock: FUNCTION,
  untrusted: BOOLEAN,
  limits: OBJECT,
}
export const OPTION_CHECKS: Record<keyof Options, Check> = { ...QUERY_OPTION_CHECKS, schema: SCHEMA, alias: TEXT }
export const INTERPRET_OPTION_CHECKS: Record<keyof InterpretOptions, Check> = { ...OPTION_CHECKS, optimize: BOOLEAN }
