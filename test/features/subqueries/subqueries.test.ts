import { describe, expect, test } from 'vitest'
import { compile } from '../../../src/index.ts'
import { engines, evaluate, failure, upTo } from '../../support/engines.ts'

const banned = [{ id: 3 }, { id: null }]
const grants = [
  { user: 'ann', doc: 1, until: '2024-06-01T00:00:00Z' },
  { user: 'ann', doc: 2, until: '2023-06-01T00:00:00Z' },
  { user: 'bo', doc: 1, until: null },
]
const tables = { banned, grants, none: [] }

test.each([
  ['id IN (SELECT id FROM banned)', { id: 3 }, true],
  ['id IN (SELECT id FROM banned)', { id: 4 }, null],
  ['id NOT IN (SELECT id FROM BANNED WHERE id IS NOT NULL)', { id: 4 }, true],
  ['id IN (SELECT id FROM none)', { id: null }, false],
  ['id IN (SELECT * FROM none)', { id: 1 }, false],
  ['id IN (WITH n AS (SELECT * FROM none) SELECT id FROM n)', { id: 1 }, false],
  ['id IN (VALUES 1, 2)', { id: 2 }, true],
  ['(NULL, 2) NOT IN (SELECT 1, 1)', {}, true],
  ['(NULL, 1) NOT IN (SELECT 1, 1)', {}, null],
  ['((NULL, 1) IN (SELECT 1, 1)) IS NULL', {}, true],
  ['(name, id) IN (SELECT user, doc FROM grants)', { name: 'ann', id: 2 }, true],
  ['(name, id) IN (SELECT user, doc FROM grants)', { name: 'bo', id: 2 }, false],
  ['EXISTS (SELECT 1 FROM grants WHERE user = name AND doc > id)', { name: 'ann', id: 1 }, true],
  ['EXISTS (SELECT 1 FROM grants WHERE user = name)', { name: null }, false],
  ['EXISTS (SELECT NULL)', {}, true],
  ['id IN (SELECT doc FROM grants WHERE user = name LIMIT 1)', { name: 'ann', id: 2 }, false],
  ['id IN (SELECT doc + step FROM grants)', { id: 12, step: 10 }, true],
  ['id IN (SELECT doc FROM grants WHERE user IN (:who))', { id: 2 }, false],
  ['EXISTS (SELECT 1 FROM grants g WHERE EXISTS (SELECT 1 FROM banned WHERE id = g.doc + step))', { step: 1 }, true],
  ['EXISTS (SELECT 1 FROM grants g WHERE EXISTS (SELECT 1 FROM banned WHERE id = g.doc + step))', { step: 0 }, false],
  ['EXISTS (SELECT 1 FROM banned b WHERE b.id = row.id)', { id: 4 }, false],
  ["s IN (SELECT * FROM VALUES 'A' AS t(v))", { s: 'a' }, false],
  ["s COLLATE UTF8_LCASE IN (SELECT * FROM VALUES 'A' AS t(v))", { s: 'a' }, true],
  ["id IN (SELECT p.n FROM VALUES (1, named_struct('n', 7)) AS t(i, p))", { id: 7 }, true],
  ['values IN (with, 1)', { values: 2, with: 2 }, true],
])('%s on %j is %s', (sql, row, want) => {
  expect(evaluate(sql, row, { tables, alias: 'row', params: { who: ['bo'] } })).toBe(want)
})

test('an empty subquery gives FALSE for NULL in either mode', () => {
  expect(evaluate('NULL IN (SELECT 1 WHERE FALSE)', {}, { legacyNullInEmptyBehavior: true })).toBe(false)
})

test.each([
  ['id IN (SELECT id FROM baned)', 'TABLE_OR_VIEW_NOT_FOUND', 'Did you mean `banned`'],
  ['id IN (SELECT b.idd FROM banned b)', 'UNRESOLVED_COLUMN.WITH_SUGGESTION', 'Did you mean `id`'],
  ['id IN (SELECT id FROM grants)', 'UNRESOLVED_COLUMN.WITH_SUGGESTION', 'No row of `grants`'],
  ['id IN (SELECT user, doc FROM grants)', 'DATATYPE_MISMATCH.IN_SUBQUERY_LENGTH_MISMATCH', '1 values'],
  ['1 IN (SELECT array(1))', 'DATATYPE_MISMATCH.IN_SUBQUERY_DATA_TYPE_MISMATCH', 'ARRAY<INT>'],
  ['1 IN (SELECT user FROM grants)', 'INVALID_ROW_VALUE', '`grants`.`user`'],
  ['id IN (SELECT median(doc) FROM grants)', 'UNSUPPORTED_FEATURE', 'aggregates other than'],
  ['id IN (VALUES (id))', 'INVALID_INLINE_TABLE.CANNOT_EVALUATE_EXPRESSION_IN_INLINE_TABLE', 'column'],
])('%s is refused', (sql, code, words) => {
  const error = failure(sql, { id: 1 }, { tables })
  expect([error.code, error.message]).toEqual([code, expect.stringContaining(words)])
})

