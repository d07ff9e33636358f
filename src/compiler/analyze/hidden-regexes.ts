// Some functions take a regular expression that is nearly always plain text, such as the key of `parse_url`. They must
// not be a way around `forbiddenFunctions`.

import type { FunctionSpec } from '../../functions/spec.ts'
import { REGEX, type Work } from '../../functions/work.ts'
import { isFoldable, type Typed } from '../../language/tree/typed.ts'
import { ExpressionError, type Span } from '../../types/errors.ts'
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
  const lacksEngine = context.settings.untrusted && !context.settings.regexEngine
  // The separator of `split` is nearly always plain text too.
  const places = lacksEngine && name === 'split' ? [1] : spec.regexArguments
  if (lacksEngine && !places && (spec as { work?: Work }).work?.prepare === REGEX.prepare) throw needsEngine(name)
  if (!places || !(lacksEngine || (rlike && context.environment.forbiddenFunctions.has(rlike)))) return
  for (const pattern of places.flatMap((place) => args[place] ?? [])) {
    if (isFoldable(pattern) && !examine(pattern, context, mayBacktrack)) continue
    if (lacksEngine) throw needsEngine(name, pattern.span)
    const reason = `Regular expressions are not allowed here, so ${name} takes only a constant with no group or repetition.`
    throw new ExpressionError('FORBIDDEN_FUNCTION', reason, pattern.span)
  }
}

function needsEngine(name: string, span?: Span): ExpressionError {
  const reason = `With \`untrusted\`, the regular expression of ${name} needs an engine that does not backtrack. Install re2js, and pass its \`RE2JS\` as the option \`regexEngine\`.`
  return new ExpressionError('FORBIDDEN_FUNCTION', reason, span)
}
