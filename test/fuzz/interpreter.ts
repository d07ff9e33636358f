// Holds the specialized interpreter to the plain one on the same optimized tree. Neither may then skip what the other
// reads, so every error must match too, to its message and place.
import fc from 'fast-check'
import { createEvaluator, createPrepared } from '../../src/api/create.ts'
import { interpreting } from '../../src/api/interpreting.ts'
import { type Evaluator, ExpressionError } from '../../src/index.ts'
import { referenceEngine } from '../../src/interp/engine.ts'
import { Drawn } from '../generators/cases.ts'
import type { Dice } from '../generators/dice.ts'
import { expectSame, type FuzzCase, NOW, type Outcome } from './engines.ts'
import { withFewerRows } from './simple-filters.ts'

const plain = { ...interpreting, makeEngine: referenceEngine }

const USUAL = [0, 1, 2, 5, 'a', 'b', '5', null]
const ODD = [
  ...[undefined, -0, 1.5, Number.NaN, Infinity, -Infinity, 2 ** 31 - 1, 2 ** 31, -(2 ** 31), -(2 ** 31) - 1],
  ...[
    2 ** 53 - 1,
    2 ** 53,
    5n,
    2n ** 53n,
    2n ** 64n,
    true,
    false,
    '',
    '\uffff',
    '😀',
    '2024-01-01',
    '2024-01-01T00:00Z',
  ],
  ...[new Date(0), [1], {}, () => 1, Symbol.iterator],
]
/** Values that JavaScript orders otherwise than SQL, and so must meet each other. */
const KIN = [
  ['\uffff', '😀', 'a'],
  [Number.NaN, Infinity, -0, 1],
  ['2024-01-01', '2024-01-01T00:00Z', '2024-01-01T01:00+02:00'],
]
const TYPES = [
  'INT',
  'INT',
  'BIGINT',
  'DOUBLE',
  'STRING',
  'BOOLEAN',
  'TINYINT',
  'FLOAT',
  'DECIMAL(9,1)',
  'INT NOT NULL',
]
const NUMBERS = ['0', '1', '2', '5', '1.5', '-0.0D', "double('NaN')", '9007199254740992', '9007199254740992D', ':n']
const TEXTS = ["'a'", "'b'", "'5'", "'\uffff'", "'2024-01-01'", "'__proto__'", ':s']

