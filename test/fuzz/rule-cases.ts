// Rule sets and their changes. Values come from a few for each column, so that rules crowd the index and rows meet them.
import type fc from 'fast-check'
import { Drawn } from '../generators/cases.ts'
import type { Dice } from '../generators/dice.ts'
import { shorterLists } from '../generators/tree.ts'

export type Change =
  | { set: number; sql: string; terms: string[] }
  | { delete: number }
  | { match: Record<string, unknown> }
  | { toggle: number }

export interface RuleCase {
  changes: Change[]
  schema: string | undefined
  ansi: boolean
  lenient: boolean
  untrusted: boolean
  timeZone: string
  interprets: boolean
}

interface Field {
  type: string
  /** Expressions of it, with `@` for its name. */
  subjects: string[]
  literals: string[]
  values: unknown[]
}

const quoted = (texts: string[]) => texts.map((text) => `'${text}'`)
const SMALL = [-1, 0, 1, 2, 3, 4, 5]
const WIDE = [2n ** 53n - 1n, 2n ** 53n, 2n ** 53n + 1n, -(2n ** 53n), 2n ** 63n - 1n]
const WORDS = [
  '',
  'a',
  'A',
  'a ',
  'ab',
  'AB',
  'abc',
  'b',
  'ba',
  'é',
  'E',
  '😀',
  '😀a',
  '\uff5e',
  '1',
  '01',
  'true',
  '9z',
]
const LONG = ['x'.repeat(64), `${'x'.repeat(64)}a`, `a${'x'.repeat(64)}`]
const DAYS = ['2024-01-14', '2024-01-15', '2024-01-16']
const TIMES = ['2024-01-15 00:00:00', '2024-01-15T10:00:00Z', '2024-01-15 23:59:59.5', '2024-01-16T01:00:00+09:00']

const whole = (type: string): Field => ({
  type,
  subjects: ['@ % 3', '@ % 2', '12 / @', 'abs(@)', 'coalesce(@, 2)', '@ + 2147483643', 'if(@ IN (:live), 1, 2)'],
  literals: [...SMALL.map(String), ...SMALL.map(String), '2.5', '3.0', '2e0', "'2'", '2147483647', ':three'],
  values: SMALL,
})
const text = (type: string): Field => ({
  type,
  subjects: ['lower(@)', 'substr(@, 1, 1)', 'substr(@, 1, 2)', '@ COLLATE UTF8_LCASE', '@ COLLATE UNICODE_CI_AI'],
  literals: quoted(WORDS),
  values: [...WORDS, ...LONG, 1, true],
})

