// Filters and ranges for which docs/pruning.md promises the exact answer. Each column is used once and holds every
// value of its range, so the block may be skipped exactly when no combination of the values matches.
import { inspect } from 'node:util'
import { compile, interpret } from '../../src/index.ts'
import type { Dice } from '../generators/dice.ts'
import { diceFrom } from './batches.ts'

/** Ascending values of a type, by their step on a scale. */
interface Scale {
  readonly type: string
  readonly value: (step: number) => unknown
  /** A function of the column that keeps order, with a constant of its result. */
  readonly images?: ((name: string, step: number) => [string, unknown])[]
}

const letter = (step: number) => String.fromCharCode(97 + step)
const year: Scale['images'] = [(name, step) => [`year(${name})`, 2000 + step]]
const widenings: Scale['images'] = ['BIGINT', 'DOUBLE', 'DECIMAL(12,1)'].map((type) => (name, step) => [
  `CAST(${name} AS ${type})`,
  step - 4,
])

const SCALES: Scale[] = [
  { type: 'INT', value: (step) => step - 4, images: widenings },
  { type: 'BIGINT', value: (step) => 2n ** 60n + BigInt(step) },
  { type: 'DOUBLE', value: (step) => step / 8 + 1 },
  { type: 'DECIMAL(9,2)', value: (step) => (step + 59_031) / 100 },
  { type: 'DECIMAL(38,20)', value: (step) => `1.0000000000000000000${step}` },
  { type: 'STRING', value: (step) => `${letter(step)}m` },
  { type: 'DATE', value: (step) => `${2000 + step}-06-15`, images: year },
  { type: 'TIMESTAMP', value: (step) => `${2000 + step}-06-15T10:00:00.000001Z`, images: year },
  { type: 'TIMESTAMP_NTZ', value: (step) => `2024-06-15T10:00:00.00000${step}` },
]

function testOf(name: string, { type, value, images = [] }: Scale, dice: Dice): string {
  // Constants are on even steps, so that a range holds a value between any two of them.
  const step = () => 2 * dice.between(0, 4)
  const constant = (at = step()) => `CAST('${value(at)}' AS ${type})`
  const operator = dice.pick(['=', '<>', '<', '<=', '>', '>=', '<=>'])
  const not = dice.pick(['', 'NOT '])
  const [low, high] = [step(), step()].sort()
  return dice.weighted<() => string>([
    [3, () => `${name} ${operator} ${constant()}`],
    [1, () => `${name} ${not}BETWEEN ${constant(low)} AND ${constant(high)}`],
    [2, () => `${name} ${not}IN (${dice.several(1, 5, () => constant())}${dice.pick(['', '', ', NULL'])})`],
    [1, () => `${name} IS ${not}NULL`],
    [1, () => `coalesce(${name}, ${constant()}) ${operator} ${constant()}`],
    [type === 'STRING' ? 2 : 0, () => `${name} ${not}LIKE '${letter(step())}%'`],
    [type === 'STRING' ? 2 : 0, () => `startswith(${name}, '${letter(step())}')`],
    [2 * images.length, () => dice.pick(images)(name, step()).join(` ${operator} `)],
  ])()
}

function columnOf(name: string, dice: Dice) {
  const scale = dice.pick(SCALES)
  const first = dice.between(0, 6)
  const values = dice.several(dice.chance(0.1) ? 0 : 1, 4, (i) => scale.value(first + i))
  const nulls = values.length === 0 || dice.chance(0.3) ? [null] : []
  const held = [...values, ...nulls]
  const stats = { min: values[0], max: values.at(-1), nullCount: nulls.length, rowCount: held.length, nanCount: 0 }
  return { name, type: scale.type, held, stats, test: `${dice.pick(['', 'NOT '])}(${testOf(name, scale, dice)})` }
}

/** Throws unless `mightMatch` says just whether the block holds a match. */
export function checkRangePruning(seed: number, pruner = compile): void {
  const dice = diceFrom(seed)
  const columns = ['a', 'b', 'c'].map((name) => columnOf(name, dice))
  const [a, b, c] = columns.map(({ test }) => test)
  const sql = dice.pick([
    a,
    `${a} AND ${b}`,
    `${a} OR ${b}`,
    `NOT (${a} AND ${b}) AND ${c}`,
    `NOT (${a} OR ${b} OR ${c})`,
    `CASE WHEN ${a} THEN ${b} ELSE ${c} END`,
    `CASE WHEN ${a} THEN false WHEN ${b} THEN ${c} ELSE false END`,
    `coalesce(${a}, ${b})`,
  ])
  const schema = Object.fromEntries(columns.map(({ name, type }) => [name, type]))
  const stats = Object.fromEntries(columns.map(({ name, stats }) => [name, stats]))
  let rows = [{}]
  for (const { name, held } of columns) rows = rows.flatMap((row) => held.map((value) => ({ ...row, [name]: value })))

  const hasMatch = rows.some(interpret(sql, { schema, optimize: false }).test)
  if (pruner(sql, { schema }).mightMatch(stats) === hasMatch) return
  throw new Error(`${hasMatch ? 'A' : 'No'} row matches ${sql}, but mightMatch says otherwise for ${inspect(stats)}`)
}
