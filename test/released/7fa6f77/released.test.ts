// The files of this folder are frozen: programs, names and stored expressions of the release 7fa6f77, run against the
// package as it is built today. If one fails, mend the product and leave the program alone.
import { spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import * as main from 'scheelite'
import * as core from 'scheelite/core'
import * as interpreter from 'scheelite/interpreter'
import { afterAll, describe, expect, onTestFinished, test } from 'vitest'
import { linesPrintedBy, linesPromisedBy } from '../../support/snippets.ts'
import names from './names.json'

const FOLDER = 'test/released/7fa6f77'

test.each(readdirSync(`${FOLDER}/snippets`))('%s from the docs prints what its comments say', (name) => {
  const file = `${FOLDER}/snippets/${name}`
  expect(linesPrintedBy(file)).toEqual(linesPromisedBy(readFileSync(file, 'utf8')))
})

describe('the examples', () => {
  const example = (name) => ['--import', 'tsx', `${FOLDER}/examples/${name}`]

  test.each([
    ['demo.ts', 'With a NULL in the list, 0 may'],
    ['prune-parquet.ts', '27 flights, from 1 of 11 row groups.'],
  ])('%s finds its rows', (name, text) => {
    expect(linesPrintedBy(...example(name)).join('\n')).toContain(text)
  })

  test('deny-list.ts follows the changes', () => {
    const input = '? 7\n+ 7\n? 7\n'
    const { stdout } = spawnSync(process.execPath, example('deny-list.ts'), { input, encoding: 'utf8' })
    expect(stdout).toBe('7 is allowed\n7 is denied\n1 denied at the end\n')
  })

  test("access-service.ts lists a user's documents", async () => {
    const service = spawn(process.execPath, example('access-service.ts'), { env: { ...process.env, PORT: '0' } })
    onTestFinished(() => void service.kill())
    const [url] = String(await once(service.stdout, 'data')).match(/http:\/\/127\.0\.0\.1:\d+\//)
    const response = await fetch(url, { headers: { 'x-user': '7', 'x-teams': 'red,blue' } })
    expect(await response.json()).toEqual(['Roadmap', 'Budget', 'Handbook'])
  })
})

test('the types accept and refuse what they did', () => {
  const { stdout, status } = spawnSync(process.execPath, ['node_modules/typescript/bin/tsc', '-p', `${FOLDER}/types`])
  expect([String(stdout), status]).toEqual(['', 0])
})

test.each([
  ['main', main],
  ['core', core],
  ['interpreter', interpreter],
  ['evaluator', main.compile('1')],
  ['bound', main.prepare(':a').bind({ a: 1 })],
  ['prepared', main.prepare(':a')],
  ['ruleSet', main.ruleSet()],
  ['liveSet', main.liveSet('INT')],
  ['column', main.when(true, 1)],
  ['functions', main.fn],
  ['checked', main.check('1')],
])('no name is missing: %s', (group, owner) => {
  expect(names[group].split(' ').filter((name) => !(name in owner))).toEqual([])
})

test('the options that came with this release are taken', () => {
  const failed = []
  const options = { doubleQuotedIdentifiers: true, onError: (_error, id) => failed.push(id) }
  const rules = main.ruleSet({ big: '"a b" > 1', broken: '1 / ("a b" - 2) > 0' }, options)
  expect([rules.match({ 'a b': 2 }), failed]).toEqual([['big'], ['broken']])
})

describe('stored expressions', () => {
  const samples = readFileSync(`${FOLDER}/stored.jsonl`, 'utf8').trimEnd().split('\n').map(JSON.parse)
  const row = { n: 6, s: 'Abc', id: 9007199254740993n, user: { name: 'Ann' }, tags: ['x', 'y'] }
  const options = {
    schema: 'n INT, s STRING, id BIGINT, missing INT, user STRUCT<name: STRING>, tags ARRAY<STRING>',
    params: { list: [5, 6] },
    timeZone: 'Europe/Paris',
    clock: () => Date.UTC(2024, 0, 15, 12),
    tables: { t: [{ k: 1 }, { k: 6 }, { k: 6 }] },
  }

  test.each(samples)('$sql opens whole and gives its answer', ({ stored, answer }) => {
    expect(main.parse(stored)).toEqual(stored)
    expect(main.compile(main.expr(stored).cast('STRING'), options).evaluate(row)).toBe(answer)
  })
})

describe('the command', () => {
  const bin = resolve(JSON.parse(readFileSync('package.json', 'utf8')).bin.scheelite)
  const cwd = mkdtempSync(join(tmpdir(), 'released-'))
  afterAll(() => rmSync(cwd, { recursive: true }))
  const files = {
    'rows.jsonl': '{"a":1,"b":"x"}\n{"a":2,"b":"y"}\n{"a":3,"b":"x"}\n',
    'torn.jsonl': '{"a":1}\n{"a":\n{"a":3}\n',
    'rules.json': '{"odd": "a % 2 = 1", "last": "a = 3"}',
    'report.txt': 'Report\nday|price|note\n02/01/2024|1,5|-\n01/02/2024|2,5|ok\n',
    'bare.csv': '1,x\n2,y\n',
    'cyrillic.csv': Uint8Array.of(0x61, 0x2c, 0x62, 0x0a, 0x31, 0x2c, 0xe4, 0xe0, 0x0a),
  }
  for (const [name, content] of Object.entries(files)) writeFileSync(join(cwd, name), content)
  const run = (args) => spawnSync(process.execPath, [bin, ...args], { cwd, encoding: 'utf8' })
  const report = ['report.txt', '--format', 'csv', '--delimiter', '|', '--header-line', '2', '--decimal-mark', ',']

  test.each([
    [['--version'], expect.stringMatching(/\d+\.\d+\.\d+/)],
    [['eval', '--double-quoted-identifiers', '--row', '{"a b": 1}', '"a b" + 1'], '2\n'],
    [['filter', "b = 'x'", 'rows.jsonl', '--select', 'a * 2 AS c', '--limit', '1'], '{"c":2}\n'],
    [['filter', 'a > 0', 'torn.jsonl', '--on-error', 'skip', '--count'], '2\n'],
    [['filter', 'a > 2', 'rows.jsonl', 'rows.jsonl'], '{"a":3,"b":"x"}\n{"a":3,"b":"x"}\n'],
    [['filter', "b = 'да'", 'cyrillic.csv', '--encoding', 'windows-1251', '--count'], '1\n'],
    [['filter', '_c0 = 2', 'bare.csv', '--no-header'], '2,y\n'],
    [
      [
        'filter',
        'month(day) = 1 AND price < 2 AND note IS NULL',
        ...report,
        '--date-format',
        'dd/MM/yyyy',
        '--null=-',
        '--count',
      ],
      '1\n',
    ],
    [
      ['match', 'rules.json', 'rows.jsonl'],
      '{"rules":["odd"],"row":{"a":1,"b":"x"}}\n{"rules":["odd","last"],"row":{"a":3,"b":"x"}}\n',
    ],
  ])('%j prints what it did', (args, stdout) => {
    expect(run(args)).toMatchObject({ status: 0, stdout })
  })

  test('build writes a module that binds, and its types', async () => {
    expect(run(['build', 'a IN (:list)', '--schema', 'a INT', '--out', 'built.mjs']).status).toBe(0)
    const { bind } = await import(pathToFileURL(join(cwd, 'built.mjs')))
    expect(bind({ list: [2] }).filter([{ a: 1 }, { a: 2 }])).toEqual([{ a: 2 }])
    expect(readFileSync(join(cwd, 'built.d.mts'), 'utf8')).toContain('bind')
  })
})
