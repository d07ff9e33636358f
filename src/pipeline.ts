// The stages from text to an evaluator, in order. docs/architecture.md follows one filter through them.

import { analyze } from './analyze/analyze.ts'
import { Context, type Environment } from './analyze/context.ts'
import { Column, treeOf } from './builder/column.ts'
import { ExpressionError } from './errors.ts'
import type { Engine } from './evaluator/engine.ts'
import { type Evaluator, LazyEvaluator } from './evaluator/evaluator.ts'
import { Plan } from './evaluator/plan.ts'
import { metered } from './expr/meter.ts'
import { normalize } from './expr/normalize.ts'
import type { Expr } from './expr/tree.ts'
import type { Typed } from './expr/typed.ts'
import { optimize } from './optimize/optimize.ts'
import { Arguments, type Params } from './parameters/arguments.ts'
import { fillSlots } from './parameters/fill.ts'
import { projectInBlocks } from './runtime/evaluation/blocks.ts'
import { describeValue } from './runtime/values/js-values.ts'
import { parseDeferred } from './sql/deferred.ts'
import { parseExpression } from './sql/parse-expression.ts'
import { runSubqueries } from './subqueries/run.ts'
import type { Settings } from './types/value.ts'

/** What the options decide, before any expression is seen. */
export interface Setup {
  readonly environment: Environment
  readonly engine: Engine
  /** False for the reference, which runs the tree as it was analyzed. */
  readonly optimizes: boolean
}

export function evaluatorOf(expression: unknown, params: Params | undefined, setup: Setup): Evaluator {
  const { environment } = setup
  const { settings } = environment.linker
  const args = new Arguments(params)

  const parsed = parse(expression, settings)
  const written = normalize(parsed, args, settings.limits)
  const context = new Context(environment, args.values)
  const analyzed = analyze(written, context)
  const complete = withData(analyzed, context, setup)
  const root = finish(complete, setup)

  // The evaluator hands the tree to the engine when one of its methods is first used.
  return new LazyEvaluator(new Plan({ written, context, complete, root }, setup))
}

export function parse(expression: unknown, { limits, doubleQuotedIdentifiers }: Settings): Expr {
  if (typeof expression === 'string') return parseExpression(expression, limits, doubleQuotedIdentifiers)
  if (expression instanceof Column) return parseDeferred(treeOf(expression), doubleQuotedIdentifiers)
  const reason = `An expression is SQL text or a Column, not ${describeValue(expression)}.`
  throw new ExpressionError('INVALID_ARGUMENT', reason)
}

/** Puts in what the analyzer only named: the values of the parameters, and the rows of the subqueries. */
export function withData(analyzed: Typed, context: Context, setup: Setup): Typed {
  const filled = fillSlots(analyzed, context.slots.values)
  return runSubqueries(filled, {
    context,
    project: (root, rows, limit) => projectInBlocks(rows, setup.engine.build('project', finish(root, setup)), limit),
  })
}

/** The tree that an engine runs. */
export function finish(complete: Typed, { environment: { linker }, optimizes }: Setup): Typed {
  return metered(optimizes ? optimize(complete, linker) : complete, linker)
}
