import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs'
import { parquetMetadata } from 'hyparquet'
import Papa from 'papaparse'
import { describe, expect, test } from 'vitest'
import { SAMPLED_RECORDS } from '../../src/features/files/write/writer.ts'
import { dataset } from '../../src/files.ts'
import { folderMaker, parquet } from '../features/files/folders.ts'
import { succeeds } from './command.ts'
import { commandInProcess, lines } from './command-in-process.ts'

const { run, file } = commandInProcess()
const folderOf = folderMaker()
const TYPES = 'test/fixtures/datasets/types.parquet'
const convert = (input: string, ...flags: string[]) => run(['filter', 'true', ...flags], input)

describe('--to parquet', () => {
  test('keeps every type and value', async () => {
    const out = `${folderOf({})}/out.parquet`
    expect(await run(['filter', 'true', TYPES, '--out', out, '--time-zone', 'America/Lima'])).toEqual(succeeds(''))
    expect((await dataset(out)).schema).toBe((await dataset(TYPES)).schema)
    expect(await run(['filter', 'true', out])).toEqual(await run(['filter', 'true', TYPES]))
  })

  test('types JSON and CSV by their values', async () => {
    const out = `${folderOf({})}/out.parquet`
    await convert(lines('{"a":1,"m":1,"s":{"x":[1]}}', '{"a":2.5,"m":"x","s":{"y":"z"},"n":null}'), '--out', out)
    expect((await dataset(out)).schema).toBe('a DOUBLE, m STRING, s STRUCT<x: ARRAY<BIGINT>, y: STRING>, n STRING')
    await convert('id,day,zip\n9007199254740993,2024-01-31,02134\n', '--out', out)
    expect((await dataset(out)).schema).toBe('id BIGINT, day DATE, zip STRING')
    expect(await run(['filter', 'true', out])).toEqual(
      succeeds('{"id":9007199254740993,"day":"2024-01-31","zip":"02134"}\n'),
    )
  })

  test('has the columns even if every partition is ruled out', async () => {
    const [folder, out] = [folderOf({ 'k=1/a': parquet({ id: [1] }) }), `${folderOf({})}/out.parquet`]
    expect(await run(['filter', 'k = 2', folder, '--out', out])).toEqual(succeeds(''))
    expect((await dataset(out)).schema).toBe('id INT, k INT')
  })

  test('gives no bounds for a column that holds NaN, since Spark would skip its rows', async () => {
    const out = `${folderOf({})}/out.parquet`
    await run(['filter', 'true', TYPES, '--select', 'f32, f64', '--out', out])
    const [{ columns }] = parquetMetadata(new Uint8Array(readFileSync(out)).buffer).row_groups
    expect(columns.map(({ meta_data }) => meta_data?.statistics?.max_value)).toEqual([undefined, 1e300])
  })

  test('refuses a type that Parquet lacks', async () => {
    const { stderr } = await convert('{}', '--select', 'make_interval(1, 0, 0, 1) AS i', '--to', 'parquet')
    expect(stderr).toContain('Parquet cannot hold `i`')
  })
})

test.each([
  ['csv', '{"a":1,"b":2}', /key "b".*--schema/],
  ['parquet', '{"a":1,"b":2}', /key "b".*--schema/],
  ['parquet', '{"a":1.5}', /`a` is read as BIGINT.*--schema/],
])('--to %s does not lose a late %s in silence', async (to, last, pattern) => {
  const folder = folderOf({})
  const input = [`${'{"a":1}\n'.repeat(SAMPLED_RECORDS)}`, last]
  expect(await run(['filter', 'true', '--to', to, '--out', `${folder}/out`], input)).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(pattern),
  })
  expect(readdirSync(folder)).toEqual([])
})

