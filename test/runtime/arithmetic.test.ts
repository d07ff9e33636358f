import { expect, test } from 'vitest'
import { arithmetic, negation } from '../../src/runtime/numbers/arithmetic.ts'
import { NUMBER } from '../../src/types/data-type.ts'
import { decimalResultType } from '../../src/types/decimal-arithmetic.ts'
import { outcome, readRecorded, readType, readValue } from './recorded/read.ts'

const recorded = readRecorded('arithmetic')

test.each(['+', '-', '*', '/', '%', 'div', 'neg'])("%s gives Spark's answers", (op) => {
  const entries = recorded.filter((entry) => entry.op === op)
  expect(entries.length).toBeGreaterThan(10)
  for (const entry of entries) {
    const [left, right, result] = [entry.left, entry.right, entry.result].map(readType)
    const run = op === 'neg' ? negation(left, entry.ansi) : arithmetic(op, left, right, result, entry.ansi)
    if (result.kind === 'decimal' && op !== 'neg') expect(decimalResultType(op, left, right)).toEqual(result)
    for (const [a, b, answer] of entry.rows) {
      const label = `${left} ${a} ${op} ${right} ${b}, ansi ${entry.ansi}`
      expect(outcome(run, readValue(a, left), readValue(b, right)), label).toEqual(readValue(answer, result))
    }
  }
})

test.each([
  [Number.MAX_SAFE_INTEGER, '+', 2, 2n ** 53n + 1n],
  [2n ** 53n + 1n, '-', 2, Number.MAX_SAFE_INTEGER],
  [2n ** 63n - 1n, '+', 1, 2n ** 63n],
  [2n ** 1000n, '*', 2n ** 1000n, Infinity],
  [2n ** 60n, '*', 0.5, 2 ** 59],
  [2n ** 60n + 1n, '%', 2, 1],
  [-1, '*', 0, 0],
  [-4, '%', 2, 0],
  [7, '/', 2, 3.5],
  [5.5, '%', 2, 1.5],
  [1, '/', -0, { error: 'DIVIDE_BY_ZERO' }],
  [1, '%', 0, { error: 'REMAINDER_BY_ZERO' }],
])('schemaless: %s %s %s', (a, op, b, expected) => {
  expect(outcome(arithmetic(op, NUMBER, NUMBER, NUMBER, true), a, b)).toEqual(expected)
})

test('schemaless negation is exact', () => {
  const negate = negation(NUMBER, true)
  expect([0, 1.5, 2n ** 60n + 1n, -(2n ** 63n)].map(negate)).toEqual([0, -1.5, -(2n ** 60n) - 1n, 2n ** 63n])
})
