import type { LiveMembers } from '../../runtime/live/members.ts'
import type { DataType } from '../../types/data-type.ts'
import type { BinaryOperator } from '../../types/decimal-arithmetic.ts'
import type { Span } from '../../types/errors.ts'
import type { Value, ValueList } from '../../types/value.ts'

export type ComparisonOperator = '=' | '<=>' | '<' | '<=' | '>' | '>='
export type DatetimeKind = 'date' | 'timestamp' | 'timestamp_ltz' | 'timestamp_ntz'

interface Node<Kind extends string> {
  readonly kind: Kind
  /** Every child expression, so that a pass can walk the tree without knowing each kind. */
  readonly args: readonly Expr[]
  readonly span?: Span | undefined
}

export interface Literal extends Node<'literal'> {
  readonly type: DataType
  readonly value: Value
  /** A parameter's NULL, which unlike a written one may stand for an array or a map. */
  readonly isParameter?: boolean
}

/** Adjacent literals of an IN list, held as data so that a long list needs no node for each. */
export interface LiteralRun extends Node<'literals'> {
  readonly type: DataType
  readonly values: ValueList
}

interface Slot {
  readonly id: number
  readonly type: DataType
}

/** An expression as it was written: names are unresolved and nothing but literals has a type. */
export type Expr =
  | Literal
  | LiteralRun
  /** Kept as text, because its value depends on the time zone option. */
  | (Node<'datetime'> & { readonly type: DatetimeKind; readonly text: string })
  /** `orCall` marks a word such as current_date, which is a function unless the schema has that column. */
  | (Node<'column'> & { readonly path: readonly string[]; readonly orCall?: boolean })
  | (Node<'parameter'> & { readonly name: string })
  /** A parameter's value, or a run of them in an IN list, once its type is known. parameters/slots.ts has the value. */
  | (Node<'slot'> & Slot)
  | (Node<'slotList'> & Slot)
  /** A live set as an item of IN: the set itself, or a parameter's slot that holds one. */
  | (Node<'liveSet'> & { readonly type: DataType; readonly members: LiveMembers })
  | (Node<'liveSlot'> & Slot)
  /** An operator, such as `||` or LIKE, calls the built-in function even if a user's has its name. */
  | (Node<'call'> & { readonly name: string; readonly isOperator?: boolean; readonly isDistinct?: boolean })
  /** `name => value` in a call. */
  | (Node<'namedArgument'> & { readonly name: string })
  /** body */
  | (Node<'lambda'> & { readonly parameters: readonly string[] })
  | (Node<'compare'> & { readonly operator: ComparisonOperator })
  | (Node<'arithmetic'> & { readonly operator: BinaryOperator })
  | (Node<'sign'> & { readonly operator: '+' | '-' })
  | Node<'and'>
  | Node<'or'>
  | Node<'not'>
  /** IS UNKNOWN takes only a BOOLEAN. */
  | (Node<'isNull'> & { readonly isUnknown?: boolean })
  /** value, ...patterns: `[NOT] LIKE ANY (...)` and the like. */
  | (Node<'likeMany'> & { readonly name: string; readonly joiner: 'and' | 'or'; readonly isNegated: boolean })
  /** value, low, high */
  | Node<'between'>
  /** value, ...items */
  | Node<'in'>
  /** The subject if there is one, then conditions and results in pairs, then the ELSE if there is one. */
  | (Node<'case'> & { readonly hasSubject: boolean })
  | (Node<'cast'> & { readonly type: DataType; readonly isTry: boolean })
  | (Node<'collate'> & { readonly collation: string })
  | (Node<'field'> & { readonly name: string })
  /** base, index or key */
  | Node<'subscript'>
  /** Names a field of `struct(...)`, or a column of a SELECT. */
  | (Node<'alias'> & { readonly name: string })
  /** value, query */
  | Node<'inQuery'>
  /** query */
  | Node<'exists'>
  /** query: its one value. */
  | Node<'scalarQuery'>
  /** All columns, in a SELECT or in `count(*)`. */
  | (Node<'star'> & { readonly table: string | undefined })
  | Relation

/** Something that has rows. */
export type Relation =
  | (Node<'table'> & { readonly name: string })
  /** VALUES, with a struct or a single value for each row. With no rows, it is the source of a SELECT without FROM. */
  | Node<'rows'>
  /** relation: gives it a name, and perhaps its columns. */
  | (Node<'named'> & { readonly name: string; readonly columns: readonly string[] | undefined })
  /** source, condition, ...items */
  | (Node<'select'> & { readonly isDistinct: boolean })
  /** query, count */
  | Node<'limit'>
  /** ...named definitions, query */
  | Node<'with'>

export type ExprOf<Kind extends Expr['kind']> = Extract<Expr, { kind: Kind }>

/** The operator for the same operands in the other order. */
export const MIRRORED = { '=': '=', '<=>': '<=>', '<': '>', '<=': '>=', '>': '<', '>=': '<=' } as const

export const NO_ARGS: readonly never[] = Object.freeze([])

export function literal(type: DataType, value: Value, span?: Span): Literal {
  return { kind: 'literal', args: NO_ARGS, type, value, span }
}

export function liveSetItem(members: LiveMembers): Expr {
  return { kind: 'liveSet', args: NO_ARGS, type: members.type, members }
}

export function negated(operand: Expr, span?: Span): Expr {
  return { kind: 'not', args: [operand], span }
}