const FIELDS: Record<string, Field> = {
  i: whole('INT'),
  j: whole('SMALLINT'),
  'o.n': whole('INT'),
  big: {
    type: 'BIGINT',
    subjects: [],
    literals: [...WIDE.map(String), '1', '9007199254740992e0'],
    values: [...WIDE, 1, 1n],
  },
  x: {
    type: 'DOUBLE',
    subjects: ['-@', 'round(@, 1)', 'round(@, 0)'],
    literals: ['0', '-0e0', '0.5', '1', '-1', '4.9e-324', '9007199254740992', "double('NaN')", "double('Infinity')"],
    values: [0, -0, 0.5, 0.5000000000000001, 1, -1, Number.MIN_VALUE, 2 ** 53, Number.NaN, Infinity, -Infinity],
  },
  money: {
    type: 'DECIMAL(20,2)',
    subjects: [],
    literals: ['1', '1.5', '1.505', '90071992547409.93'],
    values: [1, 1.5, '1.51', '90071992547409.92', '90071992547409.93'],
  },
  s: { ...text('STRING'), subjects: [...text('').subjects, 'string(int(@))'] },
  'o.s': text('STRING'),
  lcase: text('STRING COLLATE UTF8_LCASE_RTRIM'),
  icu: text('STRING COLLATE UNICODE_CI'),
  bytes: {
    type: 'BINARY',
    subjects: [],
    literals: ["X''", "X'01'", "X'0102'"],
    values: [[], [1], [1, 2]].map((bytes) => Uint8Array.from(bytes)),
  },
  day: { type: 'DATE', subjects: [], literals: [...quoted(DAYS), "DATE '2024-01-15'", 'current_date'], values: DAYS },
  ts: {
    type: 'TIMESTAMP',
    subjects: ['date(@)'],
    literals: [...quoted([...DAYS, ...TIMES]), "TIMESTAMP '2024-01-15 10:00:00'", 'now() - INTERVAL 1 DAY'],
    values: [...DAYS, ...TIMES, ...[0, 8, 10, 24].map((hour) => new Date(Date.UTC(2024, 0, 15, hour)))],
  },
}
const NAMES = Object.keys(FIELDS)
const TOP_LEVEL = NAMES.filter((name) => !name.includes('.')).map((name) => `${name} ${FIELDS[name].type}`)
const SCHEMA = `${TOP_LEVEL}, o STRUCT<n: INT, s: STRING>, flag BOOLEAN, tags ARRAY<STRING>, nums ARRAY<INT>`
const PATTERNS = [
  'a%',
  'ab%',
  '%a',
  'a%c',
  'a',
  '%b%',
  'a_',
  '%',
  '😀%',
  '\\uD83D%',
  `${LONG[1]}%`,
  `%${LONG[2]}`,
  'a\\\\',
]
const BAD_VALUES = ['pending', '9 days', 1.5, {}, [[]]]

export const PARAMS = { three: 3, few: [1, 4], many: Array.from({ length: 100 }, (_, i) => 2 * i) }

/** A term's shape is drawn once, and its constants for each rule, so that rules share code. */
type Maker = (terms: string[]) => string

function leaf(dice: Dice, names: string[]): () => string {
  const name = dice.pick(names)
  const { subjects, literals } = FIELDS[name]
  const subject = subjects.length > 0 && dice.chance(0.25) ? dice.pick(subjects).replaceAll('@', name) : name
  const literal = () => (dice.chance(0.02) ? 'NULL' : dice.pick(literals))
  const list = (item: () => string) => dice.several(1, dice.chance(0.15) ? 14 : 3, item).join(', ')
  const word = () => (dice.chance(0.05) ? 'NULL' : `'${dice.pick(WORDS.slice(0, 6))}'`)
  const [order, anyText] = [dice.pick(['<', '<=', '>', '>=']), dice.pick(['s', 's', 'o.s', 'lower(s)', 'lcase'])]
  const affixes = dice.several(2, 3, () => dice.pick(PATTERNS))
  const other = dice.pick([
    'flag',
    'i = j',
    '12 / j <> 4',
    'is_odd(i)',
    'each_time(j)',
    'j IN (:live)',
    'i IN (:few)',
    'i IN (:many)',
    'exists(nums, n -> 6 / n > 2)',
    'i IN (SELECT k FROM t)',
  ])
  return dice.weighted<() => string>([
    [8, () => `${subject} = ${literal()}`],
    [1, () => `${literal()} <=> ${subject}`],
    [5, () => `${subject} IN (${list(literal)})`],
    [6, () => `${subject} ${order} ${literal()}`],
    [1, () => `${literal()} ${order} ${subject}`],
    [3, () => `${subject} BETWEEN ${literal()} AND ${literal()}`],
    [1, () => `${subject} <> ${literal()}`],
    [1, () => `${subject} IS NULL`],
    [1, () => `(${name}, j) IN ((${name}, 1S), (${name}, 2S))`],
    [1, () => `(i, s) IN (${list(() => `(${dice.pick(SMALL)}, '${dice.pick(WORDS)}')`)})`],
    [2, () => `${anyText} LIKE '${dice.pick(PATTERNS)}'`],
    [1, () => `s LIKE ANY (${list(() => `'${dice.pick(PATTERNS)}'`)})`],
    [1, () => `${dice.pick(['startswith', 'endswith'])}(${anyText}, ${word()})`],
    // So many become one search.
    [1, () => `s LIKE ANY (${dice.several(32, 33, () => `'${dice.pick(affixes)}'`)})`],
    [2, () => `array_contains(tags, '${dice.pick(WORDS.slice(0, 6))}')`],
    [1, () => `array_contains(nums, ${dice.pick(SMALL)})`],
    [1, () => `array_contains(array(${list(literal)}), ${subject})`],
    [
      1,
      () =>
        dice.chance(0.5) ? `arrays_overlap(tags, array(${list(word)}))` : `arrays_overlap(array(${list(word)}), tags)`,
    ],
    [4, () => other],
  ])
}

