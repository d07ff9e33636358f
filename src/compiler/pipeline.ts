// The stages from text to a plan, in order. docs/architecture.md follows one filter through them.

import { builtTree } from '../language/builder/trees.ts'
import { Arguments, type Params } from '../language/parameters/arguments.ts'
import type { Slots } from '../language/parameters/slots.ts'
import { parseDeferred } from '../language/sql/deferred.ts'
import { parseExpression } from '../language/sql/parse-expression.ts'
import { isStored } from '../language/stored/form.ts'
import { readStored } from '../language/stored/read.ts'
import type { Expr } from '../language/tree/expr.ts'
import { normalize } from '../language/tree/normalize.ts'
import type { Typed } from '../language/tree/typed.ts'
import { fillSlots } from '../link/fill-slots.ts'
import { describeValue } from '../runtime/values/js-values.ts'
import { BOOLEAN } from '../types/data-type.ts'
import { ExpressionError, unlessRaises } from '../types/errors.ts'
import type { Settings, SlotValues } from '../types/value.ts'
import { analyze } from './analyze/analyze.ts'
import { Context } from './analyze/context.ts'
import { asFilter } from './analyze/filters.ts'
import { withLenientComparisons } from './analyze/lenient.ts'
import { metered } from './meter.ts'
import { optimize } from './optimize/optimize.ts'
import { slotRules } from './optimize/slots.ts'
import { Plan } from './plan.ts'
import { RowMethods } from './row-methods.ts'
import type { Setup } from './seam.ts'
import { subqueryWithSlots } from './subquery-slots.ts'
import type { Template } from './templates.ts'

export function planOf(expression: unknown, params: Params | undefined, setup: Setup): Plan {
  const { settings } = setup.environment.linker
  const args = new Arguments(params, settings)
  const parsed = parse(expression, settings)
  const written = normalize(parsed, args, settings.limits)
  return planOfWritten(written, args.values, setup)
}

export function planOfWritten(written: Expr, values: SlotValues, setup: Setup): Plan {
  const context = new Context(setup.environment, values)
  return context.linker.budget.within(() => {
    const analyzed = analyze(written, context)
    const complete = withData(analyzed, context, setup)
    const root = finish(complete, context, setup)
    return new Plan({ written, context, complete, root }, setup)
  })
}

/**
 * Runs the stages for `prepare`: the slots stay in the tree. `slots` tells which other values the tree is valid for.
 */
export function templateOf(written: Expr, values: SlotValues, setup: Setup): { template: Template; slots: Slots } {
  const context = new Context(setup.environment, values)
  const analyzed = analyze(written, context)
  const complete = withRows(analyzed, context, setup)
  const root = finishWithSlots(complete, context, setup)
  const condition =
    root.type === BOOLEAN ? root : unlessRaises(() => finishWithSlots(asFilter(complete, context), context, setup))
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
  const filled = fillSlots(analyzed, context.slots.values, context.linker)
  return withLenientComparisons(setup.dataPass(filled, { context, setup }), context)
}

/** Like `withData`, but the slots stay. */
export function withRows(tree: Typed, context: Context, setup: Setup): Typed {
  return withLenientComparisons(setup.dataPass(tree, { context, setup, subqueryWithSlots }), context)
}

/** The tree that an engine runs. With `repeats`, it runs many times on one budget, as for the rows of a subquery. */
export function finish(complete: Typed, { linker, slots }: Context, { optimizes }: Setup, repeats?: boolean): Typed {
  return metered(optimizes ? optimize(complete, linker, slots) : complete, linker, repeats)
}

/** Like `finish`, for a tree whose slots were not filled. */
export function finishWithSlots(tree: Typed, { linker, slots }: Context, { optimizes }: Setup): Typed {
  return metered(optimizes ? optimize(tree, linker, slots, slotRules) : tree, linker)
}
