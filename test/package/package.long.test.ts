// The package as it is built. `npm run test:long` builds first.
import { execFileSync, spawnSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { BUDGETS, kilobytesOf, pageWith } from '../../scripts/sizes.ts'
import { expectAllHold } from '../acceptance/bundled.ts'

const node = (input: string, ...flags: string[]) =>
  execFileSync(process.execPath, ['--input-type=module', ...flags], { input, encoding: 'utf8' }).trim()

test.each(BUDGETS)('%s from %s stays within %d KB', (name, entry, budget) => {
  expect(kilobytesOf(pageWith(name, entry).code).gzipped).toBeLessThanOrEqual(budget)
})

test('a page holds only the families that it imports, and no parser of JavaScript', () => {
  const held = (names: string, entry: string) => pageWith(names, entry).inputs.join()
  expect(held('compile', 'scheelite')).not.toMatch(/acorn|generate-scanner/)
  expect(held('compile, filterJsonLines', 'scheelite')).toContain('generate-scanner')
  expect(held('compile, fn, col, check', 'scheelite/core')).not.toMatch(
    /functions\/(?!operators)\w+\/index|noble|live\/(?!registry)|live-sets\/live-set|rule-sets\//,
  )
  expect(held('compile, digests', 'scheelite/core').match(/functions\/(?!operators)\w+\/index/g)).toEqual([
    'functions/digests/index',
  ])
  expect(held('interpret', 'scheelite/core')).not.toMatch(/codegen|astring/)
})

test.each(['scheelite', './dist/index.js'])('the cases hold on %s, whose templates the build has parsed', (entry) => {
  const program = `
    import * as api from '${entry}'
    import { runCases } from './test/acceptance/anywhere.js'
    console.log(JSON.stringify(runCases(api)))`
  expectAllHold(node(program), 'codegen')
})

test('require and import, and all entries, share their classes', () => {
  const program = `
    import { createRequire } from 'node:module'
    import { compile, ExpressionError } from 'scheelite'
    const require = createRequire(process.cwd() + '/')
    const [core, { col, liveSet }] = [require('scheelite/core'), require('scheelite/interpreter')]
    const filter = col('x').isin(liveSet('INT', [2]))
    let thrown
    try { core.compile('1 +') } catch (error) { thrown = error }
    console.log(compile(filter).test({ x: 2 }), core.compile(filter).test({ x: 1 }), thrown instanceof ExpressionError)`
  // Node 20 could not require an ES module before 20.19.
  expect(node(program, '--no-experimental-require-module')).toBe('true false true')
})

test('the file for Node runs in strict mode, as the source does', () => {
  // Only a sloppy function has a `caller` of its own.
  expect(node(`import { compile } from 'scheelite'; console.log(Object.hasOwn(compile, 'caller'))`)).toBe('false')
})

test.each(['scheelite', './dist/index.js'])('a stack trace from %s leads to a source file that ships', (entry) => {
  const program = `import { compile } from '${entry}'; try { compile('1 +') } catch (error) { console.log(error.stack) }`
  const [, file, line] = /\bat .*?(src[\\/].*?\.ts):(\d+)/.exec(node(program, '--enable-source-maps')) ?? []
  expect(readFileSync(file, 'utf8').split('\n')[Number(line) - 1]).toContain('new ExpressionError')
  expect(JSON.parse(readFileSync('package.json', 'utf8')).files).toContain('src')
})

test.each(["'1 +'", "'nope(x)'", "'1 DIV x'"])('an uncaught error of %s does not flood the terminal', (sql) => {
  const { stderr } = spawnSync(process.execPath, ['-e', `require('scheelite').compile(${sql}).evaluate({ x: 0 })`], {
    encoding: 'utf8',
  })
  expect(stderr).toContain('ExpressionError: [')
  expect(stderr.length).toBeLessThan(3000)
})

test('the file for Node keeps the names of the classes that users see', () => {
  const program = `
    import { col, compile, ExpressionError } from 'scheelite'
    console.log(ExpressionError.name, col('x').constructor.name, compile('1.5').evaluate({}).constructor.name)`
  expect(node(program)).toBe('ExpressionError Column Decimal')
})
