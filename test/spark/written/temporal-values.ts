// Intervals and TIME as values: literals, type names, casts and common types. Arithmetic is in intervals.ts.
import type { Case } from '../../generators/cases.ts'
import { column, constant, over } from './over.ts'
import { SAMPLES } from './samples.ts'

const literals = constant`
  INTERVAL 1 YEAR 2 MONTHS
  INTERVAL -1 MONTH +1 YEAR
  INTERVAL 2 WEEKS
  INTERVAL 1 DAY 1 DAY
  INTERVAL 1 MINUTE 2 DAYS
  INTERVAL 1 HOUR 5 MILLISECONDS
  INTERVAL 1 MICROSECOND
  INTERVAL 1 NANOSECOND
  INTERVAL 1 YEAR 1 DAY
  INTERVAL 0 MONTH 0 SECOND
  INTERVAL 1.5 SECONDS
  INTERVAL -.5 SECOND
  INTERVAL 1. SECOND
  INTERVAL 1.123456789 SECOND
  INTERVAL 1.1234567891 SECOND
  INTERVAL 1.5 DAYS
  INTERVAL 1.0 MILLISECOND
  INTERVAL 1E2 SECONDS
  INTERVAL 1L DAY
  INTERVAL '1' DAY '2' HOURS
  INTERVAL -'-1' DAY
  INTERVAL -'+1' DAY
  INTERVAL +'-1' DAY
  INTERVAL - 1 DAY - 2 HOURS
  INTERVAL ' 1 ' DAY
  INTERVAL '- 1' DAY
  INTERVAL '' DAY
  INTERVAL '-' DAY
  INTERVAL '.' SECOND
  INTERVAL '1 2' DAY
  INTERVAL '1-2' YEAR
  INTERVAL '1 day 2' HOUR
  INTERVAL '1' '2' DAY
  INTERVAL 2147483647 MONTHS
  INTERVAL 2147483648 MONTHS
  INTERVAL -2147483648 MONTHS
  INTERVAL 178956971 YEARS
  INTERVAL 106751991 DAYS 4 HOURS 54.775807 SECONDS
  INTERVAL 106751992 DAYS
  INTERVAL 2147483648 DAYS
  INTERVAL 2562047789 HOURS
  INTERVAL -9223372036854.775808 SECONDS
  INTERVAL -9223372036854775808 MICROSECONDS
  INTERVAL 99999999999999999999 SECONDS
  INTERVAL '1 day'
  INTERVAL 'interval 1 Year -2 months'
  INTERVAL '\t+ 3 weeks\n1.5 seconds '
  INTERVAL '1 day' '2 hours'
  INTERVAL '1 year 1 day'
  INTERVAL '1day'
  INTERVAL '1'
  INTERVAL ''
  INTERVAL 'interval'
  INTERVAL '1 dayss'
  INTERVAL '106751992 days'
  INTERVAL '1-6' YEAR TO MONTH
  INTERVAL -'-1-6' YEAR TO MONTH
  INTERVAL ' +1-06\n' YEAR TO MONTH
  INTERVAL '1-12' YEAR TO MONTH
  INTERVAL '1' YEAR TO MONTH
  INTERVAL '178956970-7' YEAR TO MONTH
  INTERVAL '178956970-8' YEAR TO MONTH
  INTERVAL '-178956970-8' YEAR TO MONTH
  INTERVAL '1 2' DAY TO HOUR
  INTERVAL '1 24' DAY TO HOUR
  INTERVAL '1 2:3' DAY TO MINUTE
  INTERVAL '-1 2:3:4.123456789' DAY TO SECOND
  INTERVAL '1 2:3:4.1234567891' DAY TO SECOND
  INTERVAL '1 2:3:60' DAY TO SECOND
  INTERVAL '1 2:3' DAY TO SECOND
  INTERVAL '106751991 04:00:54.775808' DAY TO SECOND
  INTERVAL '-106751991 04:00:54.775808' DAY TO SECOND
  INTERVAL '106751992 00' DAY TO HOUR
  INTERVAL '100:30' HOUR TO MINUTE
  INTERVAL '100:30:00.5' HOUR TO SECOND
  INTERVAL '100:30.' MINUTE TO SECOND
  INTERVAL -'100:30' MINUTE TO SECOND
  INTERVAL 1 DAY TO HOUR
  INTERVAL '1' DAY TO DAY
  INTERVAL '1' YEAR TO SECOND
  INTERVAL '1' SECOND TO MINUTE
  INTERVAL '1 2' DAYS TO HOUR
  INTERVAL '1 2' DAY TO HOURS
  INTERVAL '1 2' DAY TO HOUR 3 MINUTES
  INTERVAL 3 MINUTES '1 2' DAY TO HOUR
  INTERVAL '1-2' YEAR TO MONTH '1 2' DAY TO HOUR
  TIME '9:30'
  TIME '09:30:00.120'
  TIME '09:30:00.1234567'
  TIME '09:30:00.123456789'
  TIME '09:30:00.1234567891'
  TIME 'T9'
  TIME '9'
  TIME ' 9:30:5. '
  TIME '12:00 am'
  TIME '12:00:01PM'
  TIME '13:00 PM'
  TIME '24:00:00'
  TIME '09:30:00Z'
  TIME '2024-01-15 09:30:00'
  TIME 'now'`

