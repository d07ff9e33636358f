// Ill-typed expressions, where the class of the error is what is judged.
import type { Case } from '../../generators/cases.ts'
import { over } from './over.ts'
import { SAMPLES } from './samples.ts'

const OPERANDS = Object.entries({
  ...SAMPLES,
  // The decimal that a BIGINT becomes.
  'DECIMAL(20,0)': '1',
  'STRING COLLATE UTF8_LCASE': '1',
  'ARRAY<INT>': [1],
  'MAP<INT, INT>': new Map([[1, 1]]),
  'STRUCT<n: INT>': { n: 1 },
})

/** Every pair of types under the operators that refuse most pairs. */
const pairs: Case[] = OPERANDS.flatMap(([left, a]) =>
  OPERANDS.flatMap(
    ([right, b]) => over(`a ${left}, b ${right}`, [{ a, b }])`
      a + b
      a - b
      a / b
      a DIV b
      a ^ b
      a AND b
      concat(a, b)`,
  ),
)

const corners = over('s STRING, l STRING COLLATE UTF8_LCASE, i INT', [{ s: 'a', l: '1', i: 1 }])`
  1BD ^ 1
  1Y | 1BD
  12 & 1BD
  1 AND 1BD
  12 OR 1BD
  i = 1 AND i AND s
  s AND s AND i
  NULL AND NULL AND s
  array(i) + array(1L)
  struct(i) DIV struct(1L AS i)
  array(i) AND array(1L)
  '1.5' / 2
  concat(array(i), array(s), map(1, i))
  concat(array(i), i, struct(i))
  CASE WHEN i THEN 1 ELSE array(1) END
  CASE WHEN i THEN l COLLATE de ELSE s COLLATE UNICODE END
  if(i, 1, array(1))
  concat(l, s) RLIKE 'a'
  regexp_like(concat(l, s), 'a')
  regexp_count(concat(l, s), 'a')
  s RLIKE concat(l, s)
  split(concat(l, s), 'a')
  split(s, concat(l, s))
  concat(l, s) ILIKE ANY ('a', 'b')
  concat(l, s) NOT ILIKE ALL ('a' || 'b')
  concat(l, s) ILIKE ANY ('a', NULL)
  concat(l, s) ILIKE ALL ('a', s)
  concat(l, s) LIKE ANY ('a')
  element_at(map(s, 1), l)
  try_element_at(map(array(s), 1), array(l))
  map_contains_key(map(s, 1), concat(l, s))
  map_contains_key(map(s, 1), greatest(l, s))
  element_at(map(concat(l, s), 1), concat(l, s))
  DATE '2024-01-15' + '1'
  DATE '2024-01-15' + '1' COLLATE de
  DATE '2024-01-15' + '1' COLLATE UTF8_BINARY
  '1.5' COLLATE de + DATE '2024-01-15'
  DATE '2024-01-15' - 'x' COLLATE de
  dateadd('QUARTER', 5, DATE '2024-01-15')
  date_add('x', 5, DATE '2024-01-15')
  datediff('DAY', DATE '2024-01-15', DATE '2024-01-16')
  date_diff('DAY' 'S', DATE '2024-01-15', DATE '2024-01-16')
  timediff('DAY', DATE '2024-01-15', DATE '2024-01-16')
  dateadd(s, 5, DATE '2024-01-15')
  dateadd('DAY', 1, 2, 3)`

export const refusals: Case[] = [...pairs, ...corners]
