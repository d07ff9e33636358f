import {
  arrayType,
  BIGINT,
  BINARY,
  BOOLEAN,
  CALENDAR_INTERVAL,
  DATE,
  DAY_TO_SECOND,
  type DataType,
  DOUBLE,
  decimalType,
  FLOAT,
  INT,
  intervalType,
  mapType,
  SMALLINT,
  STRING,
  stringType,
  structType,
  TIME,
  TIMESTAMP,
  TIMESTAMP_NTZ,
  TINYINT,
  timeType,
  YEAR_TO_MONTH,
} from '../../src/types/data-type.ts'

/** A type with the values worth trying in it. Its columns are its name followed by 1, 2 or 3. */
export interface Pool {
  readonly name: string
  readonly type: DataType
  /** Few and alike across pools, so that values often match. */
  readonly common: readonly unknown[]
  /** Groups of awkward values that resemble each other. One case draws from one group. */
  readonly edges: readonly (readonly unknown[])[]
  /** Gives different values for different whole numbers, as far as the type has room, to fill long lists. */
  readonly nth?: (n: number) => unknown
  /** The pools of an array's element, a map's key and value, or a struct's fields. */
  readonly parts?: readonly Pool[]
}

export function pool(name: string, type: DataType, common: unknown[], edges: unknown[][], nth?: Pool['nth']): Pool {
  return { name, type, common, edges, nth }
}

const DAY = 86_400_000
const SMALL = [0, 1, 2, 3, -1, 7]
const FRACTIONS = [...SMALL, 0.5, 1.5, -2.5]
const NOT_FINITE = [Number.NaN, Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY, -0, 0]
const around = (n: bigint) => [n - 1n, n, n + 1n, 1n - n, -n, -n - 1n]
const bytes = (...hex: string[]) => hex.map((digits) => Uint8Array.from(Buffer.from(digits, 'hex')))
const isoDay = (n: number) => new Date((19_737 + (n % 50_000)) * DAY).toISOString().slice(0, 10)
const isoTime = (n: number) =>
  `${new Date(1_705_276_800_000 + n * 1000).toISOString().slice(0, 19)}.00000${Math.abs(n) % 3}`

export const booleans = pool('flag', BOOLEAN, [true, false], [[true, false]])
export const tinyints = pool('tiny', TINYINT, SMALL, [[127, -128, 126, -127, 100, 64]], (n) => (n << 24) >> 24)
export const smallints = pool('small', SMALLINT, SMALL, [[32767, -32768, 128, -129, 255, 182]], (n) => (n << 16) >> 16)
export const ints = pool(
  'i',
  INT,
  SMALL,
  [
    [2147483647, -2147483648, 2147483646, -2147483647, -1],
    [32768, -32769, 46341, 65536, 16777216, 16777217, 1776, 128],
  ],
  (n) => n | 0,
)
export const bigints = pool(
  'big',
  BIGINT,
  [0n, 1n, 2n, 3n, -1n, 7n, 0, 1, 2, 7],
  [
    [2n ** 63n - 1n, -(2n ** 63n), 2n ** 63n - 2n, 1n - 2n ** 63n, -1n],
    [...around(2n ** 53n), Number.MAX_SAFE_INTEGER, Number.MIN_SAFE_INTEGER],
    [...around(2n ** 31n), 2 ** 32, 2 ** 32 + 1, 3037000500, 94906267n, 1705276800],
  ],
  (n) => BigInt(n) * (n % 5 === 4 ? 4_294_967_311n : 1n),
)
export const floats = pool(
  'f',
  FLOAT,
  FRACTIONS,
  [NOT_FINITE, [0.1, 1.1, 16777216, 2147483648, 3.4028234e38, -3.4028234e38, 1.4e-45, 1e7, 1e-4].map(Math.fround)],
  (n) => Math.fround(n / 2),
)
export const doubles = pool(
  'd',
  DOUBLE,
  FRACTIONS,
  [
    NOT_FINITE,
    [0.1, 0.2, 0.3, 0.1 + 0.2, 1.005, 2.675, 99.995, 1e7, 9999999, 0.001, 1e-4, 1e21, 123456.789],
    [2 ** 53, 2 ** 53 + 2, 2 ** 53 - 1, 2 ** 63, -(2 ** 63), 2147483647.5, 2147483648, -2147483648.5, 127.9, -0.9],
    [Number.MAX_VALUE, -Number.MAX_VALUE, Number.MIN_VALUE, 1e38, 1e39, 1e-300],
  ],
  (n) => n / 2,
)

