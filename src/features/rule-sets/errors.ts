import { describeValue } from '../../runtime/values/js-values.ts'
import { ExpressionError, type Span, spanOf } from '../../types/errors.ts'

/** The same error, with the id of its rule. */
export function errorInRule(
  error: ExpressionError,
  id: unknown,
  span: Span | undefined,
  rowIndex = error.rowIndex,
): ExpressionError {
  return new ExpressionError(error.code, error.reason, span, {
    ...('cause' in error && { cause: error.cause }),
    ...(rowIndex !== undefined && { rowIndex }),
    rule: { id, name: describeValue(id) },
  })
}

/** Runs something on behalf of one rule, whose id any `ExpressionError` then carries. */
export function forRule<Result>(id: unknown, run: () => Result): Result {
  try {
    return run()
  } catch (error) {
    throw error instanceof ExpressionError ? errorInRule(error, id, spanOf(error)) : error
  }
}
