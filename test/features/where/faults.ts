// The mistakes that a plain translation would make, as changes to the text of a clause.

import type { DialectName } from './table.ts'

type Fault = [name: string, from: RegExp, to: string]

const SHARED: Fault[] = [
  ['an INT may overflow', /BETWEEN -2147483648 AND 2147483647/g, 'IS NOT NULL'],
  ['an INT does not wrap around', /\+ 2147483648\) & 4294967295\) - 2147483648/g, '+ 0) + 0) - 0'],
  ['integers divide as integers', /AS DOUBLE PRECISION/g, 'AS BIGINT'],
  ['an error in an earlier term of OR is ignored', /OR \(\(NOT /g, 'OR ((1 = 1 OR '],
  ['times before 1970 round up', /< 0 THEN 1 ELSE 0/g, '< 0 THEN 0 ELSE 0'],
  ['a bound is strict', / >= /g, ' > '],
  ['NULL is not the same as NULL', / IS NULL AND /g, ' IS NOT NULL AND '],
  ['the week starts a day later', /% 7 \+ 11/g, '% 7 + 10'],
]

export const FAULTS: Record<DialectName, Fault[]> = {
  postgres: [
    ...SHARED,
    ['text is ordered by a language', /COLLATE "C"/g, 'COLLATE "und-x-icu"'],
    ['a zero divisor is not guarded', /nullif\((CAST\("j" AS DOUBLE PRECISION\)|"j"), 0\)/g, '$1'],
    ['a NULL in a list is ignored', / OR NULL::boolean| AND \(NOT NULL::boolean\)/g, ''],
    ['a sum of doubles may overflow', /< 1e290::float8/g, 'IS NOT NULL'],
    ['a product of doubles may underflow', /< 1e-100::float8/g, '< 0'],
    ['a product near the least double is zero', /\) > 0\)( FROM| THEN)/g, ') > 1)$1'],
    ['a BIGINT may overflow', /BETWEEN -9223372036854775808 AND 9223372036854775807/g, 'IS NOT NULL'],
    ['a quotient of decimals is cut off', /round\(div\(/g, 'trunc(div('],
    [
      "the session's zone is used",
      /AT TIME ZONE \$(\d+)::text/g,
      "AT TIME ZONE coalesce(current_setting('TimeZone'), $$$1::text)",
    ],
    ['a NULL element is ignored', /array_position\(([^,]+), NULL\)/g, 'nullif(cardinality($1) * 0, 0)'],
    ["JSON's null is a value", /nullif\(("things"\.)?"v"::jsonb, 'null'\)/g, '"v"'],
    ['a small number in JSON has no exponent', / >= 1e-6/g, ' >= 0'],
  ],
  sqlite: [
    ...SHARED,
    ["the column's collation orders text", / COLLATE BINARY/g, ''],
    ["the column's collation decides equality", /(.[st].) \|\| ''/g, '$1'],
    ['LIKE is taken for LIKE', /(`\w+`) GLOB \?/g, 'lower($1) GLOB lower(?)'],
    ['an empty cell is above every number', / AND typeof\(.\w+.\) = 'integer'/g, ''],
    ['an overflow becomes a REAL', /typeof\((\([^()]*\)|scheelite_\d+)\) = 'integer'/g, '1'],
    ['NaN becomes NULL', /, 'NaN'\)/g, ', NULL)'],
    ['a NULL in a list is ignored', / OR NULL| AND \(NOT NULL\)/g, ''],
    ['timestamps have only milliseconds', /, 20, 7\)/g, ', 20, 4)'],
    ['a day that a month lacks is carried over', /\(min\(\(strftime/g, '(max((strftime'],
    ['a number in a column of text stays a number', /(.code.) \|\| ''/g, '$1'],
  ],
}