const typeNames = constant`
  CAST(NULL AS INTERVAL)
  CAST(NULL AS interval year)
  CAST(NULL AS INTERVAL MINUTE TO SECOND)
  CAST(NULL AS INTERVAL DAYS)
  CAST(NULL AS INTERVAL MONTH TO MONTH)
  CAST(NULL AS INTERVAL SECOND TO HOUR)
  CAST(NULL AS INTERVAL DAY TO DAY)
  CAST(NULL AS INTERVAL YEAR TO SECOND)
  CAST(NULL AS ARRAY<INTERVAL DAY>)
  CAST(NULL AS TIME)
  CAST(NULL AS TIME(0) WITHOUT TIME ZONE)
  CAST(NULL AS TIME(9))
  CAST(NULL AS TIME(10))
  CAST(NULL AS TIMESTAMP_LTZ(6))
  CAST(NULL AS TIMESTAMP(6) WITHOUT TIME ZONE)
  CAST(NULL AS TIMESTAMP WITH LOCAL TIME ZONE)
  CAST(NULL AS TIMESTAMP_NTZ(3))
  CAST(NULL AS TIMESTAMP(9))`

const RANGES = ['YEAR', 'MONTH', 'YEAR TO MONTH', 'DAY', 'HOUR', 'MINUTE', 'SECOND']
  .concat('DAY TO HOUR', 'DAY TO MINUTE', 'DAY TO SECOND', 'HOUR TO MINUTE', 'HOUR TO SECOND', 'MINUTE TO SECOND')
  .map((fields) => `INTERVAL ${fields}`)

const lines = (sql: string[]) => Object.assign([], { raw: [sql.join('\n')] })

/** Each expression over a column of these values, in each mode. */
const each = (type: string, values: unknown[], sql: string[]) => column(type, values)(lines(sql))

const castsTo = (types: string[]) => types.flatMap((type) => [`CAST(x AS ${type})`, `TRY_CAST(x AS ${type})`])
const NUMBERS = ['TINYINT', 'SMALLINT', 'INT', 'BIGINT', 'DECIMAL(4,1)', 'DECIMAL(38,9)']

