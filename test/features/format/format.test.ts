import { expect, test } from 'vitest'
import { col, compile, format, lit, liveSet, parse } from '../../../src/index.ts'

const raw = String.raw

test.each([
  "origin IN ('SFO', 'LAX') AND delay > :minutes",
  "(a = 1 OR b <> 2) AND c NOT IN (:list) AND d NOT LIKE 'x%' OR e IS NOT NULL",
  'a - (b - c) * 2 > -1.50 AND n = 5000000000 AND x < 1.0E-7',
  raw`name = 'O\'Brien' AND zip RLIKE r'^\d+$' AND note = 'a\nb'`,
  '`Unit Price` > 5 AND `from`.select = user.end AND `detail-type` = :user.`a b`',
  'a IS DISTINCT FROM b AND c IS NOT TRUE AND d <=> e AND f IN ()',
  "ts > now() - INTERVAL 2 HOURS AND day = DATE '2024-01-31' AND extract(YEAR FROM day) = 2024",
  "CAST(raw:user.plans[0]['a b'] AS STRUCT<id: INT>).id = 1",
  'exists(items, x -> x.price BETWEEN 1 AND 2) AND is_vip(a)',
  '(id, region) NOT IN (SELECT id, region FROM banned AS b WHERE b.active)',
])('%s is printed as it is written', (sql) => {
  expect(format(sql)).toBe(sql)
  expect(format(JSON.parse(JSON.stringify(parse(sql))))).toBe(sql)
})

test.each([
  ['((`a`) != (1)) and not (`b` in (1,2)) -- why', 'a <> 1 AND b NOT IN (1, 2)'],
  [col('name').isin("it's", raw`a\b`).not(), raw`name NOT IN ('it\'s', r'a\b')`],
  [col('tags').eq(lit(["it's"])), raw`tags = array('it\'s')`],
  [col('id').isin(liveSet('INT', [7, 9])), 'id IN (7, 9)'],
  [lit('a\u202eb'), raw`'a\u202eb'`],
])('%s is tidied', (expression, text) => {
  expect(format(expression)).toBe(text)
})

test('toSql still writes for Spark', () => {
  expect(compile(raw`name = 'O\'Brien'`).toSql()).toBe(raw`${'`name`'} = 'O\u0027Brien'`)
})

test('what is no expression is refused', () => {
  expect(() => format('a >')).toThrow('PARSE_SYNTAX_ERROR')
  expect(() => format(7)).toThrow('INVALID_ARGUMENT')
})
