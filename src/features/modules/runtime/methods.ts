// What a module that is built ahead of time puts around its generated functions.

import type { Method } from '../../../compiler/row-methods.ts'
import { isArrowTable } from '../../../runtime/batch/arrow.ts'
import { type CountLoop, countInBlocks, type FilterLoop, filterInBlocks } from '../../../runtime/evaluation/blocks.ts'
import { countOf, matchingRows } from '../../../runtime/evaluation/iterables.ts'
import { describeValue, isIterable } from '../../../runtime/values/js-values.ts'
import { ExpressionError, type Span } from '../../../types/errors.ts'
import type { SlotValues, Value } from '../../../types/value.ts'

export function filterWith(loop: FilterLoop, test: Method<boolean>): Method<unknown[]> {
  const filterArray = filterInBlocks(loop)
  return (rows, slots) => (Array.isArray(rows) ? filterArray(rows, slots) : [...matching(rows, test, slots)])
}

export function countWith(loop: CountLoop, test: Method<boolean>): Method<number> {
  return (rows, slots) =>
    Array.isArray(rows) ? countInBlocks(rows, loop, slots) : countOf(matching(rows, test, slots))
}

export function converting(evaluate: Method<Value>, convert: (value: Value) => unknown): Method<unknown> {
  return (row, slots) => convert(evaluate(row, slots))
}

/** A method of an expression that is no predicate. */
export function failing(code: string, reason: string, span: Span | undefined): Method<never> {
  return () => {
    throw new ExpressionError(code, reason, span)
  }
}

/** An Arrow table's own rows have lost their types, and a module has no code for batches. */
function matching(rows: unknown, test: Method<boolean>, slots: SlotValues): Iterable<unknown> {
  const isTable = isArrowTable(rows)
  if (isIterable(rows) && !isTable) return matchingRows(rows, test, slots)
  const given = isTable ? 'an Arrow table' : describeValue(rows)
  throw new ExpressionError('INVALID_ARGUMENT', `Rows come in an array or another iterable, not ${given}.`)
}
