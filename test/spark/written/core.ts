import type { Case } from '../../generators/cases.ts'
import { column, constant, over } from './over.ts'
import { SAMPLES } from './samples.ts'

/** Every pair of types under each operator that brings two to one. */
function coercions(): Case[] {
  return Object.entries(SAMPLES).flatMap(([left, a]) =>
    Object.entries(SAMPLES).flatMap(([right, b]) => {
      const pair = over(`a ${left}, b ${right}`, [{ a, b }], 'America/Los_Angeles')`
        a = b
        a IN (b)
        CASE WHEN a IS NULL THEN a ELSE b END`
      const casts = pair.slice(0, 2).map((each) => ({ ...each, sql: `CAST(a AS ${right})` }))
      return right === 'VOID' ? pair : [...pair, ...casts]
    }),
  )
}

const literals = constant`
  2147483647
  2147483648
  -2147483648
  - 2147483648
  -(2147483648)
  9223372036854775808
  -9223372036854775808
  9223372036854775808L
  128Y
  -128y
  32768S
  007
  1.
  .5
  0.00
  0.0000001
  1e2
  1E-2BD
  1e2BD
  1.5f
  -0.0D
  -0.0
  1e309
  1e39F
  99999999999999999999999999999999999999
  999999999999999999999999999999999999999
  'a' "b" 'c'
  'it''s'
  "say ""a"""
  'a\tb\n\0\Z\b\r'
  '\%\_\q\\'
  '\u00e9\U0001F600\101'
  r'a\tb'
  X''
  x'aBc'
  X'0g'
  DATE '2024'
  DATE '2024-2-30'
  TIMESTAMP '2024-01-15'
  TIMESTAMP '2024-01-15 10:30:00.1234567+05:30'
  TIMESTAMP_NTZ '2024-01-15 10:30:00Z'
  TIMESTAMP 'soon'
  NULL
  array()
  map()
  struct(1, 'a')
  (1, 'a')
  array(1, 2.5, NULL)
  array(1, '2')
  map('a', 1, 'a', 2)
  map(NULL, 1)
  map('a')
  named_struct('a', 1, 'b')`

const syntax = column('INT', [1, 2, -7])`
  1 + x * 3 - 4 % 3
  x - -x
  x div 2 * 2
  NOT x = 1 AND x = 2 OR x < 0
  NOT NOT x = 1
  ! (x = 1)
  x = 1 = true
  x = 1 IS NULL
  x + 1 IN (2) AND true
  x BETWEEN 1 AND 2 AND x NOT BETWEEN 2 AND 1
  x !> 1
  x !< 2
  X iN (1)
  ((x))
  x /* one /* nested */ */ + 1
  x + 1 -- the rest
  x + 1 /* open
  x IN (1,
  x IN (1,)
  x IN 1
  x +
  (x
  x = 'open
  x IS NULL IS NULL
  x BETWEEN 1
  CASE x END
  CASE WHEN x THEN 1 END
  CAST(x AS NOTHING)
  CAST(x AS DECIMAL)
  CAST(x AS DECIMAL(39, 0))
  CAST(x AS DECIMAL(2, 3))
  CAST(x AS ARRAY)
  y
  x.y
  x[0]
  nothing(x)
  lower()
  lower(x, x)`

