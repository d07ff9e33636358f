import { runInNewContext } from 'node:vm'
import { Temporal } from '@js-temporal/polyfill'
import * as arrow from 'apache-arrow'
import { Decimal128, Int32, Long, ObjectId } from 'bson'
import dayjs from 'dayjs'
import { Decimal } from 'decimal.js'
import { DateTime } from 'luxon'
import moment from 'moment'
import Papa from 'papaparse'
import { describe, expect, test } from 'vitest'
import { col, compile, lit } from '../../src/index.ts'
import { engines, evaluate, failure, queryEngines, thrownBy } from '../support/engines.ts'

const withAndWithout = (schema: string) => [{ schema }, {}]

describe('cells of files and drivers', () => {
  test.each(['INT', 'BIGINT', 'DOUBLE', 'DECIMAL(5,2)', 'BOOLEAN', 'DATE', 'TIMESTAMP', 'BINARY', 'ARRAY<INT>'])(
    "'' is NULL as %s",
    (type) => {
      const schema = `x ${type}, s STRUCT<x: ${type}>, xs ARRAY<${type}>`
      const row = { x: '', s: { x: '' }, xs: [''] }
      expect(evaluate('x IS NULL AND s.x IS NULL AND xs[0] IS NULL', row, { schema })).toBe(true)
      for (const engine of Object.values(engines)) {
        const { count } = engine('x IS NULL', { schema })
        expect([count({ x: [''] }), count(arrow.tableFromArrays({ x: [''] }))]).toEqual([1, 1])
      }
    },
  )

  test("'' is text where the column may be text", () => {
    for (const options of withAndWithout('x STRING')) expect(evaluate('x IS NULL', { x: '' }, options)).toBe(false)
  })

  test.each([
    ['x > 9', 'INT', '', null],
    ['x.a = 1', 'STRUCT<a: INT>', '', null],
    ['NOT x', 'BOOLEAN', 0, true],
    ['x AND TRUE', 'BOOLEAN', 1n, true],
    ['x = TRUE', 'BOOLEAN', 'Yes', true],
    ['x = TRUE', 'BOOLEAN', 'f', false],
    ['x > 3', 'DOUBLE', `3.${'3'.repeat(500)}`, true],
    ['unix_micros(x) % 1000000', 'TIMESTAMP', '2024-01-01T00:00:00.123456999Z', 123456n],
    ['unix_micros(x)', 'TIMESTAMP', '1969-12-31T23:59:59.9999999Z', -1n],
  ])('%s as %s', (sql, type, x, wanted) => {
    for (const options of withAndWithout(`x ${type}`)) expect(evaluate(sql, { x }, options)).toBe(wanted)
  })

  test.each([false, true])('a CSV file from papaparse, with dynamicTyping %s', (dynamicTyping) => {
    const csv = 'id,qty,ok,shipped\n1,10,TRUE,2024-01-02\n2,,false,\n3,9,1,2023-12-31\n4,12,0,2023-01-01'
    const { data } = Papa.parse(csv, { header: true, dynamicTyping })
    for (const options of withAndWithout('id INT, qty INT, ok BOOLEAN, shipped DATE')) {
      for (const engine of Object.values(engines)) {
        const ids = (sql: string) => Array.from(engine(sql, options).filter(data), ({ id }) => Number(id))
        expect([ids('qty < 11'), ids('ok'), ids("shipped < '2024-01-01'")]).toEqual([
          [1, 3],
          [1, 3],
          [3, 4],
        ])
      }
    }
  })
})

