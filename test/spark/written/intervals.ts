// Arithmetic on intervals, and the functions that make them or take them apart.
import type { Case } from '../../generators/cases.ts'
import { column, over } from './over.ts'

const OPERANDS = {
  i: ['INT', 2],
  s: ['STRING', '2024-01-02'],
  d: ['DATE', '2024-01-15'],
  ts: ['TIMESTAMP', '2024-03-09T20:00:00Z'],
  ntz: ['TIMESTAMP_NTZ', '2024-03-11T10:00:00'],
  t: ['TIME(3)', '09:00:00.5'],
  ym: ['INTERVAL MONTH', 'P3M'],
  days: ['INTERVAL DAY', 'P2D'],
  dt: ['INTERVAL HOUR TO SECOND', 'PT2H'],
  cal: ['INTERVAL', 'P1M1D'],
}
const names = [...Object.keys(OPERANDS), 'NULL']
const schema = Object.entries(OPERANDS)
  .map(([name, [type]]) => `${name} ${type}`)
  .join(', ')
const row = Object.fromEntries(Object.entries(OPERANDS).map(([name, [, value]]) => [name, value]))

const everyPair = ['+', '-', '*', '/', 'div']
  .flatMap((operator) => {
    const among = '+-'.includes(operator) ? names : ['i', 's', 'ym', 'dt', 'cal', 'NULL']
    return among.flatMap((left) => among.map((right) => `${left} ${operator} ${right}`))
  })
  .flatMap((sql) =>
    [true, false].map(
      (ansi): Case => ({ sql, schema, rows: [row], options: { ansi, timeZone: 'America/Los_Angeles' } }),
    ),
  )

const aroundChangesOfClocks = [
  { a: '2024-03-10T19:00:00Z', b: '2024-03-09T20:00:00Z' },
  { a: '2024-11-03T09:30:00Z', b: '2024-11-03T08:30:00Z' },
  { a: '2024-11-04T07:30:00Z', b: '2024-11-02T08:30:00Z' },
  { a: '9999-12-31T00:00:00Z', b: '1600-01-31T00:00:00.000001Z' },
  { a: null, b: '2024-01-31T00:00:00Z' },
]

export const intervals: Case[] = [
  ...everyPair,
  ...['UTC', 'America/Los_Angeles'].flatMap(
    (zone) => over('a TIMESTAMP, b TIMESTAMP', aroundChangesOfClocks, zone)`
      a - b
      a - b >= INTERVAL 1 DAY
      b + (a - b) = a
      b + INTERVAL 23 HOURS
      b + INTERVAL 24 HOURS
      b + make_interval(0, 1, 0, 1, 24)
      date(a) - date(b)
      date(b) + make_interval(0, 0, 0, 0, 25)
      extract(HOUR FROM a - b)
      time_bucket(INTERVAL 1 DAY, a)
      time_bucket(INTERVAL 90 MINUTES, a, TIMESTAMP '2024-11-03 00:15:00')
      time_bucket(INTERVAL 1 MONTH, a, TIMESTAMP '2024-01-31 12:00:00')`,
  ),
  ...column('INTERVAL DAY TO SECOND', [
    'PT0.000003S',
    '-P1DT2H3M4.5S',
    'PT9007199254.740991S',
    '-P106751991DT4H54.775808S',
  ])`
    -x
    abs(x)
    signum(x)
    x + x
    try_subtract(x, INTERVAL 1 SECOND)
    x * 0.5
    x * 0.5D
    try_multiply(x, 3)
    x / 2
    x / -1
    x / 0
    try_divide(x, 0.0)
    x div INTERVAL 1 HOUR
    x div INTERVAL -1 MICROSECOND
    x div INTERVAL 0 DAYS
    width_bucket(x, INTERVAL -2 DAYS, INTERVAL 2 DAYS, 8)
    width_bucket(x, 0, 1, 8)
    extract(DAY FROM x)
    extract(SECOND FROM x)
    extract(MONTH FROM x)`,
  ...column('INTERVAL', ['P1Y1M3DT25H', 'P2147483647M', 'P-1DT0.000001S'])`
    x + x
    -x
    x * 1.5
    x / 2
    x / 0
    date_part('day', x)
    date_part('months', x)`,
  ...column('INT', [1, -13, 2147483647])`
    make_interval(x, x, x, x, x, x, 1.5)
    try_make_interval(x)
    make_dt_interval(x, x, x, 1.5)
    make_ym_interval(x, 1)
    extract(YEAR FROM make_ym_interval(0, x))
    time_bucket(make_ym_interval(0, x), TIMESTAMP '2024-01-15')`,
]
