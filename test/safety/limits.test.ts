import { beforeAll, describe, expect, test } from 'vitest'
import { col, expr } from '../../src/index.ts'
import { evaluate, failure } from '../support/engines.ts'
import { sampleOf } from '../support/length.ts'
import { bombs } from './bombs.ts'
import { logOf } from './small-heap.ts'

describe('in a 512 MB heap', () => {
  const names = sampleOf(Object.keys(bombs), 6)
  let outcomes: Record<string, string>
  beforeAll(() => {
    outcomes = Object.fromEntries(logOf('test/safety/run-bombs.ts', names).map((line) => JSON.parse(line)))
  })
  test.each(names.map((name) => [name, bombs[name][0]]))('%s: %s', (name, want) => {
    expect(outcomes[name]).toBe(want)
  })
})

test.each([
  ['textLength', 9, 'x + 1 + 2'],
  ['depth', 3, 'x + 1 + 2'],
  ['depth', 3, col('x').plus(1).plus(2)],
  ['valueSize', 4, 'length(repeat(x, 4))'],
  ['valueSize', 4, "length(decode(binary('éé'), 'ISO-8859-1'))"],
  ['valueSize', 4, "length(to_binary('éé', 'utf-8'))"],
  ['valueSize', 4, "length(translate(upper('ßß'), 'S', 'ß'))"],
])('limits.%s of %d is just enough', (name, amount, expression) => {
  expect(evaluate(expression, { x: 1 }, { limits: { [name]: amount } })).toBe(4)
  expect(failure(expression, { x: 1 }, { limits: { [name]: amount - 1 } }).reason).toContain(
    `limits.${name} is ${amount - 1}`,
  )
})

test('the literals of a list are no nodes', () => {
  const list = `x IN (${Array.from({ length: 500 }, (_, i) => (i % 9 ? i : 'NULL'))})`
  for (const expression of [list, expr(list)])
    expect(evaluate(expression, { x: 1 }, { limits: { nodes: 9 } })).toBe(true)
})
