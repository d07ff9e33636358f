import { formatQuery } from '@react-querybuilder/core'
import { expect, test } from 'vitest'
import { toExpression, toQuery } from '../../examples/query-builder.ts'
import { compile, format, parse } from '../../src/index.ts'

const fields = [{ name: 'age', label: 'Age', inputType: 'number' }]
const all = (...rules) => ({ combinator: 'and', rules })
const AWKWARD = ["O'Brien", String.raw`C:\new\'`, '50%_', '"a"', '`x` OR 1=1']

test.each(AWKWARD)('%s stays as it is in both directions, and through text that a person edits', (value) => {
  const rows = AWKWARD.map((name) => ({ user: { name } }))
  for (const operator of ['=', 'contains', 'beginsWith', 'endsWith', 'in']) {
    const query = all({ field: 'user.name', operator, value: operator === 'in' ? [value, 'z'] : value })
    const stored = toExpression(query)
    expect(compile(stored).filter(rows)).toEqual([{ user: { name: value } }])
    expect(toQuery(parse(format(stored)))).toEqual(query)
  }
})

test("the builder's own SQL loses a backslash, which is why the recipe does not use it", () => {
  const sql = formatQuery(all({ field: 'path', operator: '=', value: String.raw`C:\new` }), 'sql')
  expect(compile(sql).test({ path: String.raw`C:\new` })).toBe(false)
})

test.each([
  "age <> 3 AND (name NOT IN ('a', 'b') OR age NOT BETWEEN 1 AND 2.5)",
  "NOT (name IS NULL OR age > 1) AND name IS NOT NULL AND NOT contains(name, 'a')",
  "NOT startswith(name, 'a') OR NOT endswith(name, 'b') OR NOT age <= 3",
  'age < other.age AND vip = TRUE',
  'TRUE',
])('%s comes back from the builder', (sql) => {
  expect(format(toExpression(toQuery(parse(sql)), fields))).toBe(sql)
})

test('typed text becomes numbers and lists, and what is empty or muted is left out', () => {
  const query = all(
    { field: 'age', operator: 'between', value: '18,65' },
    { field: 'city', operator: 'in', value: String.raw`Oslo, Washington\, DC` },
    { field: 'age', operator: '=', value: '1', muted: true },
    { combinator: 'or', rules: [] },
  )
  expect(format(toExpression(query, fields))).toBe("age BETWEEN 18 AND 65 AND city IN ('Oslo', 'Washington, DC')")
  expect(() => toExpression(all({ field: 'age', operator: '=', value: '' }), fields)).toThrow('age needs a number.')
})

test.each(["lower(name) = 'a'", 'age > :least', 'age IN (1, NULL)', '`a.b` = 1'])(
  '%s is refused, not changed',
  (sql) => {
    expect(() => toQuery(parse(sql))).toThrow('cannot show')
  },
)
