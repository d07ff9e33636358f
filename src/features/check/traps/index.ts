// Expressions that are valid, and yet seldom mean what their writer thinks.

import type { Context } from '../../../compiler/analyze/context.ts'
import type { Expr } from '../../../language/tree/expr.ts'
import type { Problem } from '../problem.ts'
import type { AnalysisRecorder } from '../recorder.ts'
import { droppedBackslash } from './backslashes.ts'
import { cidrAsText, orderedAsText } from './dotted-numbers.ts'
import { doubleQuotedColumn, loneSubjectOf } from './double-quotes.ts'
import { negativeRemainder } from './hashes.ts'
import { dashInName, numberReadAsName } from './names.ts'
import { comparisonWithNull, isSwitchedOff, nullInList, nullInSubquery, nullTestThroughArray } from './nulls.ts'

export function traps(root: Expr, recorder: AnalysisRecorder, { environment, columns }: Context): Problem[] {
  const { schema } = environment
  const problems: Problem[] = []
  const names = new Set((schema?.map(({ name }) => name) ?? [...columns]).map((name) => name.toLowerCase()))
  const declared = schema && names
  const loneSubjects = new Set<Expr | undefined>()

  function visit(node: Expr, parent: Expr | undefined, isNegated: boolean): void {
    if (isSwitchedOff(node)) return
    if (!schema) loneSubjects.add(loneSubjectOf(node, recorder))
    const found =
      comparisonWithNull(node, parent) ??
      (isNegated ? (nullInList(node) ?? nullInSubquery(node, recorder)) : undefined) ??
      nullTestThroughArray(node, parent, recorder) ??
      doubleQuotedColumn(node, names, loneSubjects.has(node)) ??
      droppedBackslash(node, parent) ??
      dashInName(node, parent, declared, recorder) ??
      numberReadAsName(node, parent, declared) ??
      orderedAsText(node, recorder) ??
      cidrAsText(node) ??
      negativeRemainder(node)
    if (found) problems.push(found)
    const keepsSense = node.kind === 'and' || node.kind === 'or'
    for (const arg of node.args) visit(arg, node, node.kind === 'not' ? !isNegated : keepsSense && isNegated)
  }
  visit(root, undefined, false)
  return problems
}
