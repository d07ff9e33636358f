import { tableFromArrays } from 'apache-arrow'
import { describe, expect, test } from 'vitest'
import { compile, liveSet, prepare, query, ruleSet } from '../../../src/index.ts'
import { engines, evaluate, failure, queryEngines, upTo } from '../../support/engines.ts'

const items = [
  { kind: 'desk', price: 900 },
  { kind: 'pen', price: 5 },
  { kind: 'desk', price: 200 },
  { kind: 'pen', price: null },
  { kind: 'pen', price: 5 },
]
const schema = 'kind STRING, price INT'
const withAndWithoutSchemas = [
  ['with a schema', { tables: { items: { rows: items, schema }, none: { rows: [], schema } }, schema, alias: 'o' }],
  ['without one', { tables: { items, none: [] }, alias: 'o' }],
] as const

describe.each(withAndWithoutSchemas)('%s', (_, options) => {
  test.each([
    ['price > (SELECT avg(price) FROM items)', [0]],
    ['price = (SELECT min(price) FROM items)', [1, 4]],
    ['price = (SELECT max(price) FROM items WHERE kind = o.kind)', [0, 1, 4]],
    ['(SELECT count(*) FROM items WHERE price > o.price) = 0', [0, 3]],
    ['(SELECT count(price) FROM items WHERE price = o.price) = 0', [3]],
    ['2 * price = (SELECT sum(price) FROM items WHERE kind = o.kind)', [1, 4]],
    ['price = (SELECT sum(DISTINCT price) FROM items WHERE kind = o.kind)', [1, 4]],
    ["price = (SELECT DISTINCT price FROM items WHERE kind = 'pen' AND price > 0)", [1, 4]],
    ['kind = (SELECT kind FROM items LIMIT 1)', [0, 2]],
    ['price <=> (SELECT max(price) FROM none)', [3]],
    ['price <=> (SELECT price FROM none)', [3]],
    ['(SELECT count(*) + o.price FROM none) = 200', [2]],
    ['price IN (SELECT max(price) - 700 FROM items)', [2]],
    ['EXISTS (SELECT count(*) FROM none)', [0, 1, 2, 3, 4]],
  ])('%s', (sql, kept) => {
    const expected = kept.map((i) => items[i])
    for (const engine of Object.values(engines)) expect(engine(sql, options).filter(items)).toEqual(expected)
    expect(compile(compile(sql, options).toSql(), options).filter(items)).toEqual(expected)
    expect(items.filter((row) => ruleSet({ rule: sql }, options).first(row))).toEqual(expected)
    const batch = tableFromArrays({ kind: items.map(({ kind }) => kind), price: items.map(({ price }) => price) })
    expect([...compile(sql, options).select(batch)]).toEqual(kept)
  })

  test('each binding and each rule has its own value', () => {
    const sql = (kind: string) => `price = (SELECT max(price) FROM items WHERE kind = ${kind})`
    const { bind } = prepare(sql(':kind'), options)
    expect(['desk', 'pen', 'ink'].map((kind) => bind({ kind }).count(items))).toEqual([1, 2, 0])
    const rules = ruleSet({ desk: sql("'desk'"), pen: sql("'pen'") }, options)
    expect(items.map(rules.first)).toEqual(['desk', 'pen', undefined, undefined, 'pen'])
  })

  test('a subquery that reads no outer column becomes a constant, and one with = gets an index', () => {
    const explain = (where: string) => compile(`price > (SELECT avg(price) FROM items ${where})`, options).explain()
    expect(explain('')).toContain('277')
    expect(explain('')).not.toMatch(/subquery/i)
    expect(explain('WHERE kind = o.kind')).toContain('hash index on 1 key')
  })

  test.each([
    ['(SELECT price FROM items)', 'SCALAR_SUBQUERY_TOO_MANY_ROWS'],
    ['(SELECT price FROM items WHERE kind = o.kind)', 'SCALAR_SUBQUERY_TOO_MANY_ROWS'],
    ['(SELECT * FROM items)', 'INVALID_SUBQUERY_EXPRESSION.SCALAR_SUBQUERY_RETURN_MORE_THAN_ONE_OUTPUT_COLUMN'],
    ['(SELECT price + count(*) FROM items)', 'MISSING_GROUP_BY'],
    ['(SELECT max(min(price)) FROM items)', 'NESTED_AGGREGATE_FUNCTION'],
    ['(SELECT 1 FROM items WHERE price > avg(price))', 'INVALID_WHERE_CONDITION'],
    ['(SELECT max(o.price) FROM items)', 'UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY.CORRELATED_REFERENCE'],
    ['price > avg(price)', 'UNSUPPORTED_FEATURE'],
  ])('%s fails with %s', (sql, code) => expect(failure(sql, items[0], options).code).toBe(code))
})

test.each([
  [[1, null, 2n], 'number', 2],
  [[new Date(5), new Date(9)], 'timestamp', new Date(9)],
  [['9', 10], 'any', 10],
  [['a', 'b'], 'any', 'b'],
])('without a schema, the greatest of %o has the type %s', (values, type, greatest) => {
  const options = { tables: { t: values.map((x) => ({ x })) } }
  expect(String(compile('(SELECT max(x) FROM t)', options).dataType)).toBe(type)
  expect(evaluate('(SELECT max(x) FROM t)', {}, options)).toEqual(greatest)
})

test('a misspelt column in an aggregate is not taken from the outer row', () => {
  expect(failure('(SELECT avg(prise) FROM items)', {}, { tables: { items } }).reason).toContain('Did you mean `price`')
})

