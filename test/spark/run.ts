import { randomInt } from 'node:crypto'
import { parseArgs } from 'node:util'
import fc from 'fast-check'
import { interpret } from '../../src/index.ts'
import { unlessRaises } from '../../src/types/errors.ts'
import { type Case, cases, type Profile } from '../generators/cases.ts'
import { subqueryCases } from '../generators/subqueries.ts'
import { sweeps } from '../generators/sweep.ts'
import { isFailure } from './answers.ts'
import { compare, differs, type Judged } from './compare.ts'
import { writeRecording } from './corpus.ts'
import { reportCoverage } from './coverage/index.ts'
import { checkExpectations, schemaOf } from './expected.ts'
import { checkFlights } from './flights.ts'
import { SPARK_VERSION } from './install.ts'
import { explanation } from './known/index.ts'
import { details, report } from './report.ts'
import { checkRuleSets } from './rule-sets.ts'
import { type Spark, withSpark } from './spark.ts'
import { type JudgedSubquery, judgeSubquery, reportSubqueries } from './subqueries.ts'
import { fromWire } from './wire.ts'
import { written } from './written/index.ts'
import { writtenSubqueries } from './written/subqueries.ts'

const USAGE = `npm run test:spark -- [flags]

Compares the written cases and generated ones with Spark ${SPARK_VERSION}:
  --seed N         the generators' seed (fresh by default)
  --cases N        expression-and-row cases to generate (50000)
  --depth N        the deepest nesting (3)
  --focus REGEX    generate only calls of these functions (by default, half the cases are calls of any)
  --sweep          instead, call every function with every kind of argument in each place
  --only REGEX     of those and the written cases, keep the ones whose SQL matches
  --printed        give Spark the text of toSql() in place of the text as generated
  --subqueries N   subqueries to generate (300, or none with --focus, --sweep or --only)
  --no-flights     do not have Spark filter the flights file (as with those three)
  --no-written     leave the written cases out
  --show N         examples to print from each group of differences (3)
  --verbose        also show known differences, and where Spark disagrees with itself
  --record NAME    store Spark's answers for the tests in test/spark/corpus, but none that another file there has

Shows Spark's answer beside ours:
  --sql EXPR       repeatable
  --schema DDL     by default, from the rows' values
  --row JSON       repeatable; test/spark/wire.ts has the tags for values that JSON lacks
  --ansi BOOLEAN   both by default
  --time-zone ID   UTC by default

Checks the expected values in a module of cases against Spark:
  --file MODULE    repeatable

Measures how many of Spark's own scalar test queries and documented examples we answer as it does:
  --coverage       needs Maven, to fetch Spark's test results. Takes --show, and --only for a file, function or text`

const { values: flags } = parseArgs({
  allowNegative: true,
  options: {
    help: { type: 'boolean' },
    seed: { type: 'string', default: String(randomInt(2 ** 31)) },
    cases: { type: 'string', default: '50000' },
    depth: { type: 'string', default: '3' },
    focus: { type: 'string' },
    sweep: { type: 'boolean' },
    only: { type: 'string', default: '' },
    written: { type: 'boolean', default: true },
    printed: { type: 'boolean' },
    subqueries: { type: 'string' },
    flights: { type: 'boolean' },
    show: { type: 'string', default: '3' },
    verbose: { type: 'boolean', default: false },
    record: { type: 'string' },
    sql: { type: 'string', multiple: true },
    schema: { type: 'string' },
    row: { type: 'string', multiple: true, default: ['{}'] },
    ansi: { type: 'string' },
    'time-zone': { type: 'string', default: 'UTC' },
    file: { type: 'string', multiple: true },
    coverage: { type: 'boolean' },
  },
})
const only = new RegExp(flags.only, 'i')
const isNarrowed = Boolean(flags.focus || flags.only || flags.sweep)

function count(flag: 'seed' | 'cases' | 'depth' | 'show' | 'subqueries', otherwise = 0): number {
  const text = flags[flag] ?? String(otherwise)
  if (!/^\d+$/.test(text)) throw new Error(`--${flag} takes a whole number, not ${text}`)
  return Number(text)
}

function generate(): Case[] {
  const wanted = count('cases')
  if (flags.sweep) return fc.sample(sweeps, { seed: count('seed'), numRuns: 1 })[0]
  if (flags.focus) return sample(wanted, { depth: count('depth'), extensions: false, focus: new RegExp(flags.focus) })
  return [
    ...sample(wanted / 2, { depth: count('depth'), extensions: false }),
    ...sample(wanted / 2, { depth: Math.min(2, count('depth')), extensions: false, focus: /./ }),
  ]
}

