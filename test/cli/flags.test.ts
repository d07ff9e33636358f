// What holds for every format: how it is known, gzip, --select, --limit, --on-error and `match`.
import { readFileSync } from 'node:fs'
import { gzipSync } from 'node:zlib'
import { tableFromJSON, tableToIPC } from 'apache-arrow'
import { describe, expect, test } from 'vitest'
import { succeeds, utf16 } from './command.ts'
import { byteByByte, commandInProcess, lines } from './command-in-process.ts'

const { file, run } = commandInProcess()

const ROWS = [1, 0, 4, 0, 8].map((n, id) => ({ id, n }))
const JSON_LINES = lines(...ROWS.map((row) => JSON.stringify(row)))
const CSV = lines('id,n', ...ROWS.map(({ id, n }) => `${id},${n}`))

describe.each([
  ['JSON Lines', JSON_LINES, ':2'],
  ['JSON Lines in UTF-16 and gzip', gzipSync(utf16(JSON_LINES)), ':2'],
  ['two gzip files joined', Buffer.concat([gzipSync(JSON_LINES.slice(0, 20)), gzipSync(JSON_LINES.slice(20))]), ':2'],
  ['an array', JSON.stringify(ROWS), ':1'],
  ['rows as jq prints them', lines(...ROWS.map((row) => JSON.stringify(row, null, 2))), ':5'],
  ['CSV', CSV, ':3'],
  ['Arrow', tableToIPC(tableFromJSON(ROWS)), ', row 2'],
])('%s', (_, content, place) => {
  const path = file(`data-${_.length}${place.length}${content.length}`, content)

  test('--select and --limit', async () => {
    const args = ['filter', 'n > 0', '--select', 'id, n * :k AS c, n+1', '--param', 'k=2', '--limit', '2']
    const printed = succeeds(lines('{"id":0,"c":2,"n+1":2}', '{"id":2,"c":8,"n+1":5}'))
    expect(await run([...args, path, 'absent'])).toEqual(printed)
    expect(await run(args, byteByByte(content))).toEqual(printed)
    expect(await run(['filter', 'n > 0', '--count', '--limit', '4', path, path])).toEqual(succeeds('4\n'))
  })

  test.each([
    ['the filter', ['8 / n > 0', '--select', 'id']],
    ['--select', ['true', '--select', 'if(8 / n > 0, id, NULL) AS id']],
  ])('a row that raises in %s stops the run, or is skipped', async (_, flags) => {
    const [args, first] = [['filter', ...flags, path], '{"id":0}\n']
    const stderr = expect.stringContaining(`${place}: [DIVIDE_BY_ZERO]`)
    expect(await run(args)).toEqual({ stdout: first, stderr, status: 1 })
    expect(await run([...args, '--limit', '1'])).toEqual(succeeds(first))
    const skipping = await run([...args, '--on-error', 'skip'])
    expect(skipping).toEqual({ stdout: `${first}{"id":2}\n{"id":4}\n`, stderr, status: 0 })
    expect(skipping.stderr).toMatch(/skipped 2 bad rows.\n$/)
  })

  test('match', async () => {
    const args = ['match', file('rules.json', '{"big": "n > 3", "last": "id = 4"}'), path]
    const { stdout } = await run(args)
    expect(stdout.trim().split('\n').map(JSON.parse)).toEqual([
      { rules: ['big'], row: ROWS[2] },
      { rules: ['big', 'last'], row: ROWS[4] },
    ])
    expect(await run([...args, '--select', 'id', '--limit', '1'])).toEqual(
      succeeds('{"rules":["big"],"row":{"id":2}}\n'),
    )
    expect(await run([...args, '--count'])).toEqual(succeeds('2\n'))
  })
})

test.each([
  ['', '{"n":1}\n', '{"n":1}\n'],
  ['n,m\n', '1,x\n', '1,x\n'],
])('--limit stops reading %j', async (head, row, printed) => {
  function* endless() {
    for (yield head; ; ) yield row.repeat(1000)
  }
  expect(await run(['filter', 'n = 1', '--limit', '2'], endless())).toEqual(succeeds(head + printed.repeat(2)))
})

test('only the first few bad rows are shown', async () => {
  const input = `Starting up\n${'{"n":"n/a"}\n{"n":\n'.repeat(10)}{"n":2}\n`
  const { stdout, stderr, status } = await run(['filter', 'n > 1', '--on-error', 'skip'], input)
  expect([stdout, status]).toEqual(['{"n":2}\n', 0])
  expect(stderr.match(/skipped (\(standard input\):\d+|\d+ bad rows)/g)).toEqual([
    ...[1, 2, 3, 4, 5].map((line) => `skipped (standard input):${line}`),
    'skipped 21 bad rows',
  ])
})