const over = (item: string, values: string) => `(SELECT ${item} FROM VALUES ${values} t(x))`
const LARGEST = '9'.repeat(38)

// Spark gave each of these.
test.each([
  ['count(DISTINCT x)', "double('NaN'), 1D, double('NaN')", 'bigint', '2'],
  ['max(x)', "double('NaN'), 1D", 'double', 'NaN'],
  ['min(x)', 'array(1, NULL), array(1)', 'array<int>', '[1]'],
  ['sum(x)', '1Y, 127Y, 127Y, NULL', 'bigint', '255'],
  ['sum(x)', '1.1F, 2.2F, 1.1F', 'double', '4.400000095367432'],
  ['sum(x)', '-0.0D', 'double', '0.0'],
  ['sum(DISTINCT x)', "'1', '1.0', ' 2'", 'double', '3.0'],
  ['sum(x)', '1.25, 1.26, 0.01', 'decimal(13,2)', '2.52'],
  ['sum(x)', `${LARGEST}, 1, -7`, 'decimal(38,0)', `${LARGEST.slice(1)}3`],
  ['sum(x)', "INTERVAL '1' DAY, INTERVAL '2' DAY", 'interval day', "INTERVAL '3' DAY"],
  ['avg(x)', '9223372036854775807L, 1L, -5L', 'double', '3.0744573456182584E18'],
  ['avg(x)', '1.25, 1.26, 0.02', 'decimal(7,6)', '0.843333'],
  ['avg(x)', '123456789012.25, 1.26, 0.01', 'decimal(18,6)', '41152263004.506667'],
  ['avg(x)', "INTERVAL '1' MONTH, INTERVAL '2' MONTH", 'interval year to month', "INTERVAL '0-2' YEAR TO MONTH"],
  ['avg(x)', 'NULL, NULL', 'double', null],
])('%s of %s', (item, values, type, text) => {
  expect(String(compile(over(item, values)).dataType)).toBe(type)
  expect(evaluate(`CAST(${over(item, values)} AS STRING)`)).toBe(text)
})

test.each([
  ['sum(x)', '9223372036854775807L, 1L', 'ARITHMETIC_OVERFLOW', -(2n ** 63n)],
  ['sum(x)', `${LARGEST}, 1`, 'ARITHMETIC_OVERFLOW', null],
  ['avg(x)', `${LARGEST}, -1`, 'NUMERIC_VALUE_OUT_OF_RANGE.WITH_SUGGESTION', null],
])('%s of %s overflows', (item, values, code, withoutAnsi) => {
  expect(failure(over(item, values)).code).toBe(code)
  expect(evaluate(over(item, values), {}, { ansi: false })).toBe(withoutAnsi)
})

test('a sum overflows only for the rows that ask for it', () => {
  const rows = [1, 2, 2].map((k) => ({ k, n: 2n ** 62n }))
  const options = { tables: { t: { rows, schema: 'k INT, n BIGINT' } }, schema: 'id INT' }
  const sql = '(SELECT sum(n) FROM t WHERE k = id)'
  expect(evaluate(sql, { id: 1 }, options)).toBe(2n ** 62n)
  expect(failure(sql, { id: 2 }, options).code).toBe('ARITHMETIC_OVERFLOW')
})

test('a subquery follows a live set and the clock', () => {
  const kinds = liveSet('STRING', ['pen'])
  const counted = compile('(SELECT count(*) FROM items WHERE kind IN (:kinds))', {
    tables: { items },
    params: { kinds },
  })
  expect(counted.evaluate({})).toBe(3n)
  kinds.add('desk')
  expect(counted.evaluate({})).toBe(5n)

  let now = 0
  const sql = '(SELECT count(*) FROM items WHERE price > unix_seconds(now()))'
  const { evaluate } = compile(sql, { tables: { items }, clock: () => now })
  expect(evaluate({})).toBe(4n)
  now = 300_000
  expect(evaluate({})).toBe(1n)
})

test("a user's function hides an aggregate of its name", () => {
  const max = { args: ['INT', 'INT'], returns: 'INT', call: Math.max }
  expect(evaluate('(SELECT max(1, 2))', {}, { functions: { max } })).toBe(2)
})

describe.each(Object.entries(queryEngines))('query() on %s', (_, run) => {
  test('gives one row of aggregates', () => {
    const sql = 'SELECT count(*) AS n, count(DISTINCT kind) kinds, round(avg(price)) AS mean, max(kind) FROM items'
    expect(run(sql, { tables: { items } })).toEqual([{ n: 5n, kinds: 2n, mean: 278, 'max(kind)': 'pen' }])
  })

  test('sums up a generator under LIMIT, which stops it only from inside', () => {
    const t = () => upTo(10, (n) => ({ n })).values()
    expect(run('SELECT sum(n) AS s FROM t LIMIT 1', { tables: { t: t() } })).toEqual([{ s: 45 }])
    const rest = t()
    expect(run('SELECT sum(n) AS s FROM (SELECT n FROM t LIMIT 4)', { tables: { t: rest } })).toEqual([{ s: 6 }])
    expect(rest.next().value).toEqual({ n: 4 })
  })
})

test('a table may serve a query and its subquery', () => {
  const sql = 'SELECT kind FROM items WHERE price > (SELECT avg(price) FROM items)'
  expect(query(sql, { tables: { items: items.values() } })).toEqual([{ kind: 'desk' }])
})