const membership = [
  ...column('INT', [4, 7, 0, 16777217])`
    x IN (4.5, 7.0)
    x IN ('07')
    x = '07'
    x IN ('4.0')
    x = '4.5'
    x IN (4, 'a')
    x IN (16777216F)
    x IN (4, 4294967303)
    x IN (NULL)
    x NOT IN (4, NULL)
    NULL IN (x)
    x IN (x, 1 / x)
    x IN (1 / x, x)
    x IN (true)
    x IN (1, 2, 3, 4, 5, 6, 8, 9, 10, 11, 12, NULL)
    (x, x) IN ((4, 4), (7, NULL))
    (x, 1) IN ((NULL, 1))
    (x, x) IN ((4L, 4.0))
    (x, x) IN ((4, 4, 4))
    (x, x) IN (4, 4)
    array(x) IN (array(4L), array(NULL))
    named_struct('a', x) IN (named_struct('b', 4))
    named_struct('a', x) = named_struct('b', 4)
    map(1, x) IN (map(1, 4))
    CASE WHEN x > 100 THEN 1 / 0 ELSE 1 END
    x < 100 OR 1 / 0 = 1`,
  ...column('DOUBLE', [0, -0, Number.NaN, Number.POSITIVE_INFINITY, 0.1, 2 ** 53])`
    x IN (0D, CAST('NaN' AS DOUBLE))
    x IN (-0.0D, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, CAST('NaN' AS DOUBLE))
    x IN (0.1F)
    x IN (0.1, 9007199254740993)
    x > CAST('Infinity' AS DOUBLE)
    array(x) IN (array(0D), array(CAST('NaN' AS DOUBLE)))
    map(x, 1)[0D]`,
  ...column('DECIMAL(38,18)', ['1.000000000000000001', '1'])`
    x IN (1)
    x IN (1D)
    x IN (1, 99999999999999999999999999999999999999)
    x = '1'
    x * x
    x / 3`,
  ...column('DATE', ['2024-01-15'])`
    x IN ('2024-1-15')
    x = '2024-1-15'
    x = '2024-01-15 10:00:00'
    x IN (TIMESTAMP '2024-01-15 00:00:00', '2024-01-16')`,
]

const collations = [
  ...over('plain STRING, lcase STRING COLLATE UTF8_LCASE, ci STRING COLLATE UNICODE_CI', [
    { plain: 'a', lcase: 'A', ci: 'á' },
    { plain: 'a ', lcase: 'ΟΣ', ci: 'A' },
    { plain: 'ß', lcase: 'İ', ci: 'e\u0301' },
  ])`
    lcase = 'a'
    lcase = plain
    lcase = ci
    lcase = ci COLLATE UNICODE_CI_AI
    lcase COLLATE UNICODE = ci COLLATE UTF8_BINARY
    lcase IN ('a', 'οσ', 'i\u0307')
    lcase IN (ci)
    'a' IN (lcase, 'b')
    ci IN ('É', 'a')
    lower(lcase) = 'A'
    CAST(lcase AS STRING) = 'a'
    CAST(plain AS STRING COLLATE UTF8_LCASE) = ci
    CASE WHEN plain = 'a' THEN lcase ELSE 'x' END
    CASE WHEN plain = 'a' THEN lcase ELSE ci END = 'a'
    array(lcase) = array('a')
    array_contains(array('a'), lcase)
    map(lcase, 1)['a']
    (lcase, 1) IN (('a', 1))
    plain COLLATE UTF8_BINARY_RTRIM = 'a'
    plain COLLATE unicode_cs_as
    plain COLLATE unicode_ai_ci
    plain COLLATE SR_CYRL_SRB_CI
    plain COLLATE en_USA < 'B'
    plain COLLATE UTF8_LCASE COLLATE UNICODE
    plain COLLATE UTF8_LCASE_CI
    plain COLLATE nowhere
    1 COLLATE UTF8_LCASE
    NULL COLLATE UTF8_LCASE
    find_in_set(lcase, 'b,a,οσ')
    find_in_set(ci, 'é,,a')
    instr(lcase, 'i')
    instr(ci COLLATE UNICODE_AI, 'a')
    lcase LIKE 'a%'
    ci LIKE 'a%'`,
  ...column('STRING', ['', 'a', 'a,b', '\uff5e', '😀'])`
    find_in_set(x, 'a,,b')
    find_in_set('', x)
    find_in_set(x, x)
    x < '😀'
    x LIKE '_'
    length(x)`,
]

export const core: Case[] = [...literals, ...syntax, ...coercions(), ...membership, ...collations]
