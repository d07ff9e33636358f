import { expect, test } from 'vitest'
import { parse } from '../../src/index.ts'
import { commandInFolder, succeeds, utf16 } from './command.ts'

const { file, run } = commandInFolder()
const rules = file('rules.json', `{"late": "delay > 15", "7": "origin IN ('SFO', \\"LAX\\")"}`)

test('each matching row is printed as it came, with its ids in the order of the file', () => {
  const rows = ['{"origin":"SFO", "delay":40,"n":9007199254740993}', '{"origin":"JFK","delay":1}', '{"origin":"LAX"}']
  expect(run(['match', rules], rows.join('\n'))).toEqual(
    succeeds(`{"rules":["late","7"],"row":${rows[0]}}\n{"rules":["7"],"row":${rows[2]}}\n`),
  )
  expect(run(['match', rules, '--count', file('rows.json', `[${rows.join(',\n')}]`)])).toEqual(succeeds('2\n'))
})

test('the flags apply to every rule, and a misspelt column gets a warning', () => {
  const text = JSON.stringify({ a: 'id = :id', b: 'trim(zip) IN (:zips)', c: 'zpi = 1' })
  const flags = ['--param', 'id=9007199254740993', '--list', `zips=${file('zips.txt', '10001\n')}`]
  const rows = file('rows.jsonl', '{"id":9007199254740992}\n{"id":9007199254740993,"zip":"10001"}\n')
  expect(run(['match', '-', rows, ...flags], utf16(text))).toEqual({
    stdout: '{"rules":["a","b"],"row":{"id":9007199254740993,"zip":"10001"}}\n',
    stderr: expect.stringContaining('no row has the key "zpi". Did you mean `zip`'),
    status: 0,
  })
})

test('a rule may be a stored expression', () => {
  const text = `{"b": ${JSON.stringify(parse("zip IN (:zips) AND note <> '}'"))}, "7": "n > 1"}`
  const flags = ['--list', `zips=${file('zips.txt', '10001\n')}`]
  expect(run(['match', file('stored.json', text), file('rows.csv', 'zip,note,n\n10001,a,2\n'), ...flags])).toEqual(
    succeeds('{"rules":["b","7"],"row":{"zip":10001,"note":"a","n":2}}\n'),
  )
})

test.each([
  ['{"a": {"version": 1, "tree": {"op": "xor"}}}', '[INVALID_TREE] In rule "a": At tree: There is no op "xor"'],
  ['{"a": "x >"}', '[PARSE_SYNTAX_ERROR] In rule "a"'],
  ['{"a": "true", "b": "1 / x > 0"}', '(standard input):1: [DIVIDE_BY_ZERO] In rule "b"'],
  ['{"a": "true", "a": "false"}', 'Two rules have the same id'],
  ['{"a": 1}', 'The rule "a" must be SQL text'],
  ['["x > 1"]', 'a JSON object of id to SQL'],
  ['x > 1', 'The rules must be one JSON object, such as'],
  ['{\r\n"a": "true",\r\n"b": "true"\r\n"c": "true"}', 'bad.json:4: '],
  ['{"a": "true"}\n{"b": "true"}', 'bad.json:2: '],
])('the rules %s fail', (text, message) => {
  const result = run(['match', file('bad.json', text)], '{"x":0}')
  expect(result).toEqual({ stdout: '', stderr: expect.stringContaining(message), status: 1 })
})

test('rules and rows cannot both come from standard input', () => {
  expect(run(['match', '-'])).toMatchObject({ stderr: expect.stringContaining('only once'), status: 2 })
})