describe('an object that stands for one value', () => {
  const [early, late] = ['2024-01-02T23:00:00+09:00', '2024-01-02T15:00:00Z']
  const pairs = <Made>(make: (text: string) => Made, low: string, high: string) => ({
    low: () => make(low),
    high: () => make(high),
  })
  class Day {
    readonly #text: string
    constructor(text: string) {
      this.#text = text
    }
    toJSON() {
      return this.#text
    }
  }
  const instant = { type: 'TIMESTAMP', between: "'2024-01-02 14:30:00'" }
  const libraries = {
    'decimal.js': { type: 'DECIMAL(10,2)', between: '10', ...pairs((text) => new Decimal(text), '9.99', '10.1') },
    Decimal128: { type: 'DECIMAL(10,2)', between: "'10'", ...pairs(Decimal128.fromString, '9.99', '10.10') },
    Int32: { type: 'INT', between: '10', ...pairs((text) => new Int32(text), '9', '11') },
    Long: {
      type: 'BIGINT',
      between: '9007199254740993',
      ...pairs((text) => Long.fromString(text), '9007199254740992', '9007199254740994'),
    },
    ObjectId: {
      type: 'STRING',
      between: "'5'",
      ...pairs((text) => new ObjectId(text), '123456789012345678901234', '65a1f0c2e4b0a1b2c3d4e5f6'),
    },
    dayjs: { ...instant, ...pairs((text) => dayjs(text), early, late) },
    luxon: { ...instant, ...pairs((text) => DateTime.fromISO(text, { setZone: true }), early, late) },
    moment: { ...instant, ...pairs((text) => moment.parseZone(text), early, late) },
    Instant: { ...instant, ...pairs(Temporal.Instant.from, early, '2024-01-02T15:00:00.123456789Z') },
    ZonedDateTime: { ...instant, ...pairs(Temporal.ZonedDateTime.from, `${early}[Asia/Tokyo]`, `${late}[UTC]`) },
    PlainDateTime: {
      ...instant,
      type: 'TIMESTAMP_NTZ',
      ...pairs(Temporal.PlainDateTime.from, '2024-01-02T14:00', '2024-01-02T15:00'),
    },
    PlainDate: { type: 'DATE', between: "'2000-01-01'", ...pairs(Temporal.PlainDate.from, '1999-02-01', '2024-01-02') },
    'a class': { type: 'DATE', between: "'2000-01-01'", ...pairs((text) => new Day(text), '1999-02-01', '2024-01-02') },
  }

  describe.each(Object.entries(libraries))('%s', (_, { type, between, low, high }) => {
    const schemas = withAndWithout(`a ${type}, b ${type}, c ${type}, list ARRAY<${type}>`)
    const row = { a: low(), b: high(), c: low(), list: [high(), low()] }

    test('in a row', () => {
      const sql = `array(a < b, a = c, a <> b, a < ${between}, b > ${between}, a IN (b, c), array_contains(list, c))`
      for (const options of schemas) expect(evaluate(sql, row, options)).toEqual(Array(7).fill(true))
    })

    test('as a parameter and a literal', () => {
      const params = { low: low(), some: [high()] }
      for (const options of schemas) {
        const sql = 'array(a = :low, b > :low, b IN (:some), a NOT IN (:some))'
        expect(evaluate(sql, row, { ...options, params })).toEqual(Array(4).fill(true))
        expect(evaluate(col('a').lt(high()).and(col('a').isin(low())), row, options)).toBe(true)
      }
    })

    test('in a batch and a table', () => {
      const tables = { t: [{ v: high() }, { v: high() }], both: [{ v: high() }, { v: low() }, { v: high() }] }
      for (const options of schemas) {
        for (const engine of Object.values(engines)) {
          expect([...engine(`a > ${between}`, options).select({ a: [low(), high(), null] })]).toEqual([1])
        }
      }
      expect(evaluate('b IN (SELECT v FROM t) AND a NOT IN (SELECT v FROM t)', row, { tables })).toBe(true)
      for (const query of Object.values(queryEngines)) {
        expect(query('SELECT DISTINCT v FROM both', { tables })).toHaveLength(2)
      }
    })
  })

  test('a literal has the type of what it stands for', () => {
    const types = Object.values(libraries).map(({ low }) => String(compile(lit(low())).dataType))
    expect(types.join(' ')).toBe(
      'decimal(3,2) decimal(3,2) int bigint string timestamp timestamp timestamp timestamp timestamp timestamp_ntz date date',
    )
    expect(thrownBy(() => lit(/a/)).code).toBe('UNSUPPORTED_FEATURE.LITERAL_TYPE')
  })

  test('decimals keep every digit', () => {
    const row = { a: new Decimal('0.10000000000000000001'), b: Decimal128.fromString('0.1') }
    expect(evaluate('a > b', row)).toBe(true)
    expect(evaluate('CAST(a AS STRING)', row)).toBe('0.10000000000000000001')
  })

  test.each([dayjs('never'), moment.invalid(), DateTime.invalid('never')])('an invalid date is refused', (a) => {
    for (const sql of ['a = a', "a < '2024-01-01'", 'year(a)'])
      expect(failure(sql, { a }).code).toBe('INVALID_ROW_VALUE')
  })

  test('one that offers nothing is not equal to every other', () => {
    class Secret {}
    expect(failure('a = b', { a: new Secret(), b: new Secret() }).reason).toContain('Give a schema')
  })

  test('an entity keeps its fields, whatever it offers', () => {
    class User {
      name = 'Ann'
      toJSON() {
        return { name: this.name }
      }
      toString() {
        return 'a user'
      }
    }
    expect(evaluate("a.name = 'Ann' AND a = b", { a: new User(), b: { name: 'Ann' } })).toBe(true)
  })
})

