import { readFileSync } from 'node:fs'
import { runInNewContext } from 'node:vm'
import { gzipSync } from 'node:zlib'
import { tableFromArrays } from 'apache-arrow'
import { transformSync } from 'esbuild'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { toModule } from '../../../src/build.ts'
import { col, compile, ExpressionError, liveSet, parse, prepare } from '../../../src/index.ts'
import { stringSql } from '../../../src/language/sql/print-value.ts'
import { quoteName } from '../../../src/types/data-type.ts'
import { commandInProcess } from '../../cli/command-in-process.ts'
import { hostileText } from '../../fuzz/injection.ts'
import { linesPrintedBy, linesPromisedBy } from '../../support/snippets.ts'
import { load, moduleFor, scriptOf } from './load.ts'

const { file, run } = commandInProcess()

const SCHEMA = 'id BIGINT, team STRING, delay INT, price DECIMAL(10,2), x DOUBLE, day DATE'
const ROWS = [
  { id: 7, team: 'red', delay: 20, price: '9.50', x: 0.5, day: '2024-01-15' },
  { id: 2n ** 60n, team: 'blue', delay: 15, price: '120.00', x: 3e9, day: '2024-03-01' },
  { id: null, team: '7', delay: null, price: null, x: Number.NaN, day: null },
  {},
]

function failureOf(work: () => unknown): ExpressionError {
  try {
    work()
  } catch (error) {
    expect(error).toBeInstanceOf(ExpressionError)
    return error as ExpressionError
  }
  throw new Error('It did not fail')
}