test('a name that the table and the row share is suggested once', () => {
  const { reason } = failure('id IN (SELECT idd FROM banned)', { id: 1 }, { schema: 'id INT', tables })
  expect(reason).toContain('Did you mean `id`?')
})

test.each([[5], ['text'], [[1]], [{ schema: 'id INT' }], [{ rows: [], scheme: '' }]])('%j is no table', (t) => {
  expect(failure('1 IN (SELECT id FROM t)', {}, { tables: { t } }).code).toMatch(/^INVALID_(OPTION|ROW_VALUE)$/)
})

describe.each(Object.entries(engines))('%s', (_, engine) => {
  test.each([
    'id IN (SELECT n FROM t)',
    '(id, id) IN (SELECT n, n FROM t)',
    'EXISTS (SELECT 1 FROM t WHERE n = id)',
    'EXISTS (SELECT 1 FROM t WHERE n >= id AND n <= id)',
  ])('%s reads its table when it is compiled', (sql) => {
    const t = [{ n: 1 }]
    const { test } = engine(sql, { tables: { t } })
    t[0].n = 2
    t.push({ n: 3 })
    expect([1, 2, 3].map((id) => test({ id }))).toEqual([true, false, false])
  })

  test('an iterator serves two subqueries', () => {
    const t = { rows: [{ N: 1 }, { N: 2 }].values(), schema: { N: 'BIGINT' } }
    const { test } = engine('a IN (SELECT n FROM t) AND b IN (SELECT n FROM t)', { tables: { t } })
    expect(test({ a: 1, b: 2n })).toBe(true)
  })

  test.each([
    "id IN (SELECT doc FROM grants WHERE user = 'ann' AND until > TIMESTAMP 'now')",
    "EXISTS (SELECT 1 FROM grants WHERE doc = id AND until > TIMESTAMP 'now')",
  ])('%s follows the clock', (sql) => {
    let year = 2023
    const { count } = engine(sql, { tables, clock: () => Date.UTC(year++, 0) })
    expect(upTo(3, () => count([{ id: 1 }, { id: 2 }]))).toEqual([2, 1, 0])
  })

  test('a term that fails only on rows that no lookup reaches raises nothing', () => {
    const t = { rows: [0, 5].map((n) => ({ n })), schema: 'n INT' }
    const { test } = engine('EXISTS (SELECT 1 FROM t WHERE n = id AND 10 / n > 1)', { tables: { t }, schema: 'id INT' })
    expect(test({ id: 5 })).toBe(true)
  })
})

test('rows with many patterns of NULLs match as a scan does', () => {
  const names = upTo(8, (i) => `c${i}`)
  const row = (seed: number, nulls: number) =>
    Object.fromEntries(names.map((name, i) => [name, (nulls >> i) & 1 ? null : (seed * (i + 3)) % (i + 2)]))
  const t = upTo(300, (i) => row(i, i % 5 === 0 ? 1 << (i % 3) : 0))
  const rows = upTo(256, (i) => ({ ...row(i, i), c7: i % 2 ? 99 : i % 9 }))
  const sql = `(${names}) IN (SELECT * FROM t)`
  const [fast, plain] = [engines.codegen, engines.reference].map((engine) =>
    rows.map(engine(sql, { tables: { t } }).evaluate),
  )
  expect(fast).toEqual(plain)
  expect(new Set(fast)).toEqual(new Set([true, false, null]))
})

describe('explain()', () => {
  const explain = (sql: string) =>
    compile(sql, { tables: { ...tables, ids: upTo(100, (i) => ({ n: 3 * i })) } }).explain()

  test.each([
    ['id IN (SELECT n FROM ids)', 'InSet (bitmap)'],
    ['(name, id) IN (SELECT user, doc FROM grants)', 'InSet (null-aware hash tables)'],
    ['EXISTS (SELECT 1 FROM grants WHERE user = name AND doc = id)', 'hash index on 2 keys'],
    ['EXISTS (SELECT 1 FROM grants WHERE doc < id)', 'scan of all its rows'],
  ])('%s shows %s', (sql, words) => expect(explain(sql)).toContain(words))

  test.each([
    ['id NOT IN (SELECT id FROM banned)', true],
    ['id NOT IN (1, NULL)', true],
    ['(a, b) NOT IN (SELECT id, id FROM banned)', true],
    ['(a, b) NOT IN (SELECT id, 1 FROM banned)', false],
    ['id NOT IN (SELECT id FROM banned WHERE id IS NOT NULL)', false],
    ['id IN (SELECT id FROM banned)', false],
  ])('%s is pointed out as never TRUE: %s', (sql, isNever) => {
    expect(/never TRUE.*IS NOT NULL/s.test(explain(sql))).toBe(isNever)
  })
})
