import { BOOLEAN, checked, OBJECT } from '../evaluator/checks.ts'
import { limitsOf } from '../evaluator/environment.ts'
import type { Options } from '../evaluator/options.ts'
import { withinStack } from '../limits.ts'
import { parse as parseAny } from '../pipeline.ts'
import type { Expression, StoredExpression } from '../stored/form.ts'
import { writeStored } from '../stored/write.ts'

/**
 * The expression as plain JSON, to store, show or translate. Every function that takes an expression accepts it. Names
 * and types are not looked at: `check` does that. Given a stored expression, it checks its form and gives a copy.
 *
 * @example
 * parse('delay > 15') // { version: 1, tree: { op: '>', args: [{ op: 'column', path: ['delay'] }, 15] } }
 */
export function parse(
  expression: Expression,
  options: Pick<Options, 'doubleQuotedIdentifiers' | 'limits'> = {},
): StoredExpression {
  const given = checked(options, { doubleQuotedIdentifiers: BOOLEAN, limits: OBJECT })
  const limits = limitsOf(given.limits)
  const settings = { limits, doubleQuotedIdentifiers: given.doubleQuotedIdentifiers === true }
  return withinStack(limits, () => writeStored(parseAny(expression, settings), limits))
}
