import { readFileSync } from 'node:fs'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { dataset } from '../../../src/files.ts'
import { compile } from '../../../src/index.ts'
import { succeeds } from '../../cli/command.ts'
import { commandInProcess, lines } from '../../cli/command-in-process.ts'
import { all, BROKEN, folderMaker, parquet } from './folders.ts'

const { run, file } = commandInProcess()
const folderOf = folderMaker()

const recorded: { texts: string[]; type: string; values: (string | null)[] }[] = readFileSync(
  'test/fixtures/datasets/partitions.jsonl',
  'utf8',
)
  .trim()
  .split('\n')
  .map((line) => JSON.parse(line))

test.each(recorded)(
  'the partitions $texts have the type and values that Spark gives',
  async ({ texts, type, values }) => {
    const folder = folderOf(Object.fromEntries(texts.map((text, n) => [`p=${text}/part.json`, `{"n":${n}}`])))
    const { stdout, stderr } = await run([
      'filter',
      'true',
      folder,
      '--select',
      'n, typeof(p) AS type, string(p) AS text',
    ])
    const rows = stdout.split('\n').flatMap((line) => (line ? JSON.parse(line) : []))
    expect(
      rows.sort((a, b) => a.n - b.n),
      stderr,
    ).toEqual(values.map((text, n) => ({ n, type, text })))
  },
)

const PARTS = {
  Parquet: (...ids: number[]) => parquet({ id: ids }),
  JSON: (...ids: number[]) => lines(...ids.map((id) => `{"id":${id}}`)),
  CSV: (...ids: number[]) => lines('id', ...ids.map(String)),
}

describe.each(Object.entries(PARTS))('partitions of %s', (format, part) => {
  const files = {
    'year=2023/city=Oslo/a': part(1),
    'year=2024/city=Rome/a': part(2, 3),
    'year=2024/city=a%2Cb/a': part(4),
  }
  const folder = folderOf({ ...files, _SUCCESS: '', 'year=2023/.a.crc': BROKEN, '_temporary/0/a': part(9) })
  const printed =
    format === 'CSV'
      ? lines('id,year,city', '3,2024,Rome', '4,2024,"a,b"')
      : lines('{"id":3,"year":2024,"city":"Rome"}', '{"id":4,"year":2024,"city":"a,b"}')

  test.each([
    '',
    '/',
    '/*',
    '/*/*/a',
    '/**/a',
    '/**',
    '/year={2023,2024}',
    '/year=202[!3]',
    '/year=202?/',
    '/year=2024',
  ])('are columns of the rows under "%s"', async (glob) => {
    expect(await run(['filter', 'id > 2 AND YEAR = 2024', folder + glob])).toEqual(succeeds(printed))
  })

  test('can be filtered and selected in files that are named one by one, which print as they are', async () => {
    const named = Object.keys(files).map((path) => `${folder}/${path}`)
    const own = format === 'CSV' ? lines('id', '1') : lines('{"id":1}')
    expect(await run(['filter', 'year < 2024', ...named])).toEqual(succeeds(own))
    expect(await run(['filter', 'id = 4', '--select', 'city', ...named])).toEqual(succeeds('{"city":"a,b"}\n'))
  })

  test('serve rules', async () => {
    const rules = file('rules.json', JSON.stringify({ old: 'year < 2024', sum: 'id + year = 2027' }))
    expect(await run(['match', rules, folder, '--select', 'id'])).toEqual(
      succeeds(lines('{"rules":["old"],"row":{"id":1}}', '{"rules":["sum"],"row":{"id":3}}')),
    )
    expect(await run(['match', rules, folder, '--count-each'])).toEqual(succeeds('{"old":1,"sum":1}\n'))
  })

  test('give the rows that the filter keeps in memory', async () => {
    const flights = await dataset(folder)
    const rows = await all(flights.filter('true'))
    expect(rows).toHaveLength(4)
    const atom = fc.constantFrom(
      ...['year = 2024', 'year IN (2023, NULL)', "city LIKE 'R%'", 'id > 2', 'id + year > 2026', 'city IS NULL'],
      ...['exists(array(1, 3), year -> year = id)', '(id, year) IN (SELECT 2, 2024)', 'year IN (SELECT 2022 + id)'],
    )
    const { sql } = fc.letrec<{ sql: string }>((tie) => ({
      sql: fc.oneof(
        { maxDepth: 3 },
        atom,
        tie('sql').map((inner) => `NOT (${inner})`),
        fc.tuple(tie('sql'), fc.constantFrom('AND', 'OR'), tie('sql')).map((parts) => `(${parts.join(' ')})`),
      ),
    }))
    const holds = async (text: string) => {
      expect(await all(flights.filter(text))).toEqual(compile(text, { schema: flights.schema }).filter(rows))
    }
    await fc.assert(fc.asyncProperty(sql, holds), { seed: 26, numRuns: 30 })
  })
})

