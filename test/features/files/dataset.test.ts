import { readFileSync } from 'node:fs'
import { gzipSync } from 'node:zlib'
import { describe, expect, test, vi } from 'vitest'
import { host as browser } from '../../../src/api/files-host.browser.ts'
import { fileTools } from '../../../src/api/files-tools.ts'
import { openDataset } from '../../../src/features/files/dataset.ts'
import { dataset } from '../../../src/files.ts'
import { col, compile, ExpressionError, parse, query } from '../../../src/index.ts'
import { Decimal } from '../../../src/runtime/numbers/decimal.ts'
import { all, BROKEN, folderMaker, parquet } from './folders.ts'

const folderOf = folderMaker()
const TYPES = 'test/fixtures/datasets/types.parquet'
const blob = (content: string | Uint8Array) => new Blob([content as string])
const failure = (promise: Promise<unknown>) =>
  promise.then(
    () => expect.unreachable(),
    (error) => error as ExpressionError,
  )

test('rows have the values that evaluate gives, from a path and from a Blob', async () => {
  const [fromPath, fromBlob] = [await dataset(TYPES), await dataset(blob(readFileSync(TYPES)))]
  const rows = await all(fromPath.filter('i8 = 127'))
  expect(rows).toMatchObject([
    {
      i64: 2n ** 63n - 1n,
      f32: Number.NaN,
      d9: new Decimal(0n, 2),
      day: new Date('2024-02-29'),
      bytes: Uint8Array.of(0, 255),
      pairs: new Map(),
    },
  ])
  expect(await all(fromBlob.filter('i8 = 127'))).toEqual(rows)
  expect(fromPath.schema).toContain('d9 DECIMAL(9,2), ')
  expect(compile('d9 = 0 AND hours < INTERVAL 1 HOUR', { schema: fromPath.schema }).filter(rows)).toEqual(rows)
})

test.each([
  [
    'id,price,day,the name,none\n1,2.5,2024-01-31,a,\n',
    'id BIGINT, price DOUBLE, day DATE, `the name` STRING, none STRING',
  ],
  [
    '{"a":1,"s":{"x":[1]}}\n{"a":"one","s":{"y":true},"n":null}',
    'a VARIANT, s STRUCT<x: ARRAY<BIGINT>, y: BOOLEAN>, n STRING',
  ],
  ['mixed,day\n1,01/02/2024\nn/a,02/02/2024\n', 'mixed STRING, day STRING'],
  ['', ''],
])('the schema of %j comes from its values', async (text, schema) => {
  expect((await dataset(blob(text))).schema).toBe(schema)
})

test('a table has text for dates that are in doubt', async () => {
  const tables = { t: await (await dataset(blob('id,day\n1,01/02/2024\n'), { onWarning() {} })).table() }
  expect(query('SELECT day FROM t', { tables })).toEqual([{ day: '01/02/2024' }])
})

test('the schema has the columns of all parts, and every row has each', async () => {
  const { schema, filter } = await dataset(
    folderOf({ 'k=1/a': parquet({ id: [1] }), 'k=2/a': parquet({ id: [2n], c: ['x'] }) }),
  )
  expect(schema).toBe('id BIGINT, c STRING, k INT')
  expect(await all(filter('k = 1'))).toEqual([{ id: 1n, c: null, k: 1 }])
})

test('the flags for reading are options', async () => {
  const options = {
    noHeader: true,
    delimiter: ';',
    decimalMark: ',',
    dateFormat: 'dd/MM/yyyy HH:mm',
    null: ['-'],
    timeZone: 'Asia/Tokyo',
  } as const
  const schema = 'n DECIMAL(3,1), at TIMESTAMP, note STRING'
  const { filter } = await dataset(blob('1,5;01/02/2024 09:00;-\n'), { ...options, schema })
  expect(await all(filter('hour(at) = 9'))).toEqual([
    { n: new Decimal(15n, 1), at: new Date('2024-02-01'), note: null },
  ])
})

test('an expression may be built or stored, and takes the options of compile', async () => {
  const { count, filter } = await dataset([blob('id\n1\n2\n'), blob('{"id":3}'), blob(parquet({ id: [4] }))])
  expect(await count(col('id').gt(1))).toBe(3)
  expect(await count(parse('id > 3'))).toBe(1)
  expect(await count('id IN (:ids)', { params: { ids: new Set([1, 3, 4]) } })).toBe(3)
  expect(
    await count('odd(t.id)', {
      alias: 't',
      functions: { odd: { args: ['DOUBLE'], returns: 'BOOLEAN', call: (n) => n % 2 === 1 } },
    }),
  ).toBe(2)
  const rows = filter('id < 3')
  expect(await all(rows)).toEqual(await all(rows))
  expect(await failure(count(`id IN (${'id + 1, '.repeat(99)} 1)`, { limits: { nodes: 50 } }))).toBeInstanceOf(
    ExpressionError,
  )
})

