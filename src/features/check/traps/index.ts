// Expressions that are valid, and yet seldom mean what their writer thinks.

import type { Context } from '../../../compiler/analyze/context.ts'
import type { Expr } from '../../../language/tree/expr.ts'
import type { Problem } from '../problem.ts'
import type { Survey } from '../survey.ts'
import { droppedBackslash } from './backslashes.ts'
import { cidrAsText, orderedAsText } from './dotted-numbers.ts'
import { doubleQuotedColumn, loneSubjectOf } from './double-quotes.ts'
import { negativeRemainder } from './hashes.ts'
import { dashInName, numberReadAsName } from './names.ts'
import { comparisonWithNull, isSwitchedOff, nullInList, nullInSubquery, nullTestThroughArray } from './nulls.ts'

export function traps(root: Expr, survey: Survey, { environment, columns }: Context): Problem[] {
  const { schema } = environment
  const problems: Problem[] = []
  const names = new Set((schema?.map(({ name }) => name) ?? [...columns]).map((name) => name.toLowerCase()))
  const declared = schema && names
  const loneSubjects = new Set<Expr | undefined>()

  function visit(node: Expr, parent: Expr | undefined, isNegated: boolean): void {
    if (isSwitchedOff(node)) return
    if (!schema) loneSubjects.add(loneSubjectOf(node, survey))
    const found =
      comparisonWithNull(node, parent) ??
      (isNegated ? (nullInList(node) ?? nullInSubquery(node, survey)) : undefined) ??
      nullTestThroughArray(node, parent, survey) ??
      doubleQuotedColumn(node, names, loneSubjects.has(node)) ??
      droppedBackslash(node, parent) ??
      dashInName(node, parent, declared, survey) ??
      numberReadAsName(node, parent, declared) ??
      orderedAsText(node, survey) ??
      cidrAsText(node) ??
      negativeRemainder(node)
    if (found) problems.push(found)
    const keepsSense = node.kind === 'and' || node.kind === 'or'
    for (const arg of node.args) visit(arg, node, node.kind === 'not' ? !isNegated : keepsSense && isNegated)
  }
  visit(root, undefined, false)
  return problems
}
