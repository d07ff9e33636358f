// The Parquet and Arrow files that the benchmarks read. DuckDB writes the Parquet, with its own defaults.
import { execFileSync } from 'node:child_process'
import { existsSync, mkdirSync, renameSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { duckdbArguments } from '../duckdb/launch.ts'
import { readRealFlights } from './files.ts'

export const FLIGHTS = fileURLToPath(new URL('../data/flights-3m.parquet', import.meta.resolve('vega-datasets')))
const FOLDER = join(tmpdir(), 'scheelite-bench-formats')
const FIVE_TIMES = `FROM read_parquet([${new Array(5).fill(`'${FLIGHTS}'`)}])`

/** The id of a row. No two of the first 2^31 - 1 rows have the same, and they come in no order. */
export const idOf = (row: number): number => Number((BigInt(row) * 1_327_217_885n) % 2_147_483_647n) * 4099
export const ORDER_COUNT = 15_000_000
const ORDERS = `SELECT range * 1327217885 % 2147483647 * 4099 AS id, (range % 977)::INT AS amount,
  'shop ' || range % 211 AS shop FROM range(${ORDER_COUNT})`

const copy =
  (query: string, options: string) =>
  (path: string): unknown =>
    execFileSync(process.execPath, duckdbArguments(`COPY (${query}) TO '${path}' (${options})`))

async function writeFlightsAsArrow(path: string): Promise<void> {
  const { tableFromArrays, tableToIPC } = await import('@uwdata/flechette')
  const rows = await readRealFlights(3_000_000)
  const columns = Object.fromEntries(Object.keys(rows[0]).map((name) => [name, rows.map((row) => row[name])]))
  writeFileSync(path, tableToIPC(tableFromArrays(columns, { maxBatchRows: 1 << 16 }), { format: 'file' }) as Uint8Array)
}

/** 200 record batches share one dictionary of 200,000 names. */
async function writeNamesAsArrow(path: string): Promise<void> {
  const { tableFromArrays, tableToIPC } = await import('@uwdata/flechette')
  const id = Array.from({ length: 200_000 }, (_, i) => i)
  const table = tableFromArrays({ id, name: id.map((i) => `customer ${i}`) }, { maxBatchRows: 1000 })
  writeFileSync(path, tableToIPC(table, { format: 'file' }) as Uint8Array)
}

const WRITERS = {
  'flights-snappy.parquet': copy(FIVE_TIMES, 'FORMAT parquet'),
  'flights-zstd.parquet': copy(FIVE_TIMES, 'FORMAT parquet, COMPRESSION zstd'),
  'orders.parquet': copy(ORDERS, 'FORMAT parquet'),
  // DuckDB writes a Bloom filter only for a column that has a dictionary.
  'orders-bloom.parquet': copy(
    ORDERS,
    'FORMAT parquet, DICTIONARY_SIZE_LIMIT 1000000, BLOOM_FILTER_FALSE_POSITIVE_RATIO 0.0001',
  ),
  'flights.arrow': writeFlightsAsArrow,
  'names.arrow': writeNamesAsArrow,
}

export type DataFile = keyof typeof WRITERS

export const pathOf = (name: DataFile): string => join(FOLDER, name)

export async function writeOnce(name: DataFile): Promise<void> {
  if (existsSync(pathOf(name))) return
  mkdirSync(FOLDER, { recursive: true })
  await WRITERS[name](`${pathOf(name)}.partial`)
  renameSync(`${pathOf(name)}.partial`, pathOf(name))
}
