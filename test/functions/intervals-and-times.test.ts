// The JavaScript forms of intervals and TIME. Spark judges what SQL does with them: see spark/written/temporal-values.ts.
import { Temporal } from '@js-temporal/polyfill'
import * as flechette from '@uwdata/flechette'
import * as arrow from 'apache-arrow'
import dayjs from 'dayjs'
import durations from 'dayjs/plugin/duration.js'
import { Duration } from 'luxon'
import moment from 'moment'
import { describe, expect, test, vi } from 'vitest'
import { col, compile, lit, liveSet, prepare, ruleSet } from '../../src/index.ts'
import { engines, evaluate, failure, thrownBy, upTo } from '../support/engines.ts'

dayjs.extend(durations)

/** The shape of the pg driver's intervals: own counts, and methods on the prototype. */
const fromPg = (counts: object) => Object.assign(Object.create({ toPostgres() {}, toISO() {} }), counts)
const read = (type: string, x: unknown) => JSON.stringify(evaluate('x', { x }, { schema: `x ${type}` }))

describe('results', () => {
  test.each([
    ['INTERVAL 18 MONTHS', "INTERVAL '18' MONTH", 'P1Y6M'],
    ["INTERVAL '-1 02' DAY TO HOUR", "INTERVAL '-1 02' DAY TO HOUR", '-P1DT2H'],
    ['INTERVAL -0.5 SECOND', "INTERVAL '-00.5' SECOND", '-PT0.5S'],
    ['INTERVAL 0 DAYS', "INTERVAL '0' DAY", 'PT0S'],
    ['INTERVAL -9223372036854.775808 SECONDS', "INTERVAL '-9223372036854.775808' SECOND", '-P106751991DT4H54.775808S'],
    ["CAST('1 month -2 days 25 hours' AS INTERVAL)", '1 months -2 days 25 hours', 'P1M-2DT25H'],
    ["TIME '9:30:00.5'", '09:30:00.5', '09:30:00.5'],
    ["CAST('23:59:59.999999999' AS TIME(9))", '23:59:59.999999999', '23:59:59.999999999'],
  ])('%s prints, and comes back unchanged', (sql, text, json) => {
    const { evaluate: run, dataType, toSql } = compile(sql)
    const result = run({})
    expect([String(result), JSON.stringify(result), Object.isFrozen(result)]).toEqual([text, `"${json}"`, true])
    for (const x of [result, text, json]) expect(evaluate('x', { x }, { schema: `x ${dataType}` })).toEqual(result)
    const bound = compile(':result', { params: { result } })
    for (const again of [bound, compile(lit(result)), compile(toSql()), compile(bound.toSql())]) {
      expect([again.evaluate({}), String(again.dataType)]).toEqual([result, String(dataType)])
    }
  })

  test('an interval that holds more than its fields show loses nothing', () => {
    const result = evaluate('CAST(1.5 AS INTERVAL DAY)')
    expect(read('INTERVAL DAY', result)).toBe('"P1DT12H"')
    expect(evaluate(compile(lit(result)).toSql())).toEqual(result)
  })

  test('Temporal takes them', () => {
    const [span, time] = ["INTERVAL '1 02:03:04.5' DAY TO SECOND", "TIME '09:30:01.002003004'"].map((sql) =>
      evaluate(sql),
    )
    expect(Temporal.Duration.from(span).total('seconds')).toBe(93_784.5)
    expect(String(Temporal.PlainTime.from(time))).toBe('09:30:01.002003004')
  })

  test("a TIME becomes a timestamp on the day of each call, in the option's zone", () => {
    vi.useFakeTimers({ now: new Date('2024-01-15T20:00:00Z') })
    try {
      const runs = Object.values(engines).map((engine) =>
        engine("CAST(TIME '09:00' AS TIMESTAMP)", { timeZone: 'Asia/Tokyo' }),
      )
      for (const day of ['2024-01-16', '2024-01-17']) {
        for (const run of runs) expect(run.evaluate({})).toEqual(new Date(day))
        vi.advanceTimersByTime(86_400_000)
      }
    } finally {
      vi.useRealTimers()
    }
  })
})

