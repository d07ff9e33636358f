import * as flechette from '@uwdata/flechette'
import * as arrow from 'apache-arrow'
import { describe, expect, test } from 'vitest'
import { compileTuned } from '../../../src/api/compiling.ts'
import { compile, interpret } from '../../../src/index.ts'
import { thrownBy, upTo } from '../../support/engines.ts'

const engines = [compile, interpret, (sql, options = {}) => compileTuned(sql, options, { simd: false })]

/** The rows on which all engines, and `count`, agree. */
function selected(sql: string, batch: object, options = {}): number[] {
  const [first, ...others] = engines.map((engine) => [...engine(sql, options).select(batch)])
  for (const other of others) expect(other).toEqual(first)
  for (const engine of engines) expect(engine(sql, options).count(batch)).toBe(first.length)
  return first
}

function refusal(sql: string, batch: unknown, options = {}): string {
  const [first, ...others] = engines.map((engine) => thrownBy(() => engine(sql, options).select(batch)).message)
  for (const other of others) expect(other).toBe(first)
  return first
}

const dictionary = (entries: string[], codes: number[]) =>
  arrow.makeVector(
    arrow.makeData({
      type: new arrow.Dictionary(new arrow.Utf8(), new arrow.Int32()),
      data: Int32Array.from(codes),
      length: codes.length,
      dictionary: arrow.vectorFromArray(entries, new arrow.Utf8()),
    }),
  )

const WIDE_DECIMALS = arrow.vectorFromArray([null], new arrow.Decimal(0, 50, 256))

describe('types', () => {
  test("without a schema the batch's types serve", () => {
    const x = [2 ** 31 - 1]
    expect(refusal('x + 1 > 0', { x: Int32Array.from(x) })).toContain('ARITHMETIC_OVERFLOW')
    expect(selected("x + 1 > 0 AND typeof(x) = 'double'", { x: Float64Array.from(x) })).toEqual([0])
    expect(selected('x + 1 > 0', { x })).toEqual([0])
  })

  test('with a schema, values are converted as those of a row are', () => {
    expect(selected('x = 2', { x: Float64Array.of(1, 2) }, { schema: 'x INT' })).toEqual([1])
    expect(selected("x = '2'", { x: Int32Array.of(1, 2) }, { schema: 'x STRING' })).toEqual([1])
    expect(refusal('x = 2', { x: Float64Array.of(1.5) }, { schema: 'x INT' })).toContain('`x` is read as INT')
    const x = arrow.vectorFromArray([1, null], new arrow.Int32())
    expect(refusal('x = 2', { x }, { schema: 'x INT NOT NULL' })).toContain('INT NOT NULL')
  })

  test('a struct is read by the names of its fields, to the microsecond', () => {
    const at = arrow.makeData({ type: new arrow.TimestampMicrosecond(), data: BigInt64Array.of(1n, 2n) })
    const n = arrow.makeData({ type: new arrow.Int32(), data: Int32Array.of(5, 6) })
    const type = new arrow.Struct([new arrow.Field('n', n.type), new arrow.Field('at', at.type)])
    const batch = { s: arrow.makeVector(arrow.makeData({ type, length: 2, children: [n, at] })) }
    const sql = "s = named_struct('at', TIMESTAMP '1970-01-01 00:00:00.000002', 'n', 6)"
    expect(selected(sql, batch, { schema: 's STRUCT<at: TIMESTAMP, n: INT>' })).toEqual([1])
    expect(refusal('s.m = 1', batch, { schema: 's STRUCT<m: INT>' })).toContain('FIELD_NOT_FOUND')
  })

  test.each([
    ['half floats', [0.5, null, -2, Infinity], flechette.float16(), 'x > 0', [0, 3]],
    [
      'runs',
      ['a', 'a', null, 'b', 'b'],
      flechette.runEndEncoded(flechette.int32(), flechette.utf8()),
      "x <> 'a' OR x IS NULL",
      [2, 3, 4],
    ],
    [
      'fixed binary',
      [Uint8Array.of(1, 2), null, Uint8Array.of(3, 4)],
      flechette.fixedSizeBinary(2),
      "x = X'0304'",
      [2],
    ],
    ['nulls', [null, null], flechette.nullType(), 'x IS NULL', [0, 1]],
  ])('%s', (_, values, type, sql, rows) => {
    expect(selected(sql, flechette.tableFromColumns({ x: flechette.columnFromArray(values, type) }))).toEqual(rows)
  })

  test('list views, which may overlap and come in any order', () => {
    const [child] = flechette.columnFromArray([1, 2, 3], flechette.int32()).data
    const type = flechette.listView(flechette.int32())
    const parts = { length: 3, nullCount: 0, type, offsets: Int32Array.of(2, 0, 1), sizes: Int32Array.of(1, 2, 2) }
    const x = new flechette.Column([new (flechette.batchType(type))({ ...parts, children: [child] })])
    expect(selected('array_contains(x, 2)', { x })).toEqual([1, 2])
  })
})

