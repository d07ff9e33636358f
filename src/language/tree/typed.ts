import type { Aggregate } from '../../runtime/relations/aggregates.ts'
import { BOOLEAN, type DataType } from '../../types/data-type.ts'
import type { Span } from '../../types/errors.ts'
import type { Value, ValueList } from '../../types/value.ts'
import { type ComparisonOperator, MIRRORED, NO_ARGS } from './expr.ts'
import type { Operation } from './operation.ts'

/** One use of a table, or of a subquery, in FROM. */
export interface Origin {
  readonly id: number
  readonly name: string | undefined
}

/** The parts of a SELECT other than its expressions. */
export interface Clauses {
  /** The columns that read the rows of its FROM have this origin. */
  readonly origin: Origin
  readonly isDistinct: boolean
  readonly limit: number
  /** If set, the outputs are their arguments, and the result is one row. */
  readonly aggregates?: readonly Aggregate[] | undefined
}

/** How a value is taken from a row, or from an object in it. paths.ts makes the functions that do so. */
export interface Reader {
  readonly name: string
  /** Set on a path's first step if it reads a row of some FROM, and not the row that is being filtered. */
  readonly origin?: Origin | undefined
  /** Where the value is if the row is an array. */
  readonly index?: number | undefined
  /** Names it in messages. */
  readonly place: string
  readonly type: DataType
  /** It is declared NOT NULL. */
  readonly required: boolean
  /** A value that does not fit is NULL. */
  readonly isLenient?: boolean | undefined
  /** The keys that this name and those after it may have been meant as: `a.b` and `a.b.c` for the `a` of a.b.c. */
  readonly dottedKeys?: readonly string[] | undefined
  /** What the step reads: a caller's value to convert, an object with the path's next field, or a converted value. */
  readonly takes: 'value' | 'holder' | 'converted'
}

type Shape =
  | { readonly kind: 'constant'; readonly value: Value }
  /** A parameter's value, which is not NULL. */
  | { readonly kind: 'slot'; readonly id: number }
  /** One reader for each step of the path; all but the last give an object. An inferred type came from its use. */
  | { readonly kind: 'column'; readonly readers: readonly Reader[]; readonly isInferred: boolean }
  | { readonly kind: 'variable'; readonly id: number }
  /** value, body: the value is evaluated once, and the body sees it as a variable. */
  | { readonly kind: 'let'; readonly id: number }
  /** body: a function of these variables. It appears only as a call's argument, and has the type of its result. */
  | { readonly kind: 'lambda'; readonly ids: readonly number[] }
  /** Evaluated at most once a row, by whichever of its uses runs first. */
  | { readonly kind: 'shared'; readonly id: number }
  | { readonly kind: 'call'; readonly operation: Operation }
  | { readonly kind: 'compare'; readonly operator: ComparisonOperator }
  | { readonly kind: 'and' }
  | { readonly kind: 'or' }
  | { readonly kind: 'not' }
  | { readonly kind: 'isNull' }
  /** Conditions and results in pairs, then the ELSE. */
  | { readonly kind: 'case' }
  /** The first argument that is not NULL. */
  | { readonly kind: 'coalesce' }
  /** value, ...items. There is at least one item. */
  | { readonly kind: 'in' }
  /** An item of IN that stands for many constants. If it `isSet`, the linker builds one. Otherwise it is scanned. */
  | { readonly kind: 'values'; readonly values: ValueList; readonly isSet?: boolean }
  /** The same for values in a slot. It holds a set if it `isSet`, and else a list, perhaps of about `width` values. */
  | { readonly kind: 'slotList'; readonly id: number; readonly isSet?: boolean; readonly width?: number }
  /**
   * A live set in a slot, as the argument of an operator in functions/operators/live.ts. It has its members' type. Where
   * the slots have been filled, the linker has the set under the token in `value`.
   */
  | { readonly kind: 'live'; readonly id: number; readonly value?: object }
  | Relation

/** These appear only in the analyzer's result. src/features/subqueries replaces them with rows and operators. */
type Relation =
  /** One of the caller's tables. */
  | { readonly kind: 'table'; readonly name: string }
  /** VALUES, in row-major order. */
  | { readonly kind: 'cells'; readonly width: number }
  /** source, condition, ...outputs */
  | { readonly kind: 'select'; readonly clauses: Clauses }
  /** A relation that depends on nothing around it. It is not in `args`, so that passes do not treat it as a child. */
  | { readonly kind: 'closed'; readonly query: Typed }
  /** ...values, relation */
  | { readonly kind: 'inQuery' }

type KeysOf<Union> = Union extends unknown ? keyof Union : never
type AnyShape = Partial<Record<KeysOf<Shape>, unknown>>

interface Facts {
  readonly type: DataType
  readonly args: readonly Typed[]
  readonly span: Span | undefined
  readonly nullable: boolean
  /** It may throw, other than for a bad row value, so it may be neither skipped nor moved. */
  readonly raises: boolean
  readonly volatile: boolean
  /** How many nodes the tree has. A shared part counts once for each use. */
  readonly size: number
}

/** An analyzed expression: names are resolved, every node has a type and every cast is explicit. */
export type Typed = Shape & Facts
export type TypedOf<Kind extends Shape['kind']> = Extract<Typed, { kind: Kind }>