describe('a partition that is ruled out', () => {
  const folder = folderOf({ 'day=2024-01-01/a': BROKEN, 'day=2024-01-02/a': parquet({ id: [1, 2] }) })

  test.each([
    "day = '2024-01-02'",
    'dayofmonth(day) % 2 = 0 AND id > 0',
    "NOT (day < '2024-01-02' OR id < 0)",
    "(day = '2024-01-02' AND id = 1) OR (day > '2024-01-01' AND id = 2)",
    'day IN (:days)',
    "day IN (SELECT DATE '2024-01-02')",
  ])('by %s is not opened', async (sql) => {
    expect(await run(['filter', sql, folder, '--count', '--param', 'days=["2024-01-02"]'])).toEqual(succeeds('2\n'))
    expect(await (await dataset(folder)).count(sql, { params: { days: ['2024-01-02'] } })).toBe(2)
  })

  test.each(["day = '2024-01-02' OR id = 1", "day = '2024-01-02' OR rand() < 0.5"])('is none under %s', async (sql) => {
    expect(await run(['filter', sql, folder, '--count'])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('day=2024-01-01'),
    })
  })

  test('is named by explain', async () => {
    const { stdout } = await run(['explain', "day > '2024-01-01'", folder])
    expect(stdout.replaceAll(folder, '')).toMatch(
      /^Partitioned by day DATE\nReads 1 of 2 files:\n {2}.day=2024-01-02.a \(parquet.*\)\nSkips 1 .*\n {2}.day=2024-01-01.a\n$/,
    )
    expect(`${await (await dataset(folder)).explain("day > '2024-01-01'")}\n`).toBe(stdout)
  })
})

test('--schema gives a partition its type', async () => {
  const folder = folderOf({ 'zip=02134/a.csv': 'id\n1\n' })
  const select = (schema: string) => run(['filter', 'true', folder, '--select', 'zip', '--schema', schema])
  expect(await select('zip STRING')).toEqual(succeeds('{"zip":"02134"}\n'))
  expect((await select('zip BOOLEAN')).stderr).toContain('The partition `zip` is "02134", which is no BOOLEAN.')
})

test.each([parquet({ k: [7], id: [1] }), '{"k":7,"id":1}'])(
  "a partition hides a file's own column, unless the file is named",
  async (content) => {
    const folder = folderOf({ 'k=1/a': content })
    expect(await run(['filter', 'k = 1', folder])).toEqual(succeeds('{"id":1,"k":1}\n'))
    expect(await run(['filter', 'k = 7', `${folder}/k=1/a`])).toEqual(succeeds('{"k":7,"id":1}\n'))
  },
)

test('a file outside the partitions has NULL for them', async () => {
  const folder = folderOf({ a: parquet({ id: [1] }), 'k=1/a': parquet({ id: [2] }) })
  expect(await run(['filter', 'k IS NULL', folder])).toEqual(succeeds('{"id":1,"k":null}\n'))
})
