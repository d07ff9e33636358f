// Facts about the parts of a typed tree that stand for rows.

import { ANY, arrayType } from '../../types/data-type.ts'
import { ExpressionError } from '../../types/errors.ts'
import type { Value } from '../../types/value.ts'
import { NO_ARGS } from './expr.ts'
import { constant, contains, freeVariables, hasLiveSets, type Origin, type Typed, typed } from './typed.ts'

/** Rows are opaque to the type checks. */
export const ROWS = arrayType(ANY)

/** A row is built by one call, and JavaScript engines refuse a call with many more arguments. */
const MAX_COLUMNS = 30_000

export function requireFewColumns(count: number): void {
  if (count > MAX_COLUMNS) throw new ExpressionError('LIMIT_EXCEEDED', `A query has at most ${MAX_COLUMNS} columns.`)
}

export function constantRows(rows: object): Typed {
  return constant(ROWS, rows as Value)
}

export function closed(query: Typed): Typed {
  return typed({ kind: 'closed', query }, ROWS, NO_ARGS)
}

/** Whether the node reads a variable from outside it, or a column of any row but those of `own` and its subqueries. */
export function readsOuterRow(node: Typed, own: readonly Origin[]): boolean {
  const readsOuterColumn = (part: Typed, inside: readonly (Origin | undefined)[]): boolean => {
    if (part.kind === 'column') return !inside.includes(part.readers[0].origin)
    const within = part.kind === 'select' ? [...inside, part.clauses.origin] : inside
    return part.args.some((arg) => readsOuterColumn(arg, within))
  }
  return readsOuterColumn(node, own) || freeVariables(node).size > 0
}

/** Whether the node can be evaluated now, given only rows of `own`. With `runsOnce`, nothing can change later. */
export function isClosed(node: Typed, own: readonly Origin[], runsOnce: boolean): boolean {
  const readsClock = node.volatile && contains(node, (part) => part.kind === 'call' && part.operation.readsClock)
  return !readsOuterRow(node, own) && (runsOnce || !(readsClock || hasLiveSets(node)))
}
