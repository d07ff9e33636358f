import { spawnSync } from 'node:child_process'
import { expect, test } from 'vitest'

test('the types accept and refuse what the files beside this one say', () => {
  const { stdout, status } = spawnSync(process.execPath, ['node_modules/typescript/bin/tsc', '-p', 'test/api/types'])
  expect([String(stdout), status]).toEqual(['', 0])
})
