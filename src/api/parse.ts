import { BOOLEAN, checked, OBJECT } from '../compiler/options/checks.ts'
import type { Options } from '../compiler/options/options.ts'
import { limitsOf } from '../compiler/options/setup.ts'
import { parse as parseAny } from '../compiler/pipeline.ts'
import type { Expression, StoredExpression } from '../language/stored/form.ts'
import { writeStored } from '../language/stored/write.ts'
import { withinStack } from '../types/limits.ts'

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
