import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { col, compile, ExpressionError, interpret } from '../../src/index.ts'
import { engines, evaluate, failure, queryEngines, thrownBy, upTo } from '../support/engines.ts'

const quoted = (texts: string[]) => texts.map((text) => `'${text}'`).join(', ')
/** Enough to make a list a set. */
const MANY_CODES = quoted(upTo(30, (i) => `K${i}`))
const MANY_DAYS = quoted(upTo(28, (i) => `1999-02-${String(i + 1).padStart(2, '0')}`))

describe('beside text', () => {
  test.each([
    ["x > '9'", 10, true],
    ["'9' < x", 10n, true],
    ["x > ' 9 '", 10, true],
    ["x BETWEEN '5' AND '20'", 10, true],
    ["x = '10.50'", 10.5, true],
    ["x = '1e3'", 1000, true],
    ["x <=> '010'", 10, true],
    ["x = '9007199254740993'", 9007199254740992n, false],
    ["x = '1.00000000000000000001'", 1, false],
    ["x IN ('1.0', '2.0')", 2, true],
    [`x IN ('2.0', ${MANY_CODES})`, 2, true],
    [`x NOT IN ('2.0', NULL, ${MANY_CODES})`, 3, null],
    ["x = '1.0' OR x = '2.0'", 2, true],
    ["CASE x WHEN '1.0' THEN 'one' END", 1, 'one'],
    ["x > trim(' 9')", 10, true],
    ["x[0] > '9'", [10], true],
    ["exists(x, n -> n > '9')", [10], true],
    ["x = 'TRUE'", true, true],
    [`x IN ('n', ${MANY_CODES})`, false, true],
  ])('a number or a boolean stays one: %s on %o', (sql, x, wanted) => expect(evaluate(sql, { x })).toBe(wanted))

  test.each([
    ["x = '2134'", '02134', false],
    ["x > '9'", '10', false],
    ["x = 'true'", 'TRUE', false],
    ["x IN ('B2', '417')", 417, true],
    ["x = 'B2'", 417, false],
    ["x = 'Y'", 417, false],
    [`x IN ('2134', ${MANY_CODES})`, '02134', false],
    ["x = '5'", '', false],
  ])('text stays text: %s on %o', (sql, x, wanted) => expect(evaluate(sql, { x })).toBe(wanted))

  test('parameters and the builder follow the same rule', () => {
    expect(evaluate('x > :least AND x IN (:all)', { x: 10 }, { params: { least: '9', all: ['10.0'] } })).toBe(true)
    expect(evaluate(col('x').gt('9').and(col('x').isin('10.0')), { x: 10 })).toBe(true)
  })

  test('two text columns stay text, until one is cast', () => {
    const row = { a: '9', b: '10' }
    expect([evaluate('a > b', row), evaluate('double(a) > b', row)]).toEqual([true, false])
  })
})