describe('what is no plain object', () => {
  const entries = Object.entries({ name: 'x', size: '42', get: '1', length: '2', constructor: '3' })

  test.each([new Map(entries), runInNewContext('new Map(entries)', { entries }), new URLSearchParams(entries)])(
    'a Map is a row and a struct: %o',
    (map) => {
      const fields = 'name STRING, size INT, get INT, length INT, constructor INT, keys INT, other INT'
      const sql = (of: string) =>
        `${of}name = 'x' AND ${of}size + ${of}get + ${of}length + ${of}constructor = 48 AND ${of}keys IS NULL AND ${of}other IS NULL`
      for (const options of withAndWithout(`${fields}, s STRUCT<${fields}>`)) {
        expect(evaluate(sql(''), map, options)).toBe(true)
        expect(evaluate(sql('s.'), { s: map }, options)).toBe(true)
      }
    },
  )

  test("a Map is a table's row", () => {
    const rows = [new Map(Object.entries({ id: 1, size: 5, note: null })), new Map([['id', 2]])]
    for (const t of [rows, { rows, schema: 'id INT, size INT, note STRING' }]) {
      for (const query of Object.values(queryEngines)) {
        expect(query('SELECT * FROM t WHERE size = 5', { tables: { t } })).toEqual([{ id: 1, size: 5, note: null }])
      }
      expect(evaluate('EXISTS (SELECT 1 FROM t WHERE id = x AND size IS NULL)', { x: 2 }, { tables: { t } })).toBe(true)
    }
  })

  // biome-ignore lint/suspicious/noThenProperty: query builders are such objects
  const pending = [Promise.resolve({ banned: true }), { then() {} }]

  test.each([...pending, ['12'], new Set(), new Date(0)].map((row) => [row]))('%o is no row and no struct', (row) => {
    for (const name of ['banned', 'length', 'size', 'then']) {
      const schema = `\`${name}\` INT, s STRUCT<\`${name}\`: INT>`
      for (const options of withAndWithout(schema)) {
        expect(failure(`\`${name}\` IS NULL`, row, options).code).toBe('INVALID_ROW_VALUE')
        expect(failure(`s.\`${name}\` IS NULL`, { s: row }, options).code).toBe('INVALID_ROW_VALUE')
      }
    }
    expect(failure('1 IN (SELECT banned FROM t)', {}, { tables: { t: [row] } }).code).toBe('INVALID_ROW_VALUE')
  })

  test.each(pending.map((row) => [row]))('a forgotten await is named', (user) => {
    expect(failure('banned IS NULL', user).reason).toContain('Await')
    expect(failure('user IS NOT NULL', { user }).reason).toContain('Await')
  })

  test('rows of apache-arrow have lists, and decimals that are refused', () => {
    const list = new arrow.List(new arrow.Field('item', new arrow.Utf8()))
    const tags = arrow.vectorFromArray([['a', 'b']], list)
    const price = arrow.makeVector(
      arrow.makeData({ type: new arrow.Decimal(2, 9, 128), data: Uint32Array.of(150, 0, 0, 0) }),
    )
    const [row] = new arrow.Table({ tags, price }).toArray()
    for (const options of withAndWithout('tags ARRAY<STRING>, price DECIMAL(9,2)')) {
      expect(evaluate("size(tags) = 2 AND tags[1] = 'b' AND array_contains(tags, 'a')", row, options)).toBe(true)
      expect(failure('price > 2', row, options).reason).toContain('filter(table)')
    }
    expect(evaluate("'b' IN (:tags)", {}, { params: { tags: row.tags } })).toBe(true)
  })
})

