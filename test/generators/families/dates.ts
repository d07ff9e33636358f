import { decimalType, INT, STRING } from '../../../src/types/data-type.ts'
import { dateFormats } from '../arguments.ts'
import { argument } from '../call-argument.ts'
import type { Production } from '../grower.ts'
import {
  bigints,
  dateTexts,
  datetimePools,
  dates as days,
  decimalPools,
  doubles,
  integralPools,
  ints,
  numericPools,
  type Pool,
  pool,
  strings,
  timePools,
  timestamps,
  wallTimes,
} from '../pools.ts'
import { enclosed, leaf } from '../tree.ts'
import { alike, type Family, type Shape } from './family.ts'

const units = pool(
  'unit',
  STRING,
  ['YEAR', 'quarter', 'Month', 'week', 'DAY', 'hour', 'minute', 'second'],
  [['yyyy', 'yy', 'mm', 'mon', 'dd', 'millisecond', 'MICROSECOND', 'decade', '']],
)
const weekdays = pool(
  'weekday',
  STRING,
  ['Mon', 'SU', 'tuesday', 'we', 'THU', 'Friday', 'sat'],
  [['', 'M', 'Mond', ' Mon', 'frıday']],
)
const zones = pool(
  'zone',
  STRING,
  ['UTC', 'America/Los_Angeles', 'Europe/Berlin', '+05:30', 'America/Sao_Paulo'],
  [['PST', 'GMT+1', '-8:00', 'Pacific/Apia', 'Z', 'Mars/Olympus', '', 'utc']],
)
const years = pool('yr', INT, [2024, 2023, 1970], [[1, 0, -1, 1582, 9999, 10000, 300000, 6000000, 2147483647]])
const months = pool('mo', INT, [1, 2, 3, 11, 12], [[0, 13, -1, 10]])
const daysOfMonth = pool('dy', INT, [1, 3, 10, 28, 29, 31], [[0, 32, 30, -1]])
export const hours = pool('hr', INT, [0, 1, 2, 12, 23], [[24, -1, 59, 60]])
export const seconds = pool(
  'sec',
  decimalType(16, 6),
  ['0.000000', '1.500000', '59.999999', '30.000000'],
  [['60.000000', '60.000001', '61.000000', '-0.000001']],
)
const amounts = pool('amount_of', INT, [0, 1, -1, 2, 24, 12], [[25, -25, 48, 365, 1440, 100000, 2147483647]])
const outputFormats = pool(
  'shown',
  STRING,
  ['yyyy-MM-dd', 'HH:mm:ss', 'EEE, d MMM yy', 'yyyyMMddHHmmss'],
  [
    ['EEEE MMMM QQQ', 'h:m a', 'D F', 'SSS SSSSSSSSS', "'Q'q G", 'K k'],
    ['XXX', 'Z', 'VV', 'O', 'x', 'YYYY', 'bad', '', 'yyyyyyy', 'HH[ yyyy][:mm]'],
  ],
)

const moments = [...datetimePools, dateTexts]
const from = (result: Pool, among: readonly Pool[], ...rest: (Pool | string)[]) =>
  among.map((each): Shape => [result, each, ...rest])
const parsed = (result: Pool) => [
  ...from(result, [dateTexts, ...moments]),
  ...from(result, [dateTexts, dateTexts, ...moments], dateFormats),
]
const fields = [years, months, daysOfMonth, hours, hours, seconds]
const instants = [fields, ...timePools.map((time) => [days, time])].flatMap((args): Shape[] => [
  [timestamps, ...args],
  [timestamps, ...args, zones],
])
const BUCKETS = [
  '15 MINUTES',
  '1 HOUR',
  '1 DAY',
  '36 HOURS',
  '7 DAYS',
  '1 MONTH',
  '5 MONTHS',
  '1 YEAR',
  '1 MICROSECOND',
]
const FIELDS = 'YEAR y yrs YEAROFWEEK QTR mons WEEK DAY dow DOW_ISO DOY HOUR m MINUTES epoch'.split(' ')
const UNITS = 'YEAR QUARTER MONTH WEEK DAY DAYOFYEAR HOUR MINUTE SECOND MILLISECOND MICROSECOND'.split(' ')
const INTERVALS = [
  ...[
    '1 DAY',
    '-1 day',
    "'2' DAYS",
    '1 WEEK',
    '24 HOURS',
    '25 HOUR',
    '90 MINUTES',
    '1.5 SECONDS',
    '1 MICROSECOND',
    '1 DAY -1 HOUR',
  ],
  ...[
    '1 MONTH',
    '-13 MONTHS',
    '1 YEAR 1 MONTH',
    "'1-6' YEAR TO MONTH",
    "'-1-0' YEAR TO MONTH",
    "'1 day 2 hours'",
    "'3 months'",
    "'1 week'",
  ],
  ...[
    "'1 02:03:04.5' DAY TO SECOND",
    "'-1 12' DAY TO HOUR",
    "-'1:30' HOUR TO MINUTE",
    "'100:05' MINUTE TO SECOND",
    '0 HOURS',
    '100000 YEARS',
  ],
]

