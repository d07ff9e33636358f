// The files of this folder are frozen: programs and names of the release a683e55, run against the package as it is built
// today. If one fails, mend the product and leave the program alone. `npm run test:long` builds first.
import { spawnSync } from 'node:child_process'
import { readdirSync, readFileSync } from 'node:fs'
import { RE2JS } from 're2js'
import * as main from 'scheelite'
import * as interpreter from 'scheelite/interpreter'
import { describe, expect, test } from 'vitest'
import { linesPrintedBy, linesPromisedBy } from '../../support/snippets.ts'
import names from './names.json'

const FOLDER = 'test/released/a683e55'

test.each(readdirSync(`${FOLDER}/snippets`))('%s from the docs prints what its comments say', (name) => {
  const file = `${FOLDER}/snippets/${name}`
  expect(linesPrintedBy(file)).toEqual(linesPromisedBy(readFileSync(file, 'utf8')))
})

test.each([
  ['demo.ts', ['169 of 20000 rows match. The first 5:', '7 of 3201 rows match. The first 5:']],
  ['prune-parquet.ts', ['27 flights, from 1 of 11 row groups.']],
])('the example %s finds its rows', (name, lines) => {
  expect(linesPrintedBy('--import', 'tsx', `${FOLDER}/examples/${name}`)).toEqual(expect.arrayContaining(lines))
})

test('the types accept and refuse what they did', () => {
  const { stdout, status } = spawnSync(process.execPath, ['node_modules/typescript/bin/tsc', '-p', FOLDER])
  expect([String(stdout), status]).toEqual(['', 0])
})

test.each([
  ['main', main],
  ['interpreter', interpreter],
  ['evaluator', main.compile('1')],
  ['column', main.when(true, 1)],
  ['functions', main.fn],
])('no name is missing: %s', (group, owner) => {
  expect(names[group].filter((name) => !(name in owner))).toEqual([])
})

test('an error has its code, reason and position', () => {
  const members = {
    name: 'ExpressionError',
    code: 'PARSE_SYNTAX_ERROR',
    reason: expect.any(String),
    position: { start: 3, end: 3 },
  }
  expect(() => main.compile('1 +')).toThrow(main.ExpressionError)
  expect(() => main.compile('1 +')).toThrow(expect.objectContaining(members))
})

test('every option and limit is taken', () => {
  const sql = 'r.x IN (SELECT twice(v) FROM t) AND r.s RLIKE :pattern AND hour(now()) = 9 AND 1 / 0 IS NULL'
  const options = {
    alias: 'r',
    ansi: false,
    clock: () => 0,
    forbiddenFunctions: ['repeat'],
    functions: { twice: { args: ['INT'], returns: 'INT', call: (n) => 2 * n, deterministic: true } },
    legacyNullInEmptyBehavior: false,
    limits: { codeSize: 1e6, depth: 50, nodes: 1000, steps: 1000, textLength: 1000, valueSize: 1000 },
    params: { pattern: '^a' },
    regexEngine: RE2JS,
    schema: 'x INT, s STRING',
    tables: { t: [{ v: 2 }] },
    timeZone: 'Asia/Tokyo',
  }
  const rows = [
    { x: 4, s: 'ab' },
    { x: 2, s: 'ab' },
  ]
  expect(main.compile(sql, options).filter(rows)).toEqual([rows[0]])
  expect(interpreter.interpret(sql, { ...options, optimize: false }).filter(rows)).toEqual([rows[0]])
})

describe('the command', () => {
  const { bin } = JSON.parse(readFileSync('package.json', 'utf8'))
  const late = '{"origin":"SFO","delay":40}\n'
  const input = `${late}{"origin":"JFK","delay":90}\n{"origin":"LAX","delay":5}\n`
  const filter = ['origin IN (:hubs) AND delay > :late', '--list', `hubs=${FOLDER}/hubs.txt`, '--param', 'late=15']

  test.each([
    [['eval', '2 IN (1, NULL)'], 0, 'NULL\n'],
    [['eval', '--no-ansi', '1 / 0'], 0, 'NULL\n'],
    [['eval', '--time-zone', 'Asia/Tokyo', 'timestamp_seconds(0)'], 0, '1970-01-01 09:00:00\n'],
    [['eval', '--row', '{"x": 1}', '--', '-x'], 0, '-1\n'],
    [['explain', "origin IN ('SFO', 'LAX')", '--schema', 'origin STRING'], 0, expect.stringContaining('function')],
    [['filter', ...filter], 0, late],
    [['filter', ...filter, '--count', '-'], 0, '1\n'],
    [['--help'], 0, expect.stringContaining('Usage')],
    [['-h'], 0, expect.stringContaining('Usage')],
    [['eval', '1 / 0'], 1, ''],
    [['filter'], 2, ''],
  ])('%j ends with status %d', (args, status, stdout) => {
    const result = spawnSync(process.execPath, [bin.scheelite, ...args], { input, encoding: 'utf8' })
    expect([result.status, result.stdout]).toEqual([status, stdout])
  })
})
