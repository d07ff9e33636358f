import { spawnSync } from 'node:child_process'
import { expect, test } from 'vitest'

test('the deny list example answers each request by the changes before it, and goes on after a bad one', () => {
  const lines = [
    '? 7',
    '+ 7',
    '+ 9007199254740993',
    '? 7',
    '+ seven',
    '- 7',
    '? 7',
    '? 9007199254740992',
    '? 9007199254740993',
  ]
  const { stdout, stderr, status } = spawnSync(process.execPath, ['--import', 'tsx', 'examples/deny-list.ts'], {
    input: lines.join('\n'),
    encoding: 'utf8',
  })
  expect(stdout.trimEnd().split('\n')).toEqual([
    '7 is allowed',
    '7 is denied',
    '7 is allowed',
    '9007199254740992 is allowed',
    '9007199254740993 is denied',
    '1 denied at the end',
  ])
  expect(stderr).toBe('Skipped "+ seven": A live set of BIGINT cannot hold "seven".\n')
  expect(status).toBe(0)
})
