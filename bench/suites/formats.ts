import { execFileSync } from 'node:child_process'
import { existsSync, mkdirSync, renameSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { readRealFlights } from '../data/files.ts'
import { duckdbArguments } from '../duckdb/launch.ts'
import { medianNanoseconds } from '../harness/measure.ts'
import { figure, outcomeTable, ratio, table } from '../harness/report.ts'
import { expectAnswer, type Suite, type Trial } from '../harness/suite.ts'
import { built } from '../scheelite.ts'

const [SCHEELITE, DUCKDB] = ['Scheelite', 'DuckDB']
const ORIGINAL = fileURLToPath(new URL('../data/flights-3m.parquet', import.meta.resolve('vega-datasets')))
const FOLDER = join(tmpdir(), 'scheelite-bench-formats')
const FILES = {
  'Parquet, Zstandard': ORIGINAL,
  'Parquet, Snappy': join(FOLDER, 'flights.parquet'),
  Arrow: join(FOLDER, 'flights.arrow'),
  CSV: join(FOLDER, 'flights.csv'),
  'CSV, gzip': join(FOLDER, 'flights.csv.gz'),
}

const LATE = "origin IN ('SFO', 'LAX', 'SEA') AND delay > 15"
const ONE_DAY = "date >= '2001-03-01' AND date < '2001-03-02'"
/** As pyarrow counts them. */
const MATCHES = { [LATE]: 50_027, [ONE_DAY]: 17_005 }

type Workload = [file: keyof typeof FILES, condition: keyof typeof MATCHES, output: 'count' | 'print']
const WORKLOADS: Workload[] = [
  ['Parquet, Zstandard', LATE, 'count'],
  ['Parquet, Zstandard', LATE, 'print'],
  ['Parquet, Snappy', LATE, 'count'],
  ['Parquet, Snappy', ONE_DAY, 'print'],
  ['Arrow', LATE, 'count'],
  ['CSV', LATE, 'print'],
  ['CSV, gzip', LATE, 'count'],
]

function contenders([file, condition, output]: Workload): Record<string, Trial> {
  const path = FILES[file]
  const printsHeader = output === 'print' && file.startsWith('CSV')
  const trial =
    (args: () => string[]): Trial =>
    async () => {
      // DuckDB opens its output by name, which a shell's pipe allows and Node's does not.
      const piped = ['-c', '"$@" | cat', 'sh', process.execPath, ...args()]
      const run = (): string => execFileSync('sh', piped, { maxBuffer: 1 << 30, encoding: 'latin1' })
      const printed = run()
      const matches = output === 'count' ? Number(printed) : printed.split('\n').length - 1 - Number(printsHeader)
      expectAnswer(matches, MATCHES[condition])
      return { value: medianNanoseconds(run, { warmupMs: 0, measureMs: 0, minimumSamples: 3 }) / 1e9 }
    }
  const rows = `FROM '${path}' WHERE ${condition}`
  const copy = `COPY (${rows}) TO '/dev/stdout' (FORMAT ${printsHeader ? 'csv' : 'json'})`
  const flags = output === 'count' ? ['--count'] : []
  return {
    [SCHEELITE]: trial(() => [fileURLToPath(built('cli/main.js')), 'filter', condition, path, ...flags]),
    // DuckDB reads Arrow files only with an extension that it must download.
    ...(file !== 'Arrow' && {
      [DUCKDB]: trial(() => duckdbArguments(output === 'count' ? `SELECT count(*) ${rows}` : copy)),
    }),
  }
}

async function writeFiles(): Promise<void> {
  if (existsSync(FILES.Arrow)) return
  mkdirSync(FOLDER, { recursive: true })
  for (const path of [FILES['Parquet, Snappy'], FILES.CSV, FILES['CSV, gzip']]) {
    execFileSync(process.execPath, duckdbArguments(`COPY (FROM '${ORIGINAL}') TO '${path}'`))
  }
  const { tableFromArrays, tableToIPC } = await import('@uwdata/flechette')
  const rows = await readRealFlights(3_000_000)
  const columns = Object.fromEntries(Object.keys(rows[0]).map((name) => [name, rows.map((row) => row[name])]))
  const bytes = tableToIPC(tableFromArrays(columns, { maxBatchRows: 1 << 16 }), { format: 'file' })
  writeFileSync(`${FILES.Arrow}.partial`, bytes as Uint8Array)
  renameSync(`${FILES.Arrow}.partial`, FILES.Arrow)
}

const nameOf = ([file, condition, output]: Workload): string =>
  `${file}: ${output} ${condition === LATE ? 'late flights' : 'one day'}`

export const formats: Suite = {
  trials: Object.fromEntries(WORKLOADS.map((workload) => [nameOf(workload), contenders(workload)])),
  prepare: writeFiles,
  runsOnce: () => true,
  report: (outcomes) => [
    'The 3M flights of vega-datasets, as whole processes. DuckDB runs in Node, on two threads.',
    outcomeTable('median seconds', outcomes),
    table(
      ['workload', "speed over DuckDB's"],
      Object.entries(outcomes).map(([name, row]) => [name, ratio(figure(row[DUCKDB]) / figure(row[SCHEELITE]))]),
    ),
  ],
}
