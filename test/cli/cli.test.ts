import { describe, expect, test, vi } from 'vitest'
import { Progress } from '../../src/cli/progress.ts'
import { CLEAN, commandInFolder, KEPT, succeeds, utf16 } from './command.ts'

const { file, run } = commandInFolder()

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
    [[], 2, 'must be eval, explain, filter, match or build'],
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
  test('the rows that match are printed as they came', () => {
    expect(run(['filter', 'id NOT IN (3)'], CLEAN)).toEqual(succeeds(KEPT))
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

  test.each([
    ['["SFO"]', true],
    ['[\n  1,\n  2\n]\n', true],
    ['SFO, LAX', true],
    ['"SFO",\n"LAX"', true],
    ['code;city\nSFO;San Francisco', true],
    ['"Smith, Ann"\n"Lee, Bo"', false],
    ['Smith, Ann\nLee', false],
    ['[::1]\n[::2]', false],
  ])('the list %j is warned of as JSON or CSV: %s', (text, isWarned) => {
    const { stderr, status } = run(['eval', "'a' IN (:list)", '--list', `list=${file('list', text)}`])
    expect([stderr.includes('looks like JSON or CSV'), status]).toEqual([isWarned, 0])
  })

  test.each([true, false])('progress shows after a second if standard error is a terminal: %s', (isTTY) => {
    const written: string[] = []
    const now = vi.spyOn(performance, 'now').mockReturnValue(0)
    const stderr = vi.spyOn(process, 'stderr', 'get').mockReturnValue({ isTTY, write: (text) => written.push(text) })
    const progress = new Progress()
    progress.show(10, 200, 10, 1)
    now.mockReturnValue(1500)
    progress.show(50, 200, 2000, 3)
    progress.hide()
    for (const spy of [now, stderr]) spy.mockRestore()
    expect(written).toEqual(isTTY ? ['\r25%, 2,000 rows, 3 match\x1b[K', '\r\x1b[K'] : [])
  })
})