function syntax(
  name: string,
  results: readonly Pool[],
  write: (pick: <T>(among: readonly T[]) => T) => string,
): Production {
  return {
    name: `dates:${name}`,
    weight: (each) => (results.includes(each) ? 24 : 0),
    grow(grower, each, depth) {
      const template = write((among) => grower.dice.pick(among))
      const source = argument(grower, each === ints ? grower.dice.pick(moments) : each, true, depth)
      return enclosed(each, [source], ([text]) => template.replace('#', () => `(${text})`))
    },
  }
}

/** Spark has its own clock. */
export const clock = (name: string, result: Pool, sql = `${name}()`): Production => ({
  name,
  isOursAlone: true,
  weight: (each) => (each === result ? 2 : 0),
  grow: () => leaf(result, sql),
})

export const dates: Family = {
  shapes: {
    ...alike('hour minute second', from(ints, [...moments, ...timePools])),
    extract: [
      ...FIELDS.flatMap((field) => moments.map((each): Shape => [ints, `'${field}'`, each])),
      ...moments.map((each): Shape => [decimalPools[1], "'SECOND'", each]),
    ],
    ...alike('date_add date_sub', [...from(days, moments, ints), [days, days, "'3'"], [days, days, "'x'"]]),
    add_months: from(days, moments, amounts),
    next_day: from(days, moments, weekdays),
    timestampadd: UNITS.flatMap((unit) => [timestamps, wallTimes].map((each): Shape => [each, unit, amounts, each])),
    timestampdiff: UNITS.filter((unit) => unit !== 'DAYOFYEAR').map((unit) => [bigints, unit, timestamps, timestamps]),
    trunc: from(days, moments, units),
    date_trunc: moments.map((each) => [timestamps, units, each]),
    make_date: [[days, ...fields.slice(0, 3)]],
    ...alike('make_timestamp try_make_timestamp', [...instants, [timestamps, days]]),
    ...alike('make_timestamp_ltz try_make_timestamp_ltz', instants),
    ...alike('make_timestamp_ntz try_make_timestamp_ntz', [
      [wallTimes, ...fields],
      ...timePools.map((time): Shape => [wallTimes, days, time]),
    ]),
    time_bucket: BUCKETS.flatMap((size): Shape[] => [
      ...[timestamps, wallTimes].map((each): Shape => [each, `INTERVAL ${size}`, each]),
      [timestamps, `INTERVAL ${size}`, timestamps, "TIMESTAMP '2024-01-31 02:30:00'"],
      [wallTimes, `INTERVAL ${size}`, wallTimes, "TIMESTAMP_NTZ '2024-01-31 02:30:00'"],
    ]),
    ...alike('to_date try_to_date', parsed(days)),
    ...alike('to_timestamp try_to_timestamp', [...parsed(timestamps), ...from(timestamps, [bigints, doubles])]),
    to_timestamp_ntz: parsed(wallTimes),
    ...alike('unix_timestamp to_unix_timestamp', parsed(bigints)),
    date_format: from(strings, [...moments, ...timePools], outputFormats),
    from_unixtime: [
      [strings, bigints],
      [strings, bigints, outputFormats],
    ],
    unix_date: [[ints, days]],
    ...alike('unix_seconds unix_millis unix_micros', [[bigints, timestamps]]),
    timestamp_seconds: from(timestamps, numericPools),
    ...alike('timestamp_millis timestamp_micros', from(timestamps, integralPools)),
    ...alike('from_utc_timestamp to_utc_timestamp', from(timestamps, moments, zones)),
    convert_timezone: [
      [wallTimes, zones, wallTimes],
      [wallTimes, zones, zones, wallTimes],
    ],
    current_timezone: [[strings]],
  },
  productions: [
    syntax('interval', moments, (pick) => {
      const interval = `INTERVAL ${pick(INTERVALS)}`
      return pick([`(# + ${interval})`, `(# - ${interval})`, `(${interval} + #)`])
    }),
    syntax(
      'interval again',
      datetimePools,
      (pick) => `(# + INTERVAL ${pick(INTERVALS)} - INTERVAL ${pick(INTERVALS)})`,
    ),
    syntax('extract', [ints], (pick) => `EXTRACT(${pick(FIELDS)} FROM #)`),
    ...['current_timestamp', 'now'].map((name) => clock(name, timestamps)),
    ...['current_date', 'curdate'].map((name) => clock(name, days)),
    clock('localtimestamp', wallTimes),
  ],
}
