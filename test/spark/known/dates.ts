import type { Expr } from '../../../src/language/tree/expr.ts'
import { agree } from '../answers.ts'
import { answerTo, callsOf, isCallOf, isConstant, partsOf, resultOf, sqlOf, type Trial, typeOf } from './evidence.ts'
import type { KnownDifference } from './index.ts'

/** Whether the part casts a TIMESTAMP to a wall time that the clocks also show an hour earlier or later. */
function isRepeatedWallTime(trial: Trial, part: Expr): boolean {
  if (part.kind !== 'cast' || part.type.kind !== 'timestamp_ntz') return false
  const shifted = (hours: number) => `CAST(timestampadd(HOUR, ${hours}, ${sqlOf(part.args[0])}) AS TIMESTAMP_NTZ)`
  return resultOf(trial, `${sqlOf(part)} IN (${shifted(-1)}, ${shifted(1)})`) === true
}

/** Whether the error starts in this part, which takes or gives an interval. */
function overflowsWithInterval(trial: Trial, part: Expr, error: string | undefined): boolean {
  if (part.kind !== 'arithmetic' && !isCallOf(/^(time_bucket|extract|date_?part)$/, part)) return false
  const [own, ...operands] = [part, ...part.args].map((each) => answerTo(trial, each))
  const hasInterval = [own, ...operands].some(({ type }) => type?.startsWith('interval'))
  return hasInterval && own.error === error && operands.every((operand) => operand.error === undefined)
}

/** Whether a NULL operand ends the part before a constant one that raises this error. */
function skipsBadConstant(trial: Trial, part: Expr, error: string | undefined): boolean {
  const bad = part.args.findIndex((arg) => isConstant(arg) && answerTo(trial, arg).error === error)
  return (
    bad > 0 && resultOf(trial, part) === null && part.args.slice(0, bad).some((arg) => resultOf(trial, arg) === null)
  )
}

export const dates: readonly KnownDifference[] = [
  {
    name: 'class-of-a-bad-ntz-pattern',
    reason:
      'For a TIMESTAMP_NTZ, Spark has two classes for a pattern that only Spark 2 took. We use one, as for a TIMESTAMP.',
    explains: (difference) =>
      difference.spark.error === 'INVALID_DATETIME_PATTERN.WITH_SUGGESTION' &&
      difference.ours.error === 'INCONSISTENT_BEHAVIOR_CROSS_VERSION.DATETIME_PATTERN_RECOGNITION' &&
      callsOf(difference, /^to_timestamp_ntz$/).some(
        (call) => answerTo(difference, call).error === difference.ours.error,
      ),
  },
  {
    name: 'wall-time-in-a-repeated-hour',
    reason:
      "Spark's optimizer compares a TIMESTAMP cast to TIMESTAMP_NTZ as an instant, and so misses the hour that clocks repeat.",
    explains: (difference) =>
      agree(difference.ours, difference.plain) &&
      partsOf(difference).some((part) => isRepeatedWallTime(difference, part)),
  },
  {
    name: 'bad-zone-in-a-constant-call',
    reason:
      'Where make_timestamp gives NULL for an unknown zone, Spark raises instead if it folds the call. We give NULL.',
    explains: (difference) =>
      difference.optimizerRaised &&
      difference.spark.error === 'INVALID_TIMEZONE' &&
      callsOf(difference, /^(try_)?make_timestamp(_ltz)?$/).some(
        (call) => call.args.length === 7 && isConstant(call) && resultOf(difference, call) === null,
      ),
  },
  {
    name: 'days-from-nullif',
    reason: 'Without ANSI mode, Spark takes a constant string of days, but not one made by nullif. We take any.',
    explains: (difference) =>
      !difference.options.ansi &&
      difference.spark.error === 'DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE' &&
      callsOf(difference, /^date(_?add|_sub)$/).some(
        ({ args: [, days] }) =>
          days && isCallOf(/^nullif$/, days) && isConstant(days) && typeOf(difference, days).startsWith('string'),
      ),
  },
  {
    name: 'overflow-with-an-interval',
    reason:
      "Where arithmetic with an interval overflows, Spark often lets Java's exception through. We raise an overflow.",
    explains: (difference) =>
      difference.spark.error === 'java.lang.ArithmeticException' &&
      /^(ARITHMETIC|DATETIME)_OVERFLOW$/.test(difference.ours.error ?? '') &&
      partsOf(difference).some((part) => overflowsWithInterval(difference, part, difference.ours.error)),
  },
  {
    name: 'bad-constant-after-a-null-with-time',
    reason:
      'Spark raises the error of a constant operand of a TIME function while planning. We stop at a NULL before it.',
    explains: (difference) =>
      difference.optimizerRaised &&
      partsOf(difference).some(
        (part) =>
          (part.kind === 'arithmetic' || isCallOf(/time/, part)) &&
          skipsBadConstant(difference, part, difference.spark.error) &&
          [part, ...part.args].some((each) => typeOf(difference, each).startsWith('time(')),
      ),
  },
  {
    name: 'quoted-unit-in-parentheses',
    reason:
      "For dateadd(('DAY'), 1, d), Spark blames the count of arguments. We blame the quotes, as both do without parentheses.",
    explains: (difference) =>
      difference.spark.error === 'WRONG_NUM_ARGS.WITHOUT_SUGGESTION' &&
      difference.ours.error === 'INVALID_PARAMETER_VALUE.DATETIME_UNIT' &&
      /\bdate_?(add|diff)\(\s*\(+['"]/i.test(difference.sql),
  },
  {
    name: 'beyond-the-range-of-date',
    reason:
      'A JavaScript Date ends in the year 275760, so a later result is an error. Inside an expression it is fine.',
    explains: ({ ours, spark }) =>
      ours.error === 'DATETIME_OVERFLOW' && /beyond the range of Date/.test(spark.value ?? ''),
  },
]