function decimals(name: string, precision: number, scale: number, more: string[]): Pool {
  const text = (whole: string, fraction = '') => (scale ? `${whole || '0'}.${fraction.padEnd(scale, '0')}` : whole)
  const greatest = text('9'.repeat(precision - scale), '9'.repeat(scale))
  const least = scale ? text('0', '1'.padStart(scale, '0')) : '1'
  const common = [...SMALL.map((n) => text(String(n))), ...(scale ? [text('0', '5'), text('1', '5'), 1.5, 2] : [2])]
  const room = 10 ** Math.min(precision - scale, 15)
  const nth = (n: number) => text(String(n % room), n % 2 ? '5' : '')
  return pool(
    name,
    decimalType(precision, scale),
    common,
    [[greatest, `-${greatest}`, least, `-${least}`, ...more]],
    nth,
  )
}

export const decimalPools = [
  decimals('price', 5, 2, ['2.25', '0.10', '99.95', '127.50', '-0.50']),
  decimals('amount', 18, 4, ['2147483647.5000', '900719925474.0993', '0.3333']),
  decimals('huge', 38, 0, ['9007199254740993', '9223372036854775807', '9223372036854775808', '-9223372036854775809']),
  decimals('fine', 38, 18, ['0.100000000000000000', '1.000000000000000001', '9007199254740993.000000000000000000']),
]

const TEXT_EDGES = [
  ['', ' ', 'a ', 'a  ', ' a', 'A ', 'a\t', 'a\u00a0', 'a\n', 'a\0'],
  ['e', 'E', 'é', 'É', 'e\u0301', 'è', 'ä', 'Ä', 'å', 'z', 'ae', 'résumé', 'Resume'],
  ['ß', 'ss', 'SS', 'ẞ', 'İ', 'i', 'I', 'ı', 'i\u0307', 'K', '\u212a', 'k', 'ǅ', 'ﬁ'],
  ['ΟΣ', 'οσ', 'ος', 'Σ', 'σ', 'ς', 'ΣΑΣ Σ'],
  ['😀', '😀a', 'a😀b', '😁', '\uff5e', '\ue000', '\ufffd', '𐐀', '𐐨', '日本'],
  ['__proto__', 'constructor', "it's", '"', '\\', '`', '*/', '--', '\u2028', '%', '_', 'a%', 'a.b', 'null'],
  ['a,b', ',', 'banana', 'Banana', 'abab', 'aab', 'hello world', 'a b c', 'abcdefghijklmnopqrstuvwxyz'],
]

function texts(name: string, type: DataType): Pool {
  return pool(name, type, ['a', 'b', 'A', 'B', 'ab', 'a ', 'é', ''], TEXT_EDGES, (n) => `${n % 3 ? 'k' : 'K'}${n}`)
}

export const strings = texts('s', STRING)
export const collatedPools = Object.entries({
  lcase: 'UTF8_LCASE',
  padded: 'UTF8_BINARY_RTRIM',
  lcasepadded: 'UTF8_LCASE_RTRIM',
  uni: 'UNICODE',
  ci: 'UNICODE_CI',
  ai: 'UNICODE_AI',
  ciai: 'UNICODE_CI_AI',
  cipadded: 'UNICODE_CI_RTRIM',
  swedish: 'sv',
  german: 'de_CI_AI',
}).map(([name, collation]) => texts(name, stringType(collation)))

