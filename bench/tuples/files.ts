// A two-column NOT IN from one Parquet file against another, as whole processes. DuckDB writes the files.
import { execFileSync, spawnSync } from 'node:child_process'
import { existsSync, mkdirSync, renameSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { duckdbArguments } from '../duckdb/launch.ts'
import { medianNanoseconds } from '../harness/measure.ts'
import { expectAnswer, type Grid, type Trial } from '../harness/suite.ts'
import { built, WITH_SCHEMA } from '../scheelite.ts'
import { REGIONS } from './rows.ts'

export const DUCKDB = 'DuckDB'
export const FILES = 'files: NOT IN'
const COUNT = 2_000_000
const FOLDER = join(tmpdir(), 'scheelite-bench-tuples')
const [ACCOUNTS, CLOSED] = ['accounts', 'closed'].map((name) => join(FOLDER, `${name}.parquet`))
const PEAK_MEMORY = fileURLToPath(new URL('../text-files/peak-memory.js', import.meta.url))

/** Each number stands for a pair of its own, and the ids come in no order. The files share half of their numbers. */
function write(path: string, first: number): void {
  if (existsSync(path)) return
  const number = `(${first} + range * 7654321 % ${COUNT})`
  const query = `SELECT ${number} // 3 * 1327217885 % 2147483647 AS id,
    [${REGIONS.map((region) => `'${region}'`)}][(hash(${number} // 3) % 8 + ${number} % 3)::INT % 8 + 1] AS region,
    (range % 977)::INT AS amount FROM range(${COUNT})`
  execFileSync(process.execPath, duckdbArguments(`COPY (${query}) TO '${path}.partial' (FORMAT parquet)`))
  renameSync(`${path}.partial`, path)
}

export function writeFiles(): void {
  mkdirSync(FOLDER, { recursive: true })
  write(ACCOUNTS, 0)
  write(CLOSED, COUNT / 2)
}

function trial(args: () => string[]): Trial {
  return async () => {
    const first = spawnSync(process.execPath, ['--import', PEAK_MEMORY, ...args()], { encoding: 'utf8' })
    expectAnswer(Number(first.stdout), COUNT / 2)
    const run = (): unknown => execFileSync(process.execPath, args())
    const value = medianNanoseconds(run, { warmupMs: 0, measureMs: 0, minimumSamples: 5 }) / 1e6
    return { value, second: { value: Number(first.stderr) / 1024 } }
  }
}

const notIn = (table: string): string => `(id, region) NOT IN (SELECT id, region FROM ${table})`

export const fileTrials: Grid<Trial> = {
  [FILES]: {
    [WITH_SCHEMA]: trial(() => {
      const command = fileURLToPath(built('cli/main.js'))
      return [command, 'filter', notIn('closed'), ACCOUNTS, '--table', `closed=${CLOSED}`, '--count']
    }),
    [DUCKDB]: trial(() => duckdbArguments(`SELECT count(*) FROM '${ACCOUNTS}' WHERE ${notIn(`'${CLOSED}'`)}`)),
  },
}
