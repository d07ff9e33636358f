import type { Typed, TypedOf } from '../../language/tree/typed.ts'
import type { DataType, DecimalType } from '../../types/data-type.ts'
import type { BinaryOperator } from '../../types/decimal-arithmetic.ts'
import type { Value } from '../../types/value.ts'
import type { Getter, Part, Sql } from './sql.ts'
import type { Call, Term } from './term.ts'
import type { Translator } from './translator.ts'

/** Translates the calls of one function or operator. */
export type Rule = (node: Call, translator: Translator) => Term

/** A column of the database. */
export interface StoredColumn {
  readonly node: TypedOf<'column'>
  /** Its quoted name. */
  readonly sql: Sql
  /** Its type in the database, if the caller has given it. */
  readonly declared: string | undefined
}

/** A value that needs no row, and is not NULL. */
export interface Known<Held = Value> {
  readonly type: DataType
  readonly get: Getter<Held>
}

export type KnownList = Known<readonly Value[]>

/** All that a text is compared with. */
export interface Comparands {
  readonly get: Getter<readonly string[]>
  /** They are LIKE patterns, which escape with a backslash. */
  readonly arePatterns: boolean
}

export type Comparison = '=' | '<>' | '<' | '<=' | '>' | '>='

/** What differs between databases. All else is SQL that they share. No SQL from here may fail on any row. */
export interface Dialect {
  readonly name: string
  readonly true: string
  readonly false: string
  placeholder(number: number): string
  quote(name: string): string
  /** Ends a subquery that computes a value once, so that the planner does not copy it to each use. */
  readonly fence: string

  /** Whether a term can have this type. */
  holds(type: DataType): boolean
  /** A value as a driver takes it. */
  encoder(type: DataType): (value: Value) => unknown
  /** Gives a placeholder or a NULL its type. */
  typed(value: Part, type: DataType): Sql
  isAmong(subject: Sql, list: KnownList, translator: Translator): Sql
  /** A SELECT of these rows, from one placeholder. */
  select(types: readonly DataType[], rows: Getter<readonly (readonly Value[])[]>, translator: Translator): Sql

  readonly columns: Columns
  readonly numbers: Numbers
  readonly text: Text
  readonly calendar: Calendar
  /** By the name of an entry. They go before the shared rules. */
  readonly rules: Readonly<Record<string, Rule>>
}

/** The methods but `read` leave the column bare, for an index. Each gives undefined if it has nothing better. */
export interface Columns {
  read(column: StoredColumn, translator: Translator): Term
  /** TRUE just where the column is NULL. */
  isNull(column: StoredColumn, translator: Translator): Sql | undefined
  /** TRUE just where `exact`, the comparison of the two terms, is. */
  compare(column: StoredColumn, operator: Comparison, known: Known, exact: Sql, translator: Translator): Sql | undefined
  /** TRUE just where the column is in the list. */
  isAmong(column: StoredColumn, list: KnownList, translator: Translator): Sql | undefined
}

export interface Numbers {
  /** The names of functions, which may give anything if an argument is NULL. */
  readonly least: string
  readonly greatest: string
  /** On integers, for a result that may need more than 64 bits. It then wraps around, or is NULL. */
  int64(operator: '+' | '-' | '*' | 'div', a: Sql, b: Sql, wraps: boolean, translator: Translator): Sql
  /** On doubles, for a result that may be out of their range or NaN. A divisor is not zero. */
  double(operator: '+' | '-' | '*' | '/', a: Sql, b: Sql, translator: Translator, hasWholeOperand: boolean): Sql
  /** A shorter form of `*` and `/`, for a known right operand. */
  scaleDouble?(operator: '*' | '/', a: Sql, factor: Getter<number>, translator: Translator): Sql
  /** NULL where the result does not fit. A divisor is not zero. */
  decimal(operator: BinaryOperator, node: Call, a: Sql, b: Sql, translator: Translator): Sql
  /** NULL where the value does not fit. An integer has the scale 0. */
  toDecimal(value: Sql, from: DecimalType, to: DecimalType, node: Call, translator: Translator): Sql
  decimalToDouble(value: Sql, node: Call, translator: Translator): Sql
}

export interface Text {
  /** The name of the function that gives the position of its second argument in its first. */
  readonly position: string
  /** A value as text that is ordered by its code points. */
  of(value: Sql): Sql
  /** A LIKE pattern is valid here, and escapes with a backslash. */
  like(subject: Sql, pattern: Getter<string>, node: Call, translator: Translator): Sql
  likeTerm(subject: Sql, pattern: Sql, translator: Translator): Sql
  /** A term that is right against these comparands, if it is better than the node's own or the node has none. */
  against(node: Typed, comparands: Comparands, translator: Translator): Term | undefined
}

/** The days here lie within 400 years of 1970, and the months are fewer than 4,800. */
export interface Calendar {
  field(name: 'year' | 'month' | 'day' | 'dayofyear', days: Sql): Sql
  addMonths(days: Sql, months: Sql, translator: Translator): Sql
  /** By how many seconds a region's clocks are ahead of UTC. Absent if the database knows no regions. */
  offsetAt?(seconds: Sql, region: Sql): Sql
}