describe('dictionaries', () => {
  test('an entry that no row reaches raises nothing', () => {
    const batch = { x: dictionary(['1', 'oops', '5'], [0, 2, 1, 2]), ok: [true, true, false, true] }
    expect(selected('ok AND CAST(x AS INT) > 2', batch)).toEqual([1, 3])
    expect(refusal('CAST(x AS INT) > 2', batch)).toContain('CAST_INVALID_INPUT')
  })

  test('a predicate is evaluated once an entry, across chunks', () => {
    const seen: string[] = []
    const functions = {
      noted: { args: ['STRING'], returns: 'STRING', deterministic: true, call: (text) => seen.push(text) && text },
    }
    const whole = dictionary(
      ['a', 'b', 'c'],
      upTo(9000, (i) => i % 2),
    )
    const x = whole.slice(0, 5000).concat(whole.slice(5000))
    const shared = new arrow.Vector(x.data.map((data) => Object.assign(data, { dictionary: whole.data[0].dictionary })))
    expect(compile("noted(x) = 'b'", { functions }).count({ x: shared })).toBe(4500)
    expect(seen).toEqual(['a', 'b'])
  })

  test('the code for a small dictionary is not used again for a large one', () => {
    // The kernels' table has room for only so many entries.
    const few = { x: dictionary(['a', 'b'], [0, 1, 1]) }
    const many = { x: dictionary(upTo(140_000, String).with(-1, 'b'), [139_999, 0]) }
    const { select, explain } = compile("x = 'b'")
    expect([[...select(few)], [...select(many)]]).toEqual([[1, 2], [0]])
    expect([few, many].map((batch) => explain(batch).includes('SIMD'))).toEqual([true, false])
  })

  test.each([3, 5000, 40_000])('with %d entries', (size) => {
    const x = dictionary(
      upTo(size, String),
      upTo(50_000, (i) => (i * 7) % size),
    )
    expect(selected("x LIKE '%2'", { x })).toEqual(upTo(50_000).filter((i) => ((i * 7) % size) % 10 === 2))
  })
})

