import { spawnSync } from 'node:child_process'
import { closeSync, openSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { cacheFlights } from '../data/flights.ts'
import { duckdbArguments } from '../duckdb/launch.ts'
import { medianNanoseconds } from '../harness/measure.ts'
import { figure, outcomeTable, ratio, table } from '../harness/report.ts'
import { expectAnswer, type Suite, secondFigures, type Trial } from '../harness/suite.ts'
import { built, WITH_SCHEMA } from '../scheelite.ts'
import { contentOf, DATA_SETS, fileName, folderOf, writeFiles } from '../text-files/files.ts'

const DUCKDB = 'DuckDB'
const DUCKDB_TUNED = 'DuckDB, tuned'

interface Workload {
  readonly name: string
  readonly megabytes: number
  readonly prints: boolean
}

const WORKLOADS: Record<string, Workload> = Object.fromEntries(
  Object.keys(DATA_SETS).flatMap((name) =>
    [200, 2000].flatMap((megabytes) =>
      [false, true].map((prints) => [
        `${name}, ${megabytes} MB, ${prints ? 'print' : 'count'}`,
        { name, megabytes, prints },
      ]),
    ),
  ),
)

const PEAK_MEMORY = fileURLToPath(new URL('../text-files/peak-memory.js', import.meta.url))

/** `argumentsFor` gives Node's arguments. What the process prints goes to a file. */
function trial({ name, megabytes, prints }: Workload, argumentsFor: (file: string) => string[]): Trial {
  return async () => {
    const folder = folderOf(process.ppid)
    const [args, output] = [argumentsFor(join(folder, fileName(name, megabytes))), join(folder, 'output')]
    const run = (flags: string[]): string => {
      const descriptor = openSync(output, 'w')
      const { status, stderr } = spawnSync(process.execPath, [...flags, ...args], {
        stdio: ['ignore', descriptor, 'pipe'],
      })
      closeSync(descriptor)
      if (status !== 0) throw new Error(String(stderr))
      return String(stderr)
    }
    const kilobytes = Number(run(['--import', PEAK_MEMORY]))
    const { header, rows, matches } = contentOf(name, megabytes)
    const printed = readFileSync(output)
    expectAnswer(prints ? lineCount(printed) - Number(header !== undefined) : Number(String(printed)), matches)
    const value =
      medianNanoseconds(() => run([]), { warmupMs: 0, measureMs: 0, minimumSamples: megabytes > 200 ? 1 : 5 }) / 1e9
    return { value, selectivity: matches / rows, second: { value: kilobytes / 1024 } }
  }
}

function lineCount(bytes: Buffer): number {
  let count = 0
  for (let at = bytes.indexOf('\n'); at >= 0; at = bytes.indexOf('\n', at + 1)) count++
  return count
}

/** On JSON, a tuned DuckDB is told the types so that it samples nothing, or prints lines without taking them apart. */
function trialsOf(workload: Workload): Record<string, Trial> {
  const { sql, tuning } = DATA_SETS[workload.name]
  const duckdb = (statement: (file: string) => string): Trial =>
    trial(workload, (file) => duckdbArguments(statement(file)))
  const flags = workload.prints ? [] : ['--count']
  const ours = trial(workload, (file) => [fileURLToPath(built('cli/main.js')), 'filter', ...flags, sql, file])
  const copy = (query: string, format: string): string =>
    `COPY (${query}) TO '/dev/stdout' (${format}, USE_TMP_FILE false)`
  const statement = (source: string): string =>
    workload.prints
      ? copy(`FROM ${source} WHERE ${sql}`, `FORMAT ${tuning ? 'json' : 'csv'}`)
      : `SELECT count(*) FROM ${source} WHERE ${sql}`
  if (!tuning) return { [WITH_SCHEMA]: ours, [DUCKDB]: duckdb((file) => statement(`read_csv('${file}')`)) }

  const asText = "FORMAT csv, HEADER false, QUOTE '', ESCAPE ''"
  return {
    [WITH_SCHEMA]: ours,
    [DUCKDB]: duckdb((file) => statement(`read_ndjson('${file}')`)),
    [DUCKDB_TUNED]: duckdb((file) =>
      workload.prints
        ? copy(`FROM read_ndjson_objects('${file}') WHERE ${tuning.onText}`, asText)
        : statement(`read_ndjson('${file}', columns = ${tuning.columns})`),
    ),
  }
}

export const textFiles: Suite = {
  trials: Object.fromEntries(Object.entries(WORKLOADS).map(([title, workload]) => [title, trialsOf(workload)])),
  async prepare(titles) {
    await cacheFlights('plain')
    const files = titles.map((title) => [WORKLOADS[title].name, WORKLOADS[title].megabytes] as const)
    writeFiles([...new Map(files.map((file) => [fileName(...file), file])).values()])
  },
  report: (outcomes) => [
    'Whole processes on a file in the page cache. DuckDB runs in Node, on two threads. The command has no schema.',
    outcomeTable('median seconds', outcomes),
    outcomeTable('peak MiB', secondFigures(outcomes)),
    table(
      ['workload', 'speed over DuckDB', 'over tuned'],
      Object.entries(outcomes).map(([title, row]) => [
        title,
        ...[DUCKDB, DUCKDB_TUNED].map((peer) => ratio(figure(row[peer]) / figure(row[WITH_SCHEMA]))),
      ]),
    ),
  ],
}
