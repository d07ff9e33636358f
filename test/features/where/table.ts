// The table that the fuzzer filters: columns of every type that translates, with the values on which databases differ.

import type { Dice } from '../../generators/dice.ts'

export type DialectName = 'postgres' | 'sqlite'

export const INTS = [0, 1, -1, 2, 3, -3, 5, 7, 10, 100, 46341, 2147483647, -2147483648]
export const BIGINTS = [0, 1, -1, 2, 7, -7, 4294967296, 3037000500, 2n ** 53n + 1n, 2n ** 63n - 1n, -(2n ** 63n)]
export const DOUBLES = [
  ...[0, -0, 1, -1, 0.5, 1.5, 2, 0.1, -2.5, 3, 1e300, -1e300, 1e-300, 2 ** 53, Number.MAX_VALUE, Number.MIN_VALUE],
  // With 2^-1074 or each other, these give products at the very point where they round to zero.
  ...[3 * 2 ** -540, (1 / 3) * 2 ** -535, 5 * 2 ** -540, (1 / 5) * 2 ** -535],
  ...[Number.NaN, Infinity, -Infinity],
]
export const DECIMALS = ['0', '1', '-1', '1.5', '0.05', '-0.05', '2.25', '3', '99999999.99', '-2.5']
export const TEXTS = [
  ...[
    '',
    ' ',
    'a',
    'A',
    'b',
    'B',
    'ab',
    'aB',
    'abc',
    ' a ',
    'a%',
    'a_',
    '%',
    '_',
    'a\\',
    '\\%',
    '\\\\',
    'a*',
    '[a]',
    '?',
  ],
  ...[
    'é',
    'É',
    'e',
    'k',
    '\u212a',
    'İ',
    'i̇',
    'ß',
    'SS',
    'ΑΣ',
    '😀',
    '\uffee',
    "o'x",
    '"',
    'a,b',
    '{a}',
    'NULL',
    '007',
    '7',
    'a\nb',
  ],
]
export const UUIDS = ['00000000-0000-0000-0000-000000000000', 'a0eebc99-9c0b-4ef8-bb6d-6bb9bd380a11']
export const MOODS = ['sad', 'ok', 'Happy']
export const DATES = [
  ...['2024-01-31', '2024-02-29', '2024-03-09', '2024-03-10', '2024-11-03', '2024-11-02', '2023-12-31', '2018-11-04'],
  ...['1970-01-01', '1969-12-31', '1582-10-10', '0001-01-01', '9999-12-31', '2006-10-29'],
]
/** Among them are the hours around changes of the clocks in New York, São Paulo and St John's. */
export const TIMES = [
  ...['2024-03-10T06:59:59.999999', '2024-03-10T07:00:00', '2024-03-09T07:30:00', '2024-03-10T02:30:00'],
  ...[
    '2024-11-03T05:30:00',
    '2024-11-03T06:30:00',
    '2024-11-02T05:30:00',
    '2024-11-04T06:30:00',
    '2024-11-03T01:30:00',
  ],
  ...['2024-01-31T23:59:59.9996', '2024-02-29T00:00:00', '2024-02-29T00:00:00.000001', '2024-02-29T00:00:00.5'],
  ...[
    '2018-11-04T03:00:00',
    '2006-10-29T02:30:30',
    '2006-10-29T03:00:00',
    '1969-12-31T23:59:59.5',
    '1970-01-01T00:00:00',
  ],
  ...['0001-01-02T12:00:00', '9999-12-30T23:59:59.999999'],
]
const JSON_SCALARS = [
  ...[null, true, false, 0, 1, -1, 2, 7, 1.5, -0.5, 2.25, 1e-7, 0.00001, 1e21, 1.5e300, 2 ** 31, 2 ** 60, 2 ** 63],
  ...[
    '',
    'a',
    'A',
    'ab',
    'é',
    '7',
    ' 7',
    '+7',
    '1.5',
    '1e2',
    '2d',
    '1e999',
    '1e-999',
    'true',
    ' Yes',
    'no',
    'NaN',
    '-inf',
    '-NaN',
  ],
]

