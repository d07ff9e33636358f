// The files of each writer hold the same nine rows in three groups. test/fixtures/write.py makes them.
import { readFileSync } from 'node:fs'
import { tableFromIPC } from 'apache-arrow'
import { parquetMetadata, parquetReadObjects } from 'hyparquet'
import { describe, expect, test } from 'vitest'
import { compile, interpret, parquetStats, query } from '../../../src/index.ts'
import { exactRowsOfBatch, fieldsOfBatch } from '../../../src/runtime/batch/rows.ts'
import { typeSql } from '../../../src/types/data-type.ts'
import { unlessRaises } from '../../../src/types/errors.ts'
import { thrownBy } from '../../support/engines.ts'

const bytesOf = (name: string) => Uint8Array.from(readFileSync(new URL(`../../fixtures/${name}`, import.meta.url)))
const AS_BYTES = { parsers: { stringFromBytes: (bytes) => bytes } }
const metadataOf = (writer: string, options = AS_BYTES) => parquetMetadata(bytesOf(`${writer}.parquet`), options)
const WRITERS = ['pyarrow', 'pyarrow-int96', 'polars', 'fastparquet', 'duckdb', 'spark']

const truth = tableFromIPC(bytesOf('pyarrow.arrows'))
const types = Object.fromEntries(
  fieldsOfBatch(truth)
    .filter(({ type }) => !['any', 'void'].includes(type.kind))
    .map(({ name, type }) => [name, typeSql(type)]),
)

/** The numbers of the groups that are kept, as digits. */
function kept(sql: string, metadata: object, options: object = { schema: types }): string {
  const { mightMatch } = compile(sql, options)
  return parquetStats(metadata)
    .flatMap((stats, group) => (mightMatch(stats) ? group : []))
    .join('')
}

/** Each value of a column as a literal. */
function literalsOf(name: string): string[] {
  const tables = { truth: { rows: exactRowsOfBatch(truth), schema: { [name]: types[name] } } }
  const shown = types[name] === 'BINARY' ? `hex(${name})` : `string(${name})`
  const texts = query(`SELECT DISTINCT ${shown} AS text FROM truth WHERE ${name} IS NOT NULL`, { tables })
  return texts.map(({ text }) => {
    if (types[name] === 'BINARY') return `X'${text}'`
    const isBare = /^-?[\d.]+$/.test(text) && !['STRING', 'FLOAT'].includes(types[name])
    return isBare ? text : `CAST('${text}' AS ${types[name]})`
  })
}

describe('no group with a match is skipped', async () => {
  const files = await Promise.all(
    WRITERS.map(async (writer) => {
      const stats = [metadataOf(writer), metadataOf(writer, {})].map(parquetStats)
      const columns = Object.keys(stats[0][0]).filter((name) => name in types)
      const rows = await parquetReadObjects({ file: bytesOf(`${writer}.parquet`).buffer, columns })
      return { writer, stats, columns, rows: [...new Map(rows.map((row) => [row.id, row])).values()] }
    }),
  )

  // Arrow holds a UUID as bytes, and hyparquet as text.
  test.each(files[0].columns.filter((name) => !['point.id', 'uuid'].includes(name)))('%s', (name) => {
    const comparisons = literalsOf(name).flatMap((literal) =>
      ['=', '<', '>', '<>'].map((is) => `${name} ${is} ${literal}`),
    )
    const settings = [{ schema: { [name]: types[name] } }, {}]
    if (/DATE|TIME/.test(types[name])) settings.push({ timeZone: 'America/New_York' }, { timeZone: 'Asia/Tokyo' })
    for (const sql of [...comparisons, `${name} IS NULL`, `${name} IS NOT NULL`]) {
      for (const options of settings) {
        const filter = interpret(sql, options)
        const inTruth = [...filter.select(truth)]
        for (const { writer, stats, rows } of files.filter(({ columns }) => columns.includes(name))) {
          const asRead = rows.filter((row) => unlessRaises(() => filter.test(row))).map(({ id }) => id)
          const groups = new Set([...inTruth, ...asRead].map((id) => Math.floor(id / 3)))
          const skipped = [...groups].filter((group) => stats.some((each) => !filter.mightMatch(each[group])))
          expect(skipped, `${writer}: ${sql} with ${JSON.stringify(options)}`).toEqual([])
        }
      }
    }
  })
})