describe('strings', () => {
  const utf8 = (texts) => ({ x: arrow.vectorFromArray(texts, new arrow.Utf8()) })

  test('in a chunk that another column cuts', () => {
    const y = arrow.vectorFromArray([1]).concat(arrow.vectorFromArray([1, 1]))
    expect(selected("x = 'b' AND y = 1", { ...utf8(['a', 'b', 'c']), y })).toEqual([1])
  })

  test('short ones are found among others that are longer than the scratch space', () => {
    const texts = upTo(5000, (i) => (i % 1000 === 1 ? 'ab'.repeat(50_000) : i % 3 ? 'ab'.repeat(i % 40) : 'ab'))
    expect(selected("x IN ('ab', '')", utf8(texts))).toEqual(upTo(5000).filter((i) => texts[i].length <= 2))
  })

  test.each([9, 6000, 7000])('a list of %d', (size) => {
    for (const spell of [String, (i) => `https://example.com/${i}/index.html`]) {
      const params = { list: upTo(size, (i) => spell(2 * i)) }
      expect(selected('x IN (:list)', utf8(upTo(2 * size + 9, spell)), { params })).toEqual(upTo(size, (i) => 2 * i))
    }
  })

  test('bytes that are no UTF-8 are U+FFFD on every path', () => {
    const x = arrow.makeVector(
      arrow.makeData({ type: new arrow.Utf8(), data: Uint8Array.of(255, 97), valueOffsets: Int32Array.of(0, 1, 2) }),
    )
    expect(selected("x = '\ufffd'", { x })).toEqual([0])
  })
})

describe('bad batches', () => {
  const texts = (...offsets: number[]) =>
    arrow.makeVector(
      arrow.makeData({ type: new arrow.Utf8(), data: new Uint8Array(4), valueOffsets: Int32Array.from(offsets) }),
    )

  test.each([
    ['unequal lengths', 'x = y', { x: [1], y: [1, 2] }, '`y` has 2 rows, but the batch has 1'],
    ['a missing column', 'delya > 1', { delay: [1] }, 'no column `delya`. Did you mean `delay`?'],
    ['a name of Object.prototype', 'constructor = 1', { x: [1] }, 'no column `constructor`'],
    ['two names that fit', 'ab = 1', { AB: [1], Ab: [1] }, 'AMBIGUOUS_REFERENCE'],
    ['a single row', 'x = 1', { x: 1 }, 'must be an array or a typed array, not 1'],
    ['an array of rows', 'x = 1', [{ x: 1 }], 'not an array'],
    ['a promise', 'x = 1', Promise.resolve({}), 'not a Promise'],
    ['an unsupported type', 'x IS NULL', { x: WIDE_DECIMALS }, 'the Arrow type Decimal(50, 0)'],
    ['offsets past the bytes', "x = 'a'", { x: texts(0, 9) }, 'not valid Arrow data'],
    ['offsets that descend', "x = 'a'", { x: texts(0, 3, 1, 4) }, 'not valid Arrow data'],
    ['a code past the dictionary', "x = 'a'", { x: dictionary(['a'], [0, 1]) }, 'not valid Arrow data'],
    ['a negative code', "x = 'a'", { x: dictionary(['a'], [0, -1]) }, 'not valid Arrow data'],
    ['no predicate', 'x + 1', { x: [1] }, 'FILTER_NOT_BOOLEAN'],
  ])('%s', (_, sql, batch, message) => {
    expect(refusal(sql, batch)).toContain(message)
  })

  test('a column that is not named may have any type', () => {
    const table = new arrow.Table({
      t: WIDE_DECIMALS,
      x: arrow.vectorFromArray([1]),
    })
    expect(selected('X = 1', table)).toEqual([0])
  })
})

test("the result is the caller's own, at its exact size", () => {
  const x = Int32Array.from(upTo(10_000))
  const { select } = compile('x >= 5000')
  const [first, second] = [select({ x }), select({ x })]
  first.fill(0)
  expect([second[0], second.buffer.byteLength, x[9999]]).toEqual([5000, 20_000, 9999])
})

test('ranges and lists at the ends of 16 bits', () => {
  const values = [-(2 ** 31), -65_536, -32_769, -32_768, -32_767, 0, 32_766, 32_767, 32_768, 65_536, 2 ** 31 - 1]
  const batch = { x: Int32Array.from(values) }
  const where = (keeps: (x: number) => boolean) => upTo(values.length).filter((i) => keeps(values[i]))
  for (const low of values) {
    for (const high of values) {
      expect(selected(`x BETWEEN ${low} AND ${high}`, batch)).toEqual(where((x) => x >= low && x <= high))
      expect(selected(`x IN (${low}, ${high})`, batch)).toEqual(where((x) => x === low || x === high))
    }
  }
})

