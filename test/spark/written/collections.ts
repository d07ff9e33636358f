import type { Case } from '../../generators/cases.ts'
import { column, constant, over } from './over.ts'

const sequences = [
  ...column('INT', [0, 1, 5, -3])`
    sequence(1, x)
    sequence(x, 4, 2)
    sequence(1, 1, x)
    sequence(1, 2, 0)
    sequence(126Y, 127Y, tinyint(x))
    sequence(9223372036854775806, 9223372036854775807, x)
    sequence(-9223372036854775808, 9223372036854775807, 9223372036854775807 - abs(x))
    sequence(9007199254740990, 9007199254740994, x)
    sequence(x, 3000000000)
    sequence('1', x)
    sequence(x, 2.5)
    sequence(x, NULL)
    sequence(NULL, NULL)
    sequence(1, 3, INTERVAL 1 DAY)
  `,
  ...['UTC', 'America/Los_Angeles'].flatMap(
    (zone) => over(
      'd DATE, t TIMESTAMP, n TIMESTAMP_NTZ',
      [{ d: '2024-01-31', t: '2024-03-09T10:30:00Z', n: '2024-03-09T02:30:00' }, {}],
      zone,
    )`
      sequence(d, DATE '2024-02-03')
      sequence(d, DATE '2024-01-29')
      sequence(d, DATE '2024-05-31', INTERVAL 1 MONTH)
      sequence(d, DATE '2021-01-01', INTERVAL '-1-1' YEAR TO MONTH)
      sequence(d, DATE '2024-02-20', INTERVAL 1 WEEK)
      sequence(d, DATE '2024-02-06', INTERVAL 36 HOURS)
      sequence(d, DATE '2024-02-06', INTERVAL 12 HOURS)
      sequence(d, DATE '2024-02-06', INTERVAL -1 DAY)
      sequence(d, d, INTERVAL 0 DAYS)
      sequence(d, DATE '2024-06-06', make_interval(0, 1, 0, -1))
      sequence(d, DATE '2024-02-06', 1)
      sequence(d, DATE '2024-02-06', NULL)
      sequence(d, '2024-02-02')
      sequence(d, t, INTERVAL 20 DAYS)
      sequence(d, n, INTERVAL 20 DAYS)
      sequence(t, TIMESTAMP '2024-03-12 00:00:00')
      sequence(t, TIMESTAMP '2024-03-12 00:00:00', INTERVAL 24 HOURS)
      sequence(t, TIMESTAMP '2024-03-12 00:00:00', INTERVAL 25 HOURS)
      sequence(t, TIMESTAMP '2024-03-12 00:00:00', make_interval(0, 0, 0, 0, 24))
      sequence(t, TIMESTAMP '2023-12-01 00:00:00', make_interval(0, -1, 0, -1, -1))
      sequence(t, t, INTERVAL 0 SECONDS)
      sequence(n, TIMESTAMP_NTZ '2024-03-12 00:00:00')
      sequence(n, TIMESTAMP_NTZ '2024-03-12 00:00:00', INTERVAL 17 HOURS)
    `,
  ),
]