export const numberTexts = pool(
  'numtext',
  STRING,
  ['0', '1', '2', '3', '-1', '7', '07', ' 1 ', '+2'],
  [
    ['1.0', '1.5', '.5', '1.', '-0', '-0.0', '1e0', '1E2', '1d', '1f', '2.50', '\t3\n'],
    ['127', '128', '2147483647', '2147483648', '9007199254740993', '9223372036854775807', '9223372036854775808'],
    ['NaN', 'nan', 'Infinity', '-inf', '+Infinity', '1e400', '1e-400', '9'.repeat(39)],
    ['', ' ', '-', '.', '1 2', '0x10', '1_000', '1,5', '1L', '1e', '١', '\u00a01'],
  ],
  String,
)
export const booleanTexts = pool(
  'flagtext',
  STRING,
  ['true', 'false', 'TRUE', '1', '0'],
  [['t', 'f', 'y', 'N', 'yes', 'no', ' true ', 'on', '', '2']],
)
export const dateTexts = pool(
  'datetext',
  STRING,
  ['2024-01-15', '2024-03-10', '1970-01-01', '2024-01-15 00:00:00', '2024-03-10 10:30:00'],
  [
    [
      '2024',
      '2024-1',
      '2024-1-15',
      ' 2024-01-15 ',
      '2024-01-15T',
      '2024-01-15 x',
      '+2024-01-15',
      '-0001-01-01',
      '0001-01-01',
      '10000-01-01',
    ],
    [
      '2024-03-10 02:30:00',
      '2024-11-03 01:30:00',
      '2024-03-31 02:30:00',
      '2024-10-27 02:30:00',
      '2018-11-04',
      '1582-10-10',
      '1883-11-18 12:00:00',
    ],
    [
      '2024-01-15T00:00:00Z',
      '2024-01-15 05:30:00+05:30',
      '2024-01-15 00:00:00 UTC',
      '2024-01-15 01:00:00 Europe/Berlin',
      '2024-01-15 1:2:3',
      '2024-01-15 10',
      '2024-01-15 00:00:00.000001',
      '2024-01-15 00:00:00.1234567',
    ],
    [
      '2024-02-29',
      '2023-02-29',
      '2024-13-01',
      '2024-01-15 24:00:00',
      '2024-01-15 23:59:60',
      '24-01-15',
      '2024/01/15',
      '15/01/2024',
      '20240115',
      '',
    ],
  ],
  isoDay,
)

export const binaries = pool(
  'bin',
  BINARY,
  bytes('', '61', '62', '6162', '31'),
  [bytes('00', '0000', '6100', '7f', 'c3a9', 'f09f9880', '41'), bytes('80', 'ff', 'ff00', 'c3', '7f')],
  (n) => new TextEncoder().encode(String(n)),
)

export const dates = pool(
  'day',
  DATE,
  ['2024-01-15', '2024-03-10', '1970-01-01', new Date('2024-01-15')],
  [
    ['2024-02-29', '2023-12-31', '2024-01-31', '1969-12-31', '2000-02-29', '1900-03-01', '2021-01-03'],
    ['0001-01-01', '9999-12-31', '1582-10-04', '1582-10-10', '1582-10-15', '1883-11-18'],
    ['2024-11-03', '2024-03-31', '2024-10-27', '2018-11-04', '2011-12-30'],
  ],
  isoDay,
)

const COMMON_TIMES = [
  '2024-01-15T00:00:00',
  '2024-03-10T00:00:00',
  '2024-03-10T10:30:00',
  '1970-01-01T00:00:00',
  '1970-01-01T00:00:01',
]
const EDGE_TIMES = [
  [
    '2024-01-15T00:00:00.000001',
    '2024-01-14T23:59:59.999999',
    '2024-01-15T00:00:00.120',
    '2024-01-15T08:00:00',
    '1969-12-31T23:59:59.999999',
    '1969-12-31T23:59:58.5',
  ],
  // Each side of the clock changes in Los Angeles, Berlin and São Paulo, as instants and as wall times.
  [
    '2024-03-10T09:59:59.999999',
    '2024-03-10T10:00:00',
    '2024-03-10T02:30:00',
    '2024-11-03T08:30:00',
    '2024-11-03T09:30:00',
    '2024-11-03T01:30:00',
  ],
  [
    '2024-03-31T01:00:00',
    '2024-03-31T02:30:00',
    '2024-10-27T00:30:00',
    '2024-10-27T01:30:00',
    '2024-10-27T02:30:00',
    '2018-11-04T03:00:00',
    '2018-11-04T00:00:00',
  ],
  // 2255-06-05 is where microseconds pass 2^53.
  [
    '0001-01-01T00:00:00',
    '9999-12-31T23:59:59.999999',
    '1582-10-10T12:00:00',
    '1883-11-18T19:59:59',
    '2038-01-19T03:14:08',
    '2255-06-05T23:47:34.740992',
    '2255-06-05T23:47:34.740993',
  ],
]
const inUtc = (times: string[]) => times.map((time) => `${time}Z`)

