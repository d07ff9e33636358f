import { describe, expect, test } from 'vitest'
import { identity, planCast } from '../../src/runtime/cast/plan.ts'
import { castRefusal } from '../../src/types/castable.ts'
import { STRING, stringType } from '../../src/types/data-type.ts'
import { outcome, readRecorded, readType, readValue } from './recorded/read.ts'

const plan = (from, to, mode = 'ansi') => planCast(readType(from), readType(to), mode, 'UTC')

describe.each(['ansi', 'legacy', 'try'])('%s casts', (mode) => {
  const recorded = readRecorded('casts').filter((entry) => entry.mode === mode)

  test('are refused where Spark refuses them', () => {
    for (const { from, to, refusal } of recorded) {
      expect(castRefusal(readType(from), readType(to), mode), `${from} to ${to}`).toBe(refusal)
    }
  })

  test("give Spark's answers, and declare each NULL and error", () => {
    for (const entry of recorded.filter(({ refusal }) => !refusal)) {
      const [from, to] = [entry.from, entry.to].map(readType)
      const { run, raises, nullable } = planCast(from, to, mode, entry.zone)
      for (const [input, answer] of entry.rows) {
        const label = `${from} ${JSON.stringify(input)} to ${to}`
        expect(outcome(run, readValue(input, from)), label).toEqual(readValue(answer, to))
        if (answer === null) expect(nullable, label).toBe(true)
        if (answer?.error) expect(raises, label).toBe(true)
      }
    }
  })
})

test.each([
  ['int', 'bigint'],
  ['int', 'double'],
  ['smallint', 'float'],
  ['float', 'double'],
  ['int', 'decimal(10,0)'],
  ['decimal(5,2)', 'decimal(9,2)'],
  ['bigint', 'number'],
  ['void', 'date'],
])('%s to %s costs nothing, in an array too', (from, to) => {
  const free = { run: identity, raises: false, nullable: false }
  expect(plan(from, to)).toEqual(free)
  expect(plan(['array', from], ['array', to])).toEqual(free)
})

test('a change of collation costs nothing', () => {
  expect(planCast(STRING, stringType('UTF8_LCASE'), 'ansi', 'UTC').run).toBe(identity)
})

test.each([
  ['int', 'decimal(11,1)'],
  ['bigint', 'double'],
  ['decimal(2,1)', 'double'],
  ['decimal(9,0)', 'int'],
  ['number', 'double'],
  ['double', 'string'],
])('%s to %s cannot fail', (from, to) => {
  expect(plan(from, to)).toMatchObject({ raises: false, nullable: false })
})

test.each([
  ['number', 5, 'string', '5'],
  ['number', -0, 'string', '0'],
  ['number', -0, 'bigint', 0],
  ['number', 1.5, 'string', '1.5'],
  ['number', 1e21, 'string', '1.0E21'],
  ['number', 2n ** 60n + 1n, 'decimal(20,0)', 2n ** 60n + 1n],
  ['number', 2n ** 60n + 1n, 'double', 2 ** 60],
  ['number', -1.9, 'int', -1],
  ['number', 2 ** 31, 'int', { error: 'CAST_OVERFLOW' }],
  ['number', 1e30, 'bigint', { error: 'CAST_OVERFLOW' }],
  ['decimal(38,2)', 900719925474099300n, 'number', 9007199254740993n],
  ['decimal(38,0)', 10n ** 30n, 'number', 10n ** 30n],
  ['decimal(5,2)', 150, 'number', 1.5],
  ['string', ' 9007199254740993 ', 'number', 9007199254740993n],
  ['string', '1.5', 'number', 1.5],
  ['string', 'x', 'number', { error: 'CAST_INVALID_INPUT' }],
])('schemaless: %s %s to %s', (from, value, to, expected) => {
  expect(outcome(plan(from, to).run, value)).toEqual(expected)
})

test('a map key never becomes NULL', () => {
  const { run, raises } = plan(['map', 'bigint', 'int'], ['map', 'int', 'int'], 'try')
  expect(outcome(run, { keys: [3e9], values: [1] })).toEqual({ error: 'NULL_MAP_KEY' })
  expect(raises).toBe(true)
})

test('a date beyond the timestamps raises even with ANSI mode off', () => {
  const { run, raises } = plan('date', 'timestamp', 'legacy')
  expect(outcome(run, 2 ** 31 - 1)).toEqual({ error: 'DATETIME_OVERFLOW' })
  expect(raises).toBe(true)
})

test('an error names the value and the cure', () => {
  expect(() => plan('string', 'int').run('1.5')).toThrow("The STRING '1.5' is not a valid INT. Use try_cast")
})

test.each(['bigint', 'float', 'double', 'decimal(10,2)'])('long text is refused as a %s without stalling', (to) => {
  const { run } = plan('string', to, 'try')
  const started = performance.now()
  for (const text of [`${'1'.repeat(2e5)}x`, `1${' '.repeat(2e5)}x`, `0x${'f'.repeat(2e5)}`]) {
    expect(run(text)).toBeNull()
  }
  expect(performance.now() - started).toBeLessThan(5000)
})
