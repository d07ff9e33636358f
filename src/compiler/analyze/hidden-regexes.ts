// Some functions take a regular expression that is nearly always plain text, such as the key of `parse_url`. They must
// not be a way around `forbiddenFunctions`.

import type { FunctionSpec } from '../../functions/spec.ts'
import { isFoldable, type Typed } from '../../language/tree/typed.ts'
import { ExpressionError } from '../../types/errors.ts'
import type { Value } from '../../types/value.ts'
import { examine } from './constants.ts'
import type { Context } from './context.ts'

/** After `\c` and `\Q`, a backslash escapes nothing. */
const ESCAPE = /\\[^cQ]/g
const GROUP_OR_REPETITION = /[\\(*+?{]/

function mayBacktrack(pattern: Value | undefined): boolean {
  return typeof pattern === 'string' && GROUP_OR_REPETITION.test(pattern.replace(ESCAPE, ''))
}

/** Where RLIKE is forbidden, such an argument must be a constant that cannot backtrack. */
export function refuseHiddenRegexes(name: string, spec: FunctionSpec, args: readonly Typed[], context: Context): void {
  const rlike = context.linker.builtIns.functions.get('rlike')
  if (!spec.regexArguments || !rlike || !context.environment.forbiddenFunctions.has(rlike)) return
  for (const pattern of spec.regexArguments.flatMap((place) => args[place] ?? [])) {
    if (isFoldable(pattern) && !examine(pattern, context, mayBacktrack)) continue
    const reason = `Regular expressions are not allowed here, so ${name} takes only a constant with no group or repetition.`
    throw new ExpressionError('FORBIDDEN_FUNCTION', reason, pattern.span)
  }
}
