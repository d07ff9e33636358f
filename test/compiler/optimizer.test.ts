import { describe, expect, test } from 'vitest'
import { compile } from '../../src/index.ts'
import { engines, evaluate, failure, upTo } from '../support/engines.ts'

const schema = 'x INT, y INT, z INT, s STRING, d DOUBLE, id BIGINT'
const plan = (sql: string) => compile(sql, { schema }).explain()

test.each([
  ['x > 2 * 3 + 1', 'x > 7'],
  ['x + NULL > y', 'CAST(NULL AS BOOLEAN)'],
  ['x > 1 AND true AND x > 1', 'x > 1'],
  ['x > 1 OR 1 = 1', 'true'],
  ['NOT NOT x > 1', 'x > 1'],
  ['x <=> NULL', 'x IS NULL'],
  ['x IN (y, z, y, NULL, z, NULL)', 'x IN (y, z, NULL)'],
  ['x IN (1, 2, 1 + 1, 1)', 'x IN (1, 2)'],
  ['x = 1 OR y > 5 OR 2 = x OR x IN (3)', 'x IN (1, 2, 3) OR y > 5'],
  ['x <> 1 AND x <> 2', 'x NOT IN (1, 2)'],
  ['x = y OR x = z', 'x IN (y, z)'],
  ['CASE WHEN false THEN x WHEN true THEN y ELSE z END', 'y'],
  ['coalesce(NULL, x)', 'x'],
  ['x > 4.5', 'x > 4'],
  ['id IN (1.0, 2.5, 3.0)', 'id IN (1, 3)'],
])('%s becomes %s', (sql, simpler) => expect(plan(sql)).toBe(plan(simpler)))

test.each([
  ['x IN (1, 9)', 'chain'],
  [`x IN (${upTo(100)})`, 'range'],
  [`x IN (${upTo(100, (i) => 3 * i)})`, 'bitmap'],
  [`x IN (${upTo(100, (i) => 20_000_000 * i)})`, 'int32 table'],
  [`id IN (${upTo(100, (i) => 2 ** 40 * i)})`, 'int64 table'],
  [`s IN (${upTo(100, (i) => `'k${i}'`)})`, 'string table'],
  [`s COLLATE UTF8_LCASE IN (${upTo(100, (i) => `'k${i}'`)})`, 'string table'],
  [`s COLLATE UNICODE_CI IN (${upTo(100, (i) => `'k${i}'`)})`, 'sorted'],
  [`(x, y) IN (${upTo(100, (i) => `(${i}, 1)`)})`, 'hash table'],
  [upTo(2000, (i) => `x = ${i}`).join(' OR '), 'range'],
])('a constant list gets its structure: %#', (sql, strategy) => expect(plan(sql)).toContain(`InSet (${strategy})`))

test('without a schema, many equalities with text become a set', () => {
  const sql = upTo(20, (i) => `x = '${i}'`).join(' OR ')
  expect(compile(sql).explain()).toContain('InSet (hash table)')
})

describe('a constant that is narrowed to the type of its column keeps every answer', () => {
  const expectSameAnswers = (subject: string, constants: string[], values: unknown[], options = {}) => {
    const rows = values.map((x) => ({ x }))
    for (const test of ['=', '<', '<=', '>', '>='].flatMap((is) => constants.map((constant) => `${is} ${constant}`))) {
      const answersOf = (engine) => rows.map(engine(`${subject} ${test}`, options).evaluate)
      const wanted = answersOf(engines.reference)
      expect([engines.codegen, engines.interpreter].map(answersOf), test).toEqual([wanted, wanted])
    }
  }

  test.each([
    ['TINYINT', 7n],
    ['INT', 31n],
    ['BIGINT', 63n],
  ])('at the ends of a %s', (type, bits) => {
    const [min, max] = [-(1n << bits), (1n << bits) - 1n]
    const near = [min - 1n, min, 0n, max, max + 1n]
    const constants = [...near.flatMap((end) => [`${end}`, `${end}.5`]), '-0.5', '1e30']
    expectSameAnswers('x', constants, [min, min + 1n, -1, 0, 1, max - 1n, max, null], { schema: `x ${type}` })
  })

  // The branch that is never taken makes the subject a number without a schema.
  test.each([
    ['BIGINT', [4, 5, 10n ** 18n, 10n ** 18n + 1n]],
    ['DECIMAL(9,2)', [0.04, 4, 4.5, 5]],
  ])('for a %s that is read as a number', (type, values) => {
    expectSameAnswers(`if(true, CAST(x AS ${type}), y + 1)`, ['4', '4.5', '1e18'], values)
  })
})

