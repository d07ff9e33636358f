import { describe, expect, test } from 'vitest'
import { dataset } from '../../../src/files.ts'
import { succeeds } from '../../cli/command.ts'
import { byteByByte, commandInProcess, lines } from '../../cli/command-in-process.ts'

const { file, run } = commandInProcess()
const ROWS = ['{"a":1}', '{"a":2,"b":{"c":["}{"]}}', '{"a":3}']
const [first, second, third] = ROWS
const wrapped = '{"a":2,\n  "b":{"c":[\r\n"}{"]}\n}'

describe.each([
  ['all on one line', ROWS.join('')],
  ['with spaces between', ROWS.join(' ')],
  ['joined in a later line', lines(first, second + third)],
  ['wrapped in a later line', lines(first, wrapped, third)],
  ['wrapped and joined', lines(first + wrapped + third)],
  ['in arrays that follow one another', lines(`[${first},${second}]`, '[]', `[${third}]`)],
])('objects %s', (_, text) => {
  test('are printed one to a line', async () => {
    expect(await run(['filter', 'a > 0', file('a.json', text)])).toEqual(succeeds(lines(...ROWS)))
    expect(await run(['filter', 'a > 0'], byteByByte(text))).toEqual(succeeds(lines(...ROWS)))
  })

  test('are matched by rules', async () => {
    const { stdout } = await run(['match', file('rules.json', '{"r":"a = 2"}')], text)
    expect(stdout).toBe(lines(`{"rules":["r"],"row":${second}}`))
  })
})

test('an object that wraps in the first line is a row', async () => {
  expect(await run(['filter', 'a > 0'], lines(wrapped, third))).toEqual(succeeds(lines(second, third)))
})

test.each(['{"a":', '{"a":[', '{"a":1,', '{"a":"x', '{"a":1}{"a'])(
  'the torn line %s takes no other with it',
  async (torn) => {
    for (const before of [[], [first]]) {
      const { stdout, stderr } = await run(
        ['filter', 'a > 0', '--on-error', 'skip'],
        lines(...before, torn, second, third),
      )
      expect(stdout).toBe(lines(...before, second, third))
      expect(stderr.match(/(?<=input\):)\d+/g)).toEqual([String(before.length + 1)])
    }
  },
)

test('lines keep their numbers below an object that wraps', async () => {
  const { stderr } = await run(['filter', '1 / (a - 3) > 0'], lines(first, wrapped, third))
  expect(stderr).toMatch(/:6: \[DIVIDE_BY_ZERO\]/)
})

test('a key that only a late row has gets no warning', async () => {
  const text = lines(...Array(20_000).fill(first), '{"z":{"y":1}}')
  expect(await run(['filter', 'z.y = 1', file('late.jsonl', text)])).toEqual(succeeds('{"z":{"y":1}}\n'))
})

test('an inner object on a line of its own is no row', async () => {
  const table = await dataset(new Blob(['{"a":[\n{"x":1}\n]}\n']))
  expect([table.schema, await table.count('true')]).toEqual([expect.stringMatching(/^`?a\b/), 1])
})
