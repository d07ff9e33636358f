import { spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll, describe, expect, test, vi } from 'vitest'
import { bundle } from '../scripts/bundle.ts'
import { Progress } from '../src/cli/progress.ts'
import { upTo } from './support.ts'

const cwd = mkdtempSync(join(tmpdir(), 'scheelite-cli-'))
afterAll(() => rmSync(cwd, { recursive: true }))

function file(name: string, content: string | Uint8Array): string {
  writeFileSync(join(cwd, name), content)
  return name
}

const script = file('cli.mjs', bundle('src/cli/main.ts', { platform: 'node' }).code)

function run(args: string[], input: string | Uint8Array = '', flags: string[] = []) {
  const options = { cwd, input, encoding: 'utf8', maxBuffer: 1 << 28 } as const
  const { stdout, stderr, status } = spawnSync(process.execPath, [...flags, script, ...args], options)
  return { stdout, stderr, status }
}

const succeeds = (stdout: string) => ({ stdout, stderr: '', status: 0 })
const LINES = ['{"id":1,"city":"Köln"}', '{ "id" : 2.0, "city":"😀 [,]\\"" }', '{"id":null}', '{"id":3}']
const CLEAN = `${LINES.join('\n')}\n`
const KEPT = `${LINES[0]}\n${LINES[1]}\n`

describe('eval and explain', () => {
  test.each([
    [['2 IN (1, NULL)'], 'NULL'],
    [["TIMESTAMP '2024-01-15 10:00:00.123456'"], '2024-01-15 10:00:00.123456'],
    [['--no-ansi', '1 / 0'], 'NULL'],
    [['--time-zone', 'Asia/Tokyo', 'timestamp_seconds(0)'], '1970-01-01 09:00:00'],
    [['--row', '{"x": 9007199254740993}', 'x + :n', '--param', 'n=2'], '9007199254740995'],
    [[':a || typeof(:b)', '--param', 'a=007', '--param', 'b="1"'], '007string'],
    [['--', '-1'], '-1'],
    [[':a + :b', '--param', 'a=0.1', '--param', 'b=0.20'], '0.30'],
    [
      ['--double-quoted-identifiers', '--schema', '"a b" INT', '--row', '{"a b":1}', '"a b" + :n', '--param', 'n=1'],
      '2',
    ],
  ])('eval %j', (args, printed) => {
    expect(run(['eval', ...args])).toEqual(succeeds(`${printed}\n`))
  })

  test('explain prints the tree and the code', () => {
    expect(run(['explain', 'x IN (1, 5)', '--schema', 'x INT']).stdout).toMatch(
      /InSet \(chain\).*function test\(row\)/s,
    )
  })

  test.each([
    [[], 2, 'must be eval, explain or filter'],
    [['filter'], 2, 'needs an expression'],
    [['eval', '1', '+', '1'], 2, 'Put it in quotes'],
    [['eval', 'x'], 2, '--row'],
    [['filter', 'true', '--cuont'], 2, "Unknown option '--cuont'"],
    [['eval', '1', '--double-quoted-identifiers', '--no-ansi'], 2, 'backticks'],
    [['filter', 'true', '--param', 'x'], 2, 'NAME=VALUE'],
    [['eval', '1 +'], 1, 'PARSE_SYNTAX_ERROR'],
    [['filter', '1 + 1'], 1, 'FILTER_NOT_BOOLEAN'],
    [['filter', 'true', 'absent.jsonl'], 1, 'absent.jsonl: There is no such file'],
  ])('%j ends with status %d', (args, status, message) => {
    expect(run(args)).toEqual({ stdout: '', stderr: expect.stringContaining(message), status })
  })

  test('--help', () => {
    expect(run(['--help'])).toEqual(succeeds(expect.stringContaining('--list NAME=FILE')))
  })
})

