import type { Case } from '../../generators/cases.ts'
import { constant, over } from './over.ts'

const corners = over(
  's STRING, l STRING COLLATE UTF8_LCASE, u STRING COLLATE UNICODE_CI, b BOOLEAN, i INT, f FLOAT, d DECIMAL(10,2)',
  [
    { s: 'a', l: 'A', u: 'a', b: true, i: 1, f: Math.fround(1e30), d: 1 },
    { s: null, l: 'b', u: null, b: null, i: null, f: 1.5, d: null },
  ],
)

export const functions: Case[] = [
  ...corners`
    translate(s, 'a', chr(0))
    ceil(double(i) * 9223372036854775808D)
    floor(double(i) * -9223372036854775808D)
    ceil(i, 1L)
    round(i, 'x')
    collation(concat(l, u))
    size(NULL) + array_size(NULL)
    slice(NULL, i, 1)
    map_keys(NULL)
    array_position(NULL, i)
    unix_timestamp(s, i)
    overlay(X'00', NULL, i)
    NULL DIV f
    lpad(l, CAST(i AS STRING) || left(s, 0), 'x')
    locate('a', s, '1' COLLATE UTF8_LCASE)
    elt('1' COLLATE UNICODE_CI, s, 'b')
    CASE WHEN b THEN l WHEN i = 1 THEN 'a' ELSE NULL END
    date_sub(i, 'x')
    date_add(DATE'2020-01-01' + i, CAST(NULL AS STRING))
    date_sub(DATE'2020-01-01' + i, CAST(NULL AS STRING))
    replace('a', CASE i WHEN 1 THEN 'A' END, l)
    replace(CASE i WHEN 1 THEN 'A' END, l)
    lpad(CASE i WHEN 1 THEN 'A' END, 3, l)
    locate(CASE i WHEN 1 THEN 'A' END, l)
    overlay('a', CASE i WHEN 1 THEN 'A' END || l, 1)
    translate('a', CASE i WHEN 1 THEN 'A' END, l)
    substring_index(CASE i WHEN 1 THEN 'A' END, l, 1)
    contains(CASE i WHEN 1 THEN 'A' END, l)
    btrim(CASE i WHEN 1 THEN 'A' END, l)
    collation(s) = l
    typeof(s) || l
    concat(i, 'A', l)
    concat(l, 'A', i)
    concat(NULL, 'A', l)
    concat(i, 'A', 'b' COLLATE UTF8_LCASE)
    concat_ws('-', i, l)
    concat_ws(CAST(NULL AS STRING COLLATE UTF8_LCASE), 'a', s, NULL)
    concat_ws(CASE i WHEN 1 THEN CAST(NULL AS STRING COLLATE UTF8_LCASE) WHEN 2 THEN 'b' ELSE l END)
    concat(l, concat(CAST(i AS STRING COLLATE UTF8_LCASE), 'a'))
    concat(l, concat(TRY_CAST(i AS STRING COLLATE UTF8_LCASE), i))
    concat(l, concat(upper(CAST(i AS STRING COLLATE UTF8_LCASE)), 'a'))
    concat(l, concat(CAST(s AS STRING COLLATE UTF8_LCASE), CAST(s AS STRING)))
    concat_ws(l, if(b, CAST(NULL AS STRING COLLATE UTF8_LCASE), 'a'), i)
    i || 'A' || l
    replace(i, 'A', l)
    replace(NULL, 'A', l)
    lpad(i, 3, l)
    element_at(map(DATE '2024-01-15', i), TIMESTAMP_NTZ '2024-01-15')
    coalesce(map(DATE '2024-01-15', i), map(TIMESTAMP_NTZ '2024-01-15', i))
    map_contains_key(map(1.5, i), CAST(1.5 AS DECIMAL(38,0)))
    map_contains_key(map(CAST(1.5 AS DECIMAL(38,18)), i), CAST(1.5 AS DECIMAL(38,0)))
    position(i IN (1), s)
    get_json_object('{"a":["😀",["😀"]]}', '$.a[*]')
    get_json_object('{"a":["😀",["😀"]]}', '$.a[*][*]')
    get_json_object('{"a":["😀",["😀"]]}', '$.a[1][*]')
    trunc(s, s)
    date_trunc(s, s)
    locate(regexp_extract(s, 'a'), s, nullif(i, 1))
    replace(CAST(i AS STRING COLLATE UNICODE_CI), CAST(f AS STRING COLLATE UNICODE_CI))
    elt(i, CAST(i AS STRING COLLATE UNICODE_CI))
    elt(i, i, 'a', l)
    double(float(i + 16777216))
    float(i + 16777216) = 16777217D
    TRY_CAST(TRY_CAST(i + 16777216L AS FLOAT) AS DOUBLE)
    double(float(16777217))
    f < 3.4028235E38F
    f < 3.4028234E38F
    regexp_replace('😀😀' || s, '(.)', 'x', 2)
    regexp_replace('😀😀' || s, '(.)', 'x', 3)
    regexp_replace('😀😀' || s, '', 'x', 4)
    regexp_replace(s || 'bc', '^b|(?<=a)b', 'x', 2)
    concat(map(1, i), array(i))
    concat(array(i), map(1, i))
    concat(struct(i), array(i))
    concat(i, array(i))
    concat(s, array(s))
    and(f, NULL)
    and(NULL, f)
    and(s, NULL)
    i < 9223372036854775808
    i >= 9223372036854775807.5
    i <= 9223372036854775807.0
    i > -9223372036854775808.0
    i > -9223372036854775808.1
    9223372036854775808 > i
    -99999999999999999999.9 >= i
    i = 9223372036854775808
    i != 9223372036854775808
    d < 9223372036854775808
    NULL < 9223372036854775808
    i < -(9223372036854775809)
    i < CAST(9223372036854775809 AS DECIMAL(19,0))
    i BETWEEN d AND -9223372036854775809
    i + 1 BETWEEN d AND -9223372036854775809
    9223372036854775809 BETWEEN i AND i
    9223372036854775809 BETWEEN i AND 9223372036854775810
    i IN ('1f', d, '2')
    i IN ('1f', d)
    i IN ('1f', 1.5, '2')
    i IN ('1', 2, 1.5, 3, '1f')
    coalesce(i, '1', 2L, '2', d, '3')
    array(i, '1', d, '1')
    CASE WHEN b THEN i WHEN NOT b THEN '1' WHEN i > 0 THEN d ELSE '2' END
    i IS UNKNOWN
    s IS NOT UNKNOWN
    NULL / d
    try_mod(i / (i - 1), i - 1)
    element_at(array(i), 0) % (i - 1)
    pmod(element_at(array(i), 0), i - 1)
    to_timestamp_ntz(s, 'YYYY')
    d DIV f
    d DIV double(f)
    cos(hypot(1e7 * i, 1e7))
    try_divide(NULL, d)
    floor(f)
    ceil(-f)
    make_date(6000000 * i, 1, 1)
    date_trunc('decade', s)
    trunc(s, 'decade')
    overlay(s, '', -2147483648)
    if(b, l, u) = s COLLATE de
    if(b, l, u) IN ('a' COLLATE de)
    replace(l, u, s COLLATE de)
    replace(nvl(l, u), 'a', s COLLATE de)
    contains(l, soundex(l))
    split(l, s)[0] = 'a'
    regexp_replace(l, 'a', s)
    concat(l, u) LIKE 'a'
    'a' LIKE concat(l, u)
    element_at(map('a', l), 'a') = 'a'
    struct(i, 'K') IN (named_struct('i', 1, 'tag', 'k' COLLATE UTF8_LCASE))
    map_values(map(1, s)) = array(l)
    if(i, X'00', d)
    rpad(CAST(i AS STRING COLLATE UNICODE_CI), 2)
    initcap('ijs' COLLATE nl)
    array_contains(array(named_struct('n', i)), named_struct('n', 1L))
  `,
  ...constant`
    1 IS UNKNOWN
    now() = current_timestamp()
    current_date() = curdate()
    year(localtimestamp()) > 2000
  `,
]
