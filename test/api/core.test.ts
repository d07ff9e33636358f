import { describe, expect, test } from 'vitest'
import * as core from '../../src/core.ts'
import { families } from '../../src/functions/catalogue.ts'
import { compile } from '../../src/index.ts'
import { outcome } from '../fuzz/engines.ts'
import { readCorpus } from '../spark/corpus.ts'

const schema = 's STRING, n INT, d DATE, a ARRAY<INT>'
const row = { s: 'Abc', n: 6, d: '2024-01-15', a: [1, 2] }

test.each([
  "s LIKE 'A%' AND s ILIKE 'a%' AND s RLIKE 'b.' AND s NOT LIKE ANY ('x%', '%y')",
  "s || '!' = 'Abc!' AND a || a = array(1, 2, 1, 2)",
  '(n & 3 | 8 ^ 1) + ~n + (n << 1) + (n >> 1) + (n >>> 1) + n DIV 4 + n % 4 > 0',
  "d + 1 > d - 1 AND d + INTERVAL 1 MONTH - d = INTERVAL 31 DAYS AND CAST(d AS STRING) BETWEEN '2' AND '3'",
  "(n, s) IN ((6, 'Abc')) AND CASE n WHEN 6 THEN a[0] END = 1 AND n IN (SELECT 6) AND a = :list",
])('every operator is built in: %s', (sql) => {
  const options = { schema, params: { list: [1, 2] } }
  expect([core.compile(sql, options).evaluate(row), core.interpret(sql, options).evaluate(row)]).toEqual([true, true])
})

test.each([
  ['lower(s)', 'strings'],
  ['year(d)', 'dates'],
  ['current_date', 'dates'],
  ['coalesce(n, 1)', 'logic'],
  ['s:a', 'variants'],
])('the error for %s names its family', (sql, family) => {
  expect(() => core.compile(sql, { schema })).toThrow(`Import \`${family}\` from 'scheelite/core'`)
  expect(core.check(sql, { schema }).problems).toMatchObject([{ code: 'UNRESOLVED_ROUTINE' }])
})

describe('the functions option', () => {
  const { strings, dates } = core
  const twice = { args: ['INT'], returns: 'INT', call: (n) => 2 * n }

  test('takes families, single functions and your own', () => {
    const functions = { lower: strings.lower, ...dates, twice }
    expect(core.compile('lcase(s) || twice(year(d))', { schema, functions }).evaluate(row)).toBe('abc4048')
    expect(core.query("SELECT lower('A') AS a", { functions })).toEqual([{ a: 'a' }])
    expect(core.ruleSet({ a: "lower(s) = 'abc'" }, { functions }).match(row)).toEqual(['a'])
    expect(core.prepare('year(d) = :y', { functions }).bind({ y: 2024 }).test(row)).toBe(true)
    expect(compile('lower(s)', { functions }).evaluate(row)).toBe('abc')
  })

  test('cannot rename a built-in function', () => {
    expect(() => core.compile('1', { functions: { down: strings.lower } })).toThrow(/INVALID_OPTION/)
  })

  test('leaves forbidden functions forbidden, loaded or not', () => {
    const forbiddenFunctions = ['lower', 'md5']
    expect(() => core.compile('lcase(s)', { functions: strings, forbiddenFunctions })).toThrow(/FORBIDDEN_FUNCTION/)
  })
})

test('each function needs no family but its own', () => {
  const exported = { ...core }
  const familyOf = new Map(
    Object.keys(families).flatMap((family) => Object.keys(exported[family]).map((name) => [name, family])),
  )
  const tried = new Set<string>()
  for (const { sql, schema, options } of readCorpus().expressions) {
    const called = Array.from(sql.matchAll(/(\w+)\(/g), ([, name]) => name.toLowerCase()).filter((name) =>
      familyOf.has(name),
    )
    const isPlain = called.length === 1 && !/variant|\w:|current_/i.test(`${sql} ${schema}`.replace(/<.*>/, ''))
    if (!isPlain || tried.has(called[0])) continue
    const given = { ...options, schema, clock: () => 0 }
    const wanted = outcome(() => String(compile(sql, given).dataType))
    if ('error' in wanted) continue
    tried.add(called[0])
    const functions = exported[familyOf.get(called[0])]
    expect([sql, outcome(() => String(core.interpret(sql, { ...given, functions }).dataType))]).toEqual([sql, wanted])
  }
  expect(tried.size).toBeGreaterThan(250)
})