const arrays = [
  ...column('INT', [0, 1, 3, 6, -1, -3, -6, 2147483647, -2147483648])`
    array_insert(array(1, 2), x, 9)
    array_insert(array(1, 2), x, NULL)
    array_insert(array(), x, 1.5)
    array_repeat(NULL, x)
    array_insert(CAST(NULL AS ARRAY<INT>), x, raise_error('never'))
  `,
  ...column('ARRAY<DOUBLE>', [[0, -0, Number.NaN, null, -1, 0, Number.NaN, -0], [0, -0], []])`
    sort_array(x)
    sort_array(x, false)
    array_sort(x)
    array_remove(x, 0)
    array_remove(x, double('NaN'))
    array_compact(x)
    array_sort(x, (a, b) -> CASE WHEN a < b THEN 1 WHEN a > b THEN -1 ELSE 0 END)
    array_sort(x, (a, b) -> if(a < b, -1, 1))
    array_sort(x, (a, b) -> int(signum(a - b)))
    array_sort(array_compact(x), (a, b) -> nullif(1, 1))
    aggregate(x, 0D, (sum, each) -> sum + each)
    aggregate(x, CAST(NULL AS DOUBLE), (best, each) -> greatest(best, each), best -> string(best))
    aggregate(x, 0, (sum, each) -> sum + each)
    aggregate(x, int(raise_error('start')), (sum, each) -> sum)
    zip_with(x, array(1), (a, b) -> (b, a))
    arrays_zip(x, array(1), named_struct('f', x).f)
    transform(array(x), y -> arrays_zip(y, X))
    flatten(array(x, x))
    map_from_arrays(slice(x, 2, 2), array(1, 2))
    map_from_arrays(x, x)
  `,
  ...column('ARRAY<STRING COLLATE UTF8_LCASE>', [['b', 'A', 'B', 'a']])`
    sort_array(x)
    sort_array(x, false)
    array_sort(x)
    array_remove(x, 'a')
    array_append(x, 'c')
    array_append(x, 'c' COLLATE UNICODE)
    array_prepend(x, 'c')
    array_prepend(x, x[1])
    array_insert(x, 2, 'c')
    map_from_arrays(x, x)
    aggregate(x, '', (text, each) -> text || each)
    aggregate(x, '' COLLATE UTF8_LCASE, (text, each) -> text || each)
    map_zip_with(map(x[0], 1), map('B', 2), (k, a, b) -> a + b)
    map_zip_with(map(x[0], 1), map(x[2], 2), (k, a, b) -> a + b)
    map_concat(map(x[0], 1), map('B', 2))
  `,
  ...constant`
    aggregate(array(1), 0, (a, x) -> NULL)
    aggregate(array(1), NULL, (a, x) -> x)
    aggregate(NULL, 0, (a, x) -> a)
    aggregate(array(1), 0, 5, 7)
    aggregate(array(1), 0, a -> a)
    aggregate(array(1), 0, (a, x) -> a, (a, b) -> a)
    aggregate(array(1), named_struct('a', 1), (a, x) -> named_struct('b', x + 1))
    array_sort(NULL)
    array_sort(array(1, 2), (a, b) -> NULL)
    array_sort(array(1, 2), (a, b) -> 1L)
    array_sort(array(map(1, 2)))
    array_sort(array(map(1, 2), map()), (a, b) -> size(a) - size(b))
    sort_array(NULL)
    sort_array(array(map(1, 2)))
    sort_array(array(1), unused > 0)
    sort_array(array(1), NULL)
    sort_array(array(1), 'true')
    array_insert(array(1), 1L, 1)
    array_insert(array(1), NULL, 1)
    array_insert(array(1), 1, '1')
    array_insert(NULL, 1, 1)
    array_append(NULL, 1)
    array_append(array(1), 2.5D)
    array_prepend(array(1), '1')
    array_append(array(INTERVAL 1 DAY), INTERVAL 1 HOUR)
    array_insert(array(array(INTERVAL '1-1' YEAR TO MONTH)), 1, array(INTERVAL 1 YEAR))
    array_contains(array(INTERVAL 1 DAY), INTERVAL 1 HOUR)
    array_union(array(INTERVAL 1 DAY), array(INTERVAL 1 HOUR))
    element_at(map(INTERVAL 1 DAY, 1), INTERVAL 1 HOUR)
    array_append(array(DATE '2020-01-01'), TIMESTAMP_NTZ '2020-01-01 00:00:00')
    array_remove(array(TIMESTAMP_NTZ '2020-01-01 00:00:00'), DATE '2020-01-01')
    array_prepend(array(TIMESTAMP_NTZ '2020-01-01 00:00:00'), DATE '2020-01-01')
    array_contains(array(DATE '2020-01-01'), TIMESTAMP_NTZ '2020-01-01 00:00:00')
    array_union(array(DATE '2020-01-01'), array(TIMESTAMP_NTZ '2020-01-01 00:00:00'))
    array_union(array(named_struct('a', 1)), array(named_struct('a', 1L)))
    array_append(array(array(named_struct('a', 1))), array(named_struct('a', 1L)))
    element_at(map(named_struct('a', 1), 1), named_struct('a', 1L))
    element_at(map(named_struct('a', 1L), 1), named_struct('a', 1))
    array_remove(NULL, 1)
    array_remove(array(1), NULL)
    array_compact(NULL)
    flatten(NULL)
    flatten(array())
    flatten(array(array(array(1)), array(array(2), NULL)))
    arrays_zip()
    arrays_zip(NULL)
    zip_with(array(1), NULL, (a, b) -> a)
  `,
]