describe('the command', () => {
  test('prints a module that needs no import and no generated code', async () => {
    const hubs = file('hubs.txt', '10001\nSFO\n')
    const flags = ['--schema', 'origin STRING, delay INT', '--list', `hubs=${hubs}`, '--param', 'late=15']
    const { stdout, status } = await run(['build', 'origin IN (:hubs) AND delay > :late', ...flags])
    expect(status).toBe(0)
    expect(stdout).not.toMatch(/\bimport\b|\brequire\(/)
    const use = `const { test, filter, count, evaluate } = (() => { ${scriptOf(stdout)} })()
      const rows = [{ origin: '10001', delay: 20 }, { origin: 'SFO' }, { origin: 'LAX', delay: 20 }]
      JSON.stringify([rows.map(test), rows.map(evaluate), filter(rows), count(rows), count(rows.values())])`
    const answers = runInNewContext(use, {}, { contextCodeGeneration: { strings: false, wasm: false } })
    expect(JSON.parse(answers)).toEqual([
      [true, false, false],
      [true, null, false],
      [{ origin: '10001', delay: 20 }],
      1,
      1,
    ])
  })

  test('does what its page says', async () => {
    const page = readFileSync('docs/modules.md', 'utf8')
    for (const [, sql, schema, out] of page.matchAll(/^npx scheelite build "(.*)" --schema "(.*)" --out (.*)$/gm)) {
      await run(['build', sql, '--schema', schema, '--out', file(out, '')])
    }
    const [, example] = /^```mjs\n(.*?)^```/ms.exec(page) ?? []
    file('package.json', '{ "type": "module" }')
    expect(linesPrintedBy(file('example.js', example))).toEqual(linesPromisedBy(example))
  })

  test('warns of a trap, and still builds', async () => {
    const { stdout, stderr } = await run(['build', 'n NOT IN (1, NULL)'])
    expect(stderr).toContain('scheelite: warning:')
    expect(load(stdout).evaluate({ n: 2 })).toBe(null)
  })

  test('heeds the flags that change the meaning', async () => {
    const { stdout } = await run(['build', 'array(hour(ts), 1 div n)', '--no-ansi', '--time-zone', 'Asia/Tokyo'])
    expect(load(stdout).evaluate({ ts: new Date(0), n: 0 })).toEqual([9n, null])
  })

  test.each([
    ['late.js', 'late.d.ts'],
    ['late.mjs', 'late.d.mts'],
  ])('--out %s also writes %s', async (name, typesName) => {
    const [out, types] = [file(name, ''), file(typesName, '')]
    const args = ['build', 'delay > :late AND team = :team', '--schema', SCHEMA, '--param', 'team=7', '--out', out]
    expect(await run(args)).toEqual({ stdout: '', stderr: '', status: 0 })
    const exported = load(readFileSync(out, 'utf8'))
    expect(Object.keys(exported)).toEqual(['bind'])
    expect(exported.bind({ late: 1 }).test({ delay: 2, team: '7' })).toBe(true)
    expect(readFileSync(types, 'utf8')).toContain('readonly late: number | bigint | null')
  })

  test('--out makes its folder', async () => {
    const out = `${file('beside', '')}-new/filters/late.js`
    expect((await run(['build', 'delay > 1', '--out', out])).status).toBe(0)
    expect(load(readFileSync(out, 'utf8')).test({ delay: 2 })).toBe(true)
  })

  test.each([
    [['build'], 2, 'build needs an expression'],
    [['build', 'a', '--count'], 2, '--count goes with'],
    [['build', 'a', '--out', 'a.cjs'], 2, 'ends in .js or .mjs'],
    [['eval', '1', '--out', 'a.js'], 2, '--out goes with build'],
    [['build', 'a', '--out', `${file('plain', '')}/a.js`], 1, 'cannot be written'],
    [['build', 'mine(a)'], 1, 'UNRESOLVED_ROUTINE'],
    [['build', 'dealy > :late', '--schema', SCHEMA], 1, 'Did you mean `delay`'],
    [['build', 'round(price, :digits)', '--schema', SCHEMA], 1, 'cannot leave :digits open'],
    [['build', 'array_contains(:teams, team)', '--schema', SCHEMA], 1, 'cannot leave :teams open'],
  ])('refuses %j', async (args, status, words) => {
    expect(await run(args)).toEqual({ stdout: '', status, stderr: expect.stringContaining(words) })
  })
})

describe('a module', () => {
  test.each(['origin STRING, delay INT, distance INT', undefined])(
    'for IN and two ranges is at most 5 KB: %s',
    (schema) => {
      const sql =
        "origin IN ('SFO', 'LAX', 'ORD', 'JFK', 'SEA') AND delay BETWEEN 15 AND 120 AND distance BETWEEN 500 AND 2000"
      const { code } = transformSync(toModule(sql, { schema }).code, { minify: true })
      expect(gzipSync(code, { level: 9 }).length).toBeLessThanOrEqual(5000)
    },
  )

  test('holds any text as it is', () => {
    const likeStatements = '\'";\nvar x = 1;\n}\n// node_modules/\nfunction f() {\n'
    for (const text of [likeStatements, ...fc.sample(hostileText, { seed: 1, numRuns: 5 })]) {
      const sql = `${quoteName(text)} IN (${stringSql(text)}, 'other') AND 1 / x > 0`
      expect(moduleFor(sql).count([{ [text]: text, x: 1 }, { [text]: 'a' }])).toBe(1)
    }
  })

  test('carries the function that it calls, and not its neighbours', () => {
    const { code } = toModule("lower(team) = 'red'", { schema: SCHEMA })
    expect(code).toMatch(/\blower:/)
    expect(code).not.toMatch(/\b(upper|levenshtein|date_add):/)
  })

  test('fails in the words of compile, with its place and its row', () => {
    const sql = '100 div delay > 1'
    const [module, evaluator] = [moduleFor(sql, { schema: SCHEMA }), compile(sql, { schema: SCHEMA })]
    for (const bad of [{ delay: 0 }, { delay: 'soon' }, null]) {
      for (const rows of [[{}, bad], new Set([{}, bad])]) {
        const [got, wanted] = [module, evaluator].map(({ count }) => failureOf(() => count(rows)))
        expect({ ...got, message: got.message }).toEqual({ ...wanted, message: wanted.message })
      }
    }
  })

  test('refuses batches, and to filter by what is no predicate', () => {
    const { count } = moduleFor('n > 1')
    expect(failureOf(() => count({ n: [1, 2] })).code).toBe('INVALID_ARGUMENT')
    expect(failureOf(() => count(tableFromArrays({ n: [1, 2] }))).reason).toContain('Arrow table')
    expect(failureOf(() => moduleFor('n + 1').test({})).code).toBe('DATATYPE_MISMATCH.FILTER_NOT_BOOLEAN')
  })

  test('reads the time when it runs', async () => {
    const { evaluate } = moduleFor('now()')
    await new Promise((resolve) => setTimeout(resolve, 5))
    const before = Date.now()
    expect(evaluate().getTime()).toBeGreaterThanOrEqual(before)
  })

  test("takes the library's own decimals", () => {
    const d = compile('12345678901234567890.50').evaluate()
    expect(moduleFor('CAST(d AS STRING)').evaluate({ d })).toBe('12345678901234567890.50')
  })

  test('keeps any text as data', () => {
    const text = '\nvar x = 1;\n// src/\u2028globalThis.escaped = 1 */ </script> `x`'
    const { code } = toModule(`\`${text.replaceAll('`', '``')}\` IN ('${text}', :p)`, {
      params: { p: text.repeat(9) },
    })
    expect(code).not.toContain('</script')
    expect(load(code).test({ [text]: text })).toBe(true)
    expect(globalThis).not.toHaveProperty('escaped')
  })

  test('cannot hold a live set', () => {
    const params = { ids: liveSet('BIGINT', [1]) }
    expect(failureOf(() => toModule('id IN (:ids)', { params })).code).toBe('UNSUPPORTED_FEATURE.MODULE')
  })
})

