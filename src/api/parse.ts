import { BOOLEAN, checked, OBJECT } from '../compiler/options/checks.ts'
import type { Options } from '../compiler/options/options.ts'
import { limitsOf } from '../compiler/options/setup.ts'
import { parse as parseAny } from '../compiler/pipeline.ts'
import { formatTree } from '../features/format/format.ts'
import type { Expression, StoredExpression } from '../language/stored/form.ts'
import { writeStored } from '../language/stored/write.ts'
import type { Expr } from '../language/tree/expr.ts'
import { type Limits, withinStack } from '../types/limits.ts'

type ParseOptions = Pick<Options, 'doubleQuotedIdentifiers' | 'limits'>

/**
 * The expression as plain JSON, to store, show or translate. Every function that takes an expression accepts it. Names
 * and types are not looked at: `check` does that. Given a stored expression, it checks its form and gives a copy.
 *
 * @example
 * parse('delay > 15') // { version: 1, tree: { op: '>', args: [{ op: 'column', path: ['delay'] }, 15] } }
 */
export function parse(expression: Expression, options: ParseOptions = {}): StoredExpression {
  return withTree(expression, options, writeStored)
}

/**
 * The expression as SQL for a person to read and edit, with parameters left as `:name`. `parse` gives the same tree for
 * the text as for the expression.
 *
 * @example
 * format(col('origin').isin('SFO', 'LAX').not()) // origin NOT IN ('SFO', 'LAX')
 */
export function format(expression: Expression, options: ParseOptions = {}): string {
  return withTree(expression, options, formatTree)
}

function withTree<Result>(
  expression: Expression,
  options: ParseOptions,
  use: (tree: Expr, limits: Limits) => Result,
): Result {
  const given = checked(options, { doubleQuotedIdentifiers: BOOLEAN, limits: OBJECT })
  const limits = limitsOf(given.limits)
  const settings = { limits, doubleQuotedIdentifiers: given.doubleQuotedIdentifiers === true }
  return withinStack(limits, () => use(parseAny(expression, settings), limits))
}
