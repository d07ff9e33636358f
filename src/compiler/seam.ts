// Where the features meet the compiler. The compiler imports none of them: `api` plugs them in through an `Edition`,
// and they read what was compiled through `internalsOf`.

import type { Directory } from '../functions/directory.ts'
import type { Expr } from '../language/tree/expr.ts'
import type { Typed } from '../language/tree/typed.ts'
import type { Engine, EngineMaker } from '../link/engine.ts'
import { describeValue } from '../runtime/values/js-values.ts'
import { ExpressionError } from '../types/errors.ts'
import type { SlotValues } from '../types/value.ts'
import type { Context, Environment } from './analyze/context.ts'
import type { subqueryWithSlots } from './subquery-slots.ts'

/** What one entry of the package plugs in. */
export interface Edition {
  readonly makeEngine: EngineMaker
  readonly builtIns: Directory
  readonly dataPass: DataPass
}

/** Runs between the analyzer and the optimizer, and may evaluate parts of the tree. Subqueries use it. */
export type DataPass = (root: Typed, runner: Runner) => Typed

/** What a data pass may use: the analyzer, to cast what only the data can type, and an engine. */
export interface Runner {
  readonly context: Context
  readonly setup: Setup
  /** Given if the tree still has slots. */
  readonly subqueryWithSlots?: typeof subqueryWithSlots
}

/** What the edition and the options decide, before any expression is seen. */
export interface Setup {
  readonly environment: Environment
  readonly engine: Engine
  readonly dataPass: DataPass
  /** False for the reference, which runs the tree as it was analyzed. */
  readonly optimizes: boolean
}

/** What a feature may read of an evaluator, whether it was compiled or bound. */
export interface Internals {
  readonly setup: Setup
  /** The typed and optimized tree of `test`. Throws if the expression is no predicate. */
  predicate(): Typed
  /** The values of that tree's slots. Only a bound evaluator's tree has any. */
  readonly slots: SlotValues
  /** The syntax tree, whose parameters are slots too. */
  readonly written: Expr
}

/** The key under which an evaluator gives its internals. A symbol keeps them out of the public type. */
export const INTERNALS: unique symbol = Symbol('internals')

export function internalsOf(evaluator: unknown): Internals {
  const internals = (evaluator as { [INTERNALS]?: Internals } | null | undefined)?.[INTERNALS]
  if (internals) return internals
  const reason = `An evaluator comes from compile, interpret or bind. This is ${describeValue(evaluator)}.`
  throw new ExpressionError('INVALID_ARGUMENT', reason)
}
