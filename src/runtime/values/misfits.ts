// A misfit is a value that does not fit its use. It is an error, or under the option `lenient` NULL.

import { ExpressionError } from '../../types/errors.ts'
import type { Implementation } from '../../types/value.ts'

export const LENIENT_HINT = ' With the option `lenient` it is NULL.'

export function misfit(reason: string, code = 'INVALID_ROW_VALUE'): ExpressionError {
  return new ExpressionError(code, reason + LENIENT_HINT)
}

/** For a function that meets a misfit deep in its work. The common uses give NULL themselves, and build no error. */
export function nullOnMisfit(run: Implementation): Implementation {
  return (...args) => {
    try {
      return run(...args)
    } catch (error) {
      if (error instanceof ExpressionError && error.reason.endsWith(LENIENT_HINT)) return null
      throw error
    }
  }
}