export interface Column {
  readonly name: string
  readonly type: string
  readonly postgres: string
  /** Absent if SQLite has no such column. */
  readonly sqlite?: string
  readonly value: (dice: Dice) => unknown
}

const from = (pool: readonly unknown[]) => (dice: Dice) => dice.pick(pool)
const arrayOf = (pool: readonly unknown[]) => (dice: Dice) =>
  dice.several(0, 3, () => (dice.chance(0.15) ? null : dice.pick(pool)))
const instant = (dice: Dice) => {
  const utc = `${dice.pick(TIMES)}Z`
  if (utc.includes('.') || dice.chance(0.6)) return dice.chance(0.3) ? utc.replace('T', ' ') : utc
  const [hours, offset] = dice.pick([
    [14, '+14:00'],
    [-11, '-11:00'],
  ] as const)
  return new Date(Date.parse(utc) + hours * 3_600_000).toISOString().replace('Z', offset)
}
const json = (dice: Dice, depth = 0): unknown => {
  if (depth > 1 || dice.chance(depth === 0 ? 0.1 : 0.75)) return dice.pick(JSON_SCALARS)
  if (dice.chance(0.25)) return dice.several(0, 2, () => json(dice, depth + 1))
  return Object.fromEntries(['a', 'b', '0'].filter(() => dice.chance(0.8)).map((key) => [key, json(dice, depth + 1)]))
}
/** Most of its fields fit their types. */
const struct = (dice: Dice) => {
  const field = (value: (dice: Dice) => unknown) =>
    dice.chance(0.3) ? json(dice, 1) : dice.chance(0.1) ? undefined : value(dice)
  return {
    n: field(from(INTS)),
    sure: field(from([0, 1])),
    big: field(from([1, 7, '9223372036854775807'])),
    text: field(from([...TEXTS, 1e-7, 1e-7, 1e-7, 1e21, 1e21, 0.00001])),
    flag: field(from([true, false])),
    real: field(from([0.5, 1.5, 3])),
    money: field(from(DECIMALS)),
    tags: field(arrayOf(['a', 'b', 7])),
    inner: field(() => ({ text: field(from(['a', 'b'])) })),
  }
}
const STRUCT =
  'STRUCT<n: INT, sure: INT NOT NULL, big: BIGINT, text: STRING, flag: BOOLEAN, real: DOUBLE, money: DECIMAL(10,2), tags: ARRAY<STRING>, inner: STRUCT<text: STRING>>'

