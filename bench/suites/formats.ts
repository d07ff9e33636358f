import { execFileSync } from 'node:child_process'
import { fileURLToPath } from 'node:url'
import { type DataFile, idOf, ORDER_COUNT, pathOf, writeOnce } from '../data/parquet-files.ts'
import { duckdbArguments } from '../duckdb/launch.ts'
import { medianNanoseconds } from '../harness/measure.ts'
import { figure, outcomeTable, ratio, table } from '../harness/report.ts'
import { expectAnswer, mapValues, type Suite, type Trial } from '../harness/suite.ts'
import { built } from '../scheelite.ts'

const [SCHEELITE, DUCKDB] = ['Scheelite', 'DuckDB']

type Filter = readonly [condition: string, matches: number]

/** pyarrow counts these matches in the 3M flights, which the Parquet files hold five times. */
const late = (copies: number): Filter => ["origin IN ('SFO', 'LAX', 'SEA') AND delay > 15", copies * 50_027]
const ONE_DAY: Filter = ["date >= '2001-03-01' AND date < '2001-03-02'", 5 * 17_005]
const IDS: Filter = [`id IN (${Array.from({ length: 100 }, (_, i) => idOf((i * i * 7_654_321) % ORDER_COUNT))})`, 100]

type Workload = readonly [file: DataFile, filter: Filter, output: 'count' | 'print']

const WORKLOADS: Record<string, Workload> = {
  'Parquet, Snappy: count late flights': ['flights-snappy.parquet', late(5), 'count'],
  'Parquet, Zstandard: count late flights': ['flights-zstd.parquet', late(5), 'count'],
  'Parquet, Snappy: print late flights': ['flights-snappy.parquet', late(5), 'print'],
  'Parquet, Zstandard: print late flights': ['flights-zstd.parquet', late(5), 'print'],
  'Parquet, Snappy: print one day': ['flights-snappy.parquet', ONE_DAY, 'print'],
  'Parquet, unsorted: look up 100 ids': ['orders.parquet', IDS, 'print'],
  'Parquet, Bloom filters: look up 100 ids': ['orders-bloom.parquet', IDS, 'print'],
  'Arrow: count late flights': ['flights.arrow', late(1), 'count'],
  'Arrow, 200 batches with one dictionary: find a name': ['names.arrow', ["name = 'customer 123456'", 1], 'print'],
}

function contenders([file, [condition, expected], output]: Workload): Record<string, Trial> {
  const path = pathOf(file)
  const trial =
    (args: () => string[]): Trial =>
    async () => {
      // DuckDB opens its output by name, which a shell's pipe allows and Node's does not.
      const piped = ['-c', '"$@" | cat', 'sh', process.execPath, ...args()]
      const run = (): string => execFileSync('sh', piped, { maxBuffer: 1 << 30, encoding: 'latin1' })
      const printed = run()
      expectAnswer(output === 'count' ? Number(printed) : printed.split('\n').length - 1, expected)
      return { value: medianNanoseconds(run, { warmupMs: 0, measureMs: 0, minimumSamples: 5 }) / 1e9 }
    }
  const rows = `FROM '${path}' WHERE ${condition}`
  const statement = output === 'count' ? `SELECT count(*) ${rows}` : `COPY (${rows}) TO '/dev/stdout' (FORMAT json)`
  const flags = output === 'count' ? ['--count'] : []
  return {
    [SCHEELITE]: trial(() => [fileURLToPath(built('cli/main.js')), 'filter', condition, path, ...flags]),
    // DuckDB reads Arrow files only with an extension that it must download.
    ...(file.endsWith('.parquet') && { [DUCKDB]: trial(() => duckdbArguments(statement)) }),
  }
}

export const formats: Suite = {
  trials: mapValues(WORKLOADS, contenders),
  async prepare(workloads) {
    for (const name of workloads) await writeOnce(WORKLOADS[name][0])
  },
  report: (outcomes) => [
    'Whole processes. Each Parquet file has 15M rows. DuckDB runs in Node, on two threads.',
    outcomeTable('median seconds', outcomes),
    table(
      ['workload', "speed over DuckDB's"],
      Object.entries(outcomes).map(([name, row]) => [name, ratio(figure(row[DUCKDB]) / figure(row[SCHEELITE]))]),
    ),
  ],
}
