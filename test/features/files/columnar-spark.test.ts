import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { calendarsOf, secondRebaser } from '../../../src/features/files/columnar/parquet/calendar.ts'
import { decodeVariant, namesIn } from '../../../src/features/files/columnar/variant.ts'
import { dataset } from '../../../src/files.ts'
import { compile } from '../../../src/index.ts'
import { timeZone } from '../../../src/runtime/datetime/zone.ts'
import { succeeds } from '../../cli/command.ts'
import { commandInProcess } from '../../cli/command-in-process.ts'

const { file, run } = commandInProcess()
const FOLDER = 'test/fixtures/spark'
const ANSWERS: Record<string, Record<string, (string | null)[]>> = JSON.parse(
  readFileSync(`${FOLDER}/answers.json`, 'utf8'),
)
const VARIANTS = Object.keys(ANSWERS).filter((name) => name.startsWith('variant'))
const LEGACY = Object.keys(ANSWERS).filter((name) => name.startsWith('legacy'))

const filter = (name, condition, ...flags) =>
  run(['filter', condition, '--time-zone', 'UTC', ...flags, `${FOLDER}/${name}`])
const rowsOf = (stdout) =>
  stdout
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line))

test.each(Object.entries(ANSWERS))('%s has the values that Spark reads', async (name, answers) => {
  const expressions = Object.keys(answers)
  const { stdout, stderr } = await filter(
    name,
    'true',
    '--select',
    expressions.map((each, i) => `string(${each}) AS c${i}`).join(),
  )
  expect(stderr).toBe('')
  const rows = rowsOf(stdout)
  expect(Object.fromEntries(expressions.map((each, i) => [each, rows.map((row) => row[`c${i}`])]))).toEqual(answers)
})

test.each(VARIANTS)('a filter reads the VARIANT of %s, and a row prints it unrounded', async (name) => {
  const count = async (condition) => (await filter(name, condition, '--count')).stdout
  expect(await count('try_cast(v:a AS INT) = 1')).toBe('1\n')
  expect(await count('v IS NULL')).toBe('1\n')
  expect(await count('is_variant_null(v)')).toBe('1\n')
  const { stdout } = await filter(name, 'id IN (6, 10, 19) OR v:t0 IS NOT NULL')
  for (const printed of [
    '"v":9007199254740993',
    '"v":123456789012345678901234567890.5',
    '"v":{"__proto__":1,"b":"y"}',
    '"v":{"t0":"2024-02-29","t1":"2024-01-01T10:00:00.000001Z","t2":"1969-12-31T23:59:59.5","t3":"AP8=","t4":0.1,',
  ]) {
    expect(stdout).toContain(printed)
  }
})

test('a VARIANT inside a struct, an array or a map is read too', async () => {
  const condition = "s.v:b::string = 'x' AND l[0]:a::int = 1 AND m['k']:a IS NOT NULL"
  const v = { a: 1, b: 'x' }
  expect(rowsOf((await filter('variant.parquet', condition)).stdout)).toEqual([
    { id: 17, v, s: { n: 17, v }, l: [v, null], m: { k: v } },
  ])
})

test('--schema names a VARIANT that the file does not', async () => {
  const bytes = readFileSync(`${FOLDER}/variant-unannotated.parquet`, 'latin1').replace('row.metadata', 'row.whatever')
  const args = ['filter', "v:b::string = 'x'", '--count', '--schema', 'v VARIANT']
  expect(await run([...args, file('bare.parquet', Buffer.from(bytes, 'latin1'))])).toEqual(succeeds('1\n'))
})

test('the types of VARIANT that Spark does not write', () => {
  const decoded = (hex) => decodeVariant(Buffer.from(hex, 'hex'), [])
  expect(decoded('44e803000000000000')).toMatchObject({ type: { kind: 'time' }, value: 1_000_000 })
  expect(decoded('48ffffffffffffffff')).toMatchObject({ type: { kind: 'timestamp' }, value: -1 })
  expect(decoded('4cd107000000000000')).toMatchObject({ type: { kind: 'timestamp_ntz' }, value: 2 })
  expect(decoded('5000112233445566778899aabbccddeeff')).toBe('00112233-4455-6677-8899-aabbccddeeff')
})