export const COLUMNS: readonly Column[] = [
  { name: 'i', type: 'INT', postgres: 'integer', sqlite: 'INTEGER', value: from(INTS) },
  { name: 'j', type: 'INT', postgres: 'integer', sqlite: 'INTEGER', value: from(INTS) },
  {
    name: 'h',
    type: 'SMALLINT',
    postgres: 'smallint',
    sqlite: 'INTEGER',
    value: from([0, 1, -1, 2, 200, 32767, -32768]),
  },
  { name: 'b', type: 'BIGINT', postgres: 'bigint', sqlite: 'INTEGER', value: from(BIGINTS) },
  { name: 'd', type: 'DOUBLE', postgres: 'float8', sqlite: 'REAL', value: from(DOUBLES) },
  { name: 'e', type: 'DOUBLE', postgres: 'float8', sqlite: 'REAL', value: from(DOUBLES) },
  { name: 'f', type: 'FLOAT', postgres: 'real', value: from([0, 0.1, 1.5, 3e38, Number.NaN]) },
  { name: 'm', type: 'DECIMAL(10,2)', postgres: 'numeric(10,2)', value: from(DECIMALS) },
  {
    name: 'wide',
    type: 'DECIMAL(38,10)',
    postgres: 'numeric(38,10)',
    value: from([...DECIMALS, '9'.repeat(28), '0.0000000005']),
  },
  { name: 'ok', type: 'BOOLEAN', postgres: 'boolean', sqlite: 'BOOLEAN', value: from([true, false]) },
  {
    name: 's',
    type: 'STRING',
    postgres: 'text COLLATE "und-x-icu"',
    sqlite: 'TEXT COLLATE NOCASE',
    value: from(TEXTS),
  },
  {
    name: 't',
    type: 'STRING',
    postgres: 'varchar(9) COLLATE "POSIX"',
    sqlite: 'TEXT COLLATE RTRIM',
    value: from(TEXTS),
  },
  { name: 'code', type: 'STRING', postgres: 'text', sqlite: 'NUMERIC', value: from(['7', '10', 'a']) },
  { name: 'u', type: 'STRING', postgres: 'uuid', sqlite: 'TEXT', value: from(UUIDS) },
  { name: 'mood', type: 'STRING', postgres: '"Mood"', sqlite: 'TEXT', value: from(MOODS) },
  {
    name: 'bin',
    type: 'BINARY',
    postgres: 'bytea',
    sqlite: 'BLOB',
    value: from([[], [0], [1, 255], [128]].map((bytes) => Buffer.from(bytes))),
  },
  { name: 'dt', type: 'DATE', postgres: 'date', sqlite: 'DATE', value: from(DATES) },
  { name: 'due', type: 'DATE', postgres: 'date', sqlite: 'TEXT', value: from(DATES) },
  { name: 'ts', type: 'TIMESTAMP', postgres: 'timestamptz', sqlite: 'DATETIME', value: instant },
  {
    name: 'seen',
    type: 'TIMESTAMP',
    postgres: 'timestamp',
    sqlite: 'INTEGER',
    value: (dice) => new Date(`${dice.pick(TIMES)}Z`),
  },
  { name: 'wall', type: 'TIMESTAMP_NTZ', postgres: 'timestamp', sqlite: 'TEXT', value: from(TIMES) },
  {
    name: 'tags',
    type: 'ARRAY<STRING>',
    postgres: 'text[] COLLATE "und-x-icu"',
    value: arrayOf(['a', 'b', 'A', '"', 'NULL']),
  },
  { name: 'labels', type: 'ARRAY<STRING>', postgres: 'varchar[] COLLATE "POSIX"', value: arrayOf(['a', 'b', 'é']) },
  { name: 'owners', type: 'ARRAY<STRING>', postgres: 'uuid[]', value: arrayOf(UUIDS) },
  { name: 'nums', type: 'ARRAY<INT>', postgres: 'integer[]', value: arrayOf([0, 1, 2, 7]) },
  { name: 'v', type: 'VARIANT', postgres: 'jsonb', value: (dice) => json(dice) },
  { name: 'meta', type: STRUCT, postgres: 'jsonb', value: struct },
  {
    name: 'attrs',
    type: 'MAP<STRING, INT>',
    postgres: 'json',
    value: (dice) => ({ a: dice.pick([1, 2, null, '7', 'x']), ...(dice.chance(0.5) && { b: 0 }) }),
  },
]

export const SCHEMA = COLUMNS.map(({ name, type }) => `${name} ${type}`).join(', ')

/** The types that must be declared, and those that only help an index. */
export const DECLARED = {
  postgres: {
    needed: {},
    helpful: { u: { type: 'uuid' }, mood: { type: 'Mood' }, labels: { type: 'varchar[]' }, owners: { type: 'uuid[]' } },
  },
  sqlite: { needed: { seen: { type: 'unixepoch_ms' }, code: { type: 'numeric' } }, helpful: { s: { type: 'text' } } },
}

export type Row = Record<string, unknown> & { id: number }

export function randomRows(dice: Dice, count: number): Row[] {
  return Array.from({ length: count }, (_, id) => ({
    id,
    ...Object.fromEntries(COLUMNS.map(({ name, value }) => [name, dice.chance(0.12) ? null : value(dice)])),
  }))
}
