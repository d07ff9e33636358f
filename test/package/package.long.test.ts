// The package as it is built. `npm run test:long` builds first.
import { execFileSync, spawnSync } from 'node:child_process'
import { readdirSync, readFileSync, statSync } from 'node:fs'
import { expect, test } from 'vitest'
import { BUDGETS, kilobytesOf, pageWith } from '../../scripts/sizes.ts'
import { expectAllHold } from '../acceptance/bundled.ts'
import { linesPromisedBy } from '../support/snippets.ts'

const node = (input: string, ...flags: string[]) =>
  execFileSync(process.execPath, ['--input-type=module', ...flags], { input, encoding: 'utf8' }).trim()

test.each(BUDGETS)('%s from %s stays within %d KB', (name, entry, budget) => {
  expect(kilobytesOf(pageWith(name, entry).code).gzipped).toBeLessThanOrEqual(budget)
})

test('a page holds only the families that it imports, and no parser of JavaScript', () => {
  const held = (names: string, entry: string) => pageWith(names, entry).inputs.join()
  expect(held('compile', 'scheelite')).not.toMatch(/acorn|kernel-scanner/)
  expect(held('compile, filterJsonLines', 'scheelite')).toContain('kernel-scanner')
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

const traceFrom = (entry: string, ...flags: string[]) =>
  node(
    `import { compile } from '${entry}'; try { compile('1 +') } catch (error) { console.log(error.stack) }`,
    ...flags,
  )

test('with source maps, a stack trace in Node has the lines of the source', () => {
  const [, file, line] = /\bat .*?(src[\\/].*?\.ts):(\d+)/.exec(traceFrom('scheelite', '--enable-source-maps')) ?? []
  expect(readFileSync(file, 'utf8').split('\n')[Number(line) - 1]).toContain('new ExpressionError')
})

test('the modules for bundlers keep the names of their functions and files', () => {
  expect(traceFrom('./dist/index.js')).toMatch(/at Cursor\.unexpected .*language.sql.cursor\.js/)
})

test('a program that only compiles loads no other entry, and another entry shares its classes', () => {
  const program = `
    import { createRequire } from 'node:module'
    import { compile, ExpressionError } from 'scheelite'
    const require = createRequire(process.cwd() + '/')
    const evaluator = compile('a > 1', { schema: 'a INT' })
    console.log(Object.keys(require.cache).map((file) => file.split(/[\\\\/]/).at(-1)).join())
    console.log(require('scheelite/where').toWhere(evaluator, { dialect: 'sqlite' }).text.includes('a'))
    try { require('scheelite/build').toModule('1 +') } catch (error) { console.log(error.constructor === ExpressionError) }`
  expect(node(program).split('\n')).toEqual(['index.cjs,scheelite.cjs', 'true', 'true'])
})

test.each(['scheelite/build', './dist/build.js'])('%s makes a module that runs', (entry) => {
  const program = `
    import { toModule } from '${entry}'
    const { code } = toModule("md5(lower(s)) LIKE '0cc1%' AND n IN (:a, :b, :c)")
    const { bind } = await import('data:text/javascript,' + encodeURIComponent(code))
    console.log(bind({ a: 1, b: 2, c: 3 }).count([{ s: 'A', n: 2 }, { s: 'b', n: 2 }, { s: 'a', n: 4 }]))`
  expect(node(program)).toBe('1')
})

test('the example of toModule prints what it says', () => {
  const [, example] = /^```mjs\n(import \{ toModule.*?)^```/ms.exec(readFileSync('docs/modules.md', 'utf8')) ?? []
  expect([node(example)]).toEqual(linesPromisedBy(example))
})

test('the package takes at most 14 MB on disk, and brings no code of another', () => {
  const { files, dependencies } = JSON.parse(readFileSync('package.json', 'utf8'))
  const BLOCK = 4096
  const paths = files.flatMap((folder) => readdirSync(folder, { recursive: true }).map((path) => `${folder}/${path}`))
  const blocks = paths.reduce((sum, path) => sum + Math.max(1, Math.ceil(statSync(path).size / BLOCK)), 0)
  // The rest is for the README, the licence and the one dependency.
  expect(blocks * BLOCK).toBeLessThan(13_800_000)
  expect(Object.keys(dependencies)).toEqual(['@types/estree'])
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