/** Builds a node, working out what follows from its arguments. */
export function typed(shape: Shape, type: DataType, args: readonly Typed[], span?: Span): Typed {
  const operation = shape.kind === 'call' ? shape.operation : undefined
  let volatile = Boolean(operation?.volatile || operation?.readsClock)
  let raises = volatile || Boolean(operation?.raises)
  let size = 1
  for (const arg of args) {
    volatile ||= arg.volatile
    raises ||= arg.raises
    size += arg.size
  }
  // Every node has every field, so that V8 sees one shape. A large tree is built several times faster that way.
  const { kind, value, readers, isInferred, id, ids, operator, values, isSet, name, width, clauses, query } =
    shape as AnyShape
  const nullable = isNullable(shape, args)
  return {
    kind,
    value,
    readers,
    isInferred,
    id,
    ids,
    operation,
    operator,
    values,
    isSet,
    name,
    width,
    clauses,
    query,
    type,
    args,
    span,
    nullable,
    raises,
    volatile,
    size,
  } as Typed
}

function isNullable(shape: Shape, args: readonly Typed[]): boolean {
  const anyNull = args.some((arg) => arg.nullable)
  switch (shape.kind) {
    case 'constant':
      return shape.value === null
    case 'column':
      return shape.readers.some((reader) => !reader.required)
    case 'variable':
    case 'inQuery':
      return true
    case 'let':
      return args[1].nullable
    case 'call':
      return shape.operation.nullable || (anyNull && !shape.operation.acceptsNull)
    case 'compare':
      return anyNull && shape.operator !== '<=>'
    case 'isNull':
    case 'lambda':
      return false
    case 'case':
      return args.some((arg, i) => arg.nullable && (i % 2 === 1 || i === args.length - 1))
    case 'coalesce':
      return args.every((arg) => arg.nullable)
    default:
      return anyNull
  }
}

export function constant(type: DataType, value: Value, span?: Span): Typed {
  return typed({ kind: 'constant', value }, type, NO_ARGS, span)
}

export function variable(id: number, type: DataType, nullable: boolean): Typed {
  return { ...typed({ kind: 'variable', id }, type, NO_ARGS), nullable }
}

export function call(operation: Operation, type: DataType, args: readonly Typed[], span?: Span): Typed {
  return typed({ kind: 'call', operation }, type, args, span)
}

export function predicate(kind: 'and' | 'or' | 'not' | 'isNull' | 'in', args: readonly Typed[], span?: Span): Typed {
  return typed({ kind }, BOOLEAN, args, span)
}

export function comparison(operator: ComparisonOperator, left: Typed, right: Typed, span?: Span): Typed {
  return typed({ kind: 'compare', operator }, BOOLEAN, [left, right], span)
}

export function valueList(type: DataType, values: ValueList, span?: Span): Typed {
  return typed({ kind: 'values', values }, type, NO_ARGS, span)
}

export function withArgs(node: Typed, args: readonly Typed[]): Typed {
  const isSame = args.length === node.args.length && args.every((arg, i) => arg === node.args[i])
  return isSame ? node : typed(node, node.type, args, node.span)
}

/** Two column nodes read the same value in the same way exactly when they share this reader. */
export function lastReader({ readers }: TypedOf<'column'>): Reader {
  return readers[readers.length - 1]
}

/** A constant, a slot, or a list of either. */
export function isConstantItem({ kind }: Typed): boolean {
  return kind === 'constant' || kind === 'values' || kind === 'slot' || kind === 'slotList'
}

export function isNullConstant(node: Typed): boolean {
  return node.kind === 'constant' && node.value === null
}

/** The arguments of a call or comparison, in the order in which they are evaluated. */
export function evaluationOrder(node: Typed): readonly Typed[] {
  return node.kind === 'call' && node.operation.rightFirst ? node.args.toReversed() : node.args
}

/** Whether the node, or any node under it, passes the test. */
export function contains(node: Typed, test: (node: Typed) => boolean): boolean {
  return test(node) || node.args.some((arg) => contains(arg, test))
}

/** The variables that a node uses but does not bind. */
export function freeVariables(node: Typed, bound: readonly number[] = [], found = new Set<number>()): Set<number> {
  if (node.kind === 'variable' && !bound.includes(node.id)) found.add(node.id)
  const inside = node.kind === 'let' ? [...bound, node.id] : node.kind === 'lambda' ? [...bound, ...node.ids] : bound
  for (const arg of node.args) freeVariables(arg, inside, found)
  return found
}

/** Whether the node has one value, whatever the row. */
export function isFoldable(node: Typed): boolean {
  const readsRows = contains(node, ({ kind }) => kind === 'column' || kind === 'select' || kind === 'closed')
  return !node.volatile && !readsRows && !hasLiveSets(node) && freeVariables(node).size === 0
}

export function hasLiveSets(node: Typed): boolean {
  return contains(node, ({ kind }) => kind === 'live')
}

export function hasSlots(node: Typed): boolean {
  return contains(
    node,
    (part) => part.kind === 'slot' || part.kind === 'slotList' || (part.kind === 'live' && !part.value),
  )
}

/** The node without the wrappers that leave its value as it is. */
export function bare(node: Typed): Typed {
  return node.kind === 'shared' || (node.kind === 'call' && node.operation.keepsValue) ? bare(node.args[0]) : node
}

/** A comparison with a constant that is not NULL, turned so that the constant is on the right. */
export function againstConstant(
  node: Typed,
): { subject: Typed; operator: ComparisonOperator; value: Value } | undefined {
  if (node.kind !== 'compare') return undefined
  const isMirrored = node.args[0].kind === 'constant'
  const [subject, bound] = isMirrored ? node.args.toReversed() : node.args
  if (bound.kind !== 'constant' || bound.value === null) return undefined
  return { subject: bare(subject), operator: isMirrored ? MIRRORED[node.operator] : node.operator, value: bound.value }
}
