import { expect, test } from 'vitest'
import { col, compile, fn } from '../../src/index.ts'

const pairs = () => fn.transform(col('xs'), (x) => fn.transform(col('xs'), (y, i) => x.multiply(10).plus(y).plus(i)))

test('an inner lambda hides no parameter of an outer one', () => {
  const evaluator = compile(pairs(), { schema: 'xs ARRAY<INT>' })
  const expected = [
    [11, 13],
    [21, 23],
  ]
  expect(evaluator.evaluate({ xs: [1, 2] })).toEqual(expected)
  expect(compile(evaluator.toSql()).evaluate({ xs: [1, 2] })).toEqual(expected)
})

test('a lambda is the same wherever it was built', () => {
  let builtInside = col('unset')
  fn.exists(col('xs'), () => {
    builtInside = pairs()
    return true
  })
  expect(compile(builtInside).toSql()).toBe(compile(pairs()).toSql())
})

test('a lambda that was built earlier may stand inside another', () => {
  const inner = pairs()
  const column = fn.transform(col('xs'), (x) => inner.getItem(0).getItem(0).plus(x))
  expect(compile(column).evaluate({ xs: [1, 2] })).toEqual([12, 13])
})
