// Pieces of the writer's own text, from which a remedy is put together.

import { pathSql } from '../../../language/sql/bare-names.ts'
import type { Expr } from '../../../language/tree/expr.ts'
import { abbreviate } from '../../../types/errors.ts'
import type { Value } from '../../../types/value.ts'

/** Longer text is cut, and its remedy then needs finishing by hand. */
export const LONGEST_QUOTED = 400

/** The node as it was written. A built or stored expression has no text, so a column's name or `x` stands for it. */
export function textOf(node: Expr): string {
  const { span } = node
  if (span) return abbreviate(span.text.slice(span.start, span.end), LONGEST_QUOTED)
  return node.kind === 'column' ? pathSql(node.path) : 'x'
}

/** The strings of a literal, or of a run of them in an IN list. */
export function stringsOf(node: Expr): readonly string[] {
  const values = node.kind === 'literal' ? [node.value] : node.kind === 'literals' ? (node.values as Value[]) : []
  return typeof values[0] === 'string' ? (values as string[]) : []
}

/** Whether the node compares its first operand with the others. */
export function isComparison(node: Expr | undefined): node is Expr & { kind: 'compare' | 'in' | 'between' } {
  return node?.kind === 'compare' || node?.kind === 'in' || node?.kind === 'between'
}

export function isConstant({ kind, args }: Expr): boolean {
  return kind === 'literal' || kind === 'literals' || (kind === 'sign' && isConstant(args[0]))
}