describe('filter', () => {
  const utf16 = (text: string) => Buffer.from(text, 'utf16le')

  test.each([
    ['a clean file', CLEAN],
    ['no last line break', CLEAN.trimEnd()],
    ['a byte-order mark', `\ufeff${CLEAN}`],
    ['CRLF', CLEAN.replaceAll('\n', '\r\n')],
    ['CR', CLEAN.replaceAll('\n', '\r')],
    ['blank lines', `\n \n${CLEAN.replaceAll('\n', '\n\t\n')}`],
    ['UTF-16LE', utf16(`\ufeff${CLEAN}`)],
    ['UTF-16BE', utf16(`\ufeff${CLEAN}`).swap16()],
    ['UTF-16 without a mark', utf16(CLEAN)],
    ['an array', `[${LINES}]`],
    ['an array on lines', `\ufeff\r\n[\r\n  ${LINES.join(',\r\n  ')}\r\n]\r\n`],
  ])('%s', (_, content) => {
    expect(run(['filter', 'id NOT IN (3)'], content)).toEqual(succeeds(KEPT))
  })

  test('an element that spans lines is printed on one', () => {
    expect(run(['filter', 'id = 1'], JSON.stringify([{ id: 1, a: [2] }], null, 2))).toEqual(
      succeeds('{"id": 1,"a": [2]}\n'),
    )
  })

  test('several files and standard input, counted', () => {
    const args = [
      'filter',
      '--count',
      'id < 3',
      file('a.jsonl', CLEAN),
      '-',
      file('empty.json', '[]'),
      file('none', ''),
    ]
    expect(run(args, CLEAN)).toEqual(succeeds('4\n'))
  })

  test('characters and rows that straddle the pieces in which a file is read', () => {
    const lines = upTo(30_000, (i) => `{"i":${i},"s":"é😀\\\\${'€'.repeat(i % 7)}"}`)
    for (const content of [lines.join('\r\n'), `[${lines}]`, utf16(lines.join('\n'))]) {
      expect(run(['filter', 'length(s) = 3 + i % 7', file('long', content)])).toEqual(succeeds(`${lines.join('\n')}\n`))
    }
  })

  test('numbers past 2^53 compare exactly', () => {
    const lines = [
      '{"id":9007199254740992}',
      '{"s":"\\"9007199254740993","id":9007199254740993}',
      '{"u":{"id":9007199254740993}}',
    ]
    const input = lines.join('\n')
    expect(run(['filter', 'id = 9007199254740993'], input).stdout).toBe(`${lines[1]}\n`)
    expect(run(['filter', 'u.id = :id', '--param', 'id=9007199254740993'], input).stdout).toBe(`${lines[2]}\n`)
    expect(run(['filter', 'id IN (:ids)', '--list', `ids=${file('ids', '1\n9007199254740993')}`], input).stdout).toBe(
      `${lines[1]}\n`,
    )
    const exact = ['filter', '--count', 'x = 0.10000000000000000001', '--schema', 'x DECIMAL(38,20)']
    expect(run(exact, '{"x":0.1}\n{"x":0.10000000000000000001}').stdout).toBe('1\n')
  })

  test.each([
    ['numbers', '\ufeff10001\r\n\r\n 2 \r\n', '{"x":2}', []],
    ['text', utf16('\ufeff02134\n10001\n'), '{"x":"02134"}', []],
    ['quoted text', '" a "\n', '{"x":" a "}', []],
    ['digits for a STRING column', '10001\n', '{"x":"10001"}', ['--schema', 'x STRING']],
  ])('a list of %s', (_, list, line, flags) => {
    const others = flags.length > 0 ? '{"x":"n/a"}\n{"x":"010001"}' : '{"x":"2134"}'
    const args = ['filter', 'x IN (:list)', '--list', `list=${file('list', list)}`, ...flags]
    expect(run(args, `${others}\n${line}`)).toEqual(succeeds(`${line}\n`))
  })

  test.each([
    ['broken JSON', '{"id":1}\n\n{"id":\n{"id":1}', 3, 'JSON'],
    ['a row that is no object', '{"id":1}\n7', 2, 'must be an object'],
    ['a value of another type', '{"id":1}\r\n{"id":"x"}', 2, 'INVALID_ROW_VALUE'],
    ['another encoding', Buffer.from('{"id":1}\n{"id":1,"s":"é"}\n', 'latin1'), 2, 'not valid UTF-8'],
    ['a broken element', '[{"id":1},\n{"id":}]', 2, 'JSON'],
    ['an array that is cut short', '[{"id":1},\n{"id":1}', 2, 'never closed'],
    ['a comma too many', '[{"id":1},\n]', 2, 'comma'],
    ['text after the array', '[{"id":1}]\n[]', 2, 'after the end'],
  ])('%s gives its place, after the matches before it', (_, content, line, reason) => {
    const { stdout, stderr, status } = run(['filter', 'id = 1', file('bad.jsonl', content)])
    expect([stdout, status]).toEqual(['{"id":1}\n', 1])
    expect(stderr).toMatch(new RegExp(`^scheelite: bad.jsonl:${line}: .*${reason}`))
  })

  test('a name that no row has gets a warning', () => {
    expect(run(['filter', 'ID = 1'], CLEAN)).toEqual({
      stdout: '',
      stderr: expect.stringContaining('no row has the key "ID"'),
      status: 0,
    })
  })

  test('an empty list gets a warning', () => {
    const { stdout, stderr } = run(
      ['filter', '--count', 'id NOT IN (:ids)', '--list', `ids=${file('ids', '\n')}`],
      CLEAN,
    )
    expect([stdout, stderr]).toEqual(['4\n', expect.stringContaining('ids is empty')])
  })

  test('a file larger than the heap', () => {
    const line = `{"id":1,"padding":"${'x'.repeat(1000)}"}`
    for (const content of [`${line}\n`.repeat(80_000), `[${`${line},`.repeat(79_999)}${line}]`]) {
      expect(run(['filter', '--count', 'id = 1', file('large', content)], '', ['--max-old-space-size=32'])).toEqual(
        succeeds('80000\n'),
      )
    }
  })

  test('a closed pipe ends it quietly', async () => {
    const child = spawn(process.execPath, [script, 'filter', 'true', file('many', CLEAN.repeat(100_000))], { cwd })
    let stderr = ''
    child.stderr.on('data', (text) => {
      stderr += text
    })
    child.stdout.once('data', () => child.stdout.destroy())
    expect([(await once(child, 'close'))[0], stderr]).toEqual([0, ''])
  })

  test.each([true, false])('progress shows after a second if standard error is a terminal: %s', (isTTY) => {
    const written: string[] = []
    const path = join(cwd, file('sized', 'x'.repeat(200)))
    const now = vi.spyOn(performance, 'now').mockReturnValue(0)
    const stderr = vi.spyOn(process, 'stderr', 'get').mockReturnValue({ isTTY, write: (text) => written.push(text) })
    const progress = new Progress([path])
    progress.addBytes(50)
    progress.show(10, 1)
    now.mockReturnValue(1500)
    progress.show(2000, 3)
    progress.hide()
    for (const spy of [now, stderr]) spy.mockRestore()
    expect(written).toEqual(isTTY ? ['\r25%, 2,000 rows, 3 match\x1b[K', '\r\x1b[K'] : [])
  })
})
