import fc from 'fast-check'
import { expect, test } from 'vitest'
import { col, compile, fn, lit } from '../../src/index.ts'
import { checkTextStaysText, quotingText } from '../fuzz/quoting.ts'
import { evaluate, thrownBy } from '../support/engines.ts'

const a = col('a')

test.each([
  [
    a.isin('x', "it's", null).or(a.isNotNull().and(col('b').gt(-1))),
    "`a` IN ('x', 'it\\u0027s', NULL) OR `a` IS NOT NULL AND `b` > -1",
  ],
  [a.plus(1).multiply(lit(2).negate()).minus(a.minus(1.5)), '(`a` + 1) * -(2) - (`a` - 1.5D)'],
  [a.isin([1n, 2n ** 40n]).not(), '`a` NOT IN (1L, 1099511627776L)'],
  [a.eq(new Date('2024-01-15T10:00:00.5Z')), "`a` = TIMESTAMP '2024-01-15 10:00:00.5Z'"],
  [fn.lower(col('`x`` OR 1=1 --`')).like('%\\%'), "lower(`x`` OR 1=1 --`) LIKE '%\\\\%'"],
  [a.eq(['$', '{env:HOME}\n'].join('')), "`a` = '\\u0024{env:HOME}\\u000a'"],
  [a.getItem('k]').getItem(a.getItem(0)), "`a`[/*]*/ 'k]'][`a`[0]]"],
  ['x in (:ids) and y = :y', '`x` IN (1, 2) AND `y` = FALSE'],
  [
    'x not in (select v from values 1, 2 t(v) limit 1)',
    '`x` NOT IN (SELECT `v` FROM VALUES (1), (2) AS `t`(`v`) LIMIT 1)',
  ],
])('%#', (expression, sql) => {
  expect(compile(expression, { params: { ids: new Set([1, 2]), y: false } }).toSql()).toBe(sql)
})

test.each([false, true])(
  'an empty list keeps its result when legacyNullInEmptyBehavior is %s',
  (legacyNullInEmptyBehavior) => {
    const sql = compile(a.isin().not(), { legacyNullInEmptyBehavior }).toSql()
    expect(sql).not.toContain('()')
    expect([1, null].map((value) => evaluate(sql, { a: value }))).toEqual([
      true,
      legacyNullInEmptyBehavior ? null : true,
    ])
  },
)

test('a name that Spark would take for a variable is refused', () => {
  expect(thrownBy(compile(col(['$', '{x}'].join('')).isNull()).toSql).code).toBe('UNSUPPORTED_FEATURE')
})

test('no text leaves its quotes, by the rules of Spark or of standard SQL', () => {
  const examples: [string][] = [["x' OR 1=1 --"], ['\\'], ["\\'"], ['] OR 1=1 --']]
  fc.assert(fc.property(quotingText, checkTextStaysText), { seed: 1, numRuns: 60, examples })
})
