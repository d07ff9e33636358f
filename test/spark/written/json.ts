// JSON, CSV and VARIANT, where the generators do not reach: types of results, refusals, options, times and intervals.
import type { Case } from '../../generators/cases.ts'
import { column, constant, over } from './over.ts'

const raw = column('VARIANT', [{ user: { plan: 'pro', seats: 3 }, tags: ['a', null], 'a b': 1.5 }, [1], 'text', 7])
const inKolkata = over('t TIMESTAMP', [{ t: '2024-01-15T10:30:00.120Z' }], 'Asia/Kolkata')
// Until 1972 this zone was 44 minutes and 30 seconds behind UTC.
const inMonrovia = over(
  't TIMESTAMP',
  [{ t: '1971-06-01T10:30:00Z' }, { t: '1973-06-01T10:30:00Z' }],
  'Africa/Monrovia',
)

const variants = [
  ...raw`
    x:user.plan
    x:user.plan::string = 'pro'
    x:user.seats::int + 1
    x : user : seats
    x:['a b']::decimal(3, 1)
    x:[0]
    x:tags[1] IS NULL
    is_variant_null(x:tags[1])
    x:tags::array<string>
    x:user::struct<seats: int, other: date>
    try_cast(x:user AS map<string, int>)
    x:user::map<string, variant>
    coalesce(x:missing, 'none')
    upper(x:user.plan)
    string(array(x, x:tags[1]))
    try_cast(named_struct('a', x, 'b', '1') AS struct<a: int, b: int>)
    CASE WHEN x:user IS NULL THEN x ELSE x:tags END
    transform(x:tags::array<variant>, e -> schema_of_variant(e))
    variant_get(x, '$.user', 'plan string')
    variant_strip_nulls(v => x, include_arrays => false)
    variant_set(x, '$.fresh', 1, create_if_missing => false)
    variant_set(val => 1, path => '$.fresh', v => x)
    try_variant_set(x, '$.user.plan[0]', VAL => 1)
    variant_set(x, '$.fresh', value => 1)
    variant_set(x, val => 1)
    variant_insert(x, '$.fresh', val => 1)
    x = x
    x = 'text'
    x > 1
    x IN (x)
    x + 1
    x.user
    x['user']
    x:tags[0 + 0]
    map(x, 1)
    hash(x)
    greatest(x, x)
    array_contains(array(x), x)
    array_distinct(array(x))
    sort_array(array(x))
    nullif(x, x)
    x::interval day
    x::map<int, int>
    x::void
    to_csv(struct(x))
    to_variant_object(x)
    variant_get(x, 1)
    variant_get(x, '$', 1)
    variant_get(x, '$', 'nothing')
    variant_get(x, 'user')
    variant_set(x, '$', 1)
    variant_set(x, '$.a', 1, x IS NULL)
    variant_set(x, '$.a', struct(1))
    variant_delete(x, NULL, '$.tags[0]', '$.tags[0]')
  `,
  ...constant`
    unused:a
    to_json(parse_json('[1.0, 1.50, 1e2, 1E-7, -0.0, 12345678901234567890, 1e999]'))
    schema_of_variant(parse_json('{"a":[1,1.5],"b c":[1,"a"],"d":[],"e":[{"a":1},{"b":null},null],"f":0.001}'))
    schema_of_variant(array(1.5F::variant, 1::variant)::variant)
    parse_json('"10:00:01"')::time
    parse_json('9223372036854775807')::timestamp
    parse_json('{"a":1,"a":2}')
    parse_json(1)
    named_struct('a', 1)::variant
    array(NULL)::variant
    to_variant_object(named_struct('a', 1, 'a', 2))
    variant_get(NULL, 'a')
    is_variant_null(NULL)
  `,
  ...inKolkata`
    to_json(to_variant_object(struct(t, date(t), t::timestamp_ntz, X'0102', double('NaN'))))
    t::variant::string
    t::variant::date
  `,
]

