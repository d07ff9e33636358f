import type { Expression, Identifier } from 'estree'
import type { Callee } from '../language/tree/operation.ts'
import type { Budget } from '../runtime/evaluation/budget.ts'
import type { Clock } from '../runtime/evaluation/clock.ts'
import type { DataType } from '../types/data-type.ts'
import type { Span } from '../types/errors.ts'
import type { Implementation, Settings, Value } from '../types/value.ts'
import type { Work } from './work.ts'

/** One call, after analysis, with what it may use while it runs. */
export interface CallSite<Detail = unknown> extends Callee<Detail> {
  readonly settings: Settings
  readonly budget: Budget
  readonly clock: Clock
}

/** True or false for every call, or worked out from the call. */
export type Fact<Detail = unknown> = boolean | ((call: CallSite<Detail>) => boolean)

/** All that the stages after analysis know of a function or operator. None of them goes by its name. */
export interface Behaviour<Detail = unknown> {
  /**
   * Builds the function that gets every argument, constant or not. With `constants` it must not throw: a bad
   * constant fails when the call runs. Without, it may refuse the types, as for an unsupported collation.
   */
  implement(call: CallSite<Detail>): Implementation
  /** What a call draws on `limits.work` before it runs. work.ts has the usual shapes. */
  readonly work: Work | ((call: CallSite<Detail>) => Work)

  // For the optimizer.
  /** The implementation sees NULL arguments. Otherwise the first NULL ends the call with NULL. */
  readonly acceptsNull?: boolean
  /** The implementation may return null. */
  readonly nullable?: Fact<Detail>
  /** The implementation may throw an `ExpressionError`. The optimizer moves or drops only calls that cannot. */
  readonly raises?: Fact<Detail>
  /** The same arguments may give another result, so the call is never folded, shared or dropped. */
  readonly volatile?: Fact<Detail>
  /** It calls `clock.now()`, so it is volatile, and a subquery that holds it runs again when the time moves on. */
  readonly readsClock?: boolean
  /** The second of two arguments is evaluated first, as a divisor is. */
  readonly rightFirst?: boolean
  /** The result is its one argument in the very same form, so that no call is needed. */
  readonly keepsValue?: Fact<Detail>
  /** The positions of the arguments on which it does its work beforehand if they are constant, such as a pattern's. */
  readonly prepares?: readonly number[]
  /** It hands on values that exist already, so the size of its result does not count towards `limits.steps`. */
  readonly buildsNothing?: boolean
  /** A number says how large its result is, so a short expression can fill the heap with a few calls. */
  readonly multiplies?: boolean
  /** Roughly the nanoseconds that a call takes, where the guess from its types in link/cost.ts is far off. */
  readonly cost?: number
  /** For a predicate on text that is a LIKE in effect. Many of them on one subject become one search. */
  readonly asLike?: AsLike

  // For generated code.
  /** The common cases in plain JavaScript, where a call would cost more than the work. See also operators/inlines.ts. */
  inline?(call: CallSite<Detail>, code: InlineKit): Inline | undefined
  /** For a function from the `functions` option: the parts of its implementation, so that code calls it directly. */
  readonly user?: UserCall

  // For pruning, and for comparing the bytes of a batch.
  /** Whether a greater value of its one argument never gives a lesser result. */
  keepsOrder?(call: CallSite<Detail>): boolean
  /**
   * For a predicate on text, from the values of the other arguments: the pieces that the first argument must be made
   * of, with anything between them. `['a', '']` says that it starts with "a".
   */
  textPattern?(others: readonly string[]): string[] | undefined
  /** The same for a prepared call that holds if any of several such patterns does. */
  textPatterns?(call: CallSite<Detail>): string[][] | undefined

  // For the index of a rule set, which also uses `textPattern`.
  /**
   * It is TRUE exactly when its first argument, an array, holds the second, or an element of the second. It is FALSE
   * otherwise, unless a NULL is among the arguments or their elements.
   */
  readonly seeks?: 'value' | 'any element'

  /** Its result is a struct whose fields are its arguments, so that each can be given a type by itself. */
  readonly isTuple?: boolean
  /** Where the result's strings get their collation from. By default, from all arguments. */
  claim?(kit: ClaimKit<Detail>): DataType | undefined
  /** What `explain()` calls it, where its name says too little. */
  label?(call: Callee<Detail>): string
}

export interface AsLike {
  /** The pattern meets the lower case of the text. */
  readonly lowersText: boolean
  /** From the values of the other arguments, with which the call cannot raise. It escapes with `\`. */
  pattern(others: readonly string[]): string
}

/** An operation in plain JavaScript. If `unless` holds afterwards, the value is wrong and the implementation runs. */
export interface Inline {
  readonly value: Expression
  readonly unless?: Expression | undefined
}

/** What `inline` builds with. It is handed in, so that an entry which only interprets ships no code generator. */
export interface InlineKit {
  /** An expression from a template. A number or boolean in a hole becomes a literal. */
  js(parts: TemplateStringsArray, ...holes: (Expression | number | boolean)[]): Expression
  /** The arguments, none of them NULL. Each may be used more than once. */
  readonly args: readonly Expression[]
  /** The value of each argument that is a constant. */
  readonly known: readonly (Value | undefined)[]
  /** The variable that holds `value` when `unless` is tested. */
  readonly result: Identifier
  math(name: 'floor' | 'fround' | 'imul'): Expression
  global(name: 'Array' | 'Object'): Expression
}

/** A claim is a type whose strings each say how firmly they hold their collation; see analyze/collations.ts. */
export interface ClaimKit<Detail = unknown> {
  readonly call: Callee<Detail>
  /** The claim of each argument. */
  claims(): readonly DataType[]
  /** The result's type, claimed as firmly as COLLATE, a column or a literal claims its collation. */
  own(strength: 'explicit' | 'implicit' | 'default'): DataType
  /** A type, claimed as the firmest of the sources claims. */
  merged(type: DataType, sources: readonly DataType[]): DataType
}

export interface UserCall {
  readonly call: (...args: unknown[]) => unknown
  /** For each argument, how it becomes what users see, unless it is that already. */
  readonly exports: readonly (((value: Value) => unknown) | undefined)[]
  /** Turns the result into the engines' form, or throws. */
  readonly accept: (result: unknown) => Value
  /** The error for what the function threw. */
  readonly failure: (thrown: unknown, span?: Span) => Error
}
