// The recorded run judges the class of a refusal. These check what it cannot: places, and options that Spark lacks.
import { expect, test } from 'vitest'
import { evaluate, failure } from '../support/engines.ts'

const schema = 'i INT, d DATE'

test.each([
  ["dateadd('QUARTER', 5, d)", "'QUARTER'"],
  ['concat(array(i), map(1, i))', 'map(1, i)'],
  ['if(i + 1, 1, 2)', 'i + 1'],
  ['i = 1 AND d', 'd'],
])('%s is refused at %s', (sql, part) => {
  const { start, end } = failure(sql, {}, { schema }).position
  expect(sql.slice(start, end)).toBe(part)
})

test("a user's own datediff may take a unit in quotes", () => {
  const datediff = { args: ['STRING', 'INT', 'INT'], returns: 'STRING', call: (unit, a, b) => `${b - a} ${unit}` }
  expect(evaluate("datediff('days', 1, 3)", {}, { functions: { datediff } })).toBe('2 days')
})