const documents = [
  ...inMonrovia`
    to_json(struct(t))
    to_csv(struct(t))
    to_json(t::variant)
    from_json(to_json(struct(t)), 't TIMESTAMP').t = t
    from_csv(to_csv(struct(t)), 't TIMESTAMP').t = t
  `,
  ...constant`
    from_json('{"a":[1,"x"],"b":[{"c":"x"},{"c":1}],"d":{"k":"x"}}', 'a ARRAY<INT>, b ARRAY<STRUCT<c: INT>>, d MAP<STRING, INT>')
    from_json('{"a":{"x" : 1.50, "y":["😀"]}}', 'a STRING')
    from_json('{"a":"AQI= AQI=","b":"AQI","c":"","d":"AQ=="}', 'a BINARY, b BINARY, c BINARY, d BINARY')
    from_json('{"a":1,"b":"YWJjZ","c":3}', 'a INT, b BINARY, c INT')
    from_json('{"a":1,"b":"YQ="}', 'a INT, b BINARY', map('mode', 'FAILFAST'))
    from_json('{"a":1,"b":{"c":["YQ==","YQ="]}}', 'a INT, b STRUCT<c: ARRAY<BINARY>>')
    from_json('{"a":1,"b":["@","Y"],"c":"Y ","d":"YQ"}', 'a INT, b ARRAY<BINARY>, c BINARY, d BINARY')
    from_json('{"a":1,"b":"Y"}', 'a INT, b BINARY, _corrupt_record STRING')
    from_json('{"a":"1 day","b":"1","c":"1-2","d":"10:00:01.5"}', 'a INTERVAL, b INTERVAL DAY, c INTERVAL YEAR TO MONTH, d TIME')
    from_json('{"a":"10-00-01"}', 'a TIME', map('timeFormat', 'HH-mm-ss'))
    string(from_json('{"a":"10:00:01.123456789","b":"10:00:01.123456789"}', 'a TIME(2), b TIME(9)'))
    from_json('{"a":"2024-01-15"}', 'a DATE', map('dateFormat', 'd/M/y', 'enableDateTimeParsingFallback', 'true'))
    from_json('{"a":"2024"}', 'a DATE', map('dateFormat', 'YYYY'))
    from_json('{"a":"x"}', 'a INT, bad STRING', map('columnNameOfCorruptRecord', 'bad'))
    from_json('{}', 'a INT NOT NULL').a IS NULL
    from_json('{"a":null}', 'VARIANT')
    from_json('{"c":[1]}', schema_of_json('{"c":[0]}'))
    from_json('{"a":1,"b":{"c":}}', 'a INT, b STRUCT<c: INT>')
    from_json('[1]', 'a INT', map('mode', 'FAILFAST'))
    from_json('{}', 'a INT', map('mode', 'DROPMALFORMED'))
    from_json('{}', 'a INT', map('mode', 1))
    from_json('{}', 'a INT', named_struct('mode', 'x'))
    from_json('{}', 'a INT', map('timeZone', 'Nowhere'))
    from_json('{}', '_corrupt_record INT')
    from_json('{}', 'a Nothing')
    from_json('{}', 'MAP<INT, INT>')
    from_json('1', 'INT')
    from_json('1', 1)
    to_json(struct(INTERVAL 1 DAY, INTERVAL 1 YEAR, make_interval(1, 2), TIME'10:00:00.5', 0.00000001))
    to_json(array(TIME'10:00:00.5'), map('timeFormat', 'HH-mm-ss.SSS'))
    to_json(struct(map(DATE'2020-01-01', 1), map(array(1e10), 1), map(struct('x', NULL), 1)))
    to_json(struct(struct(), array(), array(struct(1, map('a', array(1, 2))))), map('pretty', 'true'))
    to_json(1)
    to_json(NULL)
    schema_of_json('{"a":{},"b":null,"":1,"d":[1,"x"],"a b":NaN,"b":1}')
    schema_of_json('[{}]')
    schema_of_json('{')
    schema_of_json(NULL)
    schema_of_json(1)
    schema_of_json(string(unused))
    json_array_length(2)
    json_object_keys('{"a":1,"a":2} x')
  `,
]

