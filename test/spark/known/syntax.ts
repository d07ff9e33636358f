import type { Expr } from '../../../src/language/tree/expr.ts'
import { callsOf, givesSparksAnswer, isRefusal } from './evidence.ts'
import type { KnownDifference } from './index.ts'

export const syntax: readonly KnownDifference[] = [
  {
    name: 'shift-after-a-type-name',
    reason: "After the word ARRAY, MAP or STRUCT, Spark's lexer may take `>>` for the end of a type. We read a shift.",
    explains: (difference) =>
      difference.spark.error === 'PARSE_SYNTAX_ERROR' &&
      /\b(array|map|struct)\b.*>>/is.test(difference.sql) &&
      callsOf(difference, /^>>>?$/).length > 0,
  },
  {
    name: 'predicate-first-in-position',
    reason:
      'We take an IN after the first argument of position for its keyword, so a predicate there needs parentheses.',
    explains(difference) {
      const { sql, ours } = difference
      // With its name in quotes, position is a function like any other.
      const quotedAt = ({ index }: RegExpExecArray) => sql.slice(0, index) + sql.slice(index).replace(/\w+/, '`$&`')
      return (
        ours.error === 'PARSE_SYNTAX_ERROR' &&
        Array.from(sql.matchAll(/\bposition\(/gi), quotedAt).some((variant) =>
          givesSparksAnswer({ ...difference, sql: variant }, difference),
        )
      )
    },
  },
  {
    name: 'not-without-an-operand',
    reason: 'Spark reads `not()` as a call that lacks its argument. We read the keyword, and then empty parentheses.',
    explains: (difference) =>
      difference.ours.error === 'PARSE_SYNTAX_ERROR' &&
      givesSparksAnswer({ ...difference, sql: difference.sql.replace(/\bnot\(\)/gi, '`not`()') }, difference),
  },
  {
    name: 'timestampadd-is-a-function',
    reason:
      'In Spark, timestampadd and timestampdiff are syntax: a bare unit and two operands. We check any other call as a function.',
    explains(difference) {
      const { sql, spark } = difference
      const hasBareUnit = ({ args: [unit] }: Expr) =>
        unit.kind === 'literal' && /^[a-z]/i.test(sql[unit.span?.start ?? 0])
      return (
        isRefusal(spark) &&
        ['UNRESOLVED_ROUTINE', 'INVALID_PARAMETER_VALUE.DATETIME_UNIT'].includes(spark.error ?? '') &&
        callsOf(difference, /^timestamp(add|diff)$/).some((call) => call.args.length !== 3 || !hasBareUnit(call))
      )
    },
  },
]
