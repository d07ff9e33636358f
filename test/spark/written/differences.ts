// A case for each rule in ../known, and a few near neighbours on which we agree with Spark.
import type { Case } from '../../generators/cases.ts'
import { column, constant, over } from './over.ts'

const mixed = over('s STRING, l STRING COLLATE UTF8_LCASE, i INT', [{ s: 'a', l: 'A', i: 1 }])

export const differences: Case[] = [
  ...constant`
    from_json('{"a":1,"b":{"c":}}', 'a INT, b STRUCT<c: INT>')
    from_json("{'a':1,'b':'Y'}", 'a INT, b BINARY')
    schema_of_json('{')
  `,
  ...mixed`
    i = 1 OR i = 'x'
    substr(1 / (i - 1), NULL)
    trunc(s, s)
    element_at(array(5), nullif(i, 1))
    split(s, '(')
    unbase64(s)
    position(i IN (1), s)
    greatest(l, s)
    s COLLATE UTF8_BINARY
    typeof(s) || l
    from_csv(s, 'a STRING').a = l
    from_csv(s, 'a STRING COLLATE UTF8_LCASE').a = 'A'
    from_json('{"a":"a"}', 'MAP<STRING, STRING>')['a'] || l
    variant_get(parse_json('{"a":"a"}'), '$', 'a STRING').a = l
    to_json(struct(s)) || l
    map_zip_with(map(1, i), map(2, i), (k, m, n) -> levenshtein(s, 'b', n))
    instr(s COLLATE de, 'a', i)
    l RLIKE '(a)\\1'
    regexp_extract(s, '((a)|b)+', 2)
    exp(i)
    string(float(2147483648 * i))
    to_timestamp_ntz(s, 'YYYY')
    date_from_unix_date(2147483647 * i)
    s ILIKE ANY ('a', NULL)
    s ILIKE ALL ('a', CAST(NULL AS STRING))
    size(array(i)) >> 1
    not()
    CAST(concat(i, ':60') AS INTERVAL HOUR TO MINUTE)
    1 + try_add(2147483647 * i, 1)
    2 * try_multiply(2147483647 * i, 2)
    length(CAST(float(2147483648 * i) AS STRING))
    sin(exp(i) * 1e20)
    regexp_replace('😀' || s, '', 'x')
    regexp_count('😀' || s, '')
    regexp_extract_all('😀' || s, '()')
    split('😀' || s, 'x*')
    map_contains_key(map(l, 1), 'a')
    (i + 0, l || '') IN ((1L, 'a'))
    (i, s) IN ((1L, l))
    map_keys(map(l, 1))[0] = 'a'
    map_keys(map(l, 1))[0] = l
    least(l, s) LIKE 'a'
    least(concat(l, s), i = 1)
    upper(array(i)) || lower(i, i)
    lower(upper(array(i)), i)
    make_timestamp(2024, 1, 1, 0, 0, 0, 'Nowhere')
    try_make_timestamp(2024, 1, 1, 0, 0, 0, 'Nowhere')
    try_make_timestamp(6000000 * i, 1, 1, 0, 0, 0)
    to_timestamp(i, s)
    timestamp_seconds(i + 0.0000001)
    timestamp_millis(9223372036854775807 * i)
    INTERVAL 2147483647 MONTHS * (i + 1)
    time_trunc(nullif(s, s), time('x'))
    dateadd(('DAY'), i, DATE '2024-01-15')
    timestampadd('QUARTER', 5, DATE '2024-01-15' + i)
    timestampadd(s, 5, DATE '2024-01-15' + i)
    timestampdiff(DAY, 5)
    date_add(DATE '2024-01-15' + i, nullif('1', '2'))`,
  ...over('d DOUBLE, f FLOAT', [{ d: null, f: -Infinity }])`d IN (floor(f) - floor(f), d)`,
  ...constant`
    format_number(5904599400954950000D, 0)
    format_string('%s', array(1))`,
  ...column('INT', [1])`arrays_zip(map(1, array(2))[x])`,
  ...column('INT', [1, 2])`concat_ws(CASE x WHEN 1 THEN '-' WHEN 3 THEN '+' END, 'a', 'b')`,
  ...column('BINARY', [Uint8Array.of(0xff, 0x61)])`
    CAST(x AS STRING)
    hex(CAST(x AS STRING))`,
  ...over('t TIMESTAMP', [{ t: '2024-11-03T08:30:00Z' }, { t: '2024-11-03T09:30:00Z' }], 'America/Los_Angeles')`
    CAST(t AS TIMESTAMP_NTZ) = TIMESTAMP_NTZ '2024-11-03 01:30:00'`,
  // In ANSI mode the subquery is left to run, which it can only in a whole query.
  ...constant`NULL IN (SELECT 1 WHERE false)`.filter(({ options }) => !options.ansi),
]
