import { runInNewContext } from 'node:vm'
import { describe, expect, test } from 'vitest'
import { compile, filterJsonLines } from '../../src/index.ts'
import { engines, evaluate, failure } from '../support/engines.ts'

const read = (type: string, x: unknown, options = {}) => evaluate('x', { x }, { schema: `x ${type}`, ...options })

describe('a value of another type', () => {
  test.each([
    ['INT', '5', 5],
    ['INT', 5n, 5],
    ['INT', -0, 0],
    ['TINYINT', 127, 127],
    ['TINYINT', -128, -128],
    ['SMALLINT', 32_767, 32_767],
    ['SMALLINT', -32_768, -32_768],
    ['BIGINT', -0, 0n],
    ['BIGINT', '9007199254740993', 9007199254740993n],
    ['DOUBLE', '0.1', 0.1],
    ['DOUBLE', 2n ** 60n, 2 ** 60],
    ['FLOAT', 0.1, Math.fround(0.1)],
    ['STRING', 1776, '1776'],
    ['BOOLEAN', 'false', false],
    ['DATE', '2024-02-29', new Date('2024-02-29')],
    ['TIMESTAMP', '2024-01-15T10:00:00+02:00', new Date('2024-01-15T08:00:00Z')],
    ['ARRAY<INT>', Float64Array.of(1, 2), [1, 2]],
    ['ARRAY<INT>', [1, undefined], [1, null]],
    ['MAP<INT, STRING>', { 1: 'a' }, new Map([[1, 'a']])],
    ['STRUCT<a: INT, b: INT>', { a: '1', other: 2 }, { a: 1, b: null }],
  ])('is converted when nothing is lost: %s from %o', (type, given, wanted) =>
    expect(read(type, given)).toStrictEqual(wanted),
  )

  test.each([2.25, '2.250', '225e-2'])('a DECIMAL is read exactly from %o', (given) => {
    expect(String(read('DECIMAL(5,2)', given))).toBe('2.25')
  })

  test.each([
    ['INT', 1.5],
    ['INT', 2 ** 31],
    ['INT', ' 5'],
    ['INT', '0x10'],
    ['INT', '1e999999999'],
    ['INT', true],
    ['INT', Number.NaN],
    ['TINYINT', 128],
    ['TINYINT', -129],
    ['SMALLINT', 32_768],
    ['SMALLINT', -32_769],
    ['SMALLINT', 65_536],
    ['SMALLINT', 0.5],
    ['INT NOT NULL', ''],
    ['ARRAY<STRUCT<a: INT NOT NULL>>', [{ a: '' }]],
    ['MAP<INT, INT>', { '': 1 }],
    ['BIGINT', 2 ** 53],
    ['BIGINT', 2n ** 63n],
    ['DOUBLE', 2n ** 53n + 1n],
    ['DOUBLE', '1e400'],
    ['FLOAT', 1e300],
    ['DECIMAL(5,2)', 2.255],
    ['DECIMAL(5,2)', 1000],
    ['STRING', {}],
    ['STRING', Symbol('s')],
    ['BOOLEAN', 2],
    ['BOOLEAN', 'maybe'],
    ['DATE', new Date('2024-01-15T10:00:00Z')],
    ['DATE', '2023-02-29'],
    ['TIMESTAMP', new Date(Number.NaN)],
    ['TIMESTAMP', '2024-01-15T10:00:00.1234567891Z'],
    ['TIMESTAMP_NTZ', '2024-01-15T10:00:00+02:00'],
    ['ARRAY<INT>', [1, 'x']],
    ['STRUCT<a: INT>', 5],
    ['INT NOT NULL', null],
  ])('is refused otherwise: %s from %o', (type, x) => {
    const error = failure('x', { x }, { schema: `x ${type}` })
    expect(error.code).toBe('INVALID_ROW_VALUE')
    expect(error.message).toContain('`x`')
  })

  test('is named with its column and type', () => {
    const { reason } = failure('owner.age > 1', { owner: { age: 1.5 } }, { schema: 'owner STRUCT<age: INT>' })
    expect(reason).toBe('Column `owner`.`age` is read as INT, but holds 1.5. With the option `lenient` it is NULL.')
  })
})

describe('what counts as a column', () => {
  test('getters of a class do', () => {
    class Order {
      #total = 7
      get total() {
        return this.#total
      }
    }
    expect(evaluate('total = 7 AND constructor IS NULL', new Order())).toBe(true)
  })

  test.each(['constructor', 'toString', '__proto__', 'hasOwnProperty'])('%s does only as an own property', (name) => {
    for (const empty of [{}, Object.create(null), runInNewContext('({})')]) {
      expect(evaluate(`${name} IS NULL AND inner.${name} IS NULL`, Object.assign(empty, { inner: {} }))).toBe(true)
    }
    expect(evaluate(name, JSON.parse(`{"${name}": 5}`))).toBe(5)
  })

  test.each(Object.entries(engines))('a property put on Object.prototype later does not: %s', (_, engine) => {
    const { count } = engine('isAdmin AND inner.isAdmin')
    const rows = Array.from({ length: 50_000 }, () => ({ inner: {} }))
    for (let warm = 0; warm < 5; warm++) count(rows)
    Object.defineProperty(Object.prototype, 'isAdmin', { value: true, configurable: true })
    try {
      expect(count([...rows, { isAdmin: true, inner: { isAdmin: true } }])).toBe(1)
    } finally {
      delete Object.prototype.isAdmin
    }
  })

  test('case is ignored only with a schema', () => {
    expect(evaluate('DELAY', { delay: 3 }, { schema: 'delay INT' })).toBe(3)
    expect(evaluate('DELAY', { delay: 3 })).toBe(null)
  })
})

