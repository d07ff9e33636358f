// Spark's optimizer or generated code changes the answer here. We give the one that Spark gives without that step.

import { parseExpression } from '../../../src/language/sql/parse-expression.ts'
import type { Expr } from '../../../src/language/tree/expr.ts'
import { DEFAULT_LIMITS } from '../../../src/types/limits.ts'
import { agree } from '../answers.ts'
import {
  callsOf,
  givesSparksAnswer,
  isCallOf,
  isConstant,
  partsOf,
  replacing,
  resultOf,
  sqlOf,
  type Trial,
} from './evidence.ts'
import type { KnownDifference } from './index.ts'
import { standsForException } from './java-exceptions.ts'

function holdsNullFromTry(trial: Trial, part: Expr): boolean {
  const isMerged = (operand: Expr) => isCallOf(/^try_(add|multiply)$/, operand) && resultOf(trial, operand) === null
  return part.kind === 'arithmetic' && ['+', '*'].includes(part.operator) && part.args.some(isMerged)
}

function withZeroForNullThreshold(part: Expr): Expr {
  const args = part.args.map(withZeroForNullThreshold)
  if (!isCallOf(/^levenshtein$/, part) || args.length !== 3) return { ...part, args }
  return { ...part, args: args.with(2, parseExpression(`coalesce(int(${sqlOf(args[2])}), 0)`, DEFAULT_LIMITS)) }
}

export const evaluationOrder: readonly KnownDifference[] = [
  {
    name: 'error-from-folded-constant',
    reason: 'Spark raises the error of a constant operand while planning. We raise it only if a row reaches it.',
    explains: ({ ours, plain, optimizerRaised }) => optimizerRaised && agree(ours, plain),
  },
  {
    name: 'error-from-shared-subexpression',
    reason: 'Spark computes a repeated subexpression up front. We raise its error only if a row reaches it.',
    explains: ({ ours, spark, unshared }) => spark.error !== undefined && agree(ours, unshared),
  },
  {
    name: 'error-optimized-away',
    reason: "Spark's optimizer drops an operand that cannot change the result, and its error with it. We raise it.",
    explains(difference) {
      const { ours, spark, plain } = difference
      return !spark.error && plain.error !== undefined && (agree(ours, plain) || standsForException(difference, plain))
    },
  },
  {
    name: 'error-only-when-optimized',
    reason:
      "Spark's optimizer and generated code raise errors that its plain evaluation does not. We answer as the latter does.",
    explains: ({ ours, spark, plain }) => spark.error !== undefined && agree(ours, plain),
  },
  {
    name: 'try-merged-into-plain-arithmetic',
    reason:
      "Spark's optimizer merges try_add into a + around it, and try_multiply into a *, and so loses their NULL. We keep it.",
    explains: (difference) =>
      agree(difference.ours, difference.plain) &&
      partsOf(difference).some((part) => holdsNullFromTry(difference, part)),
  },
  {
    name: 'constant-null-in-an-empty-subquery',
    reason:
      "Without ANSI mode, Spark's optimizer makes a constant NULL IN any subquery NULL. If that is empty we give FALSE, as it does for a column.",
    explains: (difference) =>
      !difference.options.ansi &&
      partsOf(difference).some(
        (part) =>
          part.kind === 'inQuery' &&
          isConstant(part.args[0]) &&
          resultOf(difference, part.args[0]) === null &&
          givesSparksAnswer(replacing(difference, part, 'CAST(NULL AS BOOLEAN)'), difference),
      ),
  },
  {
    name: 'null-separator-from-case',
    reason:
      "Where a CASE gives concat_ws a NULL separator, Spark's generated code may use that of an earlier row. We give NULL.",
    explains: (difference) =>
      agree(difference.ours, difference.plain) &&
      callsOf(difference, /^concat_ws$/).some(
        ({ args: [separator] }) => separator?.kind === 'case' && resultOf(difference, separator) === null,
      ),
  },
  {
    name: 'null-threshold-of-levenshtein',
    reason:
      'Where Spark interprets levenshtein, as in map_zip_with, a NULL threshold is 0. We give NULL, as its generated code does.',
    explains(difference) {
      const whole = partsOf(difference).at(-1)
      const variant = whole && sqlOf(withZeroForNullThreshold(whole))
      return !!variant && variant !== sqlOf(whole) && givesSparksAnswer({ ...difference, sql: variant }, difference)
    },
  },
  {
    name: 'null-element-of-literal-array',
    reason:
      "In ANSI mode, Spark's generated code takes element_at of an array without NULLs never to be NULL. We give NULL.",
    explains: (difference) =>
      difference.options.ansi &&
      agree(difference.ours, difference.plain) &&
      callsOf(difference, /^element_at$/).some(
        ({ args: [array, index] }) => isCallOf(/^array$/, array) && resultOf(difference, index) === null,
      ),
  },
]
