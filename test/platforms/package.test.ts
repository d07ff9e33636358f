import { join, resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { expect, test } from 'vitest'
import { scratchPackage } from './scratch.ts'

const ROOT = resolve('.')
const tool = (name: string) => join(ROOT, 'node_modules', '.bin', name)

const PROGRAM = `
import { compile } from 'scheelite'
import { compile as compileCore, strings } from 'scheelite/core'
import { col, interpret } from 'scheelite/interpreter'
const rows = [{ x: 1 }, { x: 2 }]
compileCore("lower('A')", { functions: { ...strings } })
console.log(compile(col('x').isin(2, 3)).filter(rows)[0].x, interpret('x IN (1, NULL)').evaluate(rows[1]))`

const JEST_TEST = `
const { compile, ExpressionError } = require('scheelite')
const { col } = require('scheelite/core')
test('filters', () => {
  expect(compile(col('x').isin(2, 3)).filter([{ x: 1 }, { x: 2 }])).toEqual([{ x: 2 }])
  expect(compile("ts > '2024-01-01'").count([{ ts: new Date() }, {}])).toBe(1)
  expect(compile("binary(s) = X'C3A9' AND string(binary(s)) = s").test({ s: 'é' })).toBe(true)
  expect(compile('sha2(s, 256)').evaluate({ s: 'é' })).toMatch(/^4a99557e/)
  expect(() => compile('1 +')).toThrow(ExpressionError)
})`

function expectItWorks({ write, run }: ReturnType<typeof scratchPackage>): void {
  write('program.js', PROGRAM)
  expect(run(process.execPath, 'program.js')).toBe('2 null\n')
  expect(run('npx', '--no', 'scheelite', 'eval', '2 IN (1, 2)').trim()).toBe('true')
  expect(run('npx', '--no', 'scheelite', 'build', 'x IN (1, 2)')).toContain('export')
}

test('the packed package is sound, and works with its types', () => {
  const scratch = scratchPackage()
  const { write, run } = scratch
  const archive = run('npm', 'pack', '--silent', ROOT).trim().split('\n').at(-1) as string
  run(tool('publint'), 'run', archive, '--strict')
  run(tool('attw'), archive)
  run('npm', 'install', `./${archive}`)
  expectItWorks(scratch)
  write('typed.ts', PROGRAM)
  write('typed.cts', PROGRAM)
  run(tool('tsc'), '--noEmit', '--strict', '--module', 'nodenext', '--target', 'es2022', 'typed.ts', 'typed.cts')

  // Jest has a module loader of its own, and by default that reads only CommonJS.
  run('npm', 'install', 'jest', 'jest-environment-jsdom')
  write('filter.test.cjs', JEST_TEST)
  run('npx', '--no', 'jest', 'filter.test.cjs')
  run('npx', '--no', '--', 'jest', '--env', 'jsdom', 'filter.test.cjs')
})

// This installs the last commit, not the working tree.
test('the package works when installed from a git URL', () => {
  const scratch = scratchPackage()
  scratch.run('npm', 'install', `git+${pathToFileURL(ROOT)}`)
  expectItWorks(scratch)
})
