import { tableFromArrays } from 'apache-arrow'
import { afterEach, describe, expect, test, vi } from 'vitest'
import { TEMPLATES_KEPT } from '../../../src/compiler/templates.ts'
import { col, compile, expr, prepare } from '../../../src/index.ts'
import * as interpreter from '../../../src/interpreter.ts'
import { outcome } from '../../fuzz/engines.ts'
import { thrownBy, upTo } from '../../support/engines.ts'

const ACCESS = 'owner_id = :user OR team IN (:teams)'
const schema = 'owner_id BIGINT, team STRING'
const documents = [
  { owner_id: 7, team: 'blue' },
  { owner_id: 8, team: 'red' },
  { owner_id: 9, team: null },
]
const grants = upTo(60, (i) => ({ user: `u${i % 20}`, doc: i === 59 ? null : i }))

afterEach(() => vi.unstubAllGlobals())

/** How many functions are generated while it runs. */
function generatedBy(run: () => void): number {
  let count = 0
  const construct = (target, args) => {
    if (args.length > 1) count++
    return new target(...args)
  }
  vi.stubGlobal('Function', new Proxy(Function, { construct }))
  run()
  vi.unstubAllGlobals()
  return count
}

describe.each(Object.entries({ codegen: prepare, interpreter: interpreter.prepare }))('%s', (engine, prepare) => {
  test('bound evaluators are independent, and have copies of their values', () => {
    const { bind, parameters } = prepare(ACCESS, { schema })
    const teams = ['red']
    const [one, other] = [bind({ user: 7, teams }), bind({ user: 9, teams: new Set(['blue']) })]
    teams[0] = 'green'
    expect(parameters).toEqual(['user', 'teams'])
    expect(documents.filter(one.test)).toEqual(documents.slice(0, 2))
    expect(other.filter(documents)).toEqual([documents[0], documents[2]])
    expect(documents.map(one.evaluate)).toEqual([true, true, null])
    expect(one).toMatchObject({ engine, columns: ['owner_id', 'team'] })
  })

  test('every member answers as that of compile does', async () => {
    const params = { user: 7, teams: ['red', "it's"] }
    const { bind } = prepare(ACCESS, { schema })
    bind({ user: 1, teams: ['a', 'b'] }).select({ owner_id: [1], team: ['a'] })
    const table = tableFromArrays({ owner_id: BigInt64Array.of(7n, 8n, 9n), team: ['blue', 'red', 'green'] })
    const stats = (owner: number) => ({ owner_id: { min: owner, max: owner }, team: { min: 'a', max: 'b' } })
    const answers = ({ select, count, filter, mightMatch, toSql, explain, dataType }) => [
      [select(table), count(table), filter(table).length, count(documents), filter(documents.values())],
      [mightMatch(stats(7)), mightMatch(stats(1)), toSql(), explain().split('\n')[1], String(dataType)],
    ]
    const bound = bind(params)
    expect(answers(bound)).toEqual(answers(compile(ACCESS, { schema, params })))
    expect(answers(bound)[1].slice(0, 2)).toEqual([true, false])
    const streamed = []
    for await (const row of bound.filterAsync(documents)) streamed.push(row)
    expect(streamed).toEqual(documents.slice(0, 2))
  })

  test.each([
    ['x NOT IN (:p)', 'x INT', [[1], [1, null], [], [null], [2, 'a'], ['1'], [1.5], 1, upTo(100)], [1, 2, null]],
    ['x > :p', 'x INT', [1, 1.5, '1', 'a', 2n ** 70n, null, Number.NaN, true, new Date(0)], [1, 2]],
    ['x IN (:p) OR x = :p', 'x BIGINT', [1n, 2n ** 60n, 2n ** 64n, 2, true, null, [1n, 2n]], [1, 2n ** 60n]],
    [
      'x IN (:p)',
      'x TIMESTAMP',
      [[new Date(1), new Date(2)], new Date(3), [new Date(Number.NaN)]],
      [new Date(2), new Date(3)],
    ],
    ['x > :p', undefined, ['9', 'a', '2024-01-02', '2024-01-02 10:00', 9], [10, '10', '2024-01-02T11:00:00Z']],
    ['x LIKE :p', 'x STRING', ['a%', '%b', 'a\\', '_', null, 5], ['ab', '5', null]],
    ['x RLIKE :p', 'x STRING', ['^a', '(', 'b$'], ['ab', 'ba']],
    ['x > :p', 'x DATE', ['2024-01-01', 'epoch', 'soon', '2030-01-01'], ['2025-01-01']],
    ['round(x, :p)', 'x DECIMAL(9,3)', [0, 1, 2, null, 'a'], ['1.255']],
    ['x * :p', 'x DECIMAL(9,3)', [1, 12, 1000, -5], ['1.255']],
    ['x[:p]', undefined, ['a', 'b', 0], [{ a: 1, b: 2 }]],
    [":p = 'admin' OR 1 / x > 0", 'x INT', ['admin', 'guest', null], [0, 1]],
    ['x > 10 / :p', 'x INT', [5, 0, 2], [3, null]],
    ['array_contains(:p, x)', 'x INT', [[1, 2], [3, 4], [1, null], []], [1, 3]],
    ['x IN (SELECT doc FROM grants WHERE user = :p)', 'x INT', ['u1', 'u19', 'nobody', 'u2', 7], [1, 2, null]],
    ['x IN (SELECT doc FROM grants WHERE doc > :p)', undefined, [1, 50, 99], [2, 51, null]],
    ['x IN (SELECT 10 / (doc - :p) FROM grants)', 'x INT', [100, 5, 70], [1]],
    ['EXISTS (SELECT 1 FROM grants WHERE user = :p AND doc = x)', 'x INT', ['u1', 'u2'], [1, 2]],
  ])('%s with %s follows each value', (sql, schema, values, cells) => {
    for (const more of [{}, { ansi: false }, { legacyNullInEmptyBehavior: true }]) {
      const options = { ...more, schema, tables: { grants } }
      const { bind } = prepare(sql, options)
      const answersOf = (make) =>
        outcome(() => {
          const { dataType, evaluate } = make()
          return [String(dataType), ...cells.map((x) => outcome(() => evaluate({ x })))]
        })
      for (const p of [...values, ...values]) {
        expect(answersOf(() => bind({ p }))).toEqual(answersOf(() => compile(sql, { ...options, params: { p } })))
      }
    }
  })

  test('the params option gives values that bind may replace, and is copied at once', () => {
    const teams = ['red']
    const { bind } = prepare(ACCESS, { schema, params: { teams } })
    teams.pop()
    expect(bind({ user: 9 }).count(documents)).toBe(2)
    expect(bind({ user: 9, teams: [] }).count(documents)).toBe(1)
    expect(bind({ user: 8 }).count(documents)).toBe(1)
    expect(thrownBy(() => bind({ user: 9, teams: undefined })).code).toBe('UNBOUND_SQL_PARAMETER')
  })

  test('tables are read when it is prepared', () => {
    const t = [{ n: 1, user: 'a' }]
    const { bind } = prepare('x IN (SELECT n FROM t WHERE user = :user)', { tables: { t } })
    t[0].n = 2
    expect(bind({ user: 'a' }).filter([{ x: 1 }, { x: 2 }])).toEqual([{ x: 1 }])
  })

  test('a parameter is never taken from Object.prototype', () => {
    const { bind } = prepare(':toString')
    expect(thrownBy(() => bind({})).code).toBe('UNBOUND_SQL_PARAMETER')
    expect(
      [{ toString: 1 }, Object.assign(Object.create(null), { toString: 2 })].map((each) => bind(each).evaluate()),
    ).toEqual([1, 2])
  })

  test('it takes a Column', () => {
    expect(
      prepare(col('x').gt(expr(':least')))
        .bind({ least: 1 })
        .test({ x: 2 }),
    ).toBe(true)
  })

  test.each([
    [{}],
    [{ teams: Symbol() }],
    [{ user: () => 1, teams: [] }],
    [{ user: [1], teams: [] }],
    [Object.create({ user: 1, teams: [] })],
    [null],
    ['user'],
    [new Map()],
  ])('%o fails as it does in compile', (params) => {
    const { bind } = prepare(ACCESS, { schema })
    const { message } = thrownBy(() => compile(ACCESS, { schema, params }))
    expect(thrownBy(() => bind(params)).message).toBe(message)
    expect(bind({ user: 7, teams: [] }).count(documents)).toBe(1)
  })

  test('a value that doubles at each level meets the limit', () => {
    let p = [1]
    for (let i = 0; i < 40; i++) p = [p, p]
    expect(thrownBy(() => prepare('size(:p)').bind({ p })).code).toBe('LIMIT_EXCEEDED')
    expect(thrownBy(() => prepare('size(:p)', { params: { p } }).bind()).code).toBe('LIMIT_EXCEEDED')
  })
})