test("a user's function may run the same filter in the middle of a batch", () => {
  const x = Int32Array.from(upTo(5000))
  const call = (n: number) => n % 2 === 0 && (n !== 4000 || filter.select({ x: x.subarray(0, 99) }).length === 45)
  const filter = compile('x > 9 AND even(x)', { functions: { even: { args: ['INT'], returns: 'BOOLEAN', call } } })
  expect([...filter.select({ x })]).toEqual(upTo(2495, (i) => 10 + 2 * i))
})

describe("a user's function may filter other batches in the middle of one", () => {
  const numbers = (step: number) => Int32Array.from(upTo(9000, (i) => (i * step) % 1000))
  const batchOf = (step: number) => ({
    x: numbers(step),
    name: dictionary(
      ['a', 'b', 'c'],
      upTo(9000, (i) => (i * step) % 3),
    ),
  })
  const [outerBatch, innerBatch] = [batchOf(7), batchOf(11)]
  // Each uses the kernels' operands, masks, hash table and table of entries, and then the loop over the rows left.
  const sqlFor = (factor: number, name: string) =>
    `x > ${factor} AND (x IN (${upTo(300, (i) => factor * i)}) OR name = '${name}') AND passes(x)`
  const optionsWith = (call: (x: number) => boolean) => ({
    functions: { passes: { args: ['INT'], returns: 'BOOLEAN', call } },
  })
  const isEven = (x: number) => x % 2 === 0
  const [outerRows, innerRows] = [
    selected(sqlFor(3, 'a'), outerBatch, optionsWith(isEven)),
    selected(sqlFor(2, 'b'), innerBatch, optionsWith(isEven)),
  ]

  test.each(engines.map((engine, i) => [i, engine]))('on engine %d', (_, engine) => {
    const other = compile(sqlFor(2, 'b'), optionsWith(isEven))
    const failing = compile('x > 5 AND 1 / (x - 999) < 1')
    let [calls, depth, interruptions] = [0, 0, 0]
    const outer = engine(
      sqlFor(3, 'a'),
      optionsWith((x) => {
        if (depth > 0 || calls++ % 1500 !== 0) return isEven(x)
        depth++
        expect([[...outer.select(outerBatch)], outer.count(outerBatch)]).toEqual([outerRows, outerRows.length])
        expect([[...other.select(innerBatch)], other.count(innerBatch)]).toEqual([innerRows, innerRows.length])
        expect(thrownBy(() => failing.select(innerBatch)).code).toBe('DIVIDE_BY_ZERO')
        depth--
        interruptions++
        return isEven(x)
      }),
    )
    expect([[...outer.select(outerBatch)], outer.count(outerBatch)]).toEqual([outerRows, outerRows.length])
    expect(interruptions).toBeGreaterThan(5)
  })
})

test('a table is read once, whatever batches come later', () => {
  const allowed = [{ id: 1 }]
  const { select } = compile('x IN (SELECT id FROM allowed)', { tables: { allowed } })
  allowed[0].id = 2
  expect([...select({ x: Int32Array.of(1, 2) })]).toEqual([0])
})

test('explain() shows where SIMD is used', () => {
  const sql = "delay BETWEEN 1 AND 9 AND lower(origin) = 'sfo'"
  expect(compile(sql).explain()).toContain('SIMD: `delay` against a range')
  expect(compile(sql).explain({ delay: Int32Array.of(1), origin: ['a'] })).toContain(
    'range, as int32\n  JavaScript: a loop',
  )
  expect(compile(sql).explain({ delay: [1], origin: ['a'] })).not.toContain('SIMD')
  expect(interpret(sql).explain()).not.toContain('SIMD')
})