function sample(wanted: number, profile: Profile): Case[] {
  const generated: Case[] = []
  let rows = 0
  // Nearly every case has several rows, so that a quarter as many is ample.
  const numRuns = Math.ceil(wanted / 4) + 20
  for (const each of fc.sample(cases(profile), { seed: count('seed'), numRuns })) {
    if (rows >= wanted) break
    // Dropping a call's arguments can leave this one, which reads a clock that Spark does not share.
    if (/\bunix_timestamp\(\)/i.test(each.sql)) continue
    generated.push(each)
    rows += each.rows.length
  }
  return generated
}

function printed(each: Case): Case {
  return {
    ...each,
    sql: unlessRaises(() => interpret(each.sql, { ...each.options, schema: each.schema }).toSql()) ?? each.sql,
  }
}

async function judge(spark: Spark, chosen: readonly Case[]): Promise<Judged[]> {
  const progress = (done: number) =>
    process.stderr.write(`${done} of ${chosen.length} expressions`.padEnd(40).concat('\r'))
  const sent = flags.printed ? chosen.map(printed) : chosen
  const verdicts = await spark.judge(sent, process.stderr.isTTY ? progress : undefined)
  return chosen.map((each, index) => ({ ...each, verdict: verdicts[index] }))
}

/** A `Date` holds only milliseconds, so a result with a timestamp in it is compared as text too. */
async function judgeToTheMicrosecond(spark: Spark, chosen: readonly Case[]): Promise<Judged[]> {
  const judged = await judge(spark, chosen)
  const asText = judged
    .filter(({ verdict }) => !isFailure(verdict) && verdict.type.includes('timestamp'))
    .map(({ verdict, sql, ...rest }) => ({ ...rest, sql: `CAST(${sql}${sql.includes('--') ? '\n' : ' '}AS STRING)` }))
  return [...judged, ...(await judge(spark, asText))]
}

async function compareAll(spark: Spark): Promise<number> {
  console.log(`Spark ${SPARK_VERSION}, --seed ${flags.seed} --cases ${flags.cases} --depth ${flags.depth}`)
  const chosen = [...(flags.written ? written : []), ...generate()].filter(({ sql }) => only.test(sql))
  const numRuns = count('subqueries', isNarrowed ? 0 : 300)
  const chosenSubqueries = [
    ...(flags.written && !isNarrowed ? writtenSubqueries : []),
    ...fc.sample(subqueryCases({ isOursAlone: false }), { seed: count('seed'), numRuns }),
  ]
  if (chosen.length + chosenSubqueries.length === 0) throw new Error('No case is left to run')
  const judged = await judgeToTheMicrosecond(spark, chosen)
  const inQueries = judged.filter(({ verdict }) => 'inQuery' in verdict).length
  console.log(`${judged.length} expressions, ${inQueries} of them run in whole queries`)
  let faults = report(judged.flatMap(compare), { shown: count('show'), verbose: flags.verbose })

  const subqueries: JudgedSubquery[] = []
  for (const each of chosenSubqueries) subqueries.push(await judgeSubquery(spark, each))
  if (subqueries.length > 0) faults += reportSubqueries(subqueries, count('show'), flags.verbose)
  if (flags.record)
    console.log(`Recorded them in ${writeRecording(flags.record, { expressions: judged, subqueries })} bytes`)
  return (flags.flights ?? !isNarrowed) ? faults + (await checkFlights(spark)) + (await checkRuleSets(spark)) : faults
}

async function showAnswers(spark: Spark, expressions: string[]): Promise<number> {
  const rows = flags.row.map((json) => fromWire(JSON.parse(json)) as Record<string, unknown>)
  const schema = flags.schema ?? schemaOf(rows)
  const modes = [true, false].filter((ansi) => flags.ansi === undefined || flags.ansi === String(ansi))
  if (modes.length === 0) throw new Error(`--ansi takes true or false, not ${flags.ansi}`)
  const chosen = expressions.flatMap((sql) =>
    modes.map((ansi) => ({ sql, schema, rows, options: { ansi, timeZone: flags['time-zone'] } })),
  )
  let unexplained = 0
  for (const comparison of (await judgeToTheMicrosecond(spark, chosen)).flatMap(compare)) {
    console.log(details(comparison))
    if (!differs(comparison)) continue
    const known = explanation(comparison)
    console.log(known ? `    known difference: ${known.reason}` : '    DIFFERENT')
    if (!known) unexplained++
  }
  return unexplained
}

async function checkFiles(spark: Spark, files: string[]): Promise<number> {
  let faults = 0
  for (const file of files) faults += await checkExpectations(spark, file, only)
  return faults
}

function main(spark: Spark): Promise<number> {
  if (flags.coverage) return reportCoverage(spark, { only, shown: count('show') }).then(() => 0)
  if (flags.file) return checkFiles(spark, flags.file)
  return flags.sql ? showAnswers(spark, flags.sql) : compareAll(spark)
}

if (flags.help) console.log(USAGE)
else process.exitCode = (await withSpark(main)) > 0 ? 1 : 0
