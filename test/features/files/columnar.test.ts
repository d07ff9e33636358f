import { readdirSync, readFileSync } from 'node:fs'
import { gzipSync } from 'node:zlib'
import * as arrow from 'apache-arrow'
import { parquetMetadata } from 'hyparquet'
import { parquetHeader } from 'hyparquet/src/column.js'
import { expect, test } from 'vitest'
import { compile, parquetStats } from '../../../src/index.ts'
import { succeeds } from '../../cli/command.ts'
import { commandInProcess, lines } from '../../cli/command-in-process.ts'

const { file, run } = commandInProcess()
const FOLDER = 'test/fixtures/encodings'
const ENCODED = readdirSync(FOLDER).filter((name) => /\.(parquet|arrow)$/.test(name))
const TYPED = ['pyarrow.parquet', 'polars.parquet', 'spark.parquet', 'pyarrow.arrows'].map(
  (name) => `test/fixtures/${name}`,
)

test.each(ENCODED)('%s has the rows that were written', async (name) => {
  const [path, rows] = [`${FOLDER}/${name}`, `${FOLDER}/rows.jsonl`]
  expect(await run(['filter', 'true', path])).toEqual(succeeds(readFileSync(rows, 'utf8')))
  const args = [
    'filter',
    "owner.age > 9 AND (flag OR name = 'né1' OR size(grid) > 3)",
    '--select',
    'id, ratio * 2 AS r, items',
  ]
  const { stdout } = await run([...args, rows])
  expect(stdout.split('\n').length).toBeGreaterThan(10)
  expect(await run([...args, path])).toEqual(succeeds(stdout))
  expect(await run(args, gzipSync(readFileSync(path)))).toEqual(succeeds(stdout))
})

test('a stream whose dictionary grows and is replaced', async () => {
  const args = ['filter', 'n = 99', '--select', 'word', `${FOLDER}/dictionaries.arrows`]
  expect(await run(args)).toEqual(succeeds([...'abc'].map((word) => `{"word":"${word}"}\n`.repeat(200)).join('')))
})

test.each(['file', 'stream'] as const)('the %s that apache-arrow writes', async (form) => {
  const bytes = arrow.tableToIPC(
    arrow.tableFromArrays({ id: BigInt64Array.of(1n, 2n ** 60n), city: ['Oslo', 'Lima'] }),
    form,
  )
  expect(await run(['filter', "CITY = 'Lima'"], bytes)).toEqual(succeeds('{"id":1152921504606846976,"city":"Lima"}\n'))
})

test.each(TYPED)('values are exact in %s', async (path) => {
  const condition = "dec38 = 1.1 AND dec18 = 9007199254740995 AND us = TIMESTAMP '2024-01-01 10:00:00.000001'"
  const args = ['filter', `id = 5 OR ${condition}`, '--select', 'i64, dec38, us, day, list', '--time-zone', 'UTC', path]
  expect(await run(args)).toEqual(
    succeeds(
      lines(
        '{"i64":null,"dec38":1.100000000000000000,"us":"2024-01-01T10:00:00.000001Z","day":"2024-03-10","list":[null]}',
        '{"i64":9223372036854775807,"dec38":1.100000000000000001,"us":"2024-01-01T10:00:00.999999Z","day":"2024-03-10","list":[4,5]}',
      ),
    ),
  )
})

