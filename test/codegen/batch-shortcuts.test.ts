// The tests that are answered from a column's storage: that each is chosen, and its answers at the edges.
import * as arrow from 'apache-arrow'
import { describe, expect, test } from 'vitest'
import { compileTuned } from '../../src/api/compiling.ts'
import { LIST_ITEMS } from '../../src/codegen/simd/memory.ts'
import { compile, interpret } from '../../src/index.ts'
import { table } from '../features/batches/arrow-cases.ts'
import { thrownBy, upTo } from '../support/engines.ts'

// A fast path that is lost changes no answer, so the fuzzer cannot miss it.
test.each([
  ['i32 > 1 AND i32 < 9', ['`i32` against a range, as int32', 'the NULLs of `i32`']],
  [`i32 IN (${upTo(100)})`, ['`i32` against a range, as int32', 'the NULLs of `i32`']],
  ['i32 IN (1, 5, 9)', ['`i32` against a list of 3, as int32', 'the NULLs of `i32`']],
  [`i32 IN (${upTo(100, (i) => 7 * i)})`, ['`i32` against a bitmap, as int32', 'the NULLs of `i32`']],
  ['i32 IS NULL', ['the NULLs of `i32`']],
  ['i64 = 5', ['`i64` against a range, as int64', 'the NULLs of `i64`']],
  ['f64 < 3', ['`f64` against a range, as double']],
  ['flag', ['the bits of `flag`']],
  ["text IN ('a', 'b')", ['`text` against a list of 2, as bytes']],
  ["lower(coded) = 'a'", ['`coded` is tested once for each dictionary entry']],
  ["text > 'a'", ['a loop over the rows', '`text` is compared as bytes']],
  ["text LIKE '%a%'", ['a loop over the rows', '`text` is compared as bytes']],
  ["text_view IN ('a', 'b')", ['a loop over the rows', '`text_view` is compared as bytes']],
  ['i64 <=> 3 OR length(text) > 1', ['a loop over the rows', '`i64` is compared as two 32-bit words']],
])('the steps for a batch: %#', (sql, steps) => {
  const plan = compile(sql).explain(table)
  expect(plan.match(/(?<=(SIMD|JavaScript): ).*/g)).toEqual(steps)
})

// The list kernels are unrolled over their items and over the 16 rows of a step.
test.each([
  ['narrow integers', Int32Array, (i) => 3 * i],
  ['integers', Int32Array, (i) => 100_000 * i],
  ['64-bit integers', BigInt64Array, (i) => BigInt(i) << 40n],
  ['doubles', Float64Array, (i) => i + 0.5],
])('each item of a short list of %s is found in each row of a step', (_, Column, item) => {
  // It is odd, so each value comes to stand in each row.
  const period = 2 * LIST_ITEMS + 1
  const x = Column.from(upTo(16 * period, (row) => item(row % period)))
  for (let size = 2; size <= LIST_ITEMS; size++) {
    const { select, explain } = compile('x IN (:list)', { params: { list: upTo(size, item) } })
    expect(explain({ x })).toContain(`against a list of ${size}`)
    expect([...select({ x })]).toEqual(upTo(x.length).filter((row) => row % period < size))
  }
})

/** The rows that the generated loop finds, which must be the interpreter's. */
function selected(sql: string, x: arrow.Vector): number[] {
  const rows = [...compileTuned(sql, {}, { simd: false }).select({ x })]
  expect(rows).toEqual([...interpret(sql).select({ x })])
  return rows
}

test.each([
  ["'a'", arrow.vectorFromArray(['a', null, 'b'], new arrow.Utf8())],
  ['1', arrow.vectorFromArray([1n, null, 2n], new arrow.Int64())],
])('<=> %s is never NULL', (constant, x) => {
  expect([selected(`x <=> ${constant}`, x), selected(`NOT x <=> ${constant}`, x)]).toEqual([[0], [1, 2]])
})

test('a wide decimal is not taken for its lowest words', () => {
  const values = [5n, 2n ** 64n + 5n, 2n ** 96n + 5n, 2n ** 96n + 2n ** 64n + 5n, -5n]
  const data = new Uint32Array(BigInt64Array.from(values.flatMap((value) => [value, value >> 64n])).buffer)
  const x = arrow.makeVector(arrow.makeData({ type: new arrow.Decimal(0, 38, 128), length: values.length, data }))
  expect(selected('abs(x) = 5', x)).toEqual([0, 4])
})

describe('views of text', () => {
  const LETTERS = 'abcdefghijklmnop'
  const bytes = new TextEncoder().encode(LETTERS)
  const viewsOf = (...words: number[]) =>
    arrow.makeVector(
      arrow.makeData({
        type: new arrow.Utf8View(),
        length: words.length / 4,
        views: new Uint8Array(Int32Array.from(words).buffer),
        variadicBuffers: [bytes],
      }),
    )
  const [prefix, second, third] = new Int32Array(bytes.buffer)

  test('twelve bytes lie in the view itself, and thirteen in a buffer', () => {
    const x = viewsOf(12, prefix, second, third, 13, prefix, 0, 0)
    expect([12, 13].map((length) => selected(`x = '${LETTERS.slice(0, length)}'`, x))).toEqual([[0], [1]])
  })

  test.each([
    ['a negative length', [-1, prefix, 0, 0]],
    ['a negative offset', [13, prefix, 0, -1]],
    ['an end past the buffer', [13, prefix, 0, 4]],
    ['a buffer that is not there', [13, prefix, 1, 0]],
  ])('%s is refused', (_, view) => {
    for (const engine of [compile, interpret]) {
      expect(thrownBy(() => engine("x = 'a'").select({ x: viewsOf(...view) })).code).toBe('INVALID_BATCH')
    }
  })
})
