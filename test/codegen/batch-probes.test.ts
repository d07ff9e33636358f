// What the fuzzer's batches are too small or too well formed to show about the kernels' tables.
import * as arrow from 'apache-arrow'
import { describe, expect, test } from 'vitest'
import { simdMachine } from '../../src/codegen/simd/machine.ts'
import { TABLES, TABLES_BYTES, TEXT_BYTES } from '../../src/codegen/simd/memory.ts'
import { LARGEST_TABLE_BYTES, SMALL_TABLE_BYTES, tableSpace } from '../../src/codegen/simd/table-space.ts'
import { compile, interpret } from '../../src/index.ts'
import { SCRATCH_UNITS } from '../../src/runtime/strings/many/forms.ts'
import { thrownBy, upTo } from '../support/engines.ts'

const utf8 = (texts: string[]) => arrow.vectorFromArray(texts, new arrow.Utf8())

describe('the space for tables', () => {
  const fresh = () => tableSpace(new ArrayBuffer(TABLES + TABLES_BYTES + 64))
  const tableOf = (bytes: number) => new Int32Array(bytes / 4)

  test('a large table that was pushed out comes back only once enough rows have missed it', () => {
    const addressOf = fresh()
    const [small, first, second] = [SMALL_TABLE_BYTES, LARGEST_TABLE_BYTES, LARGEST_TABLE_BYTES].map(tableOf)
    for (const table of [first, small, second, first, small, second]) expect(addressOf(table, 1)).toBeDefined()
    expect([addressOf(second, 1), addressOf(first, 100)]).toEqual([TABLES, undefined])
    expect(addressOf(small, 1)).toBeGreaterThan(TABLES)
    expect(addressOf(first, 1_000_000)).toBeDefined()
  })

  test.each([100, 20_000])('filters whose tables do not fit together take turns on %d rows', (rows) => {
    const steps = [1999, 2003, 2011]
    const x = Int32Array.from(upTo(rows, (i) => steps[i % 3] * (i % 8000)))
    const lists = steps.map((step) => Int32Array.from(upTo(8000, (i) => step * i)))
    const filters = lists.map((list) => compile('x IN (:list)', { params: { list } }))
    const all = compile('x IN (:a) OR x NOT IN (:b) AND x IN (:c)', {
      params: { a: lists[0], b: lists[1], c: lists[2] },
    })
    const where = (keeps: (value: number) => boolean) => Uint32Array.from(upTo(rows).filter((i) => keeps(x[i])))
    const [a, b, c] = lists.map((list) => new Set(list))
    expect(all.explain({ x })).toContain('against a bitmap')
    for (let round = 0; round < 3; round++) {
      expect(filters.map(({ select }) => select({ x }))).toEqual([a, b, c].map((set) => where((n) => set.has(n))))
      expect(all.select({ x })).toEqual(where((n) => a.has(n) || (!b.has(n) && c.has(n))))
    }
  })
})

test.each([255, 256, 257])('a dictionary of %d entries, in chunks that end within a word', (size) => {
  const entries = upTo(size, String)
  const dictionary = utf8(entries.slice(0, 45)).concat(utf8(entries.slice(45)))
  const type = new arrow.Dictionary(new arrow.Utf8(), new arrow.Int32())
  const x = arrow.makeVector(arrow.makeData({ type, dictionary, data: Int32Array.from(upTo(size)), length: size }))
  for (const digit of [4, 5, 6]) {
    expect([...compile(`x LIKE '%${digit}'`).select({ x })]).toEqual(upTo(size).filter((i) => i % 10 === digit))
  }
})

test.each([0, 1])('a block, or a member, with %d bytes more than the kernels have room for', (excess) => {
  const long = 'x'.repeat(TEXT_BYTES - 10 + excess)
  const batch = { x: utf8(['a', long, 'b'.repeat(9)]) }
  expect([...compile("x IN ('a', 'c')").select(batch)]).toEqual([0])
  expect([...compile('x IN (:list)', { params: { list: [long, 'a', `${long}0123456789`] } }).select(batch)]).toEqual([
    0, 1,
  ])
})

test('strings that pass the sieve are still compared in full', () => {
  // So many members fill the sieve enough for thousands of strangers to pass it.
  const spell = (i: number) => `${'-'.repeat(i % 37)}${i}${'-'.repeat(i % 19)}`
  const x = utf8(upTo(60_000, spell))
  const { select, explain } = compile('x IN (:list)', { params: { list: upTo(20_000, (i) => spell(3 * i)) } })
  expect(explain({ x })).toContain('a sieve')
  expect(select({ x }).join()).toBe(upTo(20_000, (i) => 3 * i).join())
})