describe('--to csv', () => {
  test('is read by another library', async () => {
    const texts = ['a,b', 'say "hi"', 'two\nlines', ' padded ', '', 'x;y', '#1', 'back\\']
    const { stdout } = await convert(lines(...texts.map((s) => JSON.stringify({ s }))), '--to', 'csv')
    expect(Papa.parse(stdout.slice(0, -1), { delimiter: ',' }).data).toEqual(['s', ...texts].map((text) => [text]))
  })

  test('has a column for each key, and spells values as JSON does', async () => {
    const input = lines('{"a":9007199254740993,"o":{"x":[1]}}', '{"b":true,"a":null}')
    expect(await convert(input, '--to', 'csv')).toEqual(
      succeeds(lines('a,o,b', '9007199254740993,"{""x"":[1]}",', ',,true')),
    )
    expect(await run(['filter', 'i8 < 0', TYPES, '--select', 'd9, day, ts, f32', '--to', 'csv'])).toEqual(
      succeeds(lines('d9,day,ts,f32', '-1234567.89,0001-01-01,1969-12-31T23:59:59.999999Z,0.1')),
    )
  })

  test('keeps the cells of a TSV as they were written', async () => {
    expect(await convert('n\tday\n1.50\t31.01.2024\n', '--to', 'csv')).toEqual(succeeds('n,day\n1.50,31.01.2024\n'))
  })

  test('writes no blank line for a lone NULL, and a header for no rows', async () => {
    expect(await convert('{"a":null}', '--to', 'csv')).toEqual(succeeds('a\n""\n'))
    expect(await run(['filter', 'a > 1', '--to', 'csv'], 'a,b\n1,2\n')).toEqual(succeeds('a,b\n'))
  })

  test('loses no column whose name another has too', async () => {
    expect(await convert('a,A\n1,2\n', '--to', 'csv')).toEqual(succeeds('a,A\n1,2\n'))
    expect(await convert('a,a\n1,2\n', '--to', 'csv')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('Two columns are named `a`'),
    })
  })

  test('gives the ids of rules a column', async () => {
    const rules = file('rules.json', '{"x":"a > 0","y":"a > 1"}')
    expect(await run(['match', rules, '--to', 'csv'], 'a\n0\n1\n')).toEqual(succeeds('rules,a\n"[""x""]",1\n'))
  })

  test.each(['=1+1', '+A1', '-1+A1', '@SUM(A1)', '\t=1', '  =1', '＝1'])(
    'guards %j, in a cell and in a name',
    async (text) => {
      const input = JSON.stringify({ [text]: text })
      const cells = (stdout: string) => Papa.parse(stdout.slice(0, -1), { delimiter: ',' }).data.flat()
      const guarded = await convert(input, '--to', 'csv')
      expect(cells(guarded.stdout)).toEqual([`'${text}`, `'${text}`])
      expect(guarded.stderr).toMatch(/^scheelite: warning: .*formula.*--no-formula-guard.*\n$/)
      const plain = await convert(input, '--to', 'csv', '--no-formula-guard')
      expect([cells(plain.stdout), plain.stderr]).toEqual([[text, text], ''])
    },
  )

  test('leaves numbers unguarded, and CSV that is printed as it came', async () => {
    expect(await convert('{"a":-5,"b":"-1.5e3","c":"-"}', '--to', 'csv')).toEqual(succeeds('a,b,c\n-5,-1.5e3,-\n'))
    expect(await convert('a,b\n=1,x\n')).toEqual(succeeds('a,b\n=1,x\n'))
  })
})

test('--to jsonl turns CSV into JSON, and leaves JSON as it is', async () => {
  expect(await convert('a,b\n1,x\n', '--to', 'jsonl')).toEqual(succeeds('{"a":1,"b":"x"}\n'))
  expect(await convert('{ "a": 1.0 }\n', '--to', 'jsonl')).toEqual(succeeds('{ "a": 1.0 }\n'))
})

describe('--out', () => {
  test('leaves the old file as it was if the run fails', async () => {
    const folder = folderOf({ out: 'old' })
    expect((await convert('{"a":1}\n{"a":', '--out', `${folder}/out`)).status).toBe(1)
    expect([readdirSync(folder), readFileSync(`${folder}/out`, 'utf8')]).toEqual([['out'], 'old'])
  })

  test('may be the input, and keeps its mode and its links', async () => {
    const folder = folderOf({ data: '{"a":1}\n{"a":2}\n' })
    chmodSync(`${folder}/data`, 0o640)
    symlinkSync('data', `${folder}/link`)
    expect(await run(['filter', 'a = 2', `${folder}/data`, '--out', `${folder}/link`])).toEqual(succeeds(''))
    expect(readFileSync(`${folder}/data`, 'utf8')).toBe('{"a":2}\n')
    expect([statSync(`${folder}/data`).mode & 0o777, lstatSync(`${folder}/link`).isSymbolicLink()]).toEqual([
      0o640,
      true,
    ])
  })

  test('is refused for a folder', async () => {
    expect((await convert('{}', '--out', folderOf({}))).stderr).toContain('It cannot be written (EISDIR).')
  })
})

test.each([
  ['filter', '--to', 'xlsx'],
  ['filter', '--to', 'csv', '--count'],
  ['filter', '--out', 'a.csv.gz'],
  ['filter', '--count-each'],
  ['match', '--count-each', '--limit', '1'],
  ['filter', '--table', 'nameless'],
  ['eval', '--out', 'a.js'],
])('%s %s %s is bad usage', async (command, ...flags) => {
  expect((await run([command, 'true', ...flags])).status).toBe(2)
})

test.each([
  ['a value', ['filter', 'int(a) > 0'], '{"a":"\\u001b[2J\\u009b\\u202e"}'],
  ['a skipped line', ['filter', 'a > 0', '--on-error', 'skip'], '{"a":1}\n\x1b]0;title\x07\n'],
  ["a column's name", ['filter', 'nam > 0'], 'nam\x1b,b\n1,2\n'],
  ["a file's name", ['filter', 'true', 'no\x1b[2J\nfile'], ''],
])('control characters in %s do not reach the terminal', async (_, args, input) => {
  const { stderr } = await run(args, input)
  expect(stderr).toContain('\\u001b')
  expect(stderr.replaceAll('\n', '')).not.toMatch(/[\p{Cc}\u202e]/u)
})
