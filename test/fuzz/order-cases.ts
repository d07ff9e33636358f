// ANDs and ORs of terms that cost little and much, over rows with bad values that the order as written may skip.
import fc from 'fast-check'
import type { FuzzCase } from './engines.ts'

const CHEAP = [
  'n = 1',
  'n IN (1, 2)',
  'n IS NULL',
  'must > 0',
  'a.b = 1',
  "m = 'x'",
  'n < must',
  'flag',
  'n = 1 OR flag',
]
const COSTLY = [
  "s RLIKE '^a+$'",
  "contains(s, 'b')",
  "lower(s) RLIKE 'a' OR upper(m) RLIKE 'X'",
  "at > DATE '2024-01-02'",
  // Every term reads `n` as a number. The judge of skipped values cannot mend a value that is bad for only one use.
  'exists(list, x -> x = coalesce(n, 0))',
]
const RAISING = ['1 / n > 0', 's RLIKE m']

const term = fc
  .tuple(
    fc.constantFrom('', '', 'NOT '),
    fc.oneof(
      { weight: 5, arbitrary: fc.constantFrom(...CHEAP) },
      { weight: 4, arbitrary: fc.constantFrom(...COSTLY) },
      { weight: 1, arbitrary: fc.constantFrom(...RAISING) },
    ),
  )
  .map(([not, text]) => `${not}(${text})`)

const joined = (part: fc.Arbitrary<string>) =>
  fc
    .tuple(
      fc.array(part, { minLength: 2, maxLength: 5 }),
      fc.constantFrom(' AND ', ' OR '),
      fc.constantFrom('', '', 'NOT '),
    )
    .map(([parts, joiner, not]) => `${not}(${parts.join(joiner)})`)

/** The first three rows have only good values, to stand in for bad ones. */
const GOOD = [
  { s: 'aa', m: 'x', n: 1, must: 2, a: { b: 1 }, flag: true, at: '2024-01-03T00:00:00Z', list: [1] },
  { s: 'b', m: 'y', n: 3, must: 0, a: { b: 2 }, flag: false, at: '2024-01-01', list: [] },
  { s: 'c', m: '(', n: 0, must: 1, a: null, flag: null, at: null, list: [0, null] },
]
const cell = (name: keyof (typeof GOOD)[0], ...odd: unknown[]) =>
  fc.oneof(
    { weight: 3, arbitrary: fc.constantFrom(...GOOD.map((row) => row[name])) },
    { weight: 1, arbitrary: fc.constantFrom(...odd) },
  )

const row = fc.record({
  s: cell('s', null, 7),
  m: cell('m', undefined, 5, [1]),
  n: cell('n', null, undefined, '1', '', 'E_FAIL', 1n),
  must: cell('must', 'x', '2'),
  a: cell('a', 5, '', {}, { b: 'x' }, { b: '1' }, new Map([['b', 1]])),
  flag: cell('flag', 'yes', 'maybe', 0),
  at: cell('at', new Date(0), 'soon'),
  list: cell('list', null),
})

export const orderCases: fc.Arbitrary<FuzzCase> = fc.record({
  sql: joined(fc.oneof({ weight: 4, arbitrary: term }, { weight: 1, arbitrary: joined(term) })),
  schema: fc.constantFrom(
    's STRING, m STRING, n INT, must INT NOT NULL, a STRUCT<b: INT>, flag BOOLEAN, at TIMESTAMP, list ARRAY<INT>',
    undefined,
  ),
  rows: fc.array(row, { minLength: 8, maxLength: 8 }).map((rows) => [...GOOD, ...rows]),
  options: fc.constant({ ansi: true }),
})