describe('beside an ISO date', () => {
  test.each([
    ["x < '2024-01-02 12:00:00'", '2024-01-02T03:04:05.000Z', true],
    ["x > '2024-01-02T03:00:00Z'", '2024-01-02 03:04:05+00', true],
    ["x = '2024-01-02 00:30'", '2024-01-01T19:30:00-05:00', true],
    ["x < '2024-01-01T23:00:00-18:00'", '2024-01-03T10:00:00+18:00', true],
    ["x = '2024-01-02 03:04:05'", '2024-01-02 03:04:05 UTC', true],
    ["x = '2024-01-02 00:00:00'", '2024-01-02', true],
    ["x > '2024-01-02 00:00:00'", '2031-05-06T00:00:00Z', true],
    ["x IN ('2024-01-02 03:00', '2024-01-02 04:00')", '2024-01-02T05:00:00+01:00', true],
    [`x IN (${MANY_DAYS})`, new Date('1999-02-03'), true],
    [`x IN (${MANY_DAYS})`, '1999-03-03', false],
    ["x >= '2024-01-02'", '2024-01-02T01:00:00+05:00', true],
    ["x = '2024-01-02'", 'pending', false],
    ["x > '2024-01-02 03:00'", 'market 5', true],
    ["x < '2024-01-02'", '', null],
    ["x NOT IN ('2024-01-02 03:00')", '', null],
    ["x[0] < '2024-01-02'", [''], null],
    ["to_date(x, 'MM/dd/yyyy') < '2024-01-02'", '03/15/2024', false],
  ])('%s on %o', (sql, x, wanted) => expect(evaluate(sql, { x })).toBe(wanted))

  test('text without an offset is in the time zone', () => {
    expect(evaluate("x = '2024-01-02 09:00'", { x: '2024-01-02T00:00:00Z' }, { timeZone: 'Asia/Tokyo' })).toBe(true)
  })

  test.each([
    '01/02/2024',
    '1/2/24 10:00',
    '02.01.2024',
    '2024/01/02',
    '2024-1-2',
    '20240102',
    'Jan 2, 2024',
    '2 January 2024',
    '02-JAN-24',
    'Tue, 02 Jan 2024 10:00:00 GMT',
    'Tue Jan 02 2024',
    '2024-01-02 03:04 PM',
  ])('%s is refused, with the function that reads it', (x) => {
    for (const sql of ["x < '2024-01-01'", "x IN ('2024-01-01 10:00')"]) {
      expect(failure(sql, { x })).toMatchObject({
        code: 'INVALID_ROW_VALUE',
        reason: expect.stringContaining('to_date'),
      })
    }
  })

  test('text bounds allow for offsets', () => {
    const { mightMatch } = compile("x > '2024-01-02 03:00:00'")
    expect(mightMatch({ x: { min: '2023-01-01T00:00Z', max: '2024-01-01T23:30Z' } })).toBe(true)
  })
})

describe('an integer beyond 64 bits', () => {
  const wide = 10n ** 19n
  const list = upTo(20, (i) => wide + 2n * BigInt(i) + 1n).join()

  test.each([
    ['x = 10000000000000000001', wide, false],
    ['x = 10000000000000000001', wide + 1n, true],
    ['x = 10000000000000000001', '10000000000000000001', true],
    ["x < '10000000000000000001'", wide, true],
    ['x > 5', 2n ** 255n + 1n, true],
    [`x IN (${list})`, wide + 3n, true],
    [`x IN (${list})`, wide + 2n, false],
    [`x IN (${upTo(20, (i) => 2n ** 60n + BigInt(i))})`, 2n ** 64n + 2n ** 60n, false],
    ['x + 1', wide, wide + 1n],
    ['-x % 10', wide + 7n, -7],
    ['abs(x)', -wide - 1n, wide + 1n],
    ['CAST(x AS STRING)', wide + 1n, '10000000000000000001'],
    ['string(CAST(x AS DECIMAL(20, 0)))', wide + 1n, '10000000000000000001'],
    ['try_cast(x AS BIGINT)', wide, null],
    ['try_cast(x AS DECIMAL(38, 0))', 10n ** 38n, null],
    ['x = 1e30', '1e30', true],
    ["x = '1e30'", 1e30, true],
  ])('%s on %o', (sql, x, wanted) => expect(evaluate(sql, { x })).toBe(wanted))
})

describe('a path through an array', () => {
  const items = [{ sku: 'a', box: { w: 1 } }, null, new Map([['sku', 'b']])]

  test.each([
    ['items.sku', ['a', null, 'b']],
    ["items['sku'][2]", 'b'],
    ['items.box.w', [1, null, null]],
    ['items.length', [null, null, null]],
    ["array_contains(items.sku, 'b')", true],
    ['orders[0].items.sku', ['a', null, 'b']],
    ['transform(orders, o -> size(o.items.sku))', [3]],
  ])('%s', (sql, wanted) => expect(evaluate(sql, { items, orders: [{ items }] })).toEqual(wanted))

  test('needs structs in it', () => {
    expect(failure('tags.length > 1', { tags: ['a'] }).reason).toContain('size(')
  })
})

test('a table without a schema follows the same rules', () => {
  const tables = {
    t: [
      { qty: 10, at: '2024-01-02T03:00:00Z' },
      { qty: 8, at: '' },
      { qty: 11, at: '' },
    ],
  }
  for (const query of Object.values(queryEngines)) {
    expect(query("SELECT qty FROM t WHERE qty > '9' AND at < '2024-01-02 12:00'", { tables })).toEqual([{ qty: 10 }])
  }
})