test.each([6000, 110_000])('and so are integers, among %d', (size) => {
  const stir = (i: number) => Math.imul(Math.imul(i, 0x2545f491) ^ (i >>> 3), 0x85ebca6b)
  for (const toValue of [
    stir,
    (i: number) => BigInt(stir(i)) << 32n,
    (i: number) => BigInt(stir(i) >>> 0) + 2n ** 62n,
  ]) {
    const values = upTo(size + 20_000, toValue as typeof stir)
    const x = toValue === stir ? Int32Array.from(values) : BigInt64Array.from(values, BigInt)
    const list = new Set(values.slice(1, size))
    expect(compile('x IN (:list)', { params: { list } }).count({ x })).toBe(values.filter((n) => list.has(n)).length)
  }
})

describe('broken offsets beside a list of long strings', () => {
  const x = arrow.makeVector(
    arrow.makeData({ type: new arrow.Utf8(), data: new Uint8Array(4), valueOffsets: Int32Array.of(0, 3, 1, 4) }),
  )
  const sql = "y > 0 AND x NOT IN ('long enough', 'and another')"

  test.each([compile, interpret])('are refused only in a row that is read', (engine) => {
    const error = thrownBy(() => engine(sql).count({ x, y: Int32Array.of(1, 1, 1) }))
    expect(error.code).toBe('INVALID_BATCH')
    expect(engine(sql).count({ x, y: Int32Array.of(1, 0, 1) })).toBe(2)
  })
})

test('a column is not read for a block in which no row is left', () => {
  const { words } = simdMachine() as NonNullable<ReturnType<typeof simdMachine>>
  const batch = { day: Int32Array.of(1, 2), x: Int32Array.of(7, 8) }
  const lastLoaded = (sql: string) => [compile(sql).count(batch), words[0]]
  expect([lastLoaded('day = 2 AND x > 0'), lastLoaded('day = 3 AND x > 0')]).toEqual([
    [1, 7],
    [0, 1],
  ])
})

test.each([
  ['x + 5', 2 ** 31 - 6, 2 ** 31 - 5],
  ['x - 5', 5 - 2 ** 31, 4 - 2 ** 31],
  ['x + x', 2 ** 30 - 1, 2 ** 30],
  ['x * x', 46_340, 46_341],
  ['3 * (x + 1)', 715_827_881, 715_827_882],
  ['6 / x', 1, 0],
])('a later term passes %s, but for the rows on which it raises', (value, safe, raising) => {
  const { count, explain } = compile(`${value} > 0 AND y = 1`)
  const batchWith = (last: number) => ({ x: Int32Array.of(9, 9, last), y: Int32Array.of(1, 0, 0) })
  expect(explain(batchWith(safe))).toContain('SIMD: `y` against a range')
  expect(count(batchWith(safe))).toBe(1)
  expect(thrownBy(() => count(batchWith(raising))).rowIndex).toBe(2)
})

test.each([1, 255, 256, 257])(
  'only codes within a dictionary of %d entries are taken, however wide they are',
  (size) => {
    const type = new arrow.Dictionary(new arrow.Utf8(), new arrow.Int32())
    const dictionary = utf8(upTo(size, String))
    const { count } = compile(`x = '${size - 1}'`)
    const batchWith = (code: number, nullBitmap?: Uint8Array) => {
      const data = new Int32Array(304).fill(size - 1).with(299, code)
      return { x: arrow.makeVector(arrow.makeData({ type, dictionary, data, length: 304, nullBitmap })) }
    }
    const withoutThatRow = new Uint8Array(64).fill(255).with(299 >> 3, ~(1 << (299 & 7)))
    expect(count(batchWith(size - 1))).toBe(304)
    for (const stray of [size, -1, 2 ** 15, 2 ** 16, -(2 ** 16), -(2 ** 31)]) {
      expect(thrownBy(() => count(batchWith(stray))).code).toBe('INVALID_BATCH')
      expect(count(batchWith(stray, withoutThatRow))).toBe(303)
    }
  },
)

test.each([Number.MIN_VALUE, 0, -0.5, 0.25])('a range of doubles from %d takes no NaN of either sign', (low) => {
  const x = Float64Array.of(0, 0, -Infinity, -1, -0, 0, Number.MIN_VALUE, 0.25, 2, 2 + 2 ** -51, Infinity)
  new BigInt64Array(x.buffer).set([-1n, 2n ** 63n - 1n])
  for (const high of [2, Infinity]) {
    const { select } = compile(`x BETWEEN double('${low}') AND double('${high}')`)
    expect([...select({ x })]).toEqual(upTo(x.length).filter((i) => x[i] >= low && x[i] <= high))
  }
})

test.each([10, SCRATCH_UNITS, SCRATCH_UNITS + 1])(
  'a substring is found at the end of %d bytes, but not across two rows',
  (length) => {
    const { select } = compile(`x LIKE ANY (${upTo(8, (i) => `'%key-${i}%'`)}, ${upTo(4, (i) => `'%#${i}%'`)})`)
    for (const key of ['key-3', '#3']) {
      const x = utf8([key.slice(0, -1).padStart(length), '3', key.padStart(length)])
      expect([...select({ x })]).toEqual([2])
    }
  },
)