const FIELD_TEXTS = [
  '5',
  ' -5\t',
  '|5',
  '5.5',
  '-0.5',
  '1-6',
  '1-12',
  '1 2',
  '1 2:3',
  '1 2:3:4.5',
  '2:3',
  '2:3:4',
  '2:60',
]
  .concat('2147483648', '-2147483648', '-178956970', '178956971', '999999999', '9999999999', '9999999999999', 'x', '')
  .concat(
    "INTERVAL '5' YEAR",
    "interval  -'-5' month",
    "INTERVAL '5' DAY",
    "INTERVAL -'5.5' SECOND",
    "INTERVAL '5' DAYS",
  )
  .concat("INTERVAL '1-6' YEAR TO MONTH", "INTERVAL +'1 2:3:4' DAY TO SECOND", "INTERVAL '2:3' HOUR TO MINUTE")

const casts = [
  ...each('STRING', FIELD_TEXTS, [...RANGES.map((type) => `CAST(x AS ${type})`), 'TRY_CAST(x AS INTERVAL DAY)']),
  ...each(
    'STRING',
    ['1 year 2 days -3.5 seconds', 'interval 14 months', '90 minutes', '0 days', '-1 microsecond', '1.5 days', '1', ''],
    [...castsTo(['INTERVAL']), 'CAST(CAST(x AS INTERVAL) AS STRING)'],
  ),
  ...each(
    'STRING',
    [
      '9:5',
      '23:59:59.9999999999',
      'T09:30',
      ' T09:30',
      '9:30 Pm ',
      '9 PM',
      'T9 PM',
      '0:30 AM',
      '9:',
      '9:30.5',
      '9:30+01',
      '',
    ],
    castsTo(['TIME', 'TIME(0)', 'TIME(9)']),
  ),
  ...each('BIGINT', [0, -90, 178_956_971, 2n ** 31n, 2n ** 63n - 1n], castsTo(RANGES.slice(0, 7))),
  ...each('DECIMAL(20,7)', ['1.5', '-0.0416667', '0.0000005', '9999999999999'], castsTo(RANGES.slice(0, 7))),
  ...each(
    'INTERVAL YEAR TO MONTH',
    ['P1Y6M', '-P11M', '-P178956970Y8M'],
    [...castsTo(NUMBERS), 'hash(x)', 'xxhash64(x)'],
  ),
  ...each('INTERVAL YEAR', ['P200Y', '-P1Y'], castsTo(NUMBERS)),
  ...each(
    'INTERVAL DAY TO SECOND',
    ['PT1.95S', '-P1DT2H', '-P106751991DT4H54.775808S'],
    [...castsTo(NUMBERS), 'hash(x)', 'xxhash64(x)'],
  ),
  ...each('INTERVAL DAY TO HOUR', ['-P1DT2H', 'P100D'], castsTo(NUMBERS)),
  ...each(
    'TIME(9)',
    ['00:00:01.95', '00:02:08', '23:59:59.999999999'],
    [...castsTo([...NUMBERS, 'TIME(3)', 'STRING']), 'hash(x)', 'xxhash64(x)'],
  ),
  ...each('INTERVAL', ['P1Y2M3DT4H5M6.5S', 'P1M-1D'], ['hash(x)', 'xxhash64(x)', 'CAST(array(x) AS STRING)']),
  ...each(
    'INTERVAL MONTH',
    ['P18M', '-P5M'],
    RANGES.slice(0, 3).map((type) => `CAST(CAST(x AS ${type}) AS STRING)`),
  ),
  ...each(
    'INTERVAL SECOND',
    ['PT0S', 'PT10S', '-PT0.05S', 'P1DT2H3M4.5S', '-P106751991DT4H54.775808S'],
    RANGES.slice(3).map((type) => `CAST(CAST(x AS ${type}) AS STRING)`),
  ),
  ...over(
    't TIMESTAMP, n TIMESTAMP_NTZ',
    [{ t: '1969-12-31T07:59:59.5Z', n: '1969-12-31T23:59:59.5' }],
    'America/Los_Angeles',
  )`
    CAST(t AS TIME)
    CAST(n AS TIME(0))
    CAST(CAST(TIME '09:30:00.5' AS TIMESTAMP) AS TIME)
    CAST(CAST(TIME '09:30:00.1234567' AS TIMESTAMP_NTZ) AS TIME(9))
    CAST(CAST(TIME '09:30' AS TIMESTAMP) AS DATE) = current_date
    CAST(CAST(array(TIME '09:30') AS ARRAY<TIMESTAMP_NTZ>) AS ARRAY<TIME>)
    CAST(1.5 AS INTERVAL DAY) = INTERVAL 36 HOURS
    CAST(CAST(1.5 AS INTERVAL DAY) AS INTERVAL DAY) = INTERVAL 36 HOURS
    CAST(map(1, 1) AS MAP<INTERVAL DAY, INT>)
    CAST(map('1', 1) AS MAP<INTERVAL DAY, INT>)
    CAST(map(INTERVAL 1 DAY, 1) AS MAP<INT, INT>)
    CAST(map(TIME '09:30', 1) AS MAP<TINYINT, INT>)
    CAST(map(TIME '09:30', 1) AS MAP<INT, INT>)
    TRY_CAST(array('1', 'x') AS ARRAY<INTERVAL DAY>)`,
]

