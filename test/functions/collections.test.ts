import { expect, test } from 'vitest'
import { col, compile, fn, interpret, prepare, ruleSet } from '../../src/index.ts'

const row = () => ({
  xs: Object.freeze([3, 1.5, null, 2]),
  words: Object.freeze(['b', 'a']),
  grid: [[1], [2, 3]],
  items: [
    { price: 2.5, count: 2 },
    { price: 1, count: 1 },
  ],
  entries: [{ key: 'a', value: 1 }],
  m: { a: 1, b: 2 },
  other: new Map([['c', 3]]),
  n: 3,
  from: new Date('2024-01-01'),
  to: new Date('2024-01-02'),
})

test.each([
  ['sort_array(xs)', [null, 1.5, 2, 3]],
  ['array_sort(words)', ['a', 'b']],
  ['array_sort(items, (a, b) -> a.price - b.price)[0].count', 1],
  ['array_sort(items, (a, b) -> if(a.price < b.price, -1, 1))[0].count', 1],
  ['aggregate(items, 0, (sum, item) -> sum + item.price * item.count)', 6],
  ['aggregate(array_compact(xs), n, (sum, x) -> sum + x, sum -> sum * 2)', 19],
  ["aggregate(words, '', (text, word) -> text || word)", 'ba'],
  ['aggregate(words, false, (found, word) -> found OR word = "a")', true],
  ['aggregate(words, timestamp(to), (last, word) -> last + INTERVAL 1 DAY)', new Date('2024-01-04')],
  ['aggregate(words, words[0], (text, word) -> text || word)', 'bba'],
  ['aggregate(words, 0, (count, word) -> size(words))', 2],
  ['zip_with(xs, words, (x, word) -> x + length(word))', [4, 2.5, null, null]],
  ['array_append(xs, 7)', [3, 1.5, null, 2, 7]],
  ['array_insert(words, n, n)', ['b', 'a', 3]],
  ["array_remove(words, 'a')", ['b']],
  ['array_repeat(n, n)', [3, 3, 3]],
  ['flatten(grid)', [1, 2, 3]],
  ['arrays_zip(words, xs)[0]', { words: 'b', xs: 3 }],
  ['size(sequence(1, n))', 3],
  ['size(sequence(`from`, to, INTERVAL 12 HOURS))', 3],
  ['map_entries(other)', [{ key: 'c', value: 3 }]],
  ['map_keys(map_concat(m, other))', ['a', 'b', 'c']],
  ["map_from_entries(entries)['a']", 1],
  ["map_from_arrays(words, grid)['a']", [2, 3]],
  ['map_keys(map_filter(m, (k, v) -> v > 1))', ['b']],
  ['map_keys(transform_keys(m, (k, v) -> upper(k)))', ['A', 'B']],
  ['map_values(transform_values(m, (k, v) -> v * 2))', [2, 4]],
  ['map_values(map_zip_with(m, other, (k, a, b) -> coalesce(a, b)))', [1, 2, 3]],
  ['array_sort(shuffle(words))', ['a', 'b']],
])('without a schema: %s', (sql, wanted) => {
  for (const engine of [compile, interpret]) expect(engine(sql).evaluate(row())).toEqual(wanted)
})

test('fn takes lambdas of two and three parameters, and two lambdas in one call', () => {
  const sum = fn.aggregate(
    fn.array(1, 2),
    0,
    (total, x) => total.plus(x),
    (total) => total.multiply(10),
  )
  expect(compile(sum).evaluate()).toBe(30)
  const merged = fn.map_zip_with(col('m'), fn.map('a', 'x'), (key, a, b) => fn.concat(key, a, b))
  expect(compile(fn.map_values(merged)).evaluate(row())).toEqual(['a1x', null])
})

test("the reason of raise_error's error is its message", () => {
  const { evaluate } = compile("if(n > 0, n, raise_error(concat('Bad: ', n)))", { schema: 'n INT' })
  expect(evaluate({ n: 1 })).toBe(1)
  expect(() => evaluate({ n: -1 })).toThrow(
    expect.objectContaining({ code: 'USER_RAISED_EXCEPTION', reason: 'Bad: -1' }),
  )
})

test('an assertion runs for the rows that reach it, and for no others', () => {
  const options = { schema: 'n INT' }
  const guarded = "n = 1 AND assert_true(n < 2, 'big') IS NULL"
  const guarding = "assert_true(n < 2, 'big') IS NULL AND n = 1"
  const batch = { n: Int32Array.of(1, 5) }
  expect(compile(guarded, options).count(batch)).toBe(1)
  expect(ruleSet({ guarded }, options).match({ n: 5 })).toEqual([])
  expect(() => compile(guarding, options).count(batch)).toThrow('big')
  expect(() => ruleSet({ guarding }, options).match({ n: 5 })).toThrow('big')
  expect(() => compile("raise_error('big') IS NULL AND false").test({})).toThrow('big')
  expect(() => prepare('raise_error(:why)').bind({ why: 'big' }).evaluate()).toThrow('big')
})