describe('wherever a row has one natural schema, the answer is the same without it', () => {
  const text = (value: unknown) => `'${value}'`
  const small = fc.integer({ min: -12, max: 12 })
  const quarters = small.map((n) => n / 4)
  const hours = fc.integer({ min: -100, max: 100 }).map((n) => new Date(Date.UTC(2024, 2, 10, n)))
  const days = small.map((n) => new Date(Date.UTC(2024, 2, 10 + n)))
  const day = (date: Date) => date.toISOString().slice(0, 10)
  const withOffset = (date: Date, offset: number) =>
    new Date(date.getTime() + offset * 3_600_000).toISOString().slice(0, 19) +
    `${offset < 0 ? '-' : '+'}${String(Math.abs(offset)).padStart(2, '0')}:00`
  const times = fc
    .tuple(hours, fc.integer({ min: -18, max: 18 }))
    .chain(([date, offset]) =>
      fc.constantFrom(
        date.toISOString(),
        date.toISOString().slice(0, 19).replace('T', ' '),
        withOffset(date, offset),
        withOffset(date, offset).replace('T', ' ').slice(0, -3),
      ),
    )
  const words = fc.constantFrom('', 'a', 'B', '9', '10', '010', '1.0', 'true', 'y', 'é')
  const near = (base: bigint) => small.map((n) => base + BigInt(n))
  const spelled = (values: fc.Arbitrary<unknown>) => values.chain((value) => fc.constantFrom(`${value}`, text(value)))

  // Left out are the differences that docs/values.md lists, such as two text columns, or a time beside a plain date.
  const kinds: Record<string, { type: string; value: fc.Arbitrary<unknown>; constant: fc.Arbitrary<string> }> = {
    integers: { type: 'INT', value: small, constant: spelled(small) },
    doubles: { type: 'DOUBLE', value: fc.oneof(quarters, fc.constant(Number.NaN)), constant: spelled(quarters) },
    'padded numerals': { type: 'DOUBLE', value: quarters, constant: quarters.map((n) => text(n.toFixed(3))) },
    'long integers': { type: 'BIGINT', value: near(2n ** 53n), constant: spelled(near(2n ** 53n)) },
    'wide integers': { type: 'DECIMAL(25,0)', value: near(2n ** 64n), constant: near(2n ** 64n).map(String) },
    'numbers from a file': {
      type: 'INT',
      value: fc.oneof(small.map(String), fc.constant('')),
      constant: small.map(String),
    },
    words: { type: 'STRING', value: words, constant: words.map(text) },
    booleans: { type: 'BOOLEAN', value: fc.boolean(), constant: fc.constantFrom("'TRUE'", "'f'", "'1'", "'no'") },
    flags: { type: 'BOOLEAN', value: fc.constantFrom(0, 1, 'T', 'false', ''), constant: fc.boolean().map(String) },
    'days as text': {
      type: 'DATE',
      value: fc.oneof(days.map(day), fc.constant('')),
      constant: days.map((date) => text(day(date))),
    },
    'times as text': { type: 'TIMESTAMP', value: fc.oneof(times, fc.constant('')), constant: times.map(text) },
    Dates: { type: 'TIMESTAMP', value: hours, constant: fc.oneof(times, days.map(day)).map(text) },
  }

  const shapes: ((x: string, constants: string[]) => string)[] = [
    ...['=', '<>', '<', '<=', '>', '>=', '<=>'].flatMap((operator) => [
      (x: string, [c]: string[]) => `${x} ${operator} ${c}`,
      (x: string, [c]: string[]) => `${c} ${operator} ${x}`,
    ]),
    (x, [low, high]) => `${x} BETWEEN ${low} AND ${high}`,
    (x, all) => `${x} IN (${all})`,
    (x, all) => `${x} NOT IN (${all}, NULL)`,
    (x, all) => all.map((c) => `${x} = ${c}`).join(' OR '),
    (x, [a, b]) => `CASE ${x} WHEN ${a} THEN TRUE WHEN ${b} THEN FALSE END`,
  ]

  const places: ((type: string, value: unknown, predicate: (x: string) => string) => [string, string, object])[] = [
    (type, x, predicate) => [predicate('x'), `x ${type}`, { x }],
    (type, x, predicate) => [predicate('x'), `x ${type}`, new Map([['x', x]])],
    (type, x, predicate) => [predicate('s.x'), `s STRUCT<x: ${type}>`, { s: { x } }],
    (type, x, predicate) => [predicate('xs[0]'), `xs ARRAY<${type}>`, { xs: [x] }],
    (type, x, predicate) => [`exists(s.x, e -> ${predicate('e')})`, `s ARRAY<STRUCT<x: ${type}>>`, { s: [{ x }] }],
  ]

  /** An error that asks for a schema is as good as the answer. */
  function expectAnswer(run: () => unknown, wanted: unknown, sql: string) {
    try {
      expect(run(), sql).toBe(wanted)
    } catch (error) {
      if (!(error instanceof ExpressionError && error.reason.includes('Give a schema'))) throw error
    }
  }

  test.each(Object.entries(kinds))('%s', (_, { type, value, constant }) => {
    const property = fc.property(
      fc.option(value, { freq: 10 }),
      fc.array(constant, { minLength: 2, maxLength: 16, size: 'max' }),
      fc.constantFrom(...shapes),
      fc.constantFrom(...places),
      fc.constantFrom('UTC', 'America/New_York'),
      (x, constants, shape, place, timeZone) => {
        const [sql, schema, row] = place(type, x, (name) => shape(name, constants))
        const wanted = interpret(sql, { schema, timeZone, optimize: false }).evaluate(row)
        for (const engine of Object.values(engines)) {
          const { evaluate, count } = engine(sql, { timeZone })
          expectAnswer(() => evaluate(row), wanted, sql)
          if ('x' in row) expect(count({ x: [x] }), sql).toBe(Number(wanted === true))
        }
      },
    )
    fc.assert(property, { seed: 10, numRuns: 60 })
  })
})