describe('rows and parameters', () => {
  const objects = [
    Temporal.Duration.from({ hours: 26, minutes: 30 }),
    Duration.fromObject({ hours: 26.5 }),
    dayjs.duration(1590, 'minutes'),
    moment.duration(1590, 'minutes'),
    fromPg({ days: 1, hours: 2, minutes: 30 }),
  ]
  const others = [
    'PT26.5H',
    'P2DT-21H-30M',
    'PT95400.0000009S',
    '1 02:30:00',
    '1 day 02:30:00',
    '1 day, 2:30:00',
    '26:30:00',
    '1590 minutes',
    { days: 1, minutes: 150 },
    { days: 26.5 / 24 },
    Duration.fromObject({ days: 26.5 / 24 }),
    { months: 0, days: 1, micros: 9_000_000_000n },
    { months: 0, days: 1, micros: '9000000000' },
  ]

  test.each([...objects, ...others])('a day-time interval: %s', (x) => {
    expect(read('INTERVAL DAY TO SECOND', x)).toBe('"P1DT2H30M"')
    expect(evaluate('x > INTERVAL 1 DAY AND x IN (INTERVAL 1590 MINUTES, INTERVAL 1 HOUR)', { x })).toBe(true)
  })

  test('a fraction of a long unit goes to the nearest microsecond', () => {
    for (const minutes of upTo(60))
      for (const x of [{ hours: minutes / 60 }, `P${minutes / 1440}D`])
        expect(evaluate('x = make_dt_interval(0, 0, minutes)', { x, minutes })).toBe(true)
  })

  test.each(objects)('as a parameter, and beside another column: %s', (x) => {
    expect(evaluate("TIMESTAMP '2024-01-01' + :x", {}, { params: { x } })).toEqual(new Date('2024-01-02T02:30Z'))
    expect(evaluate(col('y').gt(x), { y: 'P2D' })).toBe(true)
    expect(evaluate('x > y AND y < x', { x, y: Temporal.Duration.from('PT9H') })).toBe(true)
    expect(evaluate('CAST(x AS INT)', { x })).toBe(95_400)
  })

  test.each([
    ['INTERVAL YEAR TO MONTH', '1 year 2 mons', 'P1Y2M'],
    ['INTERVAL YEAR TO MONTH', '-1-2', '-P1Y2M'],
    ['INTERVAL MONTH', Duration.fromObject({ years: 1.5 }), 'P1Y6M'],
    ['INTERVAL DAY', dayjs.duration(40, 'days'), 'P40D'],
    ['INTERVAL DAY', 'P2W', 'P14D'],
    ['INTERVAL SECOND', fromPg({}), 'PT0S'],
    ['INTERVAL SECOND', fromPg({ seconds: -1, milliseconds: -0.001 }), '-PT1.000001S'],
    ['INTERVAL SECOND', '-1 day, 23:59:59.5', '-PT0.5S'],
    ['INTERVAL', '1 mon -1 days +02:00:00', 'P1M-1DT2H'],
    ['TIME', '09:30', '09:30:00'],
    ['TIME', Temporal.PlainTime.from('09:30:00.123456789'), '09:30:00.123456'],
  ])('%s reads %s', (type, x, json) => {
    expect(read(type, x)).toBe(`"${json}"`)
  })

  test.each([
    ['INTERVAL SECOND', 5, 'x * INTERVAL 1 SECOND'],
    ['INTERVAL SECOND', '5', 'x * INTERVAL 1 SECOND'],
    ['TIME', 5n, 'time_from_millis'],
    ['TIME', new Date(0), 'no date'],
    ['TIME(0)', '09:30:00.5', '09:30:00'],
    ...[
      'PT90M',
      'P1M',
      'P',
      'P1DT',
      'P999999999D',
      "INTERVAL '9999999999' HOUR",
      "INTERVAL '1' DAY TO MONTH",
      {},
      { hours: '1' },
      { hours: 1, id: 2 },
      [1],
    ].map((x) => ['INTERVAL HOUR', x, 'ISO 8601']),
    ['INTERVAL MONTH', 'P0.5M', 'ISO 8601'],
  ])('%s refuses %s', (type, x, remedy) => {
    const { code, message } = failure('x', { x }, { schema: `x ${type}` })
    expect([code, message]).toEqual(['INVALID_ROW_VALUE', expect.stringContaining(remedy)])
  })

  test('a number without a schema is cast as the decimal that it is', () => {
    expect(JSON.stringify(evaluate('CAST(x AS INTERVAL HOUR)', { x: 1.5 }))).toBe('"PT1H30M"')
    expect(failure('CAST(x AS INTERVAL HOUR)', { x: Number.NaN }, { ansi: false }).code).toBe('CAST_OVERFLOW')
  })

  const minutes = (count) => Temporal.Duration.from({ minutes: count })
  const rows = upTo(4, (i) => ({ wait: `PT${5 * i}M`, opens: `0${6 + i}:00` }))

  test('prepare binds them', () => {
    const { bind } = prepare('wait > :least AND opens IN (:times)')
    const times = ['07:00', '09:00'].map((text) => Temporal.PlainTime.from(text))
    expect([1, 6, 20].map((least) => bind({ least: minutes(least), times }).count(rows))).toEqual([2, 1, 0])
  })

  test('a live set holds them', () => {
    const waits = liveSet('INTERVAL MINUTE', ['PT300S', minutes(5)])
    const { count } = compile('wait IN (:waits)', { params: { waits } })
    expect([count(rows), JSON.stringify([...waits])]).toEqual([1, '["PT5M"]'])
    waits.add('10 minutes')
    expect(count(rows)).toBe(2)
    expect(thrownBy(() => liveSet('INTERVAL')).code).toBe('INVALID_ARGUMENT')
  })

  test('a rule set files them in its index', () => {
    const waits = upTo(100, (i) => [i, `wait BETWEEN INTERVAL ${i} MINUTES AND INTERVAL ${i + 1} MINUTES`])
    const { match, explain } = ruleSet([...waits, ['early', "opens < TIME '07:30'"]])
    expect(match(rows[1])).toEqual([4, 5, 'early'])
    expect(explain()).toMatch(/range.*wait|wait.*range/i)
  })
})