const maps = [
  ...constant`
    map_concat()
    map_concat(NULL)
    map_concat(map(1, 2), map('a', 2))
    map_concat(map(1, 2), map(1L, 2.5))
    map_concat(map(), map(1, 2))
    map_entries(NULL)
    map_from_arrays(NULL, NULL)
    map_from_arrays(array(1), array())
    map_from_entries(array())
    map_from_entries(array((1, 'a'), (2, NULL)))
    map_from_entries(array((1, 2), NULL))
    map_from_entries(array((NULL, 2)))
    map_from_entries(array((map(1, 2), 1)))
    map_filter(NULL, (k, v) -> true)
    map_filter(map(1, 2), (k, v) -> NULL)
    map_filter(map(1, 2), k -> true)
    transform_keys(map(1, 2), (k, v) -> NULL)
    transform_keys(map(1, 2), (k, v) -> map(1, 2))
    transform_keys(map(1, 2, 3, 4), (k, v) -> 0)
    transform_keys(map(1, 2), (k, v) -> -0D)
    map_zip_with(map(1, 2), map('a', 2), (k, a, b) -> k)
    map_zip_with(map(1, 2), map(1.5, 3), (k, a, b) -> (k, a, b))
    map_zip_with(map(double('NaN'), 2), map(double('NaN'), 3), (k, a, b) -> (a, b))
    map_zip_with(map(1, 2), NULL, (k, a, b) -> k)
  `,
  ...column('STRING', ['a:1,b:2', 'a.bXc', 'a:1,A:2', '', 'a::1,'])`
    str_to_map(x)
    str_to_map(x, '[,X]', '\\W')
    str_to_map(x, '', '')
    str_to_map(x COLLATE UTF8_LCASE)
    str_to_map(x COLLATE UTF8_LCASE, 'x', '.')
    str_to_map(x, 'x' COLLATE UNICODE_CI_AI, '')
    str_to_map(x COLLATE UNICODE_AI)
    str_to_map(x COLLATE UTF8_BINARY_RTRIM)
    str_to_map(x, NULL)
    str_to_map(x, 1)
  `,
]

const errors = column('BOOLEAN', [true, false])`
  assert_true(x)
  assert_true(x, 'no') IS NULL
  assert_true(x, raise_error('message'))
  assert_true(1)
  assert_true(NULL)
  if(x, 1, raise_error('no'))
  x OR raise_error('no')
  x AND raise_error('no')
  coalesce(x, raise_error(NULL))
  CASE WHEN x THEN 'a' ELSE raise_error(1) END
  raise_error('no') IS NULL
  raise_error('no') + 1
  raise_error('no').field
  size(array(raise_error('no')))
  typeof(raise_error('no'))
  try_add(1, raise_error('no'))
  raise_error(array(1))
`

const random = [
  ...column('INT', [1, 2, 3, 4])`
    rand(0)
    rand(NULL)
    random(-9223372036854775808)
    rand(40 + 2) - rand(42)
    if(x > 2, rand(5), -1)
    rand(3) BETWEEN 0.2 AND 0.8
    transform(array(1, 2), each -> rand(9))
    randn(7)
    uniform(1, 100, 3)
    uniform(-10Y, 20S, 3)
    uniform(1, 20.5, 3)
    uniform(1.25, 200.5, 3)
    uniform(1.25, 200, 3)
    uniform(1F, 20L, 3)
    uniform(5, 1D, NULL)
    uniform(NULL, 1, 3)
    randstr(7, 11)
    randstr('2', NULL)
    randstr(NULL, 1)
    uuid(1)
    uuid(-123456789012345)
    shuffle(sequence(1, 4 * x), 5)
    shuffle(if(x = 2, NULL, array('a', NULL, 'c')), 5L)
  `,
  ...constant`
    hash(shuffle(sequence(1, 2000), 1))
    rand(unused)
    rand('1')
    rand(1Y)
    uniform('1', 2)
    uniform(1, unused)
    uniform(1, 2, unused)
    randstr(-1)
    randstr(unused)
    randstr(2, '1')
    uuid(1 + 1)
    uuid('a')
    shuffle(NULL)
    shuffle(1)
    shuffle(array(1), 1Y)
  `,
]

export const collections: Case[] = [...sequences, ...arrays, ...maps, ...errors, ...random]
