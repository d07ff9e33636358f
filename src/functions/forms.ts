import type { ComparisonOperator } from '../language/tree/expr.ts'
import type { Typed } from '../language/tree/typed.ts'
import type { DataType } from '../types/data-type.ts'
import type { BinaryOperator } from '../types/decimal-arithmetic.ts'
import type { Settings, Value } from '../types/value.ts'
import type { FunctionSpec } from './spec.ts'

/** The language's own constructs, from which a function that expands is built. Each checks and casts its operands. */
export interface Forms {
  /** The name under which the function was called. */
  readonly name: string
  readonly settings: Settings
  constant(type: DataType, value: Value): Typed
  /** The node's value, if it reads no column. Its error counts as no value, unless the value `isNeeded`. */
  valueOf(node: Typed, isNeeded?: boolean): Value | undefined
  /** Evaluates the value once, however often `use` names it. */
  once(value: Typed, use: (value: Typed) => Typed): Typed
  /** NULL wherever the node raises one of Spark's errors. */
  orNull(node: Typed): Typed
  /** The two arguments from which a call gets a place of its own to keep state in; see parameters/memory.ts. */
  callState(): readonly [callState: Typed, place: Typed]
  /** A built-in function by name, or one of an entry's `parts`. */
  call(callee: string | FunctionSpec, ...args: Typed[]): Typed
  /** An implicit cast, as of an argument. */
  coerce(node: Typed, to: DataType): Typed
  cast(node: Typed, to: DataType, isTry?: boolean): Typed
  /** A cast that fails as it would with ANSI mode on or off, whatever the settings say. */
  convert(node: Typed, to: DataType, ansi: boolean): Typed
  compare(operator: ComparisonOperator, left: Typed, right: Typed): Typed
  /** With `ansi`, it overflows and divides by zero as in that mode, whatever the settings say. */
  arithmetic(operator: BinaryOperator, left: Typed, right: Typed, ansi?: boolean): Typed
  sign(operator: '+' | '-', operand: Typed): Typed
  logical(kind: 'and' | 'or', terms: readonly Typed[]): Typed
  not(operand: Typed): Typed
  isNull(operand: Typed): Typed
  between(value: Typed, low: Typed, high: Typed): Typed
  inList(valueAndItems: readonly Typed[]): Typed
  /** Conditions and results in pairs, then the ELSE if there is one. */
  caseWhen(parts: readonly Typed[]): Typed
  coalesce(args: readonly Typed[]): Typed
}
