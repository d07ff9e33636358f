import { STRING } from '../../../src/types/data-type.ts'
import { argument } from '../call-argument.ts'
import type { Production } from '../grower.ts'
import { quote } from '../literals.ts'
import { pool, strings } from '../pools.ts'
import { enclosed } from '../tree.ts'
import type { Family, Shape } from './family.ts'

const FIELDS = [
  ['1', '+1', ' 1', '-0', '200', '1.50', '1.', '1e3', '2147483648', '12345678901234567890', '"1,000"', '1d'],
  ['true', 'FALSE', 'NaN', 'nan', 'Inf', '-Inf', 'Infinity', 'NA', '', '""', '#x'],
  ['2024-01-15', '2024-1-5', '2024-01-15 10:30:00', '2024-01-15T10:30:00.123456+01:00', '15/01/2024', '2024-13-01'],
  [
    '"a,b"',
    '"a""b"',
    '"a\\"b"',
    '"a"b',
    '"a" ',
    ' "a"',
    '"a',
    'a"b',
    '"a\\\\b\\c"',
    "'a,b'",
    ' a ',
    'a\nb',
    '"a" b"',
    '" a "',
  ],
]
const records = pool(
  'record',
  STRING,
  ['1,x', 'y,2', '1', '1,2,3', ',', '1;2', '1\t2', ''],
  FIELDS.map((fields) => fields.flatMap((field) => [`${field},1`, field])),
)
const cells = pool(
  'cell',
  STRING,
  ['a', '', 'a,b'],
  [[' a ', ' ', '#a', '"a', 'a"b', 'a\\b', 'a\\,b', 'a\nb', 'a;b', "a'b", 'NA']],
)

const FIELD_TYPES =
  'BOOLEAN TINYINT INT BIGINT FLOAT DOUBLE DECIMAL(6,1) STRING STRING STRING STRING BINARY DATE TIMESTAMP TIMESTAMP_NTZ'
const OPTIONS = [
  '',
  '',
  ", map('mode', 'FAILFAST', 'quoteAll', 'true')",
  ", map('sep', ';', 'nullValue', 'NA', 'emptyValue', 'none')",
  ", map('delimiter', '\\\\t', 'comment', '#', 'escapeQuotes', 'false')",
  `, map('escape', '"')`,
  ", map('quote', '\\'', 'ignoreLeadingWhiteSpace', 'false', 'ignoreTrailingWhiteSpace', 'false')",
  ", map('ignoreLeadingWhiteSpace', 'true', 'ignoreTrailingWhiteSpace', 'true')",
  ", map('dateFormat', 'dd/MM/yyyy', 'timestampFormat', 'dd/MM/yyyy', 'timeZone', '+05:30')",
]

/** A struct with a field of each of these types has no pool, so it is shown as JSON. */
const reading: Production = {
  name: 'from_csv',
  weight: (result) => (result === strings ? 8 : 0),
  grow(grower, result) {
    const { dice } = grower
    const rest = `'a ${dice.pick(FIELD_TYPES.split(' '))}, b STRING, _corrupt_record STRING'${dice.pick(OPTIONS)}`
    return enclosed(result, [argument(grower, records, true, 0)], ([text]) => `to_json(from_csv(${text}, ${rest}))`)
  },
}

const writing: Production = {
  name: 'to_csv',
  weight: (result) => (result === strings ? 8 : 0),
  grow(grower, result) {
    const options = grower.dice.pick(OPTIONS)
    const fields = [argument(grower, cells, true, 0), grower.leaf(grower.anyPool())]
    return enclosed(result, fields, ([a, b]) => `to_csv(named_struct('a', ${a}, 'b', ${b})${options})`)
  },
}

export const csv: Family = {
  shapes: {
    schema_of_csv: FIELDS.flat().flatMap((field) =>
      OPTIONS.map((options): Shape => [strings, quote(`${field},1`) + options]),
    ),
  },
  productions: [reading, writing],
}