describe('batches', () => {
  const vector = (type, data) => arrow.makeVector(arrow.makeData({ type, data }))
  const counts = (step) => upTo(40, (i) => BigInt(i) * step)
  const columns = [
    ...upTo(4, (unit) => [
      new arrow.Duration(unit),
      BigInt64Array.from(counts(1000n ** BigInt(unit))),
      (i) => `INTERVAL ${i} SECONDS`,
    ]),
    ...upTo(4, (unit) => {
      const stored = counts(1000n ** BigInt(unit))
      const data = unit < 2 ? Int32Array.from(stored, Number) : BigInt64Array.from(stored)
      return [new arrow.Time(unit, unit < 2 ? 32 : 64), data, (i) => `TIME '0:0:${i}'`]
    }),
    [new arrow.IntervalYearMonth(), Int32Array.from(upTo(40)), (i) => `INTERVAL ${i} MONTHS`],
  ]

  function selected(sql, batch, options = {}) {
    const copy = flechette.tableFromIPC(arrow.tableToIPC(batch))
    const [first, ...rest] = Object.values(engines).flatMap((engine) =>
      [batch, copy].map((each) => [...engine(sql, options).select(each)]),
    )
    for (const other of rest) expect(other).toEqual(first)
    return first
  }

  test.each(columns)('%s is compared by the kernels', (type, data, literal) => {
    const table = new arrow.Table({ x: vector(type, data) })
    const sql = `x BETWEEN ${literal(3)} AND ${literal(4)}`
    expect(selected(sql, table)).toEqual([3, 4])
    expect(compile(sql).explain(table)).toContain('SIMD: `x` against a range')
    const list = `x IN (${upTo(12, (i) => literal(3 * i))})`
    expect(selected(list, table)).toEqual(upTo(12, (i) => 3 * i))
    if (type.unit !== 3 || !(type instanceof arrow.Duration))
      expect(compile(list).explain(table)).toContain('SIMD: `x`')
    expect(selected('CAST(x AS INT) = 7', table)).toEqual([7])
  })

  test('intervals in several words', () => {
    const table = new arrow.Table({
      short: vector(new arrow.IntervalDayTime(), Int32Array.of(1, -1000, 1, 0)),
      long: vector(new arrow.IntervalMonthDayNano(), Int32Array.of(0, 1, -1500, -1, 0, 2, 0, 0)),
    })
    expect(selected('short = INTERVAL 86399 SECONDS', table)).toEqual([0])
    expect(selected("CAST(long AS STRING) = '1 days -0.000001 seconds'", table)).toEqual([0])
    expect(selected('long > INTERVAL 1 DAY', table)).toEqual([1])
    expect(selected('long > short', table, { schema: 'short INTERVAL SECOND, long INTERVAL SECOND' })).toEqual([0, 1])
  })

  test('a value that its type cannot hold is an error', () => {
    const [x, y] = [new arrow.DurationSecond(), new arrow.TimeNanosecond()].map((type) =>
      vector(type, BigInt64Array.of(2n ** 62n)),
    )
    for (const engine of Object.values(engines)) {
      for (const name of ['x', 'y']) {
        expect(thrownBy(() => engine(`length(${name}) > 0`).count({ x, y })).code).toBe('INVALID_ROW_VALUE')
      }
      const seconds = { x: vector(new arrow.DurationSecond(), BigInt64Array.of(90n)) }
      expect(thrownBy(() => engine('x > INTERVAL 0 DAYS', { schema: 'x INTERVAL MINUTE' }).count(seconds)).code).toBe(
        'INVALID_ROW_VALUE',
      )
    }
  })
})