export const timestamps = pool(
  'ts',
  TIMESTAMP,
  [...inUtc(COMMON_TIMES), new Date('2024-01-15')],
  EDGE_TIMES.map(inUtc),
  (n) => `${isoTime(n)}Z`,
)
export const wallTimes = pool('ntz', TIMESTAMP_NTZ, COMMON_TIMES, EDGE_TIMES, isoTime)

export const yearMonths = pool(
  'ym',
  YEAR_TO_MONTH,
  ['P0M', 'P1M', 'P1Y', 'P1Y6M', '-P1M', 'P2Y'],
  [
    ['P178956970Y7M', '-P178956970Y8M', 'P178956970Y6M', 'P100000Y'],
    ['P11M', '-P1Y1M', 'P10Y8M', '-P1Y', 'P2731Y'],
  ],
  (n) => `P${n}M`,
)
export const yearMonthPools = [
  yearMonths,
  pool(
    'years',
    intervalType('year'),
    ['P0Y', 'P1Y', 'P2Y', '-P1Y'],
    [['P178956970Y', '-P178956970Y', 'P128Y']],
    (n) => `P${n % 1e8}Y`,
  ),
  pool(
    'months',
    intervalType('month'),
    ['P0M', 'P1M', 'P12M', 'P18M', '-P1M'],
    [['P2147483647M', 'P-2147483648M', 'P128M']],
    (n) => `P${n}M`,
  ),
]
export const dayTimes = pool(
  'dt',
  DAY_TO_SECOND,
  ['PT0S', 'PT1S', 'PT1H', 'P1D', '-P1D', 'PT1H30M', 'P1DT2H3M4.5S'],
  [
    ['P106751991DT4H54.775807S', '-P106751991DT4H54.775808S', 'P106751991D'],
    // Around 2^53 microseconds.
    ['PT9007199254.740991S', 'PT9007199254.740992S', 'PT9007199254.740993S', '-PT9007199254.740993S'],
    ['PT0.000001S', '-PT0.000001S', 'PT23H59M59.999999S', '-PT0.5S', 'PT25H', 'P31D', '-PT36H'],
  ],
  (n) => `PT${n}S`,
)
export const dayTimePools = [
  dayTimes,
  pool(
    'days',
    intervalType('day'),
    ['P0D', 'P1D', '-P1D', 'P7D'],
    [['P106751991D', '-P106751991D', 'P128D', 'P366D']],
    (n) => `P${n % 1e8}D`,
  ),
  pool(
    'hm',
    intervalType('hour', 'minute'),
    ['PT0S', 'PT1H', 'PT1H30M', 'PT24H'],
    [['PT2562047788H', '-PT1M', 'PT100H59M']],
    (n) => `PT${n}M`,
  ),
  pool(
    'secs',
    intervalType('second'),
    ['PT0S', 'PT1S', 'PT3600S', '-PT1.5S'],
    [['PT9223372036854.775807S', 'PT0.000001S', 'PT128S']],
    (n) => `PT${n}S`,
  ),
]
export const calendarIntervals = pool(
  'cal',
  CALENDAR_INTERVAL,
  ['PT0S', 'P1M', 'P1D', 'PT24H', 'P1Y2M3DT4H5M6.5S', '-P1D'],
  [
    ['P2147483647M', 'P-2147483648D', 'PT9007199.25474S'],
    ['P1M-1D', 'P-1DT0.000001S', 'P30D', '-PT25H'],
  ],
)
const isoClock = (n: number) => new Date(n * 1000).toISOString().slice(11, 19)
const COMMON_CLOCKS = ['00:00:00', '09:00:00', '12:30:45', '23:59:59']