/** Small filters on a few columns, some of them nested or with a name that JavaScript's own objects have. */
function drawCase(dice: Dice): FuzzCase {
  const [own, inner] = [0, 1].map(() => dice.pick(['y', 'y', 'size', 'length', 'valueOf']))
  const types = dice.several(3, 3, () => dice.pick(TYPES))
  const hasSchema = dice.chance(0.6)

  function term(): string {
    const at = dice.between(0, 2)
    const columns = ['x', own, `s.${inner}`]
    const [column, other] = [columns[at], dice.pick(columns)]
    const pool = (hasSchema ? types[at] === 'STRING' : dice.chance(0.4)) ? TEXTS : NUMBERS
    const constant = () => (hasSchema && types[at] === 'BOOLEAN' ? 'TRUE' : dice.pick(pool))
    const operator = dice.pick(['=', '<>', '<', '<=', '>', '>=', '<=>'])
    return dice.pick([
      `${column} ${operator} ${constant()}`,
      `${constant()} ${operator} ${column}`,
      `${column} ${operator} ${other}`,
      `x ${operator} ${own}`,
      `${column} BETWEEN ${constant()} AND ${constant()}`,
      `${column} >= ${constant()} ${dice.pick(['AND', 'OR'])} ${other} ${dice.pick(['<=', '<'])} ${constant()}`,
      `${column} IN (${dice.several(2, 5, constant)})`,
      `${column} NOT IN (${constant()}, ${dice.pick([other, 'NULL'])})`,
      `${column} IN (${dice.pick(['', `${other}, `])}${pool === TEXTS ? ':texts' : ':numbers'})`,
      `exists(array(${column}, ${column}), each -> each ${operator} ${constant()} AND ${other} <=> :n)`,
      `concat(:s, 'b', ${column}, ${other}) LIKE :s`,
      `overlay('abc', 'd', 1, ${column}) = 'dbc'`,
      `${column} IN (${dice.pick(['0, 1, 2, 5, 6', '1, 5, 2147483647, -2147483648', "double('NaN'), 1D"])})`,
      `array(${column}) IN (SELECT array(v) FROM t)`,
      `${column} IS NULL`,
    ])
  }

  const common = dice.chance(0.5) ? USUAL : dice.pick(KIN)
  const value = () => dice.pick<unknown>(dice.chance(0.7) ? common : ODD)
  const struct = () => ({ [inner]: value() })
  const holder = () =>
    dice.pick([struct(), struct(), struct(), Object.assign([struct()], inner === 'y' && struct()), value()])
  const filter = dice.several(1, 3, term).join(dice.pick([' AND ', ' OR ']))
  const params = { n: dice.pick([1, 1.5]), s: 'a', texts: ['a', '5'], numbers: dice.several(1, 12, (i) => 2 * i) }
  return {
    sql: dice.chance(0.15) ? dice.pick(['x', own, `s.${inner}`]) : filter,
    schema: hasSchema ? `x ${types[0]}, ${own} ${types[1]}, s STRUCT<${inner}: ${types[2]}>` : undefined,
    rows: dice.several(16, 16, () => ({
      x: value(),
      [own]: value(),
      [dice.chance(0.9) ? 's' : `s.${inner}`]: holder(),
    })),
    options: {
      params,
      tables: { t: dice.several(1, 3, () => ({ v: dice.pick<unknown>(common) })) },
      ansi: dice.chance(0.5),
    },
  }
}

export const columnCases = new Drawn<FuzzCase>(drawCase, withFewerRows)

const HOLDERS: ((row: object) => unknown)[] = [
  (row) => new Map(Object.entries(row)),
  (row) => Object.create(row),
  (row) => Object.assign(Object.create(null), row),
  (row) => Object.fromEntries(Object.entries(row).slice(1)),
  (row) => Object.values(row),
  (row) => Promise.resolve(row),
  () => null,
]

/** Picks the other forms in which the rows come. */
export const holderPicks = fc.array(fc.nat(HOLDERS.length - 1), { minLength: 1 })

function exactOutcome(run: () => unknown): Outcome {
  try {
    return { value: run() }
  } catch (error) {
    if (error instanceof ExpressionError) return { error: `${error.message} ${JSON.stringify(error.position)}` }
    throw error
  }
}

export function checkInterpreter({ sql, schema, rows: given, options: rest }: FuzzCase, picks: number[]): void {
  const options = { clock: () => NOW, ...rest, schema }
  const rows = [...given, ...given.map((row, i) => HOLDERS[picks[i % picks.length]](row))] as object[]
  const makers = {
    interpret: (edition: typeof plain) => createEvaluator(sql, options, edition),
    bind: (edition: typeof plain) =>
      createPrepared(sql, { ...options, params: {} }, edition).bind(options.params ?? {}),
  }
  for (const [name, make] of Object.entries(makers)) {
    const built = exactOutcome(() => make(plain))
    if ('error' in built) continue
    const [specialized, reference] = [make(interpreting), built.value as Evaluator]
    const check = (what: string, use: (evaluator: Evaluator) => unknown): void =>
      expectSame(
        `${name}: ${what}`,
        exactOutcome(() => use(specialized)),
        exactOutcome(() => use(reference)),
      )
    for (const [i, row] of rows.entries()) check(`evaluate(rows[${i}])`, ({ evaluate }) => evaluate(row))
    check('count', ({ count }) => count(rows))
  }
}
