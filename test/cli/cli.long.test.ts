// The forms, faults and sizes of the files that `filter` reads.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { expect, test } from 'vitest'
import { upTo } from '../support/engines.ts'
import { CLEAN, commandInFolder, KEPT, LINES, succeeds, utf16 } from './command.ts'

const { cwd, script, file, run } = commandInFolder()

test.each([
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

test('characters and rows that straddle the pieces in which a file is read', () => {
  const lines = upTo(30_000, (i) => `{"i":${i},"s":"é😀\\\\${'€'.repeat(i % 7)}"}`)
  for (const content of [lines.join('\r\n'), `[${lines}]`, utf16(lines.join('\n'))]) {
    expect(run(['filter', 'length(s) = 3 + i % 7', file('long', content)])).toEqual(succeeds(`${lines.join('\n')}\n`))
  }
})

test.each([
  ['broken JSON', '{"id":1}\n\n{"id":\n{"id":1}', 3, 'JSON'],
  ['a row that is no object', '{"id":1}\n7', 2, 'must be an object'],
  ['a value of another type', '{"id":1}\r\n{"id":"x"}', 2, 'INVALID_ROW_VALUE'],
  ['another encoding', Buffer.from('{"id":1}\n{"id":1,"s":"é"}\n', 'latin1'), 2, 'not valid UTF-8'],
  ['a broken element', '[{"id":1},\n{"id":}]', 2, 'JSON'],
  ['an array that is cut short', '[{"id":1},\n{"id":1}', 2, 'never closed'],
  ['a comma too many', '[{"id":1},\n]', 2, 'comma'],
  ['text after the array', '[{"id":1}]\nx', 2, 'after the end'],
])('%s gives its place, after the matches before it', (_, content, line, reason) => {
  const { stdout, stderr, status } = run(['filter', 'id = 1', file('bad.jsonl', content)])
  expect([stdout, status]).toEqual(['{"id":1}\n', 1])
  expect(stderr).toMatch(new RegExp(`^scheelite: bad.jsonl:${line}: .*${reason}`))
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
