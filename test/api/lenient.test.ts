import { tableFromArrays, tableFromJSON } from 'apache-arrow'
import { describe, expect, test, vi } from 'vitest'
import { compile, ExpressionError, type Options, ruleSet } from '../../src/index.ts'
import { engines, evaluate, failure } from '../support/engines.ts'

type Case = [sql: string, row: object, value: unknown, schema?: string]

const lenient: Options = { lenient: true }
const object = { id: 'c1' }

/** Each is an error without the option. */
const MISFITS: Case[] = [
  ["c = 'c1' OR c.id = 'c1'", { c: object }, true],
  ["c.id = 'c1' OR c = 'c1'", { c: 'c1' }, true],
  ["c <> 'c1'", { c: object }, null],
  ["c IN ('a', 'b')", { c: ['a'] }, null],
  ["c > '2024-01-15'", { c: 5 }, null],
  ["c > DATE '2024-01-15'", { c: 'soon' }, null],
  ["c >= 500 OR c = 'paid'", { c: 'paid' }, true],
  ['c + 1', { c: object }, null],
  ['NOT c', { c: 'maybe' }, null],
  ['c > 5', { c: 'many' }, null, 'c INT'],
  ['c IS NULL', { c: 1.5 }, true, 'c INT'],
  ['c IS NULL', {}, true, 'c INT NOT NULL'],
  ['c.id', { c: 7 }, null, 'c STRUCT<id: INT>'],
  ['c', { c: { a: 'x', b: 2 } }, { a: null, b: 2 }, 'c STRUCT<a: INT NOT NULL, b: INT>'],
  ['c', { c: [1, 'a'] }, [1, null], 'c ARRAY<INT>'],
  ['c', { c: { a: 1 } }, null, 'c MAP<INT, INT>'],
  ['array_contains(c, 2)', { c: ['a', 2] }, true],
  ["array_contains(c.id, 'c1')", { c: ['a', object] }, true],
  ['exists(c, x -> x > 1)', { c: ['a', object, 2] }, true],
  ["exists(c, x -> x.id = 'c1')", { c: [5, object] }, true],
  ['c[0]', { c: 5 }, null],
  ['size(c)', { c: 'text' }, null],
  ['CAST(c AS INT)', { c: object }, null],
  ["to_date(c, 'yyyy')", { c: object }, null],
  ['c = d', { c: object, d: 1 }, null],
  ['c < d', { c: 'a', d: 1 }, null],
  ['c <=> d', { c: object, d: 1 }, false],
  ['c IN (d, e)', { c: 1, d: object, e: 1 }, true],
  ['c NOT IN (d, e)', { c: 1, d: object, e: 2 }, null],
]

describe('a value that does not fit its use', () => {
  test.each(MISFITS)('is NULL for that use: %s on %j', (sql, row, value, schema) => {
    expect(evaluate(sql, row, { lenient: true, schema })).toEqual(value)
  })

  test.each(MISFITS)('is an error that names the option, without it: %s on %j', (sql, row, _, schema) => {
    expect(failure(sql, row, { schema }).message).toContain('`lenient`')
  })

  test.each(MISFITS)('builds no error: %s on %j', (sql, row, _, schema) => {
    const { evaluate } = compile(sql, { lenient: true, schema })
    evaluate(row)
    // Each new ExpressionError calls the constructor of its parent class.
    const built = vi.fn()
    Object.setPrototypeOf(ExpressionError, built)
    try {
      evaluate(row)
    } finally {
      Object.setPrototypeOf(ExpressionError, Error)
    }
    expect(built).not.toHaveBeenCalled()
  })

  test.each<Case>([
    ["c >= 500 OR c = 'paid'", { c: 'paid' }, true, 'c STRING'],
    ["to_date(c, 'MM/dd/yyyy')", { c: 'soon' }, null],
    ['double(c) < 5', { c: 'many' }, null],
    ['greatest(c, d)', { c: object, d: 1 }, null],
    ['(c, d) = (d, c)', { c: object, d: 1 }, null],
    ['hex(c)', { c: object }, null],
    ['c IS NULL', { c: object }, false],
    ['c < d', { c: 1, d: '2' }, true],
  ])('in casts and functions: %s on %j', (sql, row, value, schema) => {
    expect(evaluate(sql, row, { lenient: true, schema })).toEqual(value)
  })

  test('in a subquery', () => {
    const options = { lenient: true, tables: { t: [{ k: object }, { k: 1 }, { k: 'a' }] } }
    expect(evaluate('EXISTS (SELECT 1 FROM t WHERE t.k = c)', { c: 1 }, options)).toBe(true)
    expect(evaluate('EXISTS (SELECT 1 FROM t WHERE t.k < c)', { c: 2 }, options)).toBe(true)
    expect(evaluate('c IN (SELECT k FROM t)', { c: 1 }, options)).toBe(true)
    expect(evaluate('c IN (SELECT k FROM t WHERE k > 0)', { c: 1 }, options)).toBe(true)
  })
})

