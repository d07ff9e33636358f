import { STRING, typeSql } from '../../../src/types/data-type.ts'
import { argument } from '../call-argument.ts'
import type { Production } from '../grower.ts'
import { quote } from '../literals.ts'
import { arrayPools, ints, nestedPools, pool, strings } from '../pools.ts'
import { enclosed } from '../tree.ts'
import type { Family, Shape } from './family.ts'

const FIELDS = [
  ['1', '-0', '200', '1.50', '1e-3', '2147483648', '12345678901234567890', 'true', 'null', 'NaN', '-INF', '007'],
  ['""', '"x"', '"1"', '"1,000.5"', '"NaN"', '"AQI="', '"é😀\\n"', "'q'", '"\\x"'],
  ['"2024-01-15"', '"2024-01-15 10:30:00"', '"2024-01-15T10:30:00.123456+01:00"', '"15/01/2024"', '"19000"'],
  ['[]', '[1,2]', '[1,"x"]', '[null,1.5]', '{}', '{"a":1}', '{"a":"x","b":2}', '[{"a":1},{"a":[]}]', '[[1],[]]'],
]
const documents = pool(
  'document',
  STRING,
  ['{"a":1,"b":"x"}', '{"a":"y","b":2}', '[1,2,3]', '["a","b"]', '[{"a":1},{"b":"z"}]', '{"a":[1,2],"c":{"a":null}}'],
  [
    ...FIELDS.map((fields) => fields.map((field) => `{"a":${field},"b":1}`)),
    [
      '',
      ' ',
      'null',
      '1',
      '"a"',
      '{',
      '{"a":1} x',
      '{a:1}',
      '{"a":1/* c */}',
      '{"A":1,"a":2,"a":3}',
      '[1,]',
      '{}',
      '[]',
    ],
  ],
)

const FIELD_TYPES =
  'BOOLEAN TINYINT INT BIGINT FLOAT DOUBLE DECIMAL(6,1) STRING BINARY DATE TIMESTAMP TIMESTAMP_NTZ VARIANT ARRAY<INT> ARRAY<STRUCT<a:INT>> MAP<STRING,INT> STRUCT<a:INT,b:STRING>'
const READING = [
  '',
  '',
  ", map('mode', 'FAILFAST')",
  ", map('allowComments', 'true', 'allowUnquotedFieldNames', 'true', 'allowNumericLeadingZeros', 'true', 'allowBackslashEscapingAnyCharacter', 'true')",
  ", map('allowSingleQuotes', 'false', 'timeZone', 'Asia/Kolkata')",
  ", map('dateFormat', 'dd/MM/yyyy', 'timestampFormat', 'dd/MM/yyyy')",
]
const WRITING = [
  "map('pretty', 'true')",
  "map('ignoreNullFields', 'false', 'sortKeys', 'true')",
  "map('dateFormat', 'd MMM y', 'timestampFormat', 'y-M-d H:m', 'timeZone', '+05:30', 'writeNonAsciiCharacterAsCodePoint', 'true')",
]
const INFERRING = [
  '',
  ", map('prefersDecimal', 'true', 'inferTimestamp', 'true')",
  ", map('primitivesAsString', 'true', 'dropFieldIfAllNull', 'true')",
]

/** A struct with a field of each of these types has no pool, so it is shown as JSON. */
const readingFields: Production = {
  name: 'from_json',
  weight: (result) => (result === strings ? 8 : result.parts ? 4 : 0),
  grow(grower, result) {
    const { dice } = grower
    const schema = result.parts
      ? typeSql(result.type)
      : `a ${dice.pick(FIELD_TYPES.split(' '))}, b INT, _corrupt_record STRING`
    const rest = quote(schema) + dice.pick(READING)
    return enclosed(result, [argument(grower, documents, true, 0)], ([text]) =>
      result.parts ? `from_json(${text}, ${rest})` : `to_json(from_json(${text}, ${rest}))`,
    )
  },
}

/** Spark lets a Java exception through for an infinity among decimals. */
const samples = ([...documents.common, ...documents.edges.flat()] as string[]).filter((text) => !/INF|NaN/.test(text))

export const json: Family = {
  shapes: {
    to_json: nestedPools.flatMap((each): Shape[] => [
      [strings, each],
      ...WRITING.map((options): Shape => [strings, each, options]),
    ]),
    json_array_length: [[ints, documents]],
    json_object_keys: arrayPools.filter(({ parts }) => parts?.[0] === strings).map((keys) => [keys, documents]),
    schema_of_json: samples.flatMap((text) => INFERRING.map((options): Shape => [strings, quote(text) + options])),
  },
  productions: [readingFields],
}