describe.each([
  ['Parquet', { a: parquet({ id: [1], tag: ['a'] }), b: parquet({ id: [2], tag: ['b'] }) }],
  ['Parquet of two types', { a: parquet({ id: [1], tag: ['a'] }), b: parquet({ id: [2n], tag: ['b'] }) }],
  ['partitions', { 'tag=a/a': parquet({ id: [1] }), 'tag=b/a': parquet({ id: [2] }) }],
  ['CSV', { a: 'id,tag\n1,a\n2,b\n' }],
  ['JSON', { a: '{"id":1,"tag":"a"}\n{"id":2,"tag":"b"}' }],
])('a table of %s', (_, files) => {
  test('serves subqueries, and has a schema', async () => {
    const tables = { t: await (await dataset(folderOf(files))).table() }
    const { count } = await dataset(blob('n,s\n1,a\n1,b\n2,b\n'))
    expect(await count('(n, s) NOT IN (SELECT id, TAG FROM t)', { tables })).toBe(1)
    expect(query('SELECT tag FROM t', { tables })).toEqual([{ tag: 'a' }, { tag: 'b' }])
    expect(() => query('SELECT tga FROM t', { tables })).toThrow(/no column `tga`/)
  })
})

describe('every fault is an ExpressionError', () => {
  test.each<[string, () => Promise<unknown>, string, RegExp]>([
    ['a missing file', () => dataset('no/such.csv'), 'FAILED_READ_FILE', /no.such.csv: There is no such file/],
    ['a broken file', () => dataset(new File([BROKEN], 'b.parquet')), 'FAILED_READ_FILE', /b.parquet: /],
    ['a number', () => dataset(7 as never), 'INVALID_ARGUMENT', /not 7/],
    ['no sources', () => dataset([]), 'INVALID_ARGUMENT', /empty array/],
    ['a misspelt option', () => dataset(TYPES, { delimeter: ',' } as never), 'INVALID_OPTION', /`delimiter`/],
    ['a bad option', () => dataset(TYPES, { headerLine: 0 }), 'INVALID_OPTION', /`headerLine` takes/],
    [
      'no expression',
      async () => (await dataset(TYPES)).count(undefined as never),
      'INVALID_ARGUMENT',
      /An expression is/,
    ],
    [
      'a wrong name',
      async () => (await dataset(TYPES)).count('i9 > 0'),
      'UNRESOLVED_COLUMN.WITH_SUGGESTION',
      /types.parquet: There is no column `i9`.*column 1/s,
    ],
    [
      'a row that raises',
      async () => all((await dataset(TYPES)).filter('1 / i8 > 0')),
      'DIVIDE_BY_ZERO',
      /^\[DIVIDE_BY_ZERO\] \S+, row 3: [^[]/,
    ],
  ])('%s', async (_, act, code, pattern) => {
    const error = await failure(act())
    expect(error).toBeInstanceOf(ExpressionError)
    expect(error).toMatchObject({ code, message: expect.stringMatching(pattern) })
  })
})

test('skipped rows are warnings, which by default go to the console', async () => {
  const source = new File(['{"a":1}\n{"a":\n{"a":2}\n'], 'a.jsonl')
  const warnings: string[] = []
  expect(
    await (await dataset(source, { onError: 'skip', onWarning: (text) => warnings.push(text) })).count('a > 0'),
  ).toBe(2)
  expect(warnings).toEqual([expect.stringMatching(/^skipped a.jsonl:2: /), 'skipped 1 bad row.'])
  const spy = vi.spyOn(console, 'warn').mockImplementation(() => {})
  await (await dataset(source, { onError: 'skip' })).count('a > 0')
  expect(spy.mock.calls.flat()).toEqual(warnings)
  spy.mockRestore()
})

describe("with a browser's platform", () => {
  const open = (source: unknown) => openDataset(source, {}, { ...fileTools(), host: browser })
  const picked = (path: string, content: string) =>
    Object.assign(new File([content], 'x'), { webkitRelativePath: path })

  test('gzip is read, and a path is refused', async () => {
    expect(await (await open(blob(gzipSync('id\n1\n2\n')))).count('id > 1')).toBe(1)
    expect((await failure(open(blob(gzipSync('id\n1\n').subarray(0, -4))))).message).toMatch(/cut short/)
    expect((await failure(open('a.csv'))).message).toMatch(/Only Node/)
  })

  test('a folder that was picked has its partitions', async () => {
    const files = [picked('t/k=1/a', 'id\n1\n'), picked('t/_SUCCESS', 'x\ny\n'), picked('t/k=2/a', 'id\n2\n')]
    expect(await all((await open(files)).filter('k = 2'))).toEqual([{ id: 2, k: 2 }])
    expect((await failure(open([...files, picked('t/_delta_log/0.json', '{}')]))).message).toMatch(/Delta/)
  })
})
