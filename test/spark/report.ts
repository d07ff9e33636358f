import { abbreviate } from '../../src/types/errors.ts'
import { type Answer, agree, describe } from './answers.ts'
import { type Comparison, differs, isUnanimous } from './compare.ts'
import { explanation } from './known/index.ts'
import { show, toWire } from './wire.ts'

const shellWord = (text: string) => `'${text.replaceAll("'", `'\\''`)}'`

function replayCommand({ sql, schema, row, options }: Comparison): string {
  const flags = {
    sql,
    schema,
    row: JSON.stringify(toWire(row)),
    ansi: String(options.ansi),
    'time-zone': options.timeZone,
  }
  return `npm run test:spark -- ${Object.entries(flags)
    .map(([flag, text]) => `--${flag}=${shellWord(text)}`)
    .join(' ')}`
}

export function details(comparison: Comparison): string {
  const { sql, row, options, engines, ours, spark, plain } = comparison
  return [
    `  ${abbreviate(sql, 600)}`,
    `    row    ${show(row)}, ANSI ${options.ansi ? 'on' : 'off'}, ${options.timeZone}`,
    `    Spark  ${describe(spark)}${agree(spark, plain) ? '' : `, but unoptimized ${describe(plain)}`}`,
    `    ours   ${describe(ours)}${isUnanimous(comparison) ? '' : ` (${engines.join(', ')})`}`,
  ].join('\n')
}

function groupBy(comparisons: readonly Comparison[], keyOf: (comparison: Comparison) => string) {
  const groups = new Map<string, Comparison[]>()
  for (const comparison of comparisons) {
    const key = keyOf(comparison)
    if (!groups.get(key)?.push(comparison)) groups.set(key, [comparison])
  }
  return [...groups].sort(([, a], [, b]) => b.length - a.length)
}

const kindOf = ({ type = '' }: Answer) => type.replace(/\W.*/s, '')

function symptom(a: Answer, b: Answer): string {
  if (a.error !== b.error) return `${a.error ?? 'a value'} against ${b.error ?? 'a value'}`
  return a.type === b.type ? `another ${kindOf(a)} value` : `type ${kindOf(a)} against another ${kindOf(b)}`
}

/** The first row of each expression, shortest first. */
function examples(group: readonly Comparison[]): Comparison[] {
  return groupBy(group, ({ sql }) => sql)
    .map(([, [first]]) => first)
    .sort((a, b) => a.sql.length - b.sql.length)
}

function printGroups(title: string, groups: [string, Comparison[]][], shown: number): void {
  for (const [key, group] of groups) {
    const distinct = examples(group)
    console.log(`\n${title}: ${key} (${group.length} rows of ${distinct.length} expressions)`)
    for (const example of distinct.slice(0, shown))
      console.log(`${details(example)}\n    replay ${replayCommand(example)}`)
  }
}

export interface ReportOptions {
  /** Examples to print from each group. */
  readonly shown: number
  /** Also print examples of known differences, and of Spark disagreeing with itself. */
  readonly verbose: boolean
}

/** Prints the differences and returns how many have no explanation. */
export function report(comparisons: readonly Comparison[], { shown, verbose }: ReportOptions): number {
  const differences = comparisons.filter(differs)
  const unexplained = differences.filter((difference) => !explanation(difference))
  const explained = groupBy(differences.filter(explanation), (difference) => explanation(difference)?.name ?? '')
  const rows = comparisons.filter(({ engines }) => engines.includes('compiled'))
  const torn = rows.filter(({ spark, plain }) => !agree(spark, plain))

  if (verbose) {
    printGroups(
      'Spark against unoptimized Spark',
      groupBy(torn, ({ spark, plain }) => symptom(spark, plain)),
      shown,
    )
    printGroups('Known', explained, shown)
  }
  printGroups(
    'Spark against ours',
    groupBy(unexplained, ({ spark, ours }) => symptom(spark, ours)),
    shown,
  )

  const errors = rows.filter(({ spark }) => spark.error).length
  const tornValues = torn.filter(({ spark, plain }) => !spark.error && !plain.error).length
  console.log(`\n${rows.length} expression-and-row cases, of which ${errors} are errors in Spark`)
  console.log(
    `${torn.length} where Spark disagrees with its unoptimized self, ${tornValues} of them between two values`,
  )
  for (const [name, group] of explained) console.log(`${group.length} known differences: ${name}`)
  console.log(`${unexplained.length} unexplained differences`)
  return unexplained.length
}
