// The SQL for a node never fails, so a planner may run its parts in any order. Where the evaluator would raise an
// error, the SQL is NULL, and a second condition tells that from an ordinary NULL. So such a row is never kept.

import type { Typed, TypedOf } from '../../language/tree/typed.ts'
import { all, anyGiven, isNotNull, isNull, not, onlyIf, type Sql } from './sql.ts'

/** A node in SQL. A date is a count of days here, and a timestamp or an interval a count of microseconds or months. */
export interface Term {
  readonly sql: Sql
  /** TRUE for the rows on which the evaluator raises an error, and FALSE for the others. */
  readonly fails?: Sql | undefined
  /** It is NULL only where it fails. */
  readonly isNeverNull?: boolean
  /** For a predicate: conditions that are TRUE just where it is TRUE, or FALSE, and that an index may serve. */
  readonly whenTrue?: Sql | undefined
  readonly whenFalse?: Sql | undefined
  /** For a number: its size is at most this, and unless it is zero, at least the inverse. */
  readonly bound?: number | undefined
  /** It has a part that `partial` has dropped. Its two conditions keep too many rows, and nothing else of it holds. */
  readonly isRelaxed?: boolean
}

export type Call = TypedOf<'call'>

export function when(outcome: boolean, term: Term): Sql {
  return outcome ? (term.whenTrue ?? term.sql) : (term.whenFalse ?? not(term.sql))
}

/** For an operation whose operands run in turn, and whose result is NULL from the first that is NULL. */
export function strict(operands: readonly Term[], result: Term): Term {
  let { fails } = result
  for (const operand of operands.toReversed()) {
    if (fails && !operand.isNeverNull) fails = all(isNotNull(operand.sql), fails)
    fails = anyGiven([operand.fails, fails])
  }
  return { ...result, fails }
}

/** The same for a call. If it `mayFail`, its SQL gives NULL for operands that are not NULL only in place of an error. */
export function called(node: Call, operands: readonly Term[], result: Term, mayFail = false): Term {
  const inTurn = node.operation.rightFirst ? operands.toReversed() : operands
  return strict(inTurn, mayFail ? { ...result, fails: isNull(result.sql) } : result)
}

/** For SQL that would give a value although an operand has failed. */
export function unlessFails(value: Sql, fails: Sql | undefined): Term {
  return { sql: fails ? onlyIf(not(fails), value) : value, fails }
}

export function nameOf(node: Typed): string {
  return node.kind === 'call' ? `\`${node.operation.name}\`` : 'This'
}