test.each([
  ['id = 4', '1', WRITERS],
  ['NOT flag', '01', ['pyarrow', 'polars', 'duckdb', 'spark']],
  ['i8 > 0', '1', ['pyarrow', 'polars', 'duckdb', 'spark']],
  ['i32 IS NULL', '12', ['pyarrow', 'polars', 'fastparquet', 'duckdb', 'spark']],
  ['i64 < -5', '0', ['pyarrow', 'polars', 'fastparquet', 'duckdb', 'spark']],
  ['u32 > 4000000000', '1', ['pyarrow', 'polars', 'duckdb']],
  ['u64 > 10000000000000000000', '1', ['pyarrow', 'polars', 'duckdb']],
  ['f16 < 0', '2', ['pyarrow']],
  ['f64 = 3', '0', ['pyarrow', 'duckdb', 'spark']],
  ['f64 > 10', '012', ['pyarrow', 'polars', 'duckdb', 'spark']],
  ['dec9 > 2.55', '1', ['pyarrow', 'pyarrow-int96', 'polars', 'duckdb', 'spark']],
  ["string(dec9) = '0.08'", '01', ['pyarrow', 'pyarrow-int96', 'polars', 'duckdb', 'spark']],
  ['dec38 = 590.31', '0', ['pyarrow', 'polars', 'duckdb', 'spark']],
  ["day > '2024-01-02'", '1', ['pyarrow', 'polars', 'duckdb', 'spark']],
  ["us > '2024-02-01'", '2', ['pyarrow', 'polars', 'fastparquet', 'duckdb']],
  ["us > '2024-02-01'", '012', ['pyarrow-int96', 'spark']],
  ['year(ns) < 2000 OR year(ntz) < 2000', '0', ['pyarrow', 'polars', 'duckdb']],
  ["digits = '8'", '0', ['pyarrow', 'polars', 'duckdb', 'spark']],
  ["long LIKE 'a%'", '0', ['pyarrow', 'polars', 'duckdb', 'spark']],
  ["bytes = X'7000'", '1', ['pyarrow', 'polars', 'spark']],
  ["fixed = X'6364'", '01', ['pyarrow']],
  ['`point.id` = 24', '1', ['pyarrow', 'polars', 'duckdb']],
  ['point.id = 100', '012', ['pyarrow', 'polars', 'spark']],
  ['list IS NULL AND tags IS NOT NULL', '012', ['pyarrow', 'polars', 'spark']],
  ["text = 'zzz'", '012', ['pyarrow-int96']],
])('%s keeps the groups %s', (sql, groups, writers) => {
  for (const writer of writers) expect(kept(sql, metadataOf(writer)), writer).toBe(groups)
})

test.each([
  ['id > 5', '2', 'pyarrow'],
  ['dec38 = 590.31', '0', 'pyarrow'],
  ['f64 > 10', '012', 'pyarrow'],
  ["uuid = '88888888-8888-8888-8888-888888888888'", '1', 'pyarrow'],
  ["uuid = '88888888-8888-8888-8888-888888888888'", '1', 'duckdb'],
  ['time >= 6000', '2', 'pyarrow'],
  ['nothing IS NOT NULL', '', 'pyarrow'],
  ["json = 'abc' OR json IS NULL", '012', 'pyarrow'],
  ["json = 'abc'", '012', 'duckdb'],
  ["until > DATE '2030-01-01'", '2', 'duckdb'],
  ["choice = 'b'", '', 'duckdb'],
  ['span IS NULL', '', 'duckdb'],
  ["bytes = 'zz'", '12', 'pyarrow'],
])('without a schema, %s keeps the groups %j of %s', (sql, groups, writer) => {
  expect(kept(sql, metadataOf(writer), {})).toBe(groups)
})

