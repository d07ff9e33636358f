// "status" = 'open' compares two texts.

import { stringSql } from '../../../language/sql/print-value.ts'
import type { Expr } from '../../../language/tree/expr.ts'
import { BOOLEAN, quoteName } from '../../../types/data-type.ts'
import { abbreviate } from '../../../types/errors.ts'
import { type Problem, warning } from '../problem.ts'
import type { AnalysisRecorder } from '../recorder.ts'

/** The first operand of a test that has only constants. Without a schema, it was surely meant as a column. */
export function loneSubjectOf(test: Expr, recorder: AnalysisRecorder): Expr | undefined {
  const isConstant = (node: Expr): boolean => (node.kind !== 'column' || !!node.orCall) && node.args.every(isConstant)
  const isTest =
    /^(compare|in|between|isNull|likeMany)$/.test(test.kind) ||
    (test.kind === 'call' && recorder.typed.get(test)?.type === BOOLEAN)
  if (!isTest || !isConstant(test)) return undefined
  let subject = test.args[0]
  while (subject?.args.length && !(subject.kind === 'call' && /^(array|map)$/.test(subject.name))) {
    subject = subject.args[0]
  }
  // In `date("2024-01-31") < current_date()`, text is meant.
  const isNumeral = subject?.kind === 'literal' && /^\d/.test(String(subject.value))
  return isNumeral && subject !== test.args[0] ? undefined : subject
}

export function doubleQuotedColumn(
  node: Expr,
  names: ReadonlySet<string>,
  isLoneSubject: boolean,
): Problem | undefined {
  const { span } = node
  if (node.kind !== 'literal' || typeof node.value !== 'string' || span?.text[span.start] !== '"') return undefined
  if (!isLoneSubject && !names.has(node.value.toLowerCase())) return undefined
  const name = abbreviate(node.value)
  const reason = `Double quotes make text, not a name. Write ${quoteName(name)} for the column, or ${stringSql(name)} for text.`
  return warning('DOUBLE_QUOTED_COLUMN', reason, span)
}
