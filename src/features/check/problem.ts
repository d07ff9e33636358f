import { type ExpressionError, positionOf, reasonForConstant, type Span } from '../../types/errors.ts'

/** A fault in an expression, or a sign that it does not say what was meant. */
export interface Problem {
  /** An error makes `compile` throw, or fails every row that reaches it. */
  readonly severity: 'error' | 'warning'
  /** For an error, the `code` of its `ExpressionError`. */
  readonly code: ExpressionError['code'] | WarningCode
  /** What is wrong, and how to mend it. */
  readonly reason: string
  /** Where in the SQL text it is, as UTF-16 offsets. Undefined for a built expression. */
  readonly position: { readonly start: number; readonly end: number } | undefined
}

// If this were exported, the declarations of other packages would try to import it.
type WarningCode =
  | 'COMPARISON_WITH_NULL'
  | 'NOT_IN_WITH_NULL'
  | 'NOT_IN_NULLABLE_SUBQUERY'
  | 'DOUBLE_QUOTED_COLUMN'
  | 'DROPPED_BACKSLASH'
  | 'DASH_IN_NAME'
  | 'NUMBER_READ_AS_NAME'
  | 'ORDERED_AS_TEXT'
  | 'CIDR_AS_TEXT'
  | 'NEGATIVE_REMAINDER'
  | 'NULL_TEST_THROUGH_ARRAY'
  | 'NEVER_TRUE'
  | 'ALWAYS_TRUE'

/** `check` reads no rows, so a value that fails is a constant. */
export function errorProblem(error: ExpressionError): Problem {
  return { severity: 'error', code: error.code, reason: reasonForConstant(error), position: error.position }
}

export function warning(code: WarningCode, reason: string, span: Span | undefined): Problem {
  return { severity: 'warning', code, reason, position: positionOf(span) }
}
