import { expect, test } from 'vitest'
import { col, compile, expr, interpret, query } from '../../src/index.ts'

const names = { doubleQuotedIdentifiers: true }
const row = { 'a b': 'value', 'q"q': 1, 'a\\n': 2, 'x.y': 3, s: { 'f g': 4 }, null: 5 }

test.each([
  ['"a b"', 'value'],
  ['"q""q"', 1],
  ['"a\\n"', 2],
  ['"x.y"', 3],
  ['"s"."f g"', 4],
  ['"null"', 5],
  ['"upper"("a b")', 'VALUE'],
  ['r"a b"', 'a b'],
  [`'"a b"'`, '"a b"'],
])('%s, with double quotes for names', (sql, expected) => {
  for (const make of [compile, interpret]) {
    for (const expression of [sql, expr(sql)]) {
      const evaluator = make(expression, names)
      expect(evaluator.evaluate(row)).toBe(expected)
      for (const options of [{}, names]) expect(make(evaluator.toSql(), options).evaluate(row)).toBe(expected)
    }
  }
})

test('double quotes make a string by default, and outside ANSI mode as in Spark', () => {
  expect(compile('"a b"').evaluate(row)).toBe('a b')
  expect(compile('"a b"', { ...names, ansi: false }).evaluate(row)).toBe('a b')
})

test('schemas, tables and queries follow the option', () => {
  const schema = '"a b" STRING, s STRUCT<"f g": INT>'
  expect(compile('s."f g"', { ...names, schema }).dataType.kind).toBe('int')
  expect(compile('s."f g"', { ...names, schema: { s: 'STRUCT<"f g": INT>' } }).dataType.kind).toBe('int')
  expect(() => compile('1', { schema })).toThrow('Expected a column name')
  const tables = { 'my rows': { rows: [row], schema } }
  expect(query('SELECT "a b" AS "c d" FROM "my rows"', { ...names, tables })).toEqual([{ 'c d': 'value' }])
})

test('one Column follows the option of each compilation', () => {
  const column = col('x').isin('other', expr('"a b"'))
  expect(compile(column, names).toSql()).toBe("`x` IN ('other', `a b`)")
  expect(compile(column).toSql()).toBe("`x` IN ('other', 'a b')")
  expect(() => compile(expr('s."f g"'))).toThrow('Expected a field name')
  expect(() => compile(expr('"a" "b"'), names)).toThrow('PARSE_SYNTAX_ERROR')
  expect(() => expr('"a" =')).toThrow('Expected an expression')
})

test('a Column that doubles at each step still meets the limit', () => {
  let column = expr('"a"')
  for (let i = 0; i < 100; i++) column = column.plus(column)
  expect(() => compile(column, names)).toThrow('LIMIT_EXCEEDED')
})
