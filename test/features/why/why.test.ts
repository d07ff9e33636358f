import { expect, test } from 'vitest'
import { col, compile, interpret, liveSet, prepare } from '../../../src/index.ts'

/** The reason as indented lines. */
function outline({ sql, value, reached, operands, item, parts }, indent = '') {
  const compared = operands.map((each) => ` [${each.sql}: ${each.value}]`).join('')
  const line = `${indent}${sql} -> ${reached ? value : 'not reached'}${compared}${item ? ` by ${item.sql}` : ''}`
  return [line, ...parts.flatMap((part) => outline(part, `${indent}  `))]
}

const row = { x: 3, name: 'Bob', ok: true, gone: null }
const schema = 'x INT, name STRING, ok BOOLEAN, gone INT'

test.each([
  ['with a schema', (sql) => compile(sql, { schema, params: { low: 1 } })],
  ['without one', (sql) => interpret(sql, { params: { low: 1 } })],
  ['bound', (sql) => prepare(sql, { schema }).bind({ low: 1 })],
])('the terms are those that were written, %s', (_, make) => {
  const sql =
    "x > 2.5 AND (name = 'Al' OR name = 'Bob' OR ok) AND NOT x + 1 BETWEEN :low AND 2 AND x <> 3 AND (ok OR ok)"
  const { why } = make(sql)
  expect(outline(why(row))).toEqual([
    `${sql} -> false`,
    '  x > 2.5 -> true [x: 3] [2.5: 2.5]',
    "  name = 'Al' OR name = 'Bob' OR ok -> true",
    "    name = 'Al' -> false [name: Bob] ['Al': Al]",
    "    name = 'Bob' -> true [name: Bob] ['Bob': Bob]",
    '    ok -> not reached',
    '  NOT x + 1 BETWEEN :low AND 2 -> true',
    '    x + 1 BETWEEN :low AND 2 -> false [x + 1: 4] [:low: 1] [2: 2]',
    '  x <> 3 -> false [x: 3] [3: 3]',
    '  ok OR ok -> not reached',
    '    ok -> not reached',
    '    ok -> not reached',
  ])
  expect(why(row).parts[0].position).toEqual({ start: 0, end: 7 })
})

test.each([
  ["name IN ('Al', 'Bob')", "true [name: Bob] by 'Bob'"],
  ["x IN ('1', '03')", "true [x: 3] by '03'"],
  ['x IN (1, length(name))', 'true [x: 3] by length(name)'],
  ['x IN (1, 2)', 'false [x: 3]'],
  ['x NOT IN (1, NULL)', 'null [x: 3] by NULL'],
  ['x NOT IN (1, gone, 2)', 'null [x: 3] by gone'],
  ['x NOT IN (NULL, 3)', 'false [x: 3] by 3'],
  ['gone IN (1, NULL)', 'null [gone: null]'],
  ['x IN (:list)', 'true [x: 3] by 3'],
  ['x IN (1, :live)', 'true [x: 3] by 3'],
  ['x NOT IN (SELECT v FROM t)', 'null [x: 3] by NULL'],
  ["lower(name) LIKE 'b%'", "true [lower(name): bob] ['b%': b%]"],
  ['CASE WHEN ok THEN x END', '3 [ok: true] [x: 3]'],
])('%s', (sql, shown) => {
  const params = { list: [1, 3], live: liveSet('INT', [3]) }
  const { why } = compile(sql, { schema, params, tables: { t: [{ v: 1 }, { v: null }] } })
  expect(outline(why(row))).toEqual([`${sql} -> ${shown}`])
})

test('a built expression is shown as toSql prints it', () => {
  const reason = compile(col('x').isin(1, 3).not().or(col('name').isNull())).why(row)
  expect(outline(reason).slice(1)).toEqual([
    '  `x` NOT IN (1, 3) -> false [`x`: 3] by 3',
    '  `name` IS NULL -> false [`name`: Bob]',
  ])
  expect(reason.position).toBeUndefined()
})

test('a function is called once, and what it gave is what is shown', () => {
  let calls = 0
  const functions = { next: { args: [], returns: 'INT', call: () => ++calls } }
  expect(compile('next() = 1', { functions }).why({})).toMatchObject({ value: true, operands: [{ value: 1 }, {}] })
  expect(calls).toBe(1)
})

test('a table that has changed since is not read again', () => {
  const t = [{ v: 3 }]
  const { why } = compile('x IN (SELECT v FROM t)', { schema, tables: { t } })
  t.pop()
  expect(why(row).value).toBe(true)
})

test('it fails where evaluate fails, and nowhere else', () => {
  expect(() => compile('1 / x > 0').why({ x: 0 })).toThrow(/DIVIDE_BY_ZERO/)
  expect(() => compile('x > 0', { schema }).why({ x: 'a' })).toThrow(/INVALID_ROW_VALUE/)
  expect(() => compile('x > 0').why(null)).toThrow(/INVALID_ROW_VALUE/)
  const { why, evaluate } = compile('x > 0 AND false', { schema })
  expect([evaluate({ x: 'a' }), why({ x: 'a' }).value, why({ x: 'a' }).parts[0].reached]).toEqual([false, false, false])
})
