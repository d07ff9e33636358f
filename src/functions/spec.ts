import type { Expr } from '../language/tree/expr.ts'
import type { Signature } from '../language/tree/operation.ts'
import type { Typed } from '../language/tree/typed.ts'
import type { DataType } from '../types/data-type.ts'
import type { ExpressionError } from '../types/errors.ts'
import type { Settings, Value } from '../types/value.ts'
import type { Behaviour } from './behaviour.ts'
import type { Forms } from './forms.ts'

/**
 * What an argument is implicitly cast to. All `'collated'` arguments become strings of one collation, chosen by
 * Spark's precedence. An `'anything'` argument stays as it is, unless `returns` says otherwise. A `'lambda'` reaches
 * the implementation as a `Lambda`, and its type in a signature is that of its result.
 */
export type ParameterType = DataType | 'collated' | 'anything' | 'lambda'

export type Lambda = (...args: Value[]) => Value

export interface Parameter {
  readonly name: string
  readonly type: ParameterType
  /** May be left out, as may all after it. */
  readonly optional?: boolean
  /** Stands for any number of arguments, none included. Only the last parameter repeats. */
  readonly repeats?: boolean
}

/** What `returns` knows of an argument. */
export interface Argument {
  readonly type: DataType
  /** The name of the column or field that it reads, if it is one. */
  name(): string | undefined
  /** Its value, if it reads no column. Its error counts as no value, unless the value `isNeeded`. */
  constant(isNeeded?: boolean): Value | undefined
}

export interface Resolver {
  /** The name under which the function was called. */
  readonly name: string
  readonly settings: Settings
  /** The one type to which these arguments widen, with collations settled. Throws if there is none, as `mismatch`. */
  commonType(args: readonly Argument[], mismatch?: string): DataType
  /** The same without turning numbers into strings or back, and undefined if there is none. */
  comparableType(args: readonly Argument[]): DataType | undefined
  /** The string type whose collation wins among these strings. Unlike the two above, it may be indeterminate. */
  collatedType(args: readonly Argument[]): DataType
  /** The argument that stands for each element of an array or key of a map, for those above. */
  elementOf(collection: Argument): Argument
  /** The error of an arithmetic operator that cannot take these two operands. */
  refusedOperands(args: readonly Argument[], reason: string): ExpressionError
}

interface Declared {
  readonly aliases?: readonly string[]
  readonly parameters: readonly Parameter[]
  /** It compares no strings, so its `'collated'` arguments need not settle on one collation. */
  readonly ignoresCollation?: boolean
  /** The places of arguments that are regular expressions, in a function whose name does not tell so. */
  readonly regexArguments?: readonly number[]
  /**
   * Set if a call may say `name => value`, which Spark allows for few functions. The parameters then have Spark's names.
   * It puts each argument of such a call in its parameter's place. `namedArguments` makes it.
   */
  readonly inOrder?: (callee: string, parameters: readonly Parameter[], args: readonly Expr[]) => Expr[]
}

/** A function with an implementation of its own. */
export interface Computed extends Declared, Behaviour {
  /** The types of a lambda's `count` parameters, from the arguments before it. Throws if it may not have that many. */
  lambdaParameters?(before: readonly Argument[], count: number, resolver: Resolver): readonly DataType[]
  /**
   * A type; `'collated'` for a string in the arguments' collation; or, where types depend on each other, a function
   * from the arguments (already cast as `parameters` says) to the signature, which throws on a mismatch.
   */
  readonly returns: DataType | 'collated' | ((args: readonly Argument[], resolver: Resolver) => Signature)
}

/** A function that stands for another expression. Only such a one can leave an argument unevaluated. */
export interface Expanded extends Declared {
  /** The result's type, if the parameters fix it. With it, test cases can be generated from the entry alone. */
  readonly returns?: DataType | 'collated'
  /** The functions without a name in SQL that `expand` calls. A tree names one as `function.part`. */
  readonly parts?: Readonly<Record<string, FunctionSpec>>
  /** The arguments are already cast as `parameters` says. One that is used twice goes through `forms.once`. */
  expand(args: readonly Typed[], forms: Forms): Typed
}

/**
 * A function's whole definition: the analyzer, both engines, `fn` and the fuzzer all read it. The doc comment above
 * an entry is its text on the reference page and in `fn`; `npm run generate` copies it there.
 */
export type FunctionSpec = Computed | Expanded

/** Functions by their lower-case SQL names. */
export type FunctionFamily = Readonly<Record<string, FunctionSpec>>
