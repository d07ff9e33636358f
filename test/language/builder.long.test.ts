import { expect, test } from 'vitest'
import { col, when } from '../../src/index.ts'
import { evaluate, upTo } from '../support/engines.ts'

const a = col('a')

test('long chains stay flat', () => {
  const anyOf = upTo(20_000, (i) => a.eq(i)).reduce((all, next) => all.or(next))
  expect(evaluate(anyOf, { a: 19_999 })).toBe(true)
  const branches = upTo(20_000).reduce((all, i) => all.when(a.eq(i), -i), when(a.lt(0), 1))
  expect(evaluate(branches, { a: 19_999 })).toBe(-19_999)
})
