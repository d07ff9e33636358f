// Tests that NULL makes useless.

import { isOperator } from '../../../functions/operators/calls.ts'
import { nameSql } from '../../../language/sql/bare-names.ts'
import type { Expr } from '../../../language/tree/expr.ts'
import { bare, contains, lastReader, type Typed } from '../../../language/tree/typed.ts'
import { type Problem, warning } from '../problem.ts'
import { type AnalysisRecorder, isUnknownValue } from '../recorder.ts'
import { textOf } from './source.ts'

function isNull(node: Expr): boolean {
  if (node.kind === 'cast') return isNull(node.args[0])
  return node.kind === 'literal' && node.value === null && !isUnknownValue(node)
}

/** An optional term whose parameter is NULL: `:kind IS NULL OR kind = :kind`, or its opposite with AND. */
export function isSwitchedOff({ kind, args }: Expr): boolean {
  const testsNull = (term: Expr): boolean => term.kind === 'isNull' && isNull(term.args[0])
  if (kind === 'or') return args.some(testsNull)
  return kind === 'and' && args.some((term) => term.kind === 'not' && testsNull(term.args[0]))
}

export function comparisonWithNull(node: Expr, parent: Expr | undefined): Problem | undefined {
  if (node.kind === 'case' && node.hasSubject) {
    const candidate = node.args.find((arg, i) => i % 2 === 1 && i < node.args.length - 1 && isNull(arg))
    const reason = 'WHEN NULL never matches, not even a NULL. Write CASE WHEN x IS NULL THEN ...'
    return candidate && warning('COMPARISON_WITH_NULL', reason, candidate.span)
  }
  if (node.kind !== 'compare' || node.operator === '<=>' || !node.args.some(isNull)) return undefined
  const remedy = parent?.kind === 'not' ? 'IS NOT NULL, or IS DISTINCT FROM' : 'IS NULL, or <=>'
  const reason = `A comparison with NULL is never TRUE. Use ${remedy} for a value that may be NULL.`
  return warning('COMPARISON_WITH_NULL', reason, node.span)
}

export function nullInList(node: Expr): Problem | undefined {
  const holdsNull = (item: Expr): boolean => isNull(item) || (item.kind === 'liveSet' && item.members.hasNull)
  if (node.kind !== 'in' || !node.args.slice(1).some(holdsNull)) return undefined
  const reason = 'NOT IN is never TRUE when its list holds a NULL. Take the NULL out, and test for it with IS NULL.'
  return warning('NOT_IN_WITH_NULL', reason, node.span)
}

export function nullInSubquery(node: Expr, recorder: AnalysisRecorder): Problem | undefined {
  const analyzed = recorder.typed.get(node)
  if (analyzed?.kind !== 'inQuery' || !mayHoldNull(analyzed.args[analyzed.args.length - 1], recorder)) return undefined
  const reason =
    'One NULL in this subquery makes NOT IN keep no row. Add WHERE ... IS NOT NULL to it, or use NOT EXISTS.'
  return warning('NOT_IN_NULLABLE_SUBQUERY', reason, node.span)
}

function mayHoldNull(relation: Typed, recorder: AnalysisRecorder): boolean {
  // A parameter without a value is given the benefit of the doubt.
  const isUnknown = (node: Typed): boolean => recorder.standIns.has(node) && !recorder.standIns.get(node)
  const mayBeNull = (node: Typed): boolean => node.nullable && !contains(node, isUnknown)
  if (relation.kind === 'closed') return mayHoldNull(relation.query, recorder)
  if (relation.kind === 'cells') return relation.args.some(mayBeNull)
  if (relation.kind !== 'select') return true
  const [source, condition, ...outputs] = relation.args
  return outputs.some((output) => {
    const column = columnUnder(output)
    const isOwn = column?.kind === 'column' && column.readers[0].origin === relation.clauses.origin
    return (
      mayBeNull(output) && !(isOwn && (rulesOutNull(condition, column, recorder) || !mayHoldNull(source, recorder)))
    )
  })
}

function columnUnder(node: Typed): Typed | undefined {
  if (isOperator(node, 'cast') && !node.operation.nullable) return columnUnder(node.args[0])
  return bare(node).kind === 'column' ? bare(node) : undefined
}

/** Whether the condition cannot be TRUE where the column is NULL. */
function rulesOutNull(given: Typed, column: Typed, recorder: AnalysisRecorder): boolean {
  const original = (node: Typed): Typed => recorder.standIns.get(node) ?? node
  const condition = original(given)
  const isIt = (node: Typed): boolean => {
    const other = columnUnder(node)
    return other?.kind === 'column' && column.kind === 'column' && lastReader(other).place === lastReader(column).place
  }
  const isStrict = (node: Typed): boolean => {
    if (node.kind === 'in') return isIt(node.args[0])
    const passesNull =
      node.kind === 'call' ? !node.operation.acceptsNull : node.kind === 'compare' && node.operator !== '<=>'
    return passesNull && node.args.some((arg) => isIt(arg) || isStrict(arg))
  }
  const [first] = condition.args.map(original)
  if (condition.kind === 'and') return condition.args.some((term) => rulesOutNull(term, column, recorder))
  if (condition.kind === 'or') return condition.args.every((term) => rulesOutNull(term, column, recorder))
  if (condition.kind === 'not') return first.kind === 'isNull' ? isIt(first.args[0]) : isStrict(first)
  return condition.kind === 'inQuery' && condition.args.length === 2 ? isIt(first) : isStrict(condition)
}

/** `items.discount` is an array with each item's discount, so IS NULL asks whether there is an array. */
export function nullTestThroughArray(
  node: Expr,
  parent: Expr | undefined,
  recorder: AnalysisRecorder,
): Problem | undefined {
  if (node.kind !== 'isNull') return undefined
  const [path] = node.args
  let depth = 0
  for (let at = recorder.typed.get(path); at && isOperator(at, 'fieldOfEach'); [at] = at.args) depth++
  if (depth === 0) return undefined
  const test = parent?.kind === 'not' ? 'IS NOT NULL' : 'IS NULL'
  const names = path.kind === 'column' ? path.path.map(nameSql) : ['array', 'field']
  const cut = path.kind === 'column' ? -depth : -1
  const remedy = `exists(${names.slice(0, cut).join('.')}, x -> x.${names.slice(cut).join('.')} ${test})`
  const reason = `${textOf(path)} is an array, with a value for each element, so ${test} tests only the array as a whole.`
  return warning('NULL_TEST_THROUGH_ARRAY', `${reason} To test the elements, write ${remedy}.`, node.span)
}