test.each([undefined, 'c STRING', 'c DOUBLE'])('a list of numbers and words matches either kind: %s', (schema) => {
  const answers = [3, 'abc', 4, 'xyz', object].map((c) => evaluate("c IN (3, 'abc')", { c }, { lenient: true, schema }))
  expect(answers).toEqual(schema === 'c DOUBLE' ? [true, null, false, null, null] : [true, true, false, false, null])
})

test.each<[string, unknown, string]>([
  ['c / 0', { c: 1 }, 'DIVIDE_BY_ZERO'],
  ["c > CAST('many' AS INT)", { c: 1 }, 'CAST_INVALID_INPUT'],
  ['c IS NULL', Promise.resolve({}), 'INVALID_ROW_VALUE'],
  ['c IS NULL', { c: Promise.resolve(1) }, 'INVALID_ROW_VALUE'],
  ['c.id IS NULL', { c: Promise.resolve({}) }, 'INVALID_ROW_VALUE'],
  ['c IS NULL', [1], 'INVALID_ROW_VALUE'],
])('%s on %j stays an error', (sql, row, code) => {
  const error = failure(sql, row as object, lenient)
  expect(error.code).toBe(code)
  expect(error.message).not.toContain('lenient')
})

describe.each(Object.entries(engines))('on batches: %s', (_, engine) => {
  const selected = (sql: string, batch: object) => [...engine(sql, lenient).select(batch as never)]

  test('of plain arrays', () => {
    expect(selected("c = 'c1' OR c.id = 'c1' OR c > 1", { c: ['c1', object, 'x', 2, null] })).toEqual([0, 1, 3])
  })

  test('whose columns have a type that only some uses take', () => {
    const table = tableFromArrays({ c: ['paid', '503', '200'], at: [new Date(0), new Date(1e12), new Date(0)] })
    expect(selected("c >= 500 OR c = 'paid' OR c.id = 1", table)).toEqual([0, 1])
    expect(selected("c >= 500 OR at > '2024-01-01'", table)).toEqual([1])
    expect(selected('at.id IS NULL AND c < 500', table)).toEqual([2])
    expect(selected("c = 'c1' OR c.id = 'c1' OR c.other = 1", tableFromJSON([{ c: object }]))).toEqual([0])
  })
})

test('why shows the misfit as NULL', () => {
  const { value, parts } = compile("c = 'c1' OR c.id = 'c1'", lenient).why({ c: object })
  expect([value, ...parts.map((part) => part.value)]).toEqual([true, null, true])
})

test('a rule set matches each shape', () => {
  const { match } = ruleSet({ text: "c = 'c1'", field: "c.id = 'c1'", number: 'c > 1' }, lenient)
  expect([match({ c: 'c1' }), match({ c: object }), match({ c: 2 })]).toEqual([['text'], ['field'], ['number']])
})

test('a count of no NULLs rules out no misfit', () => {
  const stats = { c: { min: 1, max: 5, nullCount: 0 } }
  expect(compile('c IS NULL', { schema: 'c INT' }).mightMatch(stats)).toBe(false)
  expect(compile('c IS NULL', { schema: 'c INT', lenient: true }).mightMatch(stats)).toBe(true)
  expect(compile('c > 5', { schema: 'c INT', lenient: true }).mightMatch(stats)).toBe(false)
})
