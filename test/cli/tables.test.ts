import { expect, test } from 'vitest'
import { folderMaker, parquet } from '../features/files/folders.ts'
import { succeeds } from './command.ts'
import { commandInProcess, lines } from './command-in-process.ts'

const { run, file } = commandInProcess()
const folderOf = folderMaker()
const ORDERS = lines('id,region', '1,eu', '1,us', '2,eu')

test.each([
  ['Parquet', file('banned.parquet', parquet({ id: [1, 2], region: ['eu', 'eu'] }))],
  ['CSV', file('banned.csv', 'id;region;since\n1;eu;01/02/2024\n2;eu;\n')],
  ['JSON', file('banned.json', '[{"id":1,"region":"eu","x":1},{"id":2,"region":"eu","x":"y"}]')],
  ['partitions', folderOf({ 'region=eu/a': parquet({ id: [1, 2] }) })],
])('--table gives a subquery the rows of %s', async (_, source) => {
  const ask = (sql: string) => run(['filter', sql, '--table', `banned=${source}`, '--delimiter', ','], ORDERS)
  expect(await ask('(id, region) NOT IN (SELECT id, region FROM Banned)')).toEqual(succeeds('id,region\n1,us\n'))
  expect((await ask('id IN (SELECT di FROM banned)')).stderr).toMatch(/no column `di`/)
  expect((await run(['eval', '(SELECT count(*) FROM t)', '--table', `t=${source}`])).stdout).toBe('2\n')
})

test('a NULL in a table makes NOT IN keep nothing, with a warning, and an empty table gets a warning', async () => {
  const ask = (content: string | Uint8Array) =>
    run(['filter', 'id NOT IN (SELECT id FROM t)', '--count', '--table', `t=${file('t', content)}`], ORDERS)
  for (const content of [
    '{"id":5}\n{"id":null}',
    parquet({ id: [5, null] }),
    parquet({ id: [null, ...Array(60_000).fill(5)] }),
  ])
    expect(await ask(content)).toMatchObject({ stdout: '0\n', stderr: expect.stringMatching(/^[^[]*\[NOT_IN_[^[]*$/) })
  expect(await ask('id,x\n')).toMatchObject({ stdout: '3\n', stderr: expect.stringContaining('the table t is empty') })
})

test.each([
  ['Parquet', file('ids.parquet', parquet({ id: [1] })), 1],
  ['a folder', folderOf({}), 1],
  ["a header that is the column's name", file('a.csv', 'Region\neu\n'), 0],
  ['a header above numbers', file('b.csv', 'customer\n1\n2\n'), 0],
  ['JSON Lines', file('c.jsonl', '{"id":1}\n'), 0],
])('--list points to --table for %s', async (_, list, status) => {
  const result = await run(['filter', 'region IN (:v)', '--list', `v=${list}`], ORDERS)
  expect(result).toMatchObject({ status, stderr: expect.stringContaining('--table v=') })
})

test.each([
  ['CSV', lines('n,s', '1,a', '0,b', '5,')],
  ['JSON', lines('{"n":1,"s":"a"}', '{"n":0,"s":"b"}', '{"n":5}')],
  ['Parquet', parquet({ n: [1, 0, 5], s: ['a', 'b', null] })],
])('--count-each counts every rule over %s, in the order of the file', async (_, content) => {
  const countEach = (rules: string, ...flags: string[]) =>
    run(['match', file('rules.json', rules), file('rows', content), '--count-each', ...flags])
  expect(await countEach('{"some":"n > 0","7":"s IS NULL","none":"n > 9"}')).toEqual(
    succeeds('{"some":2,"7":1,"none":0}\n'),
  )
  const raising = '{"a":"n >= 0","b":"1 / n > 0"}'
  expect(await countEach(raising)).toMatchObject({
    stdout: '',
    status: 1,
    stderr: expect.stringMatching(/rows(:\d|, row 2).*"b"/),
  })
  expect(await countEach(raising, '--on-error', 'skip')).toMatchObject({ stdout: '{"a":2,"b":2}\n', status: 0 })
})

test('--lenient makes a value that does not fit NULL', async () => {
  const rows = lines('{"a":2}', '{"a":{"b":1}}')
  expect((await run(['filter', 'a > 1'], rows)).status).toBe(1)
  expect(await run(['filter', 'a > 1', '--lenient'], rows)).toEqual(succeeds('{"a":2}\n'))
})

test.each([
  ['DDL', '\ufeffid STRING,\r\n  region STRING\r\n'],
  ["Spark's JSON", '{"type":"struct","fields":[{"name":"id","type":"string","nullable":true,"metadata":{}}]}'],
  ['JSON Schema', '{"type":"object","properties":{"id":{"type":"string"}}}'],
])('--schema @FILE reads %s', async (_, content) => {
  const args = ['filter', 'true', '--select', 'id', '--limit', '1', '--schema', `@${file('schema', content)}`]
  expect(await run(args, ORDERS)).toEqual(succeeds('{"id":"1"}\n'))
})

test.each(['id STRNG', '{"type":'])('--schema @FILE names the file that holds %s', async (content) => {
  const result = await run(['filter', 'true', '--schema', `@${file('schema', content)}`], ORDERS)
  expect(result).toMatchObject({ status: 1, stderr: expect.stringMatching(/^scheelite: schema: /) })
})

test('a table that needs a flag says how to give it one', async () => {
  const args = ['eval', '(SELECT max(day) FROM t)', '--table', `t=${file('t.csv', 'id,day\n1,01/02/2024\n')}`]
  expect(await run(args)).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/--date-format.*\n.*Convert it first/),
  })
})
