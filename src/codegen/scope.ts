import type { Expression, Identifier, Statement } from 'estree'
import { lastReader, type Typed, type TypedOf } from '../language/tree/typed.ts'
import { FALSE, knownBoolean, NULL } from './nodes.ts'
import { jsExpr } from './template.ts'
import type { Unit } from './unit.ts'

/** A value that is not NULL once `code` has run. `value` has no effects and may be repeated. */
export interface Present {
  readonly code: Statement[]
  readonly value: Expression
}

/** As in Tungsten: after `code`, `isNull` tells whether `value` means anything, so numbers stay unboxed. */
export interface Emitted extends Present {
  readonly isNull: Expression
}

/** Statements that end by jumping away. */
export type Exit = Statement[]

/** Where columns come from. */
export interface RowAccess {
  /** What a helper function needs to read them. */
  readonly parameters: readonly Identifier[]
  /** With `onNull`, the read may take it for a NULL, and then says that the value is not one. */
  read(column: TypedOf<'column'>, scope: Scope, onNull?: Exit): Emitted
  /** Reading a column early, or twice, does no harm, so cheap terms may be attempted before costly ones. */
  readonly allowsAttempts?: boolean
  /** The code around a read catches the `TypeError` of a row that is null, which is cheaper than a test for it. */
  readonly catchesNullRow?: boolean
  /** The code is hot and small, so NULLs and missing keys are worth a test in place of a call. */
  readonly isShortLoop?: boolean
}

/** Holds a shared value for uses that cannot tell whether an earlier one ran. */
export interface Memo {
  readonly done: Identifier
  readonly isNull: Identifier
  readonly value: Identifier
}

/** One generated function's worth of state for a row. */
export interface Frame {
  /** Declarations for the top of the function, outside any loop over rows. */
  readonly head: Statement[]
  readonly fromSlots: Map<string, Identifier>
  /** Declarations that go before the row's code. */
  readonly prologue: Statement[]
  readonly memos: Map<number, Memo>
  /** In a loop over a table, where each call finds its place in the SQL text. */
  readonly places: Map<Typed, Expression>
}

/** What is sure to have been computed at one point of the generated code. */
export class Scope {
  readonly unit: Unit
  readonly rows: RowAccess
  readonly frame: Frame
  /** In an attempt, the jump that a read takes at a bad value instead of throwing. See cheap-first.ts. */
  readonly giveUp: Exit | undefined
  private readonly parent: Scope | undefined
  private known: Map<unknown, Emitted> | undefined

  constructor(unit: Unit, rows: RowAccess, parent?: Scope, giveUp = parent?.giveUp) {
    this.unit = unit
    this.rows = rows
    this.parent = parent
    this.giveUp = giveUp
    this.frame = parent?.frame ?? { head: [], fromSlots: new Map(), prologue: [], memos: new Map(), places: new Map() }
  }

  /** Whether all later code of the function comes after this point. */
  get isOutermost(): boolean {
    return !this.parent
  }

  /** For a block, whose results do not outlive it. */
  nested(): Scope {
    return new Scope(this.unit, this.rows, this)
  }

  /** For a block that is an attempt. */
  attempting(giveUp: Exit): Scope {
    return new Scope(this.unit, this.rows, this, giveUp)
  }

  /** For another function. */
  detached(): Scope {
    return new Scope(this.unit, this.rows)
  }

  recall(key: unknown): Emitted | undefined {
    return this.known?.get(key) ?? this.parent?.recall(key)
  }

  remember(key: unknown, { isNull, value }: Omit<Emitted, 'code'>): void {
    this.known ??= new Map()
    this.known.set(key, { code: [], isNull, value })
  }
}

export function variableKey(id: number): string {
  return `variable ${id}`
}

/** The key under which a node's value is cached, if nodes of its kind are. */
export function keyOf(node: Typed): unknown {
  if (node.kind === 'column') return lastReader(node)
  if (node.kind === 'variable') return variableKey(node.id)
  return node.kind === 'shared' ? `shared ${node.id}` : undefined
}

/** For a variable that holds `null` for NULL. */
export function nullableVariable(code: Statement[], name: Identifier, nullable = true): Emitted {
  return { code, isNull: nullable ? jsExpr`${name} === null` : FALSE, value: name }
}

/** One expression that is `null` for NULL. */
export function boxed({ isNull, value }: Emitted): Expression {
  const testsItself = isNull.type === 'BinaryExpression' && isNull.operator === '===' && isNull.left === value
  if (testsItself && isNull.right.type === 'Literal' && isNull.right.value === null) return value
  return knownBoolean(isNull) === true ? NULL : jsExpr`${isNull} ? null : ${value}`
}