test.each([
  ['year(x)', { x: 1704067200000 }, 'x TIMESTAMP', 'timestamp_millis'],
  ["x > '2024-01-01'", { x: 1704067200 }, undefined, 'timestamp_seconds'],
  ['year(x)', { x: '01/02/2024' }, 'x DATE', 'to_date'],
  ['sent + 10', { sent: new Date(0) }, undefined, 'date_add'],
  ['name = Desk', {}, 'name STRING', "'Desk'"],
  ['a.b = 1', {}, '`a.b` INT', '`a.b` with its backticks'],
  ['a.b = 1', {}, 'a INT, `a.b` INT', '`a.b` with its backticks'],
  ['a.b = 1', { 'a.b': 1 }, undefined, '`a.b` with its backticks'],
  ['1 IN (SELECT a.b FROM t)', {}, undefined, '`a.b` with its backticks'],
  ["x = 'a'", { x: Buffer.from('a') }, 'x STRING', 'holds a Buffer'],
])('the message for %s on %o names the remedy', (sql, row, schema, remedy) => {
  expect(failure(sql, row, { schema, tables: { t: [{ 'a.b': 1 }] } }).reason).toContain(remedy)
})

test.each([
  ["x > '2024-02-01T10:00:00Z'", '2024-02-01T05:00-08:00', 'TIMESTAMP', true],
  ["x = '2024-02-01 10:00:00'", '2024-02-01T10:00Z', 'TIMESTAMP', true],
  ['unix_timestamp(x)', dayjs('2024-01-01T00:00:10Z'), 'TIMESTAMP', 1704067210n],
  ['round(x) = 100000000000000000001', 100000000000000000001n, 'DECIMAL(21,0)', true],
])('%s reads %o with a schema and without', (sql, x, type, wanted) => {
  for (const options of withAndWithout(`x ${type}`)) expect(evaluate(sql, { x }, options)).toBe(wanted)
})

test('a zone may follow the minutes of a constant beside a column without a schema', () => {
  expect(evaluate("x > '2024-02-01T10:00Z'", { x: '2024-02-01T05:00:00-08:00' })).toBe(true)
})

test('an array of pairs is a map, and a date is none', () => {
  expect(evaluate("m['a']", { m: [['a', 1]] }, { schema: 'm MAP<STRING, INT>' })).toBe(1)
  expect(failure("m['a']", { m: ['a', 1] }, { schema: 'm MAP<STRING, INT>' }).code).toBe('INVALID_ROW_VALUE')
  expect(failure('size(x)', { x: dayjs(0) }).code).toBe('INVALID_ROW_VALUE')
})