test('a function of the clock runs for each row unless it is deterministic', () => {
  const callsOf = (engine, deterministic: boolean) => {
    let calls = 0
    const functions = { tick: { args: ['TIMESTAMP'], returns: 'INT', deterministic, call: () => ++calls } }
    engine('tick(now()) > x', { schema, functions }).count(upTo(3, (x) => ({ x })))
    return calls
  }
  expect([engines.codegen, engines.interpreter].map((engine) => callsOf(engine, false))).toEqual([3, 3])
  expect(callsOf(engines.interpreter, true)).toBe(1)
})

test('a mixed list probes its constants and scans the rest', () => {
  expect(plan(`x IN (y, ${upTo(50)}, z)`)).toMatch(/IN \(scan\)\n.*`x`.*\n.*`y`.*\n.*range of 50 values.*\n.*`z`/)
})

describe('errors stay where they were', () => {
  const row = { x: 1, y: 5, z: 0, s: 'a' }

  test.each([
    ['CASE WHEN x > 5 THEN 1 / 0 ELSE 2D END', 2],
    ['x = 1 OR 1 / 0 > 0', true],
    ["x IN (1, 'a')", true],
    ['x IN (1, y / z, 2)', true],
    ['CASE WHEN z <> 0 THEN y / z + y / z END', null],
    ['z <> 0 AND y / z > 1 OR z <> 0 AND y / z < -1', false],
  ])('%s raises nothing', (sql, wanted) => expect(evaluate(sql, row, { schema })).toBe(wanted))

  test.each([
    'x IN (2, y / z, 1)',
    'x = 2 OR y / z > 0 OR x = 1',
    'y / z + NULL',
    'y / z > 0 AND false',
    'id > 0 AND y / z > 0',
  ])('%s still raises', (sql) => expect(failure(sql, row, { schema }).code).toBe('DIVIDE_BY_ZERO'))
})

describe('work is not repeated', () => {
  const readsOfS = (evaluator, row) => {
    let reads = 0
    evaluator.evaluate(Object.defineProperty({ ...row }, 's', { get: () => `A${reads++}` }))
    return reads
  }

  test.each(Object.entries(engines))('the value of IN is evaluated once: %s', (_, engine) => {
    expect(
      readsOfS(engine(`lower(s) IN (${upTo(900, (i) => `CAST(x + ${i} AS STRING)`)})`, { schema }), { x: 1 }),
    ).toBe(1)
  })

  test.each([engines.codegen, engines.interpreter])('a repeated subexpression runs once', (engine) => {
    const shared = engine("(x > 0 AND lower(s) > 'b') OR (y > 0 AND lower(s) < 'a') OR lower(s) = 'z'", { schema })
    expect(shared.explain()).toContain('shared #0')
    for (const x of [0, 1]) expect(readsOfS(shared, { x, y: 1 })).toBe(1)
  })
})

test('two LIKEs keep their own escape characters', () => {
  const sql = "s LIKE a ESCAPE '!' AND s LIKE b ESCAPE '#'"
  expect(evaluate(sql, { s: '5%', a: '5!%', b: '5#%' }, { schema: 's STRING, a STRING, b STRING' })).toBe(true)
})
