// A rule that explains faults which we plant would explain real ones too.
import { expect, test } from 'vitest'
import { sampleOf } from '../support/length.ts'
import type { Answer } from './answers.ts'
import { type Comparison, compare, differs } from './compare.ts'
import { readCorpus } from './corpus.ts'
import { isRefusal } from './known/evidence.ts'
import { explanation } from './known/index.ts'

const MOST_EXCUSED = 0.01

/** A row of each expression on which we agree with Spark. */
const agreed = sampleOf(readCorpus().expressions, 29)
  .flatMap((each, index) => compare(each).at(index % each.rows.length) ?? [])
  .filter((comparison) => !differs(comparison))
const withValues = agreed.filter(({ spark }) => !spark.error)
const withErrors = agreed.filter(({ spark }) => spark.error)
const refused = withErrors.filter(({ ours, spark }) => isRefusal(ours) && isRefusal(spark))

const ifWeGave = (ours: Answer, comparison: Comparison): Comparison => ({ ...comparison, ours })
/** Rules run our engine again. With Spark's side changed, the engine stands by its wrong answer, as with a real fault. */
const ifSparkGave = (spark: Answer, comparison: Comparison): Comparison => ({
  ...comparison,
  spark,
  plain: spark,
  unshared: spark,
})

/** The value of the next case that has the same type and another value, or else NULL. */
function withAnotherValue({ spark: { type, value } }: Comparison, index: number): Answer {
  const other = withValues.slice(index, index + 200).find(({ spark }) => spark.type === type && spark.value !== value)
  return { type, value: other?.spark.value ?? 'NULL' }
}

/** The class of the next case that has another, so that classes are planted as often as they occur. */
function withAnotherClass({ spark }: Comparison, index: number): Answer {
  const isOther = (other: Comparison) =>
    other.spark.error !== spark.error && isRefusal(other.spark) === isRefusal(spark)
  const other = withErrors.find((each, at) => at > index && isOther(each)) ?? withErrors.find(isOther)
  return { ...spark, error: other?.spark.error }
}

/** The classes that some rule lets us raise where Spark has a value. */
const EXCUSABLE_REFUSALS = [
  'INDETERMINATE_COLLATION_IN_EXPRESSION',
  'UNSUPPORTED_FEATURE',
  'PARSE_SYNTAX_ERROR',
  'DATETIME_OVERFLOW',
]

const faults: Record<string, Comparison[]> = {
  'a wrong value of ours': withValues.map((each, i) => ifWeGave(withAnotherValue(each, i), each)),
  "another value of Spark's": withValues.map((each, i) => ifSparkGave(withAnotherValue(each, i), each)),
  'a wrong error class of ours': withErrors.map((each, i) => ifWeGave(withAnotherClass(each, i), each)),
  "another error class of Spark's": withErrors.map((each, i) => ifSparkGave(withAnotherClass(each, i), each)),
  'a value where Spark has an error': withValues.map((each, i) =>
    ifSparkGave(withErrors[i % withErrors.length].spark, each),
  ),
  'a refusal of what Spark would accept': refused.map((each) => ifSparkGave({ type: 'boolean', value: 'true' }, each)),
  ...Object.fromEntries(
    EXCUSABLE_REFUSALS.map((error) => [`a false ${error}`, withValues.map((each) => ifWeGave({ error }, each))]),
  ),
}

test.each(Object.keys(faults))('the rules excuse at most one in a hundred: %s', (kind) => {
  const planted = faults[kind].filter(differs)
  const excused = planted.flatMap((each) => {
    const rule = explanation(each)
    return rule ? `${rule.name}: ${each.sql}` : []
  })
  expect(planted.length).toBeGreaterThan(100)
  expect(excused.length / planted.length, excused.slice(0, 10).join('\n')).toBeLessThanOrEqual(MOST_EXCUSED)
})