test.each([
  ['nothing', ''],
  ['a type that is not known', 'fc00'],
  ['a short integer', '1801'],
  ['a short string', '0d61'],
  ['a field without a name', '020100000100'],
  ['an array that is longer than its bytes', '13ffffff7f00'],
  ['parts that share their bytes', `${'03030000000c'.repeat(20)}00`],
])('a VARIANT with %s is refused', (_, hex) => {
  expect(() => decodeVariant(Buffer.from(hex, 'hex'), namesIn(Uint8Array.of(1, 0, 0)))).toThrow('MALFORMED_VARIANT')
})

test.each(LEGACY)('the statistics of %s keep the row group of each rebased value', async (name) => {
  for (const [column, type] of [
    ['d', 'DATE'],
    ['ts', 'TIMESTAMP'],
    ['ntz', 'TIMESTAMP_NTZ'],
  ]) {
    for (const [id, text] of ANSWERS[name][column].entries()) {
      expect(await filter(name, `${column} = ${type} '${text}'`, '--select', 'id')).toEqual(succeeds(`{"id":${id}}\n`))
    }
  }
})

test.each([
  [{}, undefined, undefined],
  [{ version: '2.4.8' }, 'Asia/Tokyo', 'Asia/Tokyo'],
  [{ version: '3.0.1' }, undefined, 'Asia/Tokyo'],
  [{ version: '3.1.0' }, undefined, undefined],
  [{ version: '4.0.0', legacyINT96: '', timeZone: 'Europe/Oslo' }, undefined, 'Europe/Oslo'],
])("Spark's notes %o tell the calendar", (notes, datetime, int96) => {
  const pairs = Object.entries<string>(notes).map(([key, value]) => [`org.apache.spark.${key}`, value] as const)
  const calendars = calendarsOf(new Map(pairs), timeZone('Asia/Tokyo'))
  expect([calendars.datetime?.id, calendars.int96?.id]).toEqual([datetime, int96])
})

test('a time that the clocks showed twice is the later one, as in Spark', () => {
  // Noon of 18 November 1883, when Los Angeles set its clocks back to standard time.
  expect(secondRebaser(timeZone('America/Los_Angeles'))(-2_717_640_000)).toBe(-2_717_640_000)
})

test('a program gets a VARIANT as plain values, and a table keeps its types', async () => {
  const variants = await dataset(new Blob([readFileSync(`${FOLDER}/variant-shredded-object.parquet`)]))
  expect(variants.schema).toBe('id INT, v VARIANT')
  const rows = []
  for await (const row of variants.filter('id IN (0, 20)')) rows.push(row)
  expect(rows).toStrictEqual([
    { id: 0, v: null },
    { id: 20, v: { a: null, c: { d: 1.25, e: 2 } } },
  ])
  const tables = { t: await variants.table() }
  expect(compile("(SELECT count(*) FROM t WHERE schema_of_variant(v) = 'DATE')", { tables }).evaluate({})).toBe(1n)
})

test('a collation holds in a filter, whatever the bounds and the Bloom filter say of the bytes', async () => {
  expect(await filter('collated.parquet', "name IN ('ann', 'bo')", '--count')).toEqual(succeeds('2\n'))
})

test('a selected VARIANT is printed unrounded too', async () => {
  const row = '{"t0":"2024-02-29","t1":"2024-01-01T10:00:00.000001Z"}\n'
  expect(await filter('variant.parquet', 'v:t0 IS NOT NULL', '--select', 'v:t0 AS t0, v:t1 AS t1')).toEqual(
    succeeds(row),
  )
})

test('a field beside a VARIANT is filtered, and the row is printed whole', async () => {
  expect(rowsOf((await filter('variant.parquet', 's.n = 17')).stdout)).toMatchObject([{ s: { n: 17, v: { a: 1 } } }])
  expect(rowsOf((await filter('variant.parquet', 's.n >= 0')).stdout)[17]).toMatchObject({ s: { n: 17, v: { a: 1 } } })
})
