import { compile, type Evaluator, ExpressionError, type Options, type Problem } from '../../src/index.ts'
import type { Row } from './data.ts'

/** A problem, with its place in the editor's text. */
export type Finding = Pick<Problem, 'severity' | 'reason' | 'position'>

/** What a row came to: a filter's verdict, or a rule that matched. */
export interface Outcome {
  readonly label: string
  readonly kind: 'TRUE' | 'FALSE' | 'NULL' | 'ERROR'
}

/** A filter or a rule set, ready to run. */
export interface Program {
  /** Every outcome that a row may have, but FAILED. */
  readonly outcomes: readonly Outcome[]
  readonly columns: readonly string[]
  readonly plan: string
  readonly code: string
  /** What to ask for a row's reasons. */
  readonly evaluators: readonly { readonly id?: string; readonly evaluator: Evaluator }[]
  /** Throws an ExpressionError for a row that fails. */
  judge(row: Row): readonly Outcome[]
  /** Goes through the rows as an application would, to be timed. */
  pass(rows: readonly Row[]): unknown
}

export const FAILED: Outcome = { label: 'ERROR', kind: 'ERROR' }
const [TRUE, FALSE, NULL] = (['TRUE', 'FALSE', 'NULL'] as const).map((kind) => [{ label: kind, kind }])

/** The result of `work`, or the ExpressionError that it throws. */
export function attempt<Result>(work: () => Result): Result | ExpressionError {
  try {
    return work()
  } catch (error) {
    if (error instanceof ExpressionError) return error
    throw error
  }
}

export function filterProgram(sql: string, options: Options): Program {
  const evaluator = compile(sql, options)
  // Refuses an expression that is no predicate.
  evaluator.count([])
  return {
    outcomes: [...TRUE, ...FALSE, ...NULL],
    columns: evaluator.columns,
    plan: evaluator.explain(),
    code: evaluator.source,
    judge(row) {
      const value = evaluator.evaluate(row)
      // Without a schema, a lone column gives its own value, which only `test` reads as a boolean.
      return value === null ? NULL : (typeof value === 'boolean' ? value : evaluator.test(row)) ? TRUE : FALSE
    },
    pass: evaluator.filter,
    evaluators: [{ evaluator }],
  }
}