const TEMPORAL_SAMPLES = Object.entries({
  'INTERVAL YEAR': 'P1Y',
  'INTERVAL MONTH': 'P12M',
  'INTERVAL DAY': 'P1D',
  'INTERVAL HOUR TO MINUTE': 'PT24H',
  INTERVAL: 'P1D',
  'TIME(0)': '01:00:00',
  TIME: '01:00:00',
})

/** A TIME becomes a timestamp on today's date, which a recording cannot keep. */
const castOf = (from: string, to: string) =>
  from.startsWith('TIME') && to.startsWith('TIMESTAMP') ? `hour(CAST(a AS ${to}))` : `CAST(a AS ${to})`

const pairs: Case[] = TEMPORAL_SAMPLES.flatMap(([left, a], i) =>
  [...Object.entries(SAMPLES), ...TEMPORAL_SAMPLES.slice(i)].flatMap(([right, b]) =>
    over(`a ${left}, b ${right}`, [{ a, b }])(
      lines(['a = b', 'b < a', 'a IN (b)', 'coalesce(b, a)', castOf(left, right), `CAST(b AS ${left})`]),
    ),
  ),
)

const calendarIntervals = over('a INTERVAL, b INTERVAL', [
  { a: 'P1D', b: 'P1D' },
  { a: 'P1D', b: 'PT24H' },
  { a: 'P1M', b: null },
])`
  a <=> b
  a != b
  a BETWEEN b AND b
  array(a) = array(b)
  struct(a) < struct(b)
  CASE a WHEN b THEN 1 END
  nullif(a, b)
  greatest(a, b)
  array_contains(array(a), b)
  array_distinct(array(a, b))
  array_max(array(a, b))
  map(a, 1)
  map(a, 1, b, 2)
  map(a, 1)[b]
  a IN (SELECT CAST('1 day' AS INTERVAL))
  a IS NULL
  concat(a, '')
  length(a)`

const asText = over('d INTERVAL DAY, t TIME', [{ d: 'P1D', t: '09:30:00' }])`
  concat(d, t)
  length(d)
  upper(t)
  d LIKE 'INTERVAL%'
  d || ''
  d = '1'
  d > '1 day'
  d IN ('1', '2')
  t >= '9:30'
  t IN ('09:30', 'x')
  t BETWEEN '09:00' AND '17:00'
  greatest(d, INTERVAL 25 HOURS)
  array(d, INTERVAL 1 SECOND)
  array_contains(array(d), INTERVAL 24 HOURS)
  array_union(array(d), array(INTERVAL 24 HOURS))
  array_append(array(d), INTERVAL 24 HOURS)
  element_at(map(d, 1), INTERVAL 24 HOURS)
  (d, t) IN ((INTERVAL 24 HOURS, TIME '09:30'))
  sqrt(d)
  year(t)
  NOT d`

export const temporalValues: Case[] = [...literals, ...typeNames, ...casts, ...pairs, ...calendarIntervals, ...asText]
