// Spark's own queries. They are read where Spark publishes them, and none is kept in this project.
import { execFileSync } from 'node:child_process'
import { existsSync, mkdirSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { isFailure } from '../answers.ts'
import { SPARK_VERSION } from '../install.ts'
import type { Spark } from '../spark.ts'
import { isScalarQuery } from './scalar.ts'

export interface SparkQuery {
  /** The file of results, or the function, that it comes from. */
  readonly origin: string
  readonly sql: string
  readonly options: { readonly ansi: boolean; readonly timeZone: string }
  /** Whether it failed where it was published. */
  readonly fails: boolean
}

/** Spark runs its SQL tests and its examples in this zone. */
const TIME_ZONE = 'America/Los_Angeles'
const FOLDER = fileURLToPath(new URL(`../../../.spark-tests/${SPARK_VERSION}`, import.meta.url))
const RESULTS = 'sql-tests/results'
const RECORD = /^-- !query\n(.*?)\n-- !query schema\n.*?\n-- !query output\n([^\n]*)/gms
const EXCEPTION = /^(?:org\.apache|java)\.[\w.]+(?:Exception|Error)\b/

/** The results come in the jar of Spark SQL's tests, which Maven fetches first if need be. */
function resultsFolder(): string {
  if (!existsSync(join(FOLDER, RESULTS))) {
    mkdirSync(FOLDER, { recursive: true })
    const run = (command: string, ...args: string[]) => execFileSync(command, args, { cwd: FOLDER, stdio: 'inherit' })
    const artifact = `org.apache.spark:spark-sql_2.13:${SPARK_VERSION}:jar:tests`
    run('mvn', '--batch-mode', '--quiet', 'dependency:copy', `-Dartifact=${artifact}`, '-DoutputDirectory=.')
    run('jar', 'xf', `spark-sql_2.13-${SPARK_VERSION}-tests.jar`, RESULTS)
  }
  return join(FOLDER, RESULTS)
}

/** Several files import the same queries, so each counts once in each mode, for the first file that has it. */
function distinct(queries: readonly SparkQuery[]): SparkQuery[] {
  return [...new Map(queries.toReversed().map((each) => [`${each.options.ansi} ${each.sql}`, each])).values()].reverse()
}

export function queriesOfTests(): SparkQuery[] {
  const folder = resultsFolder()
  const origins = readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((file) => file.endsWith('.sql.out'))
    .map((file) => file.slice(0, -'.sql.out'.length))
    .sort((a, b) => a.length - b.length || a.localeCompare(b))
  const queries = origins.flatMap((origin) =>
    Array.from(readFileSync(join(folder, `${origin}.sql.out`), 'utf8').matchAll(RECORD), ([, sql, output]) => ({
      origin,
      sql,
      options: { ansi: !origin.startsWith('nonansi'), timeZone: TIME_ZONE },
      fails: EXCEPTION.test(output),
    })),
  )
  return distinct(queries.filter(({ sql }) => isScalarQuery(sql)))
}

export async function queriesOfExamples(spark: Spark): Promise<SparkQuery[]> {
  const linesOf = async (sql: string): Promise<string[]> => {
    const result = await spark.query(sql)
    if (isFailure(result)) throw new Error(`${sql} failed with ${result.error}`)
    return result.rows.map(([line]) => String(line))
  }
  const queries: SparkQuery[] = []
  for (const origin of await linesOf('SHOW SYSTEM FUNCTIONS')) {
    const text = (await linesOf(`DESCRIBE FUNCTION EXTENDED \`${origin}\``)).join('\n')
    for (const [, sql] of text.matchAll(/^ *> (.*?);$/gms))
      if (isScalarQuery(sql)) queries.push({ origin, sql, options: { ansi: true, timeZone: TIME_ZONE }, fails: false })
  }
  return distinct(queries)
}
