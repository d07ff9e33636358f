import { describe, expect, test, vi } from 'vitest'
import { query } from '../../../src/index.ts'
import { queryEngines, thrownBy, upTo } from '../../support/engines.ts'

const items = [
  { kind: 'a', price: 900, tags: ['x'] },
  { kind: 'b', price: 5 },
  { kind: 'a', price: 200, tags: ['x'] },
]
const tables = { items, 'shop.typed': { rows: items, schema: 'kind STRING, price DECIMAL(5,1)' } }

describe.each(Object.entries(queryEngines))('%s', (_, run) => {
  test.each([
    ['SELECT * FROM items WHERE price < 10', [{ kind: 'b', price: 5, tags: null }]],
    ['select price * 2 twice, i.kind, price + 1 from items i limit 1;', [{ twice: 1800, kind: 'a', 'price + 1': 901 }]],
    [
      'SELECT DISTINCT kind, tags FROM items',
      [
        { kind: 'a', tags: ['x'] },
        { kind: 'b', tags: null },
      ],
    ],
    ['SELECT DISTINCT kind FROM items LIMIT :n', [{ kind: 'a' }, { kind: 'b' }]],
    ['SELECT string(PRICE) AS p FROM shop.typed WHERE typed.kind = "b"', [{ p: '5.0' }]],
    [
      'SELECT t.* FROM VALUES (1, 2L), (NULL, 3) AS t(a, b)',
      [
        { a: 1, b: 2n },
        { a: null, b: 3n },
      ],
    ],
    ['VALUES (1, DATE "2024-01-15")', [{ col1: 1, col2: new Date('2024-01-15') }]],
    ['SELECT 1 AS one WHERE FALSE', []],
    ['SELECT k FROM (SELECT kind, price FROM items) AS s(k, p) WHERE p > 500', [{ k: 'a' }]],
    ['WITH a(n) AS (SELECT 1), items AS (SELECT n + 1 AS n FROM a) SELECT * FROM items', [{ n: 2 }]],
    ["SELECT DISTINCT s COLLATE UTF8_LCASE AS s FROM VALUES 'a', 'A', NULL, NULL AS t(s)", [{ s: 'a' }, { s: null }]],
    ['SELECT 10 DIV n AS q FROM VALUES 5, 0 AS t(n) LIMIT 1', [{ q: 2n }]],
    [
      'SELECT kind FROM items o WHERE EXISTS (SELECT 1 FROM items WHERE kind = o.kind AND price > o.price)',
      [{ kind: 'a' }],
    ],
  ])('%s', (sql, want) => expect(run(sql, { tables, params: { n: 2 } })).toStrictEqual(want))

  test('a column may have any name', () => {
    const [row] = run('SELECT named_struct("x", 1) AS `__proto__`, 2 AS constructor')
    expect(Object.entries(row)).toEqual([
      ['__proto__', { x: 1 }],
      ['constructor', 2],
    ])
    expect(Object.getPrototypeOf(row)).toBe(Object.prototype)
  })

  test('LIMIT ends the loop in a later block', () => {
    const t = upTo(5000, (n) => ({ n }))
    expect(run('SELECT n FROM t WHERE n % 2 = 1 LIMIT 1500', { tables: { t } })).toEqual(
      t.filter(({ n }) => n % 2).slice(0, 1500),
    )
  })
})

test.each([
  ['SELECT * FROM items a JOIN items b ON TRUE', 'UNSUPPORTED_FEATURE', 'JOIN is not supported'],
  ['SELECT * FROM items LEFT ANTI JOIN items', 'UNSUPPORTED_FEATURE', 'JOIN is not supported'],
  ['SELECT * FROM items, items', 'UNSUPPORTED_FEATURE', 'JOIN is not supported'],
  ['SELECT kind FROM items GROUP BY kind', 'UNSUPPORTED_FEATURE', 'GROUP BY is not supported'],
  ['SELECT kind FROM items WHERE price > 1 ORDER BY kind', 'UNSUPPORTED_FEATURE', 'ORDER BY is not supported'],
  ['SELECT count(*) OVER () FROM items', 'UNSUPPORTED_FEATURE', 'window is not supported'],
  ['SELECT 1 UNION SELECT 2', 'UNSUPPORTED_FEATURE', 'UNION is not supported'],
  ['SELECT kin FROM items', 'UNRESOLVED_COLUMN.WITH_SUGGESTION', 'Did you mean `kind`'],
  ['SELECT kind, kind FROM items', 'COLUMN_ALREADY_EXISTS', 'AS'],
  ['SELECT 1 a, 2 A, a + 1', 'AMBIGUOUS_LATERAL_COLUMN_ALIAS', '`a`'],
  ['SELECT rand() r, r + 1', 'UNSUPPORTED_FEATURE', 'another value each time'],
  ['SELECT 1 WHERE 1', 'DATATYPE_MISMATCH.FILTER_NOT_BOOLEAN', 'INT'],
  ['SELECT 1 LIMIT -1', 'INVALID_LIMIT_LIKE_EXPRESSION.IS_NEGATIVE', 'LIMIT'],
  ['SELECT * FROM VALUES (1, 2), (3)', 'INVALID_INLINE_TABLE.NUM_COLUMNS_MISMATCH', '1 values'],
  ["SELECT * FROM VALUES 1, 'a'", 'INVALID_INLINE_TABLE.INCOMPATIBLE_TYPES_IN_INLINE_TABLE', 'STRING'],
  ['SELECT 1; SELECT 2', 'PARSE_SYNTAX_ERROR', 'the end of the text'],
  ['SELECT 1 / 0', 'DIVIDE_BY_ZERO', 'line 1'],
])('%s is refused', (sql, code, words) => {
  const error = thrownBy(() => query(sql, { tables }))
  expect([error.code, error.message]).toEqual([code, expect.stringContaining(words)])
})

test('an item may use the name of an earlier one, unless FROM has such a column', () => {
  const sql = 'SELECT n * 2 AS twice, twice + 1 AS odd, 0 AS n, n AS own FROM t'
  expect(query(sql, { tables: { t: [{ n: 3 }] } })).toEqual([{ twice: 6, odd: 7, n: 0, own: 3 }])
})

test('filter and projection are one generated loop', () => {
  const sources: string[] = []
  const record = (target: FunctionConstructor, args: string[]) => {
    sources.push(args.at(-1) as string)
    return new target(...args)
  }
  vi.stubGlobal('Function', new Proxy(Function, { construct: record }))
  query('SELECT lower(kind) AS k FROM items WHERE price > 100', { tables })
  vi.unstubAllGlobals()
  expect(sources.filter(Boolean)).toEqual([expect.stringMatching(/for \(.*"price".*"kind".*results\.push/s)])
})

test("JSON's null in a VARIANT comes out as null", () => {
  expect(query("SELECT parse_json('null') AS v")).toEqual([{ v: null }])
})
