import { analyze } from '../analyze/analyze.ts'
import { Context } from '../analyze/context.ts'
import { asFilter } from '../analyze/filters.ts'
import { Column, treeOf } from '../builder/column.ts'
import { ExpressionError, unlessRaises } from '../errors.ts'
import { prepare } from '../expr/prepare.ts'
import type { Expr } from '../expr/tree.ts'
import type { Typed } from '../expr/typed.ts'
import { withinStack } from '../limits.ts'
import { describeValue } from '../runtime/values/js-values.ts'
import { parseDeferred } from '../sql/deferred.ts'
import { parseExpression } from '../sql/parse-expression.ts'
import { BOOLEAN, type DataType } from '../types/data-type.ts'
import type { Settings } from '../types/value.ts'
import type { Clock } from './clock.ts'
import type { Engine, EngineMaker } from './engine.ts'
import type { InterpretOptions } from './options.ts'
import { type Stages, stagesFor } from './stages.ts'

/** An expression after every stage that the engines share. */
export interface Plan {
  readonly written: Expr
  readonly root: Typed
  /** The tree for `test`, `filter` and `count`. Throws if the expression is no predicate. */
  predicate(): Typed
  /** The same for columns of these types. Undefined if the types are settled already. */
  readonly predicateFor: ((columnTypes: ReadonlyMap<string, DataType>) => Typed) | undefined
  readonly columns: readonly string[]
  readonly settings: Settings
  readonly engine: Engine
  readonly clock: Clock
}

export function planOf(expression: string | Column, options: InterpretOptions, makeEngine: EngineMaker): Plan {
  return withinStack(options.limits, () => plan(expression, options, stagesFor(options, makeEngine, false)))
}

function plan(
  expression: string | Column,
  options: InterpretOptions,
  { context, engine, clock, finish }: Stages,
): Plan {
  const { settings } = context
  const written = prepare(treeFrom(expression, settings), options.params ?? {}, settings.limits)
  const analyzed = analyze(written, context)
  const root = finish(analyzed)

  const condition = root.type === BOOLEAN ? root : unlessRaises(() => finish(asFilter(analyzed, context)))
  const predicate = (): Typed => condition ?? asFilter(analyzed, context)
  const retyped: Plan['predicateFor'] = (columnTypes) => {
    const typedContext = new Context({ ...context.environment, columnTypes })
    return finish(asFilter(analyze(written, typedContext), typedContext))
  }
  // Analyzing again would read the tables again, which may have changed by then.
  const predicateFor = context.environment.schema || context.hasReadTable ? undefined : retyped
  const columns = Object.freeze([...context.columns])
  return { written, root, predicate, predicateFor, columns, settings, engine, clock }
}

function treeFrom(expression: unknown, { limits, doubleQuotedIdentifiers }: Settings): Expr {
  if (typeof expression === 'string') return parseExpression(expression, limits, doubleQuotedIdentifiers)
  if (expression instanceof Column) return parseDeferred(treeOf(expression), doubleQuotedIdentifiers)
  throw new ExpressionError(
    'INVALID_ARGUMENT',
    `An expression is SQL text or a Column, not ${describeValue(expression)}.`,
  )
}