export const clockTimes = pool(
  'clock',
  TIME,
  [...COMMON_CLOCKS, '12:30:45.5'],
  [['23:59:59.999999', '00:00:00.000001', '12:00:00', '00:02:08', '09:06:08', '12:30:45.123456']],
  isoClock,
)
export const timePools = [
  clockTimes,
  pool('wholeclock', timeType(0), COMMON_CLOCKS, [['00:00:01', '12:00:00', '00:02:07']], isoClock),
  pool(
    'nanoclock',
    timeType(9),
    COMMON_CLOCKS,
    [['23:59:59.999999999', '00:00:00.000000001', '12:30:45.123456789']],
    isoClock,
  ),
]
export const intervalTexts = pool(
  'spantext',
  STRING,
  ['1', '1-6', '1 02:03:04.5', '01:30', '09:00:00', '1 day', "INTERVAL '1' DAY"],
  [
    ['-1-0', '+0-11', '1-12', '178956970-8', '-178956970-8', '2147483648', "interval -'-1-6' year to month", ' 2 '],
    ['-0 00:00:00.000001', '1 24:00:00', '106751991 04:00:54.775808', '1 2:3:4', '1.5', '100:59', '1:60', '999999999'],
    ['12:30:45.123456789', '24:00:00', '1:2', 'T12', '1:30 pm', '12:00 AM', '09:00:00Z', '2024-01-15 09:00:00'],
    ['1 year -2 months', 'interval 1.5 seconds', '1.5 days', '3 weeks 1 microsecond', '1 fortnight', ''],
  ],
)
export const intervalPools = [...yearMonthPools, ...dayTimePools]

const nested = (name: string, type: DataType, parts: Pool[]): Pool => ({ name, type, common: [], edges: [], parts })
const arrays = (name: string, element: Pool) => nested(name, arrayType(element.type), [element])
const maps = (name: string, key: Pool, value: Pool) => nested(name, mapType(key.type, value.type), [key, value])

function structs(name: string, fields: Record<string, Pool>): Pool {
  const type = structType(Object.entries(fields).map(([field, { type }]) => ({ name: field, type })))
  return nested(name, type, Object.values(fields))
}

const intArrays = arrays('ints', ints)
const pairs = structs('pair', { n: ints, s: strings })

export const arrayPools = [
  intArrays,
  arrays('bigs', bigints),
  arrays('doubles', doubles),
  arrays('prices', decimalPools[0]),
  arrays('words', strings),
  arrays('lcases', collatedPools[0]),
  arrays('times', timestamps),
  arrays('spans', dayTimes),
  arrays('grid', intArrays),
  arrays('pairs', pairs),
]
export const mapPools = [maps('counts', strings, ints), maps('labels', ints, strings), maps('lists', dates, intArrays)]
export const structPools = [
  pairs,
  structs('widepair', { n: bigints, s: strings }),
  structs('point', { x: doubles, tag: collatedPools[0] }),
  structs('record', { pair: pairs, ids: intArrays, ok: booleans, seen: dates, raw: binaries }),
]

export const integralPools = [ints, bigints, tinyints, smallints]
export const numericPools = [...integralPools, floats, doubles, ...decimalPools]
export const datetimePools = [dates, timestamps, wallTimes]
export const scalarPools = [
  booleans,
  ...numericPools,
  strings,
  numberTexts,
  booleanTexts,
  dateTexts,
  ...collatedPools,
  binaries,
  ...datetimePools,
  ...intervalPools,
  ...timePools,
]
export const nestedPools = [...arrayPools, ...mapPools, ...structPools]
export const pools = [...scalarPools, ...nestedPools, calendarIntervals, intervalTexts]

const FAMILIES = [
  [...numericPools, numberTexts],
  [...datetimePools, dateTexts],
  yearMonthPools,
  dayTimePools,
  [...timePools, intervalTexts],
  [booleans, booleanTexts],
  [strings, binaries],
  ...collatedPools.map((collated) => [collated, strings]),
  arrayPools.slice(0, 4),
  arrayPools.slice(4, 6),
  structPools.slice(0, 2),
]

/** The pools that Spark can usually bring to one type with this one. */
export function relatives(of: Pool): readonly Pool[] {
  const found = FAMILIES.filter((family) => family.includes(of)).flat()
  return found.length ? found : [of]
}
