import { tableFromArrays } from 'apache-arrow'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { check, compile, interpret, prepare, query } from '../../../src/index.ts'
import { Gathered } from '../../../src/runtime/sets/gathered.ts'
import { toWhere } from '../../../src/where.ts'
import { moduleFor } from '../modules/load.ts'

const schema = 'id INT, region STRING'
const REGIONS = ['eu', 'us', 'ap']

describe('a list of tuples in a parameter', () => {
  const sql = '(id, region) IN (:keys)'
  /** Its types change from each tuple to the next. */
  const keys = Array.from({ length: 3000 }, (_, i) => [i % 5 === 4 ? 2 ** 40 + i : i, i % 2 ? null : REGIONS[i % 3]])
  const options = { schema, limits: { nodes: 20 } }
  const rows = [
    { id: 2, region: 'ap' },
    { id: 1, region: null },
    { id: 1, region: 'us' },
    { id: null, region: null },
  ]

  test.each([
    ['compile', () => compile(sql, { ...options, params: { keys } })],
    ['interpret', () => interpret(sql, { ...options, params: { keys: new Set(keys) } })],
    ['prepare', () => prepare(sql, options).bind({ keys })],
    ['no schema', () => compile(sql, { limits: options.limits, params: { keys } })],
  ])('is data, in which NULL equals NULL: %s', (_, make) => {
    const { evaluate, why, toSql, explain } = make()
    expect(rows.map(evaluate)).toEqual([true, true, false, false])
    expect(why(rows[0]).item?.value).toEqual({ id: 2, region: 'ap' })
    expect(toSql()).toContain("named_struct('id', 1, 'region', NULL)")
    expect(explain()).toContain('hash table of 3000 values')
  })

  test('is checked, and translated for a database', () => {
    expect(check(sql, { ...options, params: { keys } }).problems).toEqual([])
    const { text, values } = toWhere(compile(sql, { schema, params: { keys: keys.slice(0, 3) } }), {
      dialect: 'sqlite',
    })
    expect(text).toContain('`region` IS NULL')
    expect(values).toContain('[[0,"eu"],[2,"ap"]]')
  })

  test('is copied', () => {
    const own = [[1, 'eu']]
    const { test: has } = compile(sql, { schema, params: { keys: own } })
    own[0][0] = 2
    expect(has({ id: 1, region: 'eu' })).toBe(true)
  })

  test('draws on the limit of work', () => {
    expect(() => compile(sql, { schema, params: { keys }, limits: { work: 100_000 } })).toThrow(/limits\.work/)
  })
})

describe('a table of many tuples', () => {
  const t = Array.from({ length: 40_000 }, (_, id) => ({ id, region: REGIONS[id % 3] }))
  const rows = [...t.slice(0, 3000).map(({ id }) => ({ id, region: 'eu' })), { id: 5, region: null }, { id: -1 }]
  const options = { schema, alias: 'r', tables: { t }, params: { keys: t.map(({ id, region }) => [id, region]) } }

  test.each([
    ['(id, region) NOT IN (SELECT id, region FROM t)', 2001],
    ['(id, region) NOT IN (:keys)', 2002],
    ['NOT EXISTS (SELECT 1 FROM t WHERE t.id = r.id AND t.region = r.region)', 2002],
  ])('is probed a block at a time: %s', (sql, wanted) => {
    const matches = vi.spyOn(Gathered.prototype, 'matches')
    onTestFinished(() => matches.mockRestore())
    expect(compile(sql, options).count(rows)).toBe(wanted)
    expect(matches).toHaveBeenCalledTimes(2)
  })

  test.each(['(id, region) IN (:keys)', '(id, region) IN (SELECT id, region FROM t)'])(
    'works in a built module: %s',
    (sql) => {
      expect(moduleFor(sql, options).count(rows)).toBe(1000)
    },
  )

  test('a bad row keeps its number', () => {
    const { count } = compile('(id, region) IN (:keys)', options)
    expect(() => count([...rows, { id: 'x' }])).toThrow(expect.objectContaining({ rowIndex: rows.length }))
  })
})

test('a STRING column is sought by hash in a table without a schema, unless that holds numbers too', () => {
  const sql = 'EXISTS (SELECT 1 FROM t WHERE t.region = r.region)'
  const among = (...regions: unknown[]) =>
    compile(sql, { schema, alias: 'r', tables: { t: regions.map((region) => ({ region })) } })
  const [texts, mixed] = [among('1', 'eu', null), among(1, 'eu')]
  const rows = [{ region: '1' }, { region: '1.0' }, { region: 'eu' }, { region: null }]
  expect(texts.explain()).toContain('hash index')
  expect(rows.map(texts.test)).toEqual([true, false, true, false])
  expect(rows.map(mixed.test)).toEqual([true, true, true, false])
})

describe('an Arrow table in FROM', () => {
  const rows = tableFromArrays({ id: Int32Array.from({ length: 5000 }, (_, i) => i) })

  test('gives its rows in order, over several blocks', () => {
    expect(query('SELECT id FROM t WHERE id % 2400 = 1', { tables: { t: rows } })).toEqual([
      { id: 1 },
      { id: 2401 },
      { id: 4801 },
    ])
  })

  test('is not read beyond LIMIT', () => {
    expect(query('SELECT 6 DIV (1 - id) AS n FROM t LIMIT 1', { tables: { t: rows } })).toEqual([{ n: 6n }])
  })

  test('has NULL in a declared column that it lacks', () => {
    const tables = { t: { rows, schema } }
    expect(query('SELECT id, region FROM t WHERE id = 7', { tables })).toEqual([{ id: 7, region: null }])
  })
})