describe('toModule', () => {
  test('gives what the command writes', async () => {
    const [out, types] = [file('same.js', ''), file('same.d.ts', '')]
    await run(['build', 'delay > :late', '--schema', SCHEMA, '--out', out])
    const written = { code: readFileSync(out, 'utf8'), types: readFileSync(types, 'utf8') }
    expect(toModule('delay > :late', { schema: SCHEMA })).toEqual(written)
  })

  test('takes a built and a stored expression', () => {
    for (const expression of [col('delay').gt(15), JSON.parse(JSON.stringify(parse('delay > 15')))]) {
      const { code } = toModule(expression)
      expect(code).toMatch(/^void ".*delay.* > 15.*";$/m)
      expect(load(code).filter(ROWS)).toEqual([ROWS[0]])
    }
  })

  test.each([
    'id IN (SELECT id FROM banned)',
    'EXISTS (SELECT 1 FROM banned b WHERE b.id = r.id AND b.since < r.delay)',
  ])('builds in the rows of a table: %s', (sql) => {
    const options = {
      schema: SCHEMA,
      alias: 'r',
      tables: {
        banned: [
          { id: 7, since: 1 },
          { id: 8, since: 2 },
        ],
      },
    }
    expect(moduleFor(sql, options).filter(ROWS)).toEqual([ROWS[0]])
  })

  test('heeds lenient', () => {
    const rows = [{ n: 'many' }, { n: 2 }, { n: [] }]
    expect(rows.map(moduleFor('n + 1 > 1', { lenient: true }).evaluate)).toEqual([null, true, null])
    expect(failureOf(() => moduleFor('n + 1 > 1').count(rows)).code).toBe('INVALID_ROW_VALUE')
  })

  test('heeds untrusted, when it builds and when the module runs', () => {
    expect(failureOf(() => toModule(`${'-('.repeat(99)}n${')'.repeat(99)}`, { untrusted: true })).code).toBe(
      'LIMIT_EXCEEDED',
    )
    const [sql, row] = ["length(repeat('a', n))", { n: 3_500_000 }]
    expect(moduleFor(sql).evaluate(row)).toBe(row.n)
    expect(failureOf(() => moduleFor(sql, { untrusted: true }).evaluate(row)).code).toBe('LIMIT_EXCEEDED')
  })

  test.each([{ clock: Date.now }, { functions: {} }, { timezone: 'UTC' }, null])(
    'refuses the options %j',
    (options) => {
      expect(failureOf(() => toModule('a', options)).code).toBe('INVALID_OPTION')
    },
  )

  test('keeps the licence of the hash functions that it copies', () => {
    expect(toModule('md5(a)').code).toContain('noble-hashes - MIT License')
    expect(toModule('a').code).not.toContain('noble')
  })
})