test.each([
  [ACCESS, (i) => ({ user: i, teams: [`a${i}`, `b${i}`] })],
  [ACCESS, (i) => ({ user: i, teams: upTo(100, (k) => `${i}:${k}x`) })],
  ["team LIKE :pattern || '%' AND owner_id + :step * 2 > 0", (i) => ({ pattern: `r${i}`, step: i })],
  ['team RLIKE :pattern', (i) => ({ pattern: `^r{${i}}` })],
  ['now() > :since', (i) => ({ since: new Date(i).toISOString() })],
  ['owner_id IN (SELECT doc FROM grants WHERE user = :user)', (i) => ({ user: `u${i % 19}` })],
  ['EXISTS (SELECT 1 FROM grants WHERE user = :user AND doc = owner_id)', (i) => ({ user: `u${i}` })],
])('%s generates no more code for other values', (sql, paramsFor) => {
  const { bind } = prepare(sql, { schema, tables: { grants } })
  const use = (i: number) => bind(paramsFor(i)).filter(documents)
  expect(generatedBy(() => use(0))).toBeGreaterThan(0)
  expect(generatedBy(() => upTo(50, use))).toBe(0)
})

test('a short list is scanned, and a long one gets a set', () => {
  const { bind } = prepare('x IN (:list)', { schema: 'x INT' })
  expect(bind({ list: upTo(8) }).source).toContain('x === item8')
  expect(bind({ list: upTo(9) }).source).toContain('set.has(x)')
})

test('only so many templates are kept', () => {
  const { bind } = prepare('x[:key] = 1')
  const use = (i: number) => expect(bind({ key: `k${i}` }).test({ x: { [`k${i}`]: 1 } })).toBe(true)
  upTo(TEMPLATES_KEPT, use)
  expect(generatedBy(() => use(0))).toBe(0)
  upTo(TEMPLATES_KEPT + 2, use)
  expect(generatedBy(() => use(0))).toBe(1)
})

test('an evaluator that has filtered millions of rows gets code of its own, with the same answers', () => {
  const { count, filter } = prepare(ACCESS, { schema }).bind({ user: 7, teams: ['red'] })
  const rows = upTo(300_000, (i) => documents[i % 3])
  expect(generatedBy(() => expect(new Set(upTo(20, () => count(rows)))).toEqual(new Set([200_000])))).toBe(2)
  expect(filter(documents)).toEqual(documents.slice(0, 2))
})