test.each(["vector_norm(map('a', u))", 'vector_norm(array(u), array(u))', 'sequence(array(u), u)'])(
  '%s is refused for the shape of its argument',
  (sql) => {
    expect(thrownBy(() => compile(sql)).code).toMatch(/^DATATYPE_MISMATCH/)
  },
)

test('reverse takes the text that CAST gives, and no object', () => {
  for (const u of [1.5, true, new Date(0)]) expect(evaluate('reverse(u) = reverse(string(v))', { u, v: u })).toBe(true)
  for (const u of [{ a: 1 }, Object.create(null), new Map()])
    expect(failure('reverse(u)', { u }).code).toBe('INVALID_ROW_VALUE')
})

test.each<[unknown, string]>([
  ['a', 'string'],
  [1, 'bigint'],
  [1.5, 'double'],
  [true, 'boolean'],
  [undefined, 'void'],
  [new Date(0), 'timestamp'],
  [[1, null, 2.5], 'array<double>'],
  [[1, {}], 'array<string>'],
  [{ id: 1, tags: [] }, 'struct<id:bigint,tags:array<void>>'],
  [new Map([['a', true]]), 'map<string,boolean>'],
])('typeof gives the type of the value %o', (x, name) => {
  expect(evaluate('typeof(x)', { x })).toBe(name)
})

test('typeof refuses what is only partly without a type', () => {
  expect(failure('typeof(array(x))', { x: 1 }).code).toBe('DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE')
})

test.each<[string, unknown]>([
  ['topics <> array()', true],
  ['topics > array()', true],
  ['topics = array(NULL)', false],
  ['coalesce(topics, array())', ['a']],
  ['coalesce(other, array())', []],
  ['array_union(topics, array())', ['a']],
  ['size(coalesce(labels, map()))', 1],
])('an empty collection says nothing of the elements: %s', (sql, value) => {
  expect(evaluate(sql, { topics: ['a'], labels: { a: 1 } })).toEqual(value)
})

test.each(["tags = 'vip'", "'vip' IN (tags)", 'tags = 5', "tags = '5'"])(
  '%s on an array suggests array_contains',
  (sql) => {
    expect(failure(sql, { tags: ['vip'] }).reason).toContain('array_contains')
  },
)