describe('bind', () => {
  const NUMBERS = [7, 15, 14.5, -0, 3e9, 2n ** 60n, Number.NaN, null]
  const TEXTS = ['red', '7', 'true', '', '2024-01-15', '2024-01-15 10:00', 'a:b', null]
  const LISTS = [[], [null], [7], [7, null], [1.5, 7, 3e9], [7, 2n ** 60n], new Set([15]), Int32Array.of(7, 15), 7]

  test.each<[string, string | undefined, unknown[]]>([
    ['id = :p OR delay > :p', SCHEMA, NUMBERS],
    ['price BETWEEN :p AND 100 OR x = :p', SCHEMA, [...NUMBERS, 10, 123_456_789]],
    [':p IS NULL OR team LIKE :p', SCHEMA, [...TEXTS, '%e%']],
    ['day > :p', SCHEMA, ['2024-02-01', 'never', new Date(Date.UTC(2024, 1)), null]],
    ['id NOT IN (:p)', SCHEMA, LISTS],
    ['x IN (:p) OR price IN (:p)', SCHEMA, LISTS],
    ['team IN (:p)', SCHEMA, [['red'], Array.from({ length: 30 }, (_, i) => `${i}`), ['blue', null], []]],
    ['day IN (:p)', SCHEMA, [['2024-01-15'], [new Date(Date.UTC(2024, 2))]]],
    ['team = :p', undefined, [...TEXTS, 7, true]],
    ['id NOT IN (:p)', undefined, [...LISTS, ['7'], ['red', null]]],
    ['delay * CAST(:p AS DOUBLE)', SCHEMA, [...NUMBERS, '2.5']],
    ['price * :p > :p + 10', SCHEMA, [1, 20, 2e9, 3e9, 0.5]],
    ['rand(1) < :p', SCHEMA, [0.5, 0.5]],
    ['EXISTS (SELECT 1 FROM VALUES (15), (20) t(n) WHERE n = delay AND n > :p)', SCHEMA, [1, 15, null]],
  ])('answers as prepare does: %s', (sql, schema, values) => {
    const answers = ({ bind }) =>
      values
        .map((p) => bind({ p }))
        .map(({ evaluate }) =>
          ROWS.map((row) => {
            try {
              return evaluate(row)
            } catch (error) {
              return error.code
            }
          }),
        )
    expect(answers(moduleFor(sql, { schema }))).toEqual(answers(prepare(sql, { schema })))
  })

  test('takes many parameters of one kind', () => {
    const words = moduleFor('team IN (:a, :b, :c)').bind({ a: 'blue', b: 'green', c: 'pink' })
    expect(words.filter(ROWS)).toEqual([ROWS[1]])
    const ids = moduleFor('id IN (:a, :b, :c, :d, :e)', { schema: SCHEMA })
    expect(ids.bind({ a: 1n, b: 2n, c: 3n, d: 4n, e: 2n ** 60n }).filter(ROWS)).toEqual([ROWS[1]])
  })

  test('copies its values, and refuses those for which it has no code', () => {
    const sql = 'id IN (:ids) AND day > :since AND team = :team'
    const { bind } = moduleFor(sql, { schema: SCHEMA, params: { team: 'red' } })
    const good = { ids: [7], since: '2024-01-01' }
    const { filter } = bind(good)
    good.ids[0] = 8
    expect(filter(ROWS)).toEqual([ROWS[0]])

    expect(failureOf(() => bind({ ids: [] })).message).toBe(failureOf(() => prepare(sql).bind({ ids: [] })).message)
    expect(failureOf(() => bind([])).code).toBe('INVALID_OPTION')
    const odd = [{ ids: ['7'] }, { ids: [1, '7'] }, { ids: liveSet('BIGINT') }, { since: 'today' }, { team: 'blue' }]
    for (const params of odd) {
      expect(failureOf(() => bind({ ...good, ...params }))).toMatchObject({
        code: 'UNSUPPORTED_FEATURE.PARAMETER_VALUE',
        reason: expect.stringContaining(`:${Object.keys(params)[0]}`),
      })
    }
  })
})
