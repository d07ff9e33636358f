// The stages from text to an evaluator, in order. docs/architecture.md follows one filter through them.

import { analyze } from './analyze/analyze.ts'
import { Context, type Environment } from './analyze/context.ts'
import { asFilter } from './analyze/filters.ts'
import { builtTree } from './builder/trees.ts'
import { ExpressionError, unlessRaises } from './errors.ts'
import type { Engine } from './evaluator/engine.ts'
import { type Evaluator, LazyEvaluator } from './evaluator/evaluator.ts'
import { Plan } from './evaluator/plan.ts'
import { RowMethods } from './evaluator/row-methods.ts'
import { metered } from './expr/meter.ts'
import { normalize } from './expr/normalize.ts'
import type { Expr } from './expr/tree.ts'
import type { Typed } from './expr/typed.ts'
import { optimize } from './optimize/optimize.ts'
import { Arguments, type Params } from './parameters/arguments.ts'
import { fillSlots } from './parameters/fill.ts'
import type { Slots, SlotValues } from './parameters/slots.ts'
import type { Template } from './parameters/templates.ts'
import { projectInBlocks } from './runtime/evaluation/blocks.ts'
import { describeValue } from './runtime/values/js-values.ts'
import { parseDeferred } from './sql/deferred.ts'
import { parseExpression } from './sql/parse-expression.ts'
import { isStored, readStored } from './stored/read.ts'
import { runSubqueries } from './subqueries/run.ts'
import type { Runner } from './subqueries/scan.ts'
import { BOOLEAN } from './types/data-type.ts'
import type { Settings } from './types/value.ts'

/** What the options decide, before any expression is seen. */
export interface Setup {
  readonly environment: Environment
  readonly engine: Engine
  /** False for the reference, which runs the tree as it was analyzed. */
  readonly optimizes: boolean
}

export function evaluatorOf(expression: unknown, params: Params | undefined, setup: Setup): Evaluator {
  const { settings } = setup.environment.linker
  const args = new Arguments(params)
  const parsed = parse(expression, settings)
  const written = normalize(parsed, args, settings.limits)
  return evaluatorOfWritten(written, args.values, setup)
}

export function evaluatorOfWritten(written: Expr, values: SlotValues, setup: Setup): Evaluator {
  const context = new Context(setup.environment, values)
  const analyzed = analyze(written, context)
  const complete = withData(analyzed, context, setup)
  const root = finish(complete, context, setup)
  // The evaluator hands the tree to the engine when one of its methods is first used.
  return new LazyEvaluator(new Plan({ written, context, complete, root }, setup))
}

/** The same stages for `prepare`, but the slots stay in the tree. `slots` tells for which other values it is right. */
export function templateOf(written: Expr, values: SlotValues, setup: Setup): { template: Template; slots: Slots } {
  const context = new Context(setup.environment, values)
  const analyzed = analyze(written, context)
  const complete = withRows(analyzed, context, setup)
  const root = finish(complete, context, setup)
  const condition =
    root.type === BOOLEAN ? root : unlessRaises(() => finish(asFilter(complete, context), context, setup))
  const predicate = (): Typed => condition ?? asFilter(complete, context)
  const rows = new RowMethods({ root, predicate, linker: context.linker, engine: setup.engine })
  const columns = Object.freeze([...context.columns])
  return { template: { kind: 'template', written, root, predicate, columns, rows }, slots: context.slots }
}

export function parse(
  expression: unknown,
  { limits, doubleQuotedIdentifiers }: Pick<Settings, 'limits' | 'doubleQuotedIdentifiers'>,
): Expr {
  if (typeof expression === 'string') return parseExpression(expression, limits, doubleQuotedIdentifiers)
  if (isStored(expression)) return readStored(expression, limits)
  const built = builtTree(expression)
  if (built) return parseDeferred(built, doubleQuotedIdentifiers)
  const reason = `An expression is SQL text, a Column or { version, tree }, not ${describeValue(expression)}.`
  throw new ExpressionError('INVALID_ARGUMENT', reason)
}

/** Puts in what the analyzer only named: the values of the parameters, and the rows of the subqueries. */
export function withData(analyzed: Typed, context: Context, setup: Setup): Typed {
  return withRows(fillSlots(analyzed, context.slots.values, context.linker), context, setup)
}

export function withRows(tree: Typed, context: Context, setup: Setup): Typed {
  const project: Runner['project'] = (root, rows, limit) =>
    projectInBlocks(rows, setup.engine.build('project', finish(root, context, setup)), limit)
  return runSubqueries(tree, { context, project })
}

/** The tree that an engine runs. */
export function finish(complete: Typed, { linker, slots }: Context, { optimizes }: Setup): Typed {
  return metered(optimizes ? optimize(complete, linker, slots) : complete, linker)
}