test.each([
  ['a, u.b, u', '{"a":9007199254740993,"b":[1,{"c":null}],"u":{"b":[1,{"c":null}]}}'],
  ['*, 1 AS one', '{"a":9007199254740993,"u":{"b":[1,{"c":null}]}, "x":1.50,"one":1}'],
  ["0.10 d, float(0.1) f, double('NaN') n, X'6162' b", '{"d":0.10,"f":0.1,"n":"NaN","b":"YWI="}'],
  ["map(1, DATE '2024-01-02') m, array(struct(1 AS i)) s", '{"m":{"1":"2024-01-02"},"s":[{"i":1}]}'],
  ["TIMESTAMP '2024-01-02 03:04:05.000006' t", '{"t":"2024-01-02T03:04:05.000006-03:30"}'],
])('--select %s', async (list, printed) => {
  const row = '{"a":9007199254740993,"u":{"b":[1,{"c":null}]}, "x":1.50}'
  const args = ['filter', 'true', '--select', list, '--time-zone', 'America/St_Johns']
  expect(await run(args, row)).toEqual(succeeds(lines(printed)))
})

describe('a misspelt key', () => {
  const row = '{"name":"a","user":{"country":"NO"},"items":[{"price":1}]}\n'

  test.each([
    ["nmae = 'a'", 'nmae', 'name'],
    ["user.contry = 'NO'", 'user.contry', 'country'],
    ["usr.country = 'NO'", 'usr.country', 'user'],
    ['size(items.prise) > 5', 'items.prise', 'price'],
  ])('in %s is reported before the rows are read', async (condition, key, meant) => {
    const { stderr } = await run(['filter', condition], [row, 'broken\n'])
    expect(stderr.split('\n')[0]).toBe(
      `scheelite: warning: so far, no row has the key "${key}". Did you mean \`${meant}\`?`,
    )
  })

  test('that is like no other is reported at the end, unless some row has it', async () => {
    const args = ['filter', 'user.age > 1', '--select', 'zone']
    expect((await run(args, row)).stderr).toMatch(/key "user.age".\n.*key "zone".\n$/)
    expect(await run(args, [row, row, '{"user":{"age":1},"zone":null}\n'])).toEqual(succeeds(''))
  })
})

test('--format overrules the content', async () => {
  const text = '{a},b\n1,2\n'
  expect((await run(['filter', 'b = 2'], text)).status).toBe(1)
  expect(await run(['filter', 'b = 2', '--format', 'csv'], text)).toEqual(succeeds(text))
  expect(await run(['filter', "`{a},b` = '1,2'", '--format', 'tsv', '--schema', '`{a},b` STRING'], text)).toEqual(
    succeeds(text),
  )
  expect((await run(['filter', 'true', '--format', 'parquet'], text)).stderr).toContain('cannot be read as Parquet')
})

test.each([
  ['gzip that is cut short', gzipSync(JSON_LINES).subarray(0, -5), 'gzip data is cut short'],
  ['a workbook', Buffer.from('PK\x03\x04\x14\0\0\0'), 'Save the sheet as CSV'],
  ['a picture', readFileSync('docs/playground.png'), 'not JSON, CSV, Parquet or Arrow'],
])('%s is an error', async (_, content, message) => {
  const stderr = expect.stringContaining(message)
  expect(await run(['filter', 'true', '--count'], content)).toEqual({ stdout: '', stderr, status: 1 })
})

test.each([
  ['--limit', '1.5'],
  ['--on-error', 'ignore'],
  ['--format', 'xlsx'],
  ['--encoding', 'klingon'],
  ['--delimiter', ';;'],
  ['--decimal-mark', 'x'],
  ['--header-line', '0'],
  ['--select', 'a FROM t'],
  ['--select', 'a, *'],
])('%s %s is bad usage', async (flag, value) => {
  expect(await run(['filter', 'true', flag, value])).toEqual({
    stdout: '',
    stderr: expect.stringContaining(flag),
    status: 2,
  })
})

test('a file of rules may start with a byte-order mark', async () => {
  const rules = file('marked.json', '\ufeff{"big": "n > 3"}')
  expect(await run(['match', rules, '--count'], CSV)).toEqual(succeeds('2\n'))
})

test('--version', async () => {
  expect(await run(['--version'])).toEqual(succeeds(lines(JSON.parse(readFileSync('package.json', 'utf8')).version)))
})
