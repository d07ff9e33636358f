import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll, expect, test } from 'vitest'
import { readParameters } from '../../src/cli/parameters.ts'
import { compile } from '../../src/index.ts'
import { parseExpression } from '../../src/language/sql/parse-expression.ts'
import { Decimal } from '../../src/runtime/numbers/decimal.ts'
import { DEFAULT_LIMITS } from '../../src/types/limits.ts'

const folder = mkdtempSync(join(tmpdir(), 'scheelite-lists-'))
afterAll(() => rmSync(folder, { recursive: true }))

const schema = `zip STRING, n INT, x DOUBLE, d DATE, flag BOOLEAN, price DECIMAL(38, 20), u STRUCT<zip: STRING, n: INT>,
  zips ARRAY<STRING>, ns ARRAY<INT>, us ARRAY<STRUCT<zip: STRING, zips: ARRAY<STRING>>>, m MAP<STRING, STRING>`

const treesOf = (sql: string) => () => [parseExpression(sql, DEFAULT_LIMITS)]

async function param(sql: string, text: string, options: { schema?: string } = { schema }) {
  return (await readParameters([`p=${text}`, 'q=7'], [], treesOf(sql), options))(options.schema).p
}

async function list(sql: string, lines: string[]) {
  const file = join(folder, 'list')
  writeFileSync(file, lines.join('\n'))
  return (await readParameters([], [`p=${file}`], treesOf(sql), {}))(schema).p
}

test.each([
  'zip = :p',
  ':p < u.zip',
  'trim(zip) = :p',
  'zips[0] = :p',
  'CAST(n AS STRING) = :p',
  'CAST(:p AS STRING) = zip',
  'zip COLLATE UTF8_LCASE IN (:q, :p)',
  'zip BETWEEN :q AND :p',
  'zip = :p OR n = :p',
  'substring(zip, :q) = :p',
  'zip = coalesce(:p, :q)',
  'coalesce(zip, :p) IS NULL',
  'zip = if(flag, :p, NULL)',
  'CASE zip WHEN :p THEN 1 END',
  'zip LIKE :p',
  'startswith(zip, :p)',
  'array_contains(zips, :p)',
  'array_contains(array(:p, :q), zip)',
  'm[:p] IS NULL',
  '(zip, n) IN ((:p, :q))',
  'exists(zips, z -> (n, z) = (:q, :p))',
  'u = struct(:p AS zip, 1 AS n)',
  'exists(zips, n -> n = :p)',
  'exists(us, e -> array_contains(e.zips, :q) AND e.zip = :p)',
  'zip IN (SELECT :p)',
  "EXISTS (SELECT 1 FROM VALUES ('a') t(n) WHERE n = :p)",
])('a parameter is text in %s', async (sql) => {
  for (const ansi of [true, false]) expect(await param(sql, '1e1', { schema, ansi })).toBe('1e1')
})

test.each([
  ':p',
  'n = :p',
  'u.n IN (:p, :q)',
  '(zip, n) IN ((:q, :p))',
  'x > :p',
  'd > :p',
  'flag = :p',
  ':p > :q',
  'length(zip) = :p',
  'substring(zip, :p) = zip',
  'zip = :p + 1',
  'zip = hex(:p)',
  'to_timestamp(:p) > d',
  'CAST(:p AS BIGINT) = zip',
  "hash(zip, :p) > 0 AND zip = 'a'",
  'exists(ns, zip -> zip = :p)',
  'array_contains(ns, :p)',
])('a parameter is a number in %s', async (sql) => {
  expect(await param(sql, '1e1')).toBe(10)
})

test('without a schema, only an operand that must be a STRING makes text', async () => {
  expect(await param('trim(zip) = :p', '10001', {})).toBe('10001')
  for (const sql of ['zip = :p', 'zip IN (:p)', 'zips[:p] = 1']) expect(await param(sql, '10001', {})).toBe(10001)
})

test.each([
  ['zip = :p', 'true', 'true'],
  ['zip = :p', '[1.0]', '[1.0]'],
  ['zip = :p', '{"a": 1}', '{"a": 1}'],
  ['zip = :p', '"quoted"', 'quoted'],
  ['zip = :p', 'null', null],
  ["if(:p, 'a', zip)", 'true', true],
  ['zip IN (:p)', '[1.50, "a", null, true]', ['1.50', 'a', null, 'true']],
  ['arrays_overlap(zips, :p)', '[1e3]', ['1e3']],
  ['size(reverse(:p))', '[1]', [1]],
  ['n IN (:p)', '[1, null, 1.10]', [1, null, new Decimal(110n, 2)]],
  [':p.a', '{"a": -0.10}', { a: new Decimal(-10n, 2) }],
  ['x = :p', `0.${'3'.repeat(39)}`, 1 / 3],
  ['x = :p', '1e-30', 1e-30],
])('%s with %s', async (sql, text, expected) => {
  expect(await param(sql, text)).toEqual(expected)
})

test('a list is text beside any STRING', async () => {
  for (const sql of ['u.zip IN (:p)', 'trim(zip) NOT IN (:p)', 'array_contains(:p, zip)']) {
    expect(await list(sql, ['10001', '1.50'])).toEqual(['10001', '1.50'])
  }
})

test('decimals are exact', async () => {
  const rows = ['0.1', '0.10000000000000000001', '0.00000010000000000001'].map((price) => ({ price }))
  const kept = (sql: string, p: unknown) => compile(sql, { schema, params: { p } }).filter(rows)
  expect(kept('price = :p', await param('price = :p', rows[1].price))).toEqual([rows[1]])
  expect(kept('price = :p', await param('price = :p', '0.1'))).toEqual([rows[0]])
  const sql = 'price IN (:p)'
  expect(kept(sql, await list(sql, [rows[1].price, '1E-7', '5', '1e3']))).toEqual([rows[1]])
  expect(kept(sql, await param(sql, `[${rows[1].price}, 1E-7]`))).toEqual([rows[1]])
})

test.each([[[0.1 + 0.2, 1e-7, 123456.789, 2]], [[1.2345678901234567e-20, 123456.789]], [[1e300, 5e-324, 0.1]]])(
  'the doubles %j match themselves',
  async (numbers) => {
    const params = { p: await list('x IN (:p)', numbers.map(String)) }
    const rows = [...numbers, 0.3, 0].map((x) => ({ x }))
    for (const options of [{ schema }, {}]) {
      expect(compile('x IN (:p)', { ...options, params }).filter(rows)).toEqual(rows.slice(0, -2))
    }
  },
)