test.each([
  ['x > INTERVAL 2 HOURS', { min: Duration.fromISO('PT1H'), max: { hours: 2 } }, false],
  ['x > INTERVAL 2 HOURS', { min: 'PT10H', max: 'PT1H' }, true],
  ['x > INTERVAL 2 HOURS', { min: 'PT1H', max: 'PT1H' }, false],
  ['x > INTERVAL 2 SECONDS', { min: 0, max: 2000, unit: 'MILLIS' }, false],
  ['x >= INTERVAL 2 SECONDS', { min: 0, max: 2000, unit: 'MILLIS' }, true],
  ['x < INTERVAL 0 SECONDS', { min: -1n, max: 5n, unit: 'NANOS' }, true],
  ['x IN (INTERVAL 1 YEAR, INTERVAL 2 YEARS)', { min: 13, max: 23, unit: 'MONTHS' }, false],
  ["x < TIME '09:00'", { min: '09:00:00', max: '17:00:00.5' }, false],
  ["try_add(x, INTERVAL 1 HOUR) > DATE '2024-01-02'", { min: '2024-01-01', max: '2024-01-01' }, false],
  ["x < TIME '09:30'", { min: '10:00', max: '9:00' }, true],
  ["x = TIME '00:00:01'", { min: 1_000_000_999n, max: 2_000_000_000n, unit: 'NANOS' }, true],
])('pruning: %s in %o', (sql, x, expected) => {
  expect(compile(sql).mightMatch({ x })).toBe(expected)
})

test('a misspelt unit lists the units', () => {
  expect(thrownBy(() => compile('ts + interval 1 dya > now()')).reason).toContain('A unit must follow: YEAR')
})