describe('without a schema', () => {
  test.each([
    ['x > 5', { x: 5.5 }, true],
    ['x IN (1, 2)', { x: 1.5 }, false],
    ['x = 0.1', { x: 0.1 }, true],
    ['x + 1', { x: 2147483647 }, 2147483648],
    ['x + 1', { x: 9007199254740992n }, 9007199254740993n],
    ['x IN (9007199254740993)', { x: 9007199254740992n }, false],
    ['x = 1152921504606846976', { x: 2 ** 60 }, true],
    ['x / 2', { x: 5 }, 2.5],
    ['x DIV 2', { x: 5 }, 2n],
    ['CAST(x + 1 AS STRING)', { x: 5 }, '6'],
    ['CAST(x AS STRING)', { x: [1, { a: 2.5 }] }, '[1, {2.5}]'],
    ['CAST(x AS INT)', { x: 5.7 }, 5],
    ['CAST(x AS INT)', { x: ' 12 ' }, 12],
    ['a = b', { a: 5, b: 5n }, true],
    ['a < b', { a: '2', b: 10 }, true],
    ['a < b', { a: new Date(1), b: new Date(2) }, true],
    ['a IN (b, c)', { a: 'x', b: null, c: 'x' }, true],
    ["t >= '2024-01-15'", { t: new Date('2024-01-15T03:00:00Z') }, true],
    ["t >= '2024-01-15'", { t: '2024-01-14' }, false],
    ["t > DATE '2024-01-15'", { t: new Date('2024-01-15T03:00:00Z') }, true],
    ["(a, b) IN ((1, 'x'), (2, 'y'))", { a: 2, b: 'y' }, true],
    ["array_contains(tags, 'b')", { tags: ['a', 'b'] }, true],
    ['items[1].price', { items: [{}, { price: 3 }] }, 3],
    ["headers['x-id']", { headers: new Map([['x-id', 'a']]) }, 'a'],
    ["CASE WHEN flag THEN a ELSE b END = 'x'", { flag: false, b: 'x' }, true],
    ["s = 'A' COLLATE UTF8_LCASE", { s: 'a' }, true],
  ])('%s on %o', (sql, row, wanted) => expect(evaluate(sql, row)).toStrictEqual(wanted))

  test.each([
    ['x > 5', { x: 'many' }],
    ['a < b', { a: 1, b: 'many' }],
    ['a = b', { a: true, b: 1 }],
    ['a.b', { a: 5 }],
  ])('%s refuses %o', (sql, row) => expect(failure(sql, row).code).toBe('INVALID_ROW_VALUE'))

  test('a value that holds itself is refused', () => {
    const loop = []
    loop.push(loop)
    expect(failure('a = a', { a: loop }).code).toBe('INVALID_ROW_VALUE')
    expect(failure('CAST(a AS STRING)', { a: loop }).code).toBe('INVALID_ROW_VALUE')
  })

  test.each(Object.entries(engines))("a row's result does not depend on earlier rows: %s", (_, engine) => {
    const rows = [
      { a: 2, b: 10 },
      { a: '2', b: '10' },
      { a: 2, b: 10 },
    ]
    expect(rows.map(engine('a < b').evaluate)).toEqual([true, false, true])
  })
})

describe('a key with a dot in it, where a path finds nothing', () => {
  const rows: [row: object, key: string][] = [
    [{ 'a.b.c': 1 }, 'a.b.c'],
    [{ a: { 'b.c': 1 } }, 'b.c'],
    [{ 'a.b': { c: 1 } }, 'a.b'],
    [{ a: { b: 'web', 'b.c': 1 } }, 'b.c'],
    [{ a: { b: { d: 2 }, 'b.c': 1 } }, 'b.c'],
    [{ a: { b: {} }, 'a.b.c': 1 }, 'a.b.c'],
    [{ a: new Map([['b.c', 1]]) }, 'b.c'],
  ]

  test.each(rows)('is an error that names it: %o', (row, key) => {
    for (const schema of [undefined, 'a STRUCT<b: STRUCT<c: INT>>']) {
      expect(failure('a.b.c = 1', row, { schema }).reason).toContain(`write \`${key}\` with its backticks`)
      expect(() => compile('a.b.c = 1', { schema }).count([row])).toThrow(key)
    }
    expect(evaluate('a.b.c = 1', row, { lenient: true })).toBe(null)
  })

  test('in an array, in a long path and in a batch', () => {
    expect(failure('a.b.c', { a: [{ b: { c: 1 } }, { 'b.c': 1 }] }).reason).toContain('`b.c`')
    expect(failure('a.b.c.d.e.f', { a: { b: { c: {}, 'c.d.e.f': 1 } } }).reason).toContain('`c.d.e.f`')
    expect(() => compile('a.b.c = 1').count({ a: [{ 'b.c': 1 }] })).toThrow('`b.c`')
  })

  test('in JSON Lines, also once a scanner has been generated', async () => {
    const lines = `${'{"a":{"b":{"c":2}}}\n'.repeat(500)}{"a":{"b":{},"b.c":1}}\n`
    const kept = filterJsonLines(compile('a.b.c = 1'), [Buffer.from(lines)])
    await expect(kept.next()).rejects.toThrow(/line 501.*`b.c`/)
  })

  test('is no error if the path finds a value or a NULL, or the schema declares the key', () => {
    expect(evaluate('a.b', { a: { b: 1 }, 'a.b': 2 })).toBe(1)
    for (const a of [null, { b: null }]) expect(evaluate('a.b', { a, 'a.b': 2 })).toBe(null)
    expect(evaluate('a.b', { 'a.b': 2 }, { schema: 'a STRUCT<b: INT>, `a.b` INT' })).toBe(null)
  })
})
