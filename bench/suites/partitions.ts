import { execFileSync } from 'node:child_process'
import { existsSync, mkdirSync, renameSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { duckdbArguments } from '../duckdb/launch.ts'
import { medianNanoseconds } from '../harness/measure.ts'
import { figure, outcomeTable, ratio, table } from '../harness/report.ts'
import { expectAnswer, type Suite, type Trial } from '../harness/suite.ts'
import { built } from '../scheelite.ts'

const [SCHEELITE, DUCKDB] = ['Scheelite', 'DuckDB']
const ORIGINAL = fileURLToPath(new URL('../data/flights-3m.parquet', import.meta.resolve('vega-datasets')))
const FOLDER = join(tmpdir(), 'scheelite-bench-partitions')
const LATE = "origin IN ('SFO', 'LAX', 'SEA') AND delay > 15"

type Workload = [format: 'parquet' | 'csv', condition: string, output: 'count' | 'print']
const WORKLOADS: Record<string, Workload> = {
  'Parquet: count in all partitions': ['parquet', LATE, 'count'],
  'Parquet: print from all partitions': ['parquet', LATE, 'print'],
  'Parquet: count in 10 partitions': ['parquet', `region = 7 AND ${LATE}`, 'count'],
  'CSV: count in all partitions': ['csv', LATE, 'count'],
}

function contenders([format, condition, output]: Workload): Record<string, Trial> {
  const rows = `FROM '${join(FOLDER, format)}/*/*/*.${format}' WHERE ${condition}`
  const trial =
    (args: () => string[]): Trial =>
    async () => {
      // DuckDB opens its output by name, which a shell's pipe allows and Node's does not.
      const run = (given = args()): string =>
        execFileSync('sh', ['-c', '"$@" | cat', 'sh', process.execPath, ...given], {
          maxBuffer: 1 << 30,
          encoding: 'latin1',
        })
      const printed = run()
      const matches = output === 'count' ? Number(printed) : printed.split('\n').length - 1
      expectAnswer(matches, Number(run(duckdbArguments(`SELECT count(*) ${rows}`))))
      return { value: medianNanoseconds(() => run(), { warmupMs: 0, measureMs: 0, minimumSamples: 3 }) / 1e9 }
    }
  const flags = output === 'count' ? ['--count'] : []
  const statement = output === 'count' ? `SELECT count(*) ${rows}` : `COPY (${rows}) TO '/dev/stdout' (FORMAT json)`
  return {
    [SCHEELITE]: trial(() => [
      fileURLToPath(built('cli/main.js')),
      'filter',
      condition,
      join(FOLDER, format),
      ...flags,
    ]),
    [DUCKDB]: trial(() => duckdbArguments(statement)),
  }
}

async function writeFolders(): Promise<void> {
  if (existsSync(FOLDER)) return
  const partial = `${FOLDER}.partial`
  rmSync(partial, { recursive: true, force: true })
  mkdirSync(partial)
  const rows = `SELECT * EXCLUDE (file_row_number), file_row_number // 30000 AS region, file_row_number // 3000 % 10 AS part
    FROM read_parquet('${ORIGINAL}', file_row_number = true)`
  for (const format of ['parquet', 'csv']) {
    const copy = `COPY (${rows}) TO '${join(partial, format)}' (FORMAT ${format}, PARTITION_BY (region, part))`
    execFileSync(process.execPath, duckdbArguments(copy))
  }
  renameSync(partial, FOLDER)
}

export const partitions: Suite = {
  trials: Object.fromEntries(Object.entries(WORKLOADS).map(([name, workload]) => [name, contenders(workload)])),
  prepare: writeFolders,
  runsOnce: () => true,
  report: (outcomes) => [
    'The 3M flights of vega-datasets in 1,000 partitions, as whole processes. DuckDB runs in Node, on two threads.',
    outcomeTable('median seconds', outcomes),
    table(
      ['workload', "speed over DuckDB's"],
      Object.entries(outcomes).map(([name, row]) => [name, ratio(figure(row[DUCKDB]) / figure(row[SCHEELITE]))]),
    ),
  ],
}