test('of decoded text only the minimum counts, since the maximum may have lost a byte order mark', () => {
  const metadata = metadataOf('pyarrow', {})
  expect(metadata.row_groups[1].columns.map((column) => column.meta_data.statistics?.max_value)).toContain('banana')
  expect([kept("text = 'zebra'", metadata), kept("digits < '5'", metadata)]).toEqual(['012', '01'])
})

test.each(['INT', 'DECIMAL(4,1)', 'DOUBLE'])('the bounds of text say nothing of it as a %s', (type) => {
  expect(kept('digits = 50', metadataOf('pyarrow'), { schema: { digits: type } })).toBe('012')
})

describe('footers that the writers at hand do not make', () => {
  const footer = (field: object, statistics: object, more = {}) => ({
    schema: [
      { name: 'root', num_children: 1 },
      { name: 'x', ...field },
    ],
    row_groups: [{ num_rows: 3n, columns: [{ meta_data: { path_in_schema: ['x'], statistics } }] }],
    ...more,
  })
  const [old, current] = [
    { min: 1, max: 2 },
    { min_value: 1, max_value: 2 },
  ]
  const decimal = { type: 'FIXED_LEN_BYTE_ARRAY', converted_type: 'DECIMAL', scale: 0 }

  test.each([
    ['old bounds of signed integers', footer({ type: 'INT32', converted_type: 'INT_16' }, old), ''],
    ['old bounds of unsigned ones', footer({ type: 'INT32', converted_type: 'UINT_32' }, old), '0'],
    [
      'the same by logical type',
      footer({ type: 'INT32', logical_type: { type: 'INTEGER', isSigned: false } }, old),
      '0',
    ],
    ['bounds of a decimal in bytes', footer(decimal, current), ''],
    ['old bounds of one', footer(decimal, old), '0'],
    [
      "early Arrow's bounds of one",
      footer(decimal, current, { created_by: 'parquet-cpp version 1.5.1-SNAPSHOT' }),
      '0',
    ],
    [
      'a decimal that hyparquet does not scale',
      footer({ type: 'INT32', logical_type: { type: 'DECIMAL' } }, current),
      '0',
    ],
    [
      "a timestamp from the caller's parser",
      footer({ type: 'INT64', converted_type: 'TIMESTAMP_MILLIS' }, current),
      '0',
    ],
    ['a logical type of the future', footer({ type: 'INT32', logical_type: { field_99: {} } }, current), '0'],
    ['a list without a group', footer({ type: 'INT32', repetition_type: 'REPEATED' }, { null_count: 3n }), '0'],
    ['a negative count', footer({ type: 'INT32' }, { null_count: -1n }), '0'],
    ['no statistics', footer({ type: 'INT32' }, undefined), '0'],
    ['an encrypted column', footer({ type: 'INT32' }, {}, { row_groups: [{ num_rows: 3n, columns: [{}] }] }), '0'],
  ])('%s', (_, metadata, groups) => {
    expect(kept('x = 7', metadata, {})).toBe(groups)
  })

  test('a required column has no NULL', () => {
    expect(kept('x IS NULL', footer({ type: 'INT32', repetition_type: 'REQUIRED' }, undefined), {})).toBe('')
  })

  test('text that was cut inside a character', () => {
    const cut = Uint8Array.of(0x61, 0xc3)
    const metadata = footer({ type: 'BYTE_ARRAY', converted_type: 'UTF8' }, { min_value: cut, max_value: cut })
    expect([kept("x = 'aé'", metadata, {}), kept("x = 'A'", metadata, {})]).toEqual(['0', ''])
  })
})

test.each([[undefined], [{}], [Promise.resolve()], [{ schema: [], row_groups: [{}] }], [new ArrayBuffer(8)]])(
  '%o is no metadata',
  (given) => {
    expect(thrownBy(() => parquetStats(given)).code).toBe('INVALID_ARGUMENT')
  },
)
