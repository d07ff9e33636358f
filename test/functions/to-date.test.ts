import { expect, test } from 'vitest'
import { evaluate, failure } from '../support/engines.ts'

const THREE_AM = new Date(Date.UTC(2020, 0, 2, 3))
const timeZone = 'America/Los_Angeles'

// The answers for Spark's types are those of Spark 4.3.0.
test.each([
  ['STRING', '2020', '', '2020-01-01'],
  ['STRING', '2020', ", 'yyyy'", '2020-01-01'],
  ['STRING', '2020', ', NULL', null],
  ['STRING', null, ", 'yyyy'", null],
  ['INT', 2020, '', '2020-01-01'],
  ['DATE', '2020-01-02', ", 'YYYY'", '2020-01-02'],
  ['DATE', '2020-01-02', ', NULL', '2020-01-02'],
  ['TIMESTAMP', THREE_AM, '', '2020-01-01'],
  ['TIMESTAMP', THREE_AM, ", 'yyyy'", '2020-01-01'],
  ['TIMESTAMP_NTZ', THREE_AM, '', '2020-01-02'],
  ['TIMESTAMP_NTZ', THREE_AM, ", 'yyyy'", '2020-01-01'],
  [undefined, '2020-01-02 03:00', '', '2020-01-02'],
  [undefined, 20200102, ", 'yyyyMMdd'", '2020-01-02'],
  [undefined, THREE_AM, '', '2020-01-01'],
])('to_date of the %s %j%s', (type, x, format, expected) => {
  expect(evaluate(`string(to_date(x${format}))`, { x }, { schema: type && `x ${type}`, timeZone })).toBe(expected)
})

test.each([
  ['to_date(x)', 'CAST_INVALID_INPUT'],
  ["to_date(x, 'yyyy')", 'CANNOT_PARSE_TIMESTAMP'],
])('bad text in %s raises only under ANSI mode', (sql, code) => {
  expect(failure(sql, { x: 'x' }).code).toBe(code)
  expect(evaluate(sql, { x: 'x' }, { ansi: false })).toBeNull()
})

test('a bad pattern fails even without ANSI mode', () => {
  expect(failure("to_date(x, 'YYYY')", { x: '2020' }, { ansi: false }).code).toContain('DATETIME_PATTERN_RECOGNITION')
})

test('collections are refused', () => {
  expect(failure('to_date(array(1))').code).toContain('UNEXPECTED_INPUT_TYPE')
  expect(failure('to_date(x)', { x: [] }).code).toContain('CAST_WITHOUT_SUGGESTION')
  expect(failure('to_date(x)', { x: new Date(Number.NaN) }).code).toBe('INVALID_ROW_VALUE')
})