test('every writer gives the same rows', async () => {
  const rowsOf = async (path) => {
    const { stdout } = await run(['filter', 'true', `test/fixtures/${path}`])
    // Numbers are compared by their digits.
    return [...new Set(stdout.trim().split('\n'))].map((line) =>
      JSON.parse(line.replace(/(?<=":)-?\d[\d.]*(?=[,}])/g, '"$&"')),
    )
  }
  const expected = await rowsOf('pyarrow.arrows')
  expect(expected[0]).toMatchObject({ ns: '1969-12-31T23:59:59.000000001Z', time: '00:00:00', tags: { a: '1' } })
  for (const name of readdirSync('test/fixtures').filter((each) => each.endsWith('.parquet'))) {
    const rows = await rowsOf(name)
    const shared = Object.keys(rows[0]).filter((key) => key in expected[0] && key !== 'uuid')
    const only = (row) => shared.map((key) => row[key])
    expect(rows.map(only), name).toEqual(expected.map(only))
  }
})

test("Spark's intervals and times keep their types, and prune", async () => {
  const path = 'test/fixtures/intervals/spark.parquet'
  const conditions = ['wait > INTERVAL 180 HOURS', 'age = INTERVAL 96 MONTHS', "opens >= TIME '08:00'"]
  const { buffer, byteOffset, length } = readFileSync(path)
  const stats = parquetStats(parquetMetadata(buffer.slice(byteOffset, byteOffset + length)))
  for (const condition of conditions) {
    const row = '{"id":8,"wait":"PT691200S","age":"P8Y","opens":"08:30:00"}\n'
    expect(await run(['filter', condition, path])).toEqual(succeeds(row))
    expect(await run(['filter', condition], row)).toEqual(succeeds(row))
    expect(stats.map(compile(condition).mightMatch)).toEqual([false, false, true])
  }
  const args = ['filter', 'id = 2', '--select', 'int(wait) AS days, wait, age, opens', path]
  expect(await run(args)).toEqual(succeeds('{"days":2,"wait":"PT172800S","age":"P2Y","opens":"02:30:00"}\n'))
})

test("Parquet's INTERVAL is a calendar interval", async () => {
  const args = [
    'filter',
    'span = INTERVAL 24 HOURS',
    '--schema',
    'span INTERVAL DAY',
    '--select',
    'span',
    '--limit',
    '1',
  ]
  expect(await run([...args, 'test/fixtures/duckdb.parquet'])).toEqual(succeeds('{"span":"PT86400S"}\n'))
  expect((await run(['filter', 'id = 8', 'test/fixtures/duckdb.parquet'])).stdout).toContain('"span":"P1D"')
})

/** The file with the bytes of some column chunks spoilt, so that reading one fails. */
function spoilt(isSpoilt: (group: number, column: string) => boolean): string {
  const bytes = readFileSync('test/fixtures/pyarrow.parquet')
  for (const [i, { columns }] of parquetMetadata(bytes).row_groups.entries()) {
    for (const { meta_data: chunk } of columns.filter((each) => isSpoilt(i, each.meta_data.path_in_schema[0]))) {
      const start = Number(chunk.dictionary_page_offset ?? chunk.data_page_offset)
      bytes.fill(0xff, start, start + Number(chunk.total_compressed_size))
    }
  }
  return file('spoilt.parquet', bytes)
}

test('only the row groups and the columns that are needed are read', async () => {
  const path = spoilt((group, column) => group !== 1 || !['id', 'text'].includes(column))
  expect(await run(['filter', 'id = 4', '--select', 'text', path])).toEqual(succeeds('{"text":"kiwi"}\n'))
  expect(await run(['filter', 'id BETWEEN 3 AND 5', '--count', path])).toEqual(succeeds('3\n'))
  // No row of the group matches, so its other columns are not needed.
  expect(await run(['filter', 'id = 4 AND length(text) = 9', path])).toEqual(succeeds(''))
  for (const condition of ['id = 4', 'id = 1']) {
    expect((await run(['filter', condition, path])).stderr).toContain('cannot be read as Parquet')
  }
})

test.each(TYPED)('a row that raises in %s is named, or skipped', async (path) => {
  const args = ['filter', '12 / (id - 4) < 4', '--select', 'id', path]
  const ids = (...numbers) => lines(...numbers.map((id) => `{"id":${id}}`))
  const stderr = expect.stringContaining(', row 5: [DIVIDE_BY_ZERO]')
  expect(await run(args)).toEqual({ stdout: ids(0, 1, 2, 3), stderr, status: 1 })
  expect(await run([...args, '--on-error', 'skip'])).toEqual({ stdout: ids(0, 1, 2, 3, 8), stderr, status: 0 })
  expect((await run([...args, '--on-error', 'skip', '--count'])).stdout).toBe('5\n')
})

test('a row that raises does not change a random sample', async () => {
  const ids = Array.from({ length: 40 }, (_, id) => id)
  const bytes = arrow.tableToIPC(arrow.tableFromArrays({ id: Int32Array.from(ids) }))
  const args = ['filter', 'rand(1) < 0.5 AND 1 / (id % 2) > 0', '--on-error', 'skip']
  const { stdout, stderr } = await run(args, lines(...ids.map((id) => `{"id":${id}}`)))
  expect(stderr).toContain('DIVIDE_BY_ZERO')
  expect((await run(args, bytes)).stdout).toBe(stdout)
})

test.each(['file', 'stream'] as const)(
  'a huge count anywhere in an Arrow %s does not exhaust the heap',
  async (form) => {
    const bytes = arrow.tableToIPC(arrow.tableFromArrays({ city: ['Oslo'] }), form)
    const errors: string[] = []
    for (let at = 0; at + 4 <= bytes.length; at += 4) {
      const damaged = Buffer.from(bytes)
      damaged.writeInt32LE(2 ** 31 - 2, at)
      errors.push((await run(['filter', "city = 'Oslo'", '--format', 'arrow'], damaged)).stderr)
    }
    expect(errors.join()).toContain('a list is longer than its header')
  },
)

test('a huge run in a Parquet page does not exhaust the heap', async () => {
  const bytes = readFileSync(`${FOLDER}/zstd-v2.parquet`)
  const columns = parquetMetadata(new Uint8Array(bytes).buffer).row_groups[0].columns
  const start = Number(columns[0].meta_data?.data_page_offset)
  const reader = { view: new DataView(new Uint8Array(bytes).buffer), offset: start }
  parquetHeader(reader)
  // The page's first byte is the width of its codes.
  bytes.set([0xfe, 0xff, 0xff, 0xff, 0x07], reader.offset + 1)
  expect((await run(['filter', 'true', file('damaged', bytes)])).stderr).toContain('does not hold the values')
})

test.each([
  ['txet = 1', 'Did you mean `text`'],
  ['point.dya IS NULL', 'Did you mean `day`'],
])('%s is refused before any row', async (condition, message) => {
  const stderr = expect.stringContaining(message)
  expect(await run(['filter', condition, TYPED[0]])).toEqual({ stdout: '', stderr, status: 1 })
})

test('--schema overrules the types of some columns', async () => {
  const args = ['filter', 'digits > id + 10', '--schema', 'digits INT', '--select', 'digits, time', TYPED[0]]
  expect(await run(args)).toEqual(succeeds('{"digits":50,"time":"00:00:01"}\n'))
})

test.each(['zstd-v2.parquet', 'lz4.arrow', 'dictionaries.arrows'])('%s, cut short, is an error', async (name) => {
  const bytes = readFileSync(`${FOLDER}/${name}`)
  for (const length of [9, bytes.length >> 1, bytes.length - 9]) {
    const stderr = expect.stringMatching(/^scheelite: cut: .*cut short/)
    expect(await run(['filter', 'true', '--count', file('cut', bytes.subarray(0, length))])).toEqual({
      stdout: '',
      stderr,
      status: 1,
    })
  }
})