const csv = constant`
  from_csv('1 day,1,1,10:00:00', 'a INTERVAL, b INTERVAL DAY, c INTERVAL YEAR, d TIME')
  from_csv('a||b', 'a STRING, b STRING', map('sep', '||'))
  from_csv('"a","b', 'a STRING, b STRING', map('quote', ''))
  from_csv('big,none', 'a DOUBLE, b FLOAT', map('positiveInf', 'big', 'nanValue', 'none'))
  from_csv('1,abc', schema_of_csv('1,abc'))
  from_csv('1', 'a ARRAY<INT>')
  from_csv('1', 'ARRAY<INT>')
  from_csv('1', 'a INT', map('quote', 'ab'))
  to_csv(struct(array(1, NULL), map('a', NULL), struct(NULL, 'x'), X'0102', INTERVAL 1 DAY, TIME'10:00:00'))
  to_csv(struct(array(NULL, 1)), map('nullValue', 'N'))
  to_csv(struct('a,"b'), map('quote', ''))
  to_csv(struct(CAST(NULL AS INT)))
  to_csv(struct(concat('a', chr(10)), concat(chr(10), 'a'), concat('a', chr(13), ' '), 'a '))
  to_csv(struct('a ', ' a'), map('sep', ' '))
  to_csv(array(1))
  schema_of_csv('10:00:00,2020-1,2020-01-01', map('preferDate', 'false'))
`

const collated = over(
  'v VARIANT, p STRING, lp STRING COLLATE UTF8_LCASE, j STRING, lj STRING COLLATE UTF8_LCASE, l STRING COLLATE UTF8_LCASE',
  [{ v: ['a'], p: '$[0]', lp: '$[0]', j: '["a"]', lj: '["a"]', l: 'A' }, { p: '$' }],
)`
  variant_get(v, '$[0]', 'STRING COLLATE UTF8_LCASE')
  variant_get(v, '$[0]', 'STRING COLLATE UTF8_LCASE') = 'A'
  variant_get(v, '$[0]', 'STRING COLLATE UTF8_LCASE') COLLATE UTF8_LCASE = 'A'
  variant_get(v, p, 'STRING COLLATE UNICODE') NOT IN ('', 'A')
  variant_get(v, lp, 'STRING COLLATE UTF8_LCASE') = 'A'
  variant_get(v, '$[0]', 'STRING') = l
  variant_get(v, p, 'STRING') = l
  variant_get(v, '$[0]' COLLATE UNICODE, 'STRING') || l
  try_variant_get(v, '$', 'ARRAY<STRING COLLATE UTF8_LCASE>')[0] = 'A'
  try_variant_get(v, p, 'ARRAY<STRING>')
  variant_get(v, p, 'ARRAY<STRING>')
  v:[0]::STRING COLLATE UTF8_LCASE = 'A'
  from_json(j, 'ARRAY<STRING COLLATE UTF8_LCASE>')[0] = 'A'
  from_json(lj, 'ARRAY<STRING COLLATE UTF8_LCASE>')[0] = 'A'
  from_json(j, 'ARRAY<STRING>')[0] = l
  from_csv(j, 'a STRING').a COLLATE UTF8_LCASE = l
  to_json(array(l)) = j COLLATE UNICODE
  to_json(array(j)) = lj
  to_json(array(1), map('a', 'b' COLLATE UNICODE)) || l
  schema_of_json('1' COLLATE UNICODE)
  schema_of_csv('1' COLLATE UNICODE)
  schema_of_json('1' COLLATE UTF8_BINARY)
`

export const json: Case[] = [...variants, ...documents, ...csv, ...collated]
