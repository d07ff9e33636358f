import { leftOut } from '../../../src/compiler/analyze/left-out.ts'
import { familyOf } from '../../../src/language/family-of.ts'
import type { Spark } from '../spark.ts'
import { judgeQuery, type Outcome, type Reply } from './judge.ts'
import { queriesOfExamples, queriesOfTests, type SparkQuery } from './sources.ts'

export interface CoverageOptions {
  /** Keeps the queries whose origin or text matches. */
  readonly only: RegExp
  /** How many misses to print for each cause. */
  readonly shown: number
}

/** Reports the share of Spark's own scalar queries, and of its documented examples, that we answer as it does. */
export async function reportCoverage(spark: Spark, { only, shown }: CoverageOptions): Promise<void> {
  const chosen = (queries: SparkQuery[]) => queries.filter(({ origin, sql }) => only.test(origin) || only.test(sql))
  const tests = await judgeAll(spark, "Spark's SQL tests", chosen(queriesOfTests()))
  report(tests, ({ origin }) => origin, shown)
  const examples = await judgeAll(spark, "Spark's examples", chosen(await queriesOfExamples(spark)))
  console.log(
    `Without the functions that we leave out on purpose: ${share(examples.filter(({ origin }) => !leftOut(origin)))}.`,
  )
  report(examples, ({ origin }) => familyOf(origin) ?? (leftOut(origin) ? 'left out' : origin), shown)
}

async function judgeAll(spark: Spark, title: string, queries: readonly SparkQuery[]): Promise<Outcome[]> {
  const outcomes: Outcome[] = []
  for (const each of queries) {
    const outcome = await judgeQuery(spark, each)
    if (outcome) outcomes.push(outcome)
  }
  console.log(
    `\n${title}: ${share(outcomes)}. ${queries.length - outcomes.length} more are set aside, as a fresh Spark does not repeat them.`,
  )
  return outcomes
}

function share(outcomes: readonly Outcome[]): string {
  const answered = outcomes.filter(({ isAnswered }) => isAnswered).length
  return `${answered} of ${outcomes.length} answered (${((100 * answered) / outcomes.length).toFixed(1)}%)`
}

/** The largest group comes first. */
function grouped(outcomes: readonly Outcome[], keyOf: (outcome: Outcome) => string): [string, Outcome[]][] {
  const groups = new Map<string, Outcome[]>()
  for (const each of outcomes) if (!groups.get(keyOf(each))?.push(each)) groups.set(keyOf(each), [each])
  return [...groups].sort(([, a], [, b]) => b.length - a.length)
}

function causeOf({ ours, spark }: Outcome): string {
  if (ours.error === undefined) return spark.error ? 'a value where Spark fails' : 'another value or type'
  const kind = /leaves out (.*)\./.exec(ours.reason ?? '')?.[1]
  if (kind) return `left out: ${kind}`
  const isRefusal = /^(?:UNSUPPORTED_FEATURE|UNRESOLVED_ROUTINE)$/.test(ours.error)
  if (isRefusal || !spark.error) return `refused with ${ours.error}`
  return spark.error.includes('Exception') ? 'an error class where Spark has a Java exception' : 'another error class'
}

const describe = ({ error, reason, cells }: Reply): string =>
  error ? `${error} ${reason ?? ''}` : JSON.stringify(cells)

function report(outcomes: readonly Outcome[], groupOf: (outcome: Outcome) => string, shown: number): void {
  for (const [group, members] of grouped(outcomes, groupOf))
    if (members.some(({ isAnswered }) => !isAnswered)) console.log(`  ${group}: ${share(members)}`)
  const misses = outcomes.filter(({ isAnswered }) => !isAnswered)
  for (const [cause, members] of grouped(misses, causeOf)) {
    console.log(`${members.length} × ${cause}`)
    for (const { origin, sql, ours, spark } of members.slice(0, shown))
      console.log(`  ${origin}: ${sql}\n    Spark: ${describe(spark)}\n    ours:  ${describe(ours)}`)
  }
}