function shape(dice: Dice, names: string[], depth: number): Maker {
  if (depth === 0 || dice.chance(depth === 3 ? 0.1 : 0.7)) {
    const make = leaf(dice, names)
    const not = dice.chance(0.08) ? 'NOT ' : ''
    return (terms) => not + terms[terms.push(make()) - 1]
  }
  const joiner = dice.chance(depth === 3 ? 0.8 : 0.3) ? ' AND ' : ' OR '
  const parts = dice.several(2, dice.chance(0.05) ? 10 : 3, () => shape(dice, names, depth - 1))
  const not = dice.chance(0.08) ? 'NOT ' : ''
  return (terms) => `${not}(${parts.map((part) => part(terms)).join(joiner)})`
}

function row(dice: Dice): Record<string, unknown> {
  const nulls = dice.pick([0, 0, 0.1, 0.4])
  const orNull = (value: unknown) => (dice.chance(nulls) ? null : value)
  const cellOf = (name: string) => orNull(dice.pick(FIELDS[name].values))
  const arrayOf = (values: unknown[]) => orNull(dice.several(0, dice.pick([3, 12]), () => orNull(dice.pick(values))))
  const cells: Record<string, unknown> = {
    ...Object.fromEntries(NAMES.filter((name) => !name.includes('.')).map((name) => [name, cellOf(name)])),
    o: orNull({ n: cellOf('o.n'), s: cellOf('o.s') }),
    flag: orNull(dice.chance(0.5)),
    tags: arrayOf(WORDS.slice(0, 6)),
    nums: arrayOf(SMALL),
  }
  if (dice.chance(0.3)) cells[dice.pick([...Object.keys(cells), 'i', 'j', 's'])] = dice.pick(BAD_VALUES)
  return cells
}

function draw(dice: Dice): RuleCase {
  const names = dice.several(1, 4, () => dice.pick(NAMES))
  const shapes = dice.several(1, 5, () => shape(dice, names, 3))
  // The larger sets split the trees of bounds, and give more candidates than are sorted by insertion.
  const ids = dice.pick([4, 12, 12, 90])
  const set = (id: number): Change => {
    const terms: string[] = []
    return { set: id, sql: dice.pick(shapes)(terms), terms }
  }
  const change = dice.weighted.bind(dice, [
    [3, () => set(dice.between(0, ids))],
    [3, () => ({ delete: dice.between(0, ids) })],
    [4, () => ({ match: row(dice) })],
    [1, () => ({ toggle: dice.pick(SMALL) })],
  ])
  return {
    changes: [...dice.several(ids, ids, set), ...dice.several(20, 60, () => change()())],
    schema: dice.chance(0.6) ? SCHEMA : undefined,
    ansi: dice.chance(0.7),
    timeZone: dice.pick(['UTC', 'America/Los_Angeles']),
    lenient: dice.chance(0.3),
    untrusted: dice.chance(0.3),
    interprets: dice.chance(0.5),
  }
}

export const ruleCases: fc.Arbitrary<RuleCase> = new Drawn(draw, function* (drawn) {
  for (const changes of shorterLists(drawn.changes)) yield { ...drawn, changes }
})
