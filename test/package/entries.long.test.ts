import { execFileSync } from 'node:child_process'
import { test } from 'vitest'
import { casesOn, expectAllHold } from '../acceptance/bundled.ts'

test('batches are filtered where there is no WebAssembly', () => {
  const input = `delete globalThis.WebAssembly;\n${casesOn('index')}`
  expectAllHold(execFileSync(process.execPath, ['--input-type=module'], { input, encoding: 'utf8' }), 'codegen')
})

test('compile falls back where Node refuses generated code', () => {
  const flags = ['--disallow-code-generation-from-strings', '--input-type=module']
  expectAllHold(execFileSync(process.execPath, flags, { input: casesOn('index'), encoding: 'utf8' }), 'interpreter')
})
