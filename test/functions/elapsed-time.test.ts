import { DurationSecond, Table, vectorFromArray } from 'apache-arrow'
import { describe, expect, test } from 'vitest'
import { col, compile, expr, prepare, ruleSet } from '../../src/index.ts'
import { engines, evaluate, failure } from '../support/engines.ts'

const clock = () => new Date('2024-01-15T12:00:00.250Z')

describe('without a schema', () => {
  const [sent, delivered] = ['2024-01-01', '2024-01-12T06:00:00Z']
  const rows = [
    { sent, delivered, n: 2 },
    { sent: new Date(sent), delivered: new Date(delivered), n: 2 },
    { sent: new Date(sent), delivered, n: '2' },
  ]

  test.each([
    'delivered - sent > INTERVAL 10 DAYS',
    'INTERVAL 270 HOURS = delivered - sent',
    'delivered - sent BETWEEN INTERVAL 11 DAYS AND INTERVAL 12 DAYS',
    'delivered - sent IN (INTERVAL 1 DAY, INTERVAL 270 HOURS)',
    'delivered - sent > n * INTERVAL 5 DAYS',
    'abs(sent - delivered) = INTERVAL 270 HOURS',
    '-(sent - delivered) / n = INTERVAL 135 HOURS',
    '(delivered - sent) * 2 + (sent - delivered) = INTERVAL 270 HOURS',
    'delivered - sent - INTERVAL 11 DAYS = INTERVAL 6 HOURS',
    '(delivered - sent) div INTERVAL 1 HOUR = 270',
    'extract(DAY FROM delivered - sent) = 11',
    'coalesce(missing, delivered) - sent = INTERVAL 270 HOURS',
    "delivered - '2024-01-12' = INTERVAL 6 HOURS",
    "delivered - DATE '2024-01-12' = INTERVAL 6 HOURS",
    'current_date() - sent = INTERVAL 14 DAYS',
    'now() - delivered < INTERVAL 4 DAYS',
    'sent + INTERVAL 1 MONTH > delivered',
    '(missing - sent > INTERVAL 1 DAY) IS NULL',
  ])('%s', (sql) => {
    for (const row of rows) expect(evaluate(sql, row, { clock })).toBe(true)
  })

  test.each([
    'abs(early) = INTERVAL 5 MINUTES',
    '-early = INTERVAL 5 MINUTES',
    'wait * 2 = INTERVAL 20 MINUTES',
    '2 * wait = INTERVAL 20 MINUTES',
    'wait * n = INTERVAL 20 MINUTES',
    'wait / n IN (INTERVAL 5 MINUTES)',
    'wait + early BETWEEN INTERVAL 5 MINUTES AND INTERVAL 6 MINUTES',
    'delivered - sent - wait = INTERVAL 269 HOURS 50 MINUTES',
    'n * 2 * (delivered - sent) = INTERVAL 45 DAYS',
    'extract(MINUTE FROM wait * 2) = 20',
    'term - notice = INTERVAL 10 MONTHS',
  ])('%s reads its columns as intervals', (sql) => {
    const row = { ...rows[0], wait: 'PT10M', early: '-PT5M', term: 'P1Y', notice: 'P2M' }
    expect(evaluate(sql, row)).toBe(true)
  })

  test('arithmetic on a Duration column may meet an interval', () => {
    const table = new Table({ wait: vectorFromArray([-60n, 900n, null, 30n], new DurationSecond()) })
    expect([...compile('abs(wait) * 2 >= INTERVAL 2 MINUTES').select(table)]).toEqual([0, 1])
  })

  test('a number is never read as an interval', () => {
    expect(failure('n * 2 > INTERVAL 1 DAY', { n: 2 }).code).toBe('INVALID_ROW_VALUE')
    for (const sql of ['n + 1 > INTERVAL 1 DAY', '2 / n > INTERVAL 1 DAY', 'sqrt(n) > INTERVAL 1 DAY'])
      expect(failure(sql).code).toBe('DATATYPE_MISMATCH.BINARY_OP_DIFF_TYPES')
  })

  test('a difference is a number unless it meets an interval', () => {
    expect(evaluate('a - b > 5', { a: 7.5, b: '2' })).toBe(true)
    expect(evaluate("DATE '2024-01-15' - n", { n: 14 })).toEqual(new Date('2024-01-01'))
    expect(evaluate("DATE '2024-01-15' - n + INTERVAL 1 DAY", { n: 14 })).toEqual(new Date('2024-01-02'))
    expect(failure('a - b > INTERVAL 1 DAY', { a: 7, b: 2 }).code).toBe('INVALID_ROW_VALUE')
  })

  test('the builder, prepared filters and rule sets read it alike', () => {
    expect(evaluate(col('delivered').minus(col('sent')).gt(expr('INTERVAL 10 DAYS')), rows[0])).toBe(true)
    const { bind } = prepare('delivered - sent > :days * INTERVAL 1 DAY')
    expect([11, 12].map((days) => bind({ days }).test(rows[0]))).toEqual([true, false])
    const rules = ruleSet([10, 12].map((days) => [days, `delivered - sent > INTERVAL ${days} DAYS`] as const))
    expect(rules.match(rows[1])).toEqual([10])
  })

  test('current_time is a column, since it is a likely name for one', () => {
    expect(evaluate('current_time > 3', { current_time: 4 })).toBe(true)
  })
})

test('current_time reads the clock in the time zone', () => {
  const options = { clock, timeZone: 'Asia/Kolkata', schema: 'x INT' }
  expect(evaluate('string(current_time)', {}, options)).toBe('17:30:00.25')
  expect(evaluate('string(localtime(1))', {}, options)).toBe('17:30:00.2')
})

test.each(Object.keys(engines))('%s: a difference is exact on both sides of 2^53 microseconds', (name) => {
  const { evaluate } = engines[name]('(timestamp_micros(a) - timestamp_micros(b)) div INTERVAL 1 MICROSECOND')
  for (const a of [2n ** 53n - 2n, 2n ** 53n - 1n, 2n ** 53n + 1n]) {
    for (const b of [-2n, -1n, 0n, a]) expect(evaluate({ a, b })).toBe(a - b)
  }
})

test('a shifted constant still prunes', () => {
  const { mightMatch } = compile('ts > now() - INTERVAL 1 DAY', { schema: 'ts TIMESTAMP', clock })
  const upTo = (max: string) => mightMatch({ ts: { min: new Date(0), max: new Date(max) } })
  expect([upTo('2024-01-14'), upTo('2024-01-15')]).toEqual([false, true])
})
