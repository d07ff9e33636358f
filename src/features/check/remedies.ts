// Better advice for common mistakes. It needs more context than the stage that found the error has.

import type { Expr } from '../../language/tree/expr.ts'
import { quoteName, type StructField } from '../../types/data-type.ts'
import type { Problem } from './problem.ts'

/** For the syntax error in `Unit Price > 5`, where the schema has such a column. */
export function withBackticks(problem: Problem, text: string, schema: readonly StructField[] = []): Problem {
  const at = problem.position?.start ?? -1
  const standsThere = ({ name }: StructField): boolean => {
    const around = text.slice(Math.max(0, at - name.length + 1), at + name.length)
    return /\W/.test(name) && around.toLowerCase().includes(name.toLowerCase()) && !text.includes(quoteName(name))
  }
  const meant = problem.code === 'PARSE_SYNTAX_ERROR' && schema.find(standsThere)
  return meant
    ? { ...problem, reason: `${problem.reason} Write ${quoteName(meant.name)} with its backticks.` }
    : problem
}

/** For the error in `status = 'new' OR 'open'`. */
export function withInForOr(problem: Problem, root: Expr): Problem {
  const holdsIt = ({ kind, args }: Expr): boolean => {
    const at = args.findIndex((arg) => arg.kind === 'literal' && arg.span && arg.span.start === problem.position?.start)
    return (kind === 'or' && at > 0 && args[0].kind === 'compare') || args.some(holdsIt)
  }
  if (!/^(CAST_INVALID_INPUT|DATATYPE_MISMATCH)/.test(problem.code) || !holdsIt(root)) return problem
  return { ...problem, reason: 'Each side of OR must be a whole test. For one of several values, write x IN (a, b).' }
}
