// Tests of columns against constants under AND, OR and NOT: what the kernels, the byte tests and pruning look for.
import { typeSql } from '../../src/types/data-type.ts'
import { type Case, Drawn } from '../generators/cases.ts'
import type { Dice } from '../generators/dice.ts'
import { literalSql, quote } from '../generators/literals.ts'
import {
  bigints,
  booleans,
  collatedPools,
  datetimePools,
  dayTimePools,
  doubles,
  ints,
  numericPools,
  type Pool,
  strings,
  timePools,
  yearMonthPools,
} from '../generators/pools.ts'
import { Values } from '../generators/values.ts'

const POOLS = [
  ...numericPools,
  ...datetimePools,
  ...dayTimePools.slice(0, 2),
  ...timePools,
  yearMonthPools[0],
  ints,
  ints,
  bigints,
  bigints,
  doubles,
  booleans,
  ...new Array<Pool>(8).fill(strings),
  ...collatedPools.slice(0, 2),
]

function drawCase(dice: Dice): Case {
  const values = new Values(dice)
  const common = dice.pick(POOLS)
  const columns = dice.several(1, 3, (i) => ({ name: `c${i}`, pool: dice.chance(0.4) ? common : dice.pick(POOLS) }))
  const kinOf = (pool: Pool) =>
    [numericPools, datetimePools, dayTimePools, timePools, yearMonthPools].find((group) => group.includes(pool)) ?? [
      pool,
    ]

  function test(): string {
    const { name, pool } = dice.pick(columns)
    const other = dice.chance(0.2) ? dice.pick(kinOf(pool)) : pool
    const constant = () => literalSql(values.next(other), other.type)
    const subject = dice.chance(0.3) && other !== pool ? `CAST(${name} AS ${typeSql(other.type)})` : name
    const not = dice.pick(['', 'NOT '])
    const piece = () => [...String(values.next(pool))].slice(0, dice.between(0, 3)).join('')
    const literalPiece = () => piece().replace(/[\\_]/g, '\\$&')
    const items = (length: number) => values.series(other, length).map((value) => literalSql(value, other.type))
    const isText = pool.type.kind === 'string'
    const operator = dice.pick(['=', '<>', '<', '<=', '>', '>=', '<=>'])
    const peers = columns.filter((column) => column.pool === pool && column.name !== name)
    return dice.weighted<() => string>([
      [6, () => `${subject} ${operator} ${constant()}`],
      [peers.length > 0 ? 5 : 0, () => `${name} ${operator} ${dice.pick(peers).name}`],
      [1, () => `${constant()} ${dice.pick(['<', '>=', '<=>'])} ${subject}`],
      [3, () => `${subject} ${not}BETWEEN ${constant()} AND ${constant()}`],
      [3, () => `${subject} ${not}IN (${dice.several(1, 6, constant)}${dice.chance(0.15) ? ', NULL' : ''})`],
      [2, () => `${subject} ${not}IN (${items(dice.pick([4, 7, 8, 9, 10, 40]))})`],
      [1, () => `${name} IS ${not}NULL`],
      [1, () => `coalesce(${name}, ${constant()}) >= ${constant()}`],
      [pool === booleans ? 8 : 0, () => name],
      [pool === ints ? 1 : 0, () => `6 / ${name} > 1`],
      [datetimePools.includes(pool) ? 1 : 0, () => `year(${name}) >= 2024`],
      [isText ? 4 : 0, () => `${name} ${not}LIKE ${quote(dice.several(1, 4, literalPiece).join('%'))}`],
      [isText ? 3 : 0, () => `${dice.pick(['startswith', 'endswith', 'contains'])}(${name}, ${quote(piece())})`],
    ])()
  }

  const filter = (depth: number): string =>
    depth === 0
      ? test()
      : `${dice.chance(0.25) ? 'NOT ' : ''}(${dice.several(1, 3, () => filter(dice.between(0, depth - 1))).join(dice.pick([' AND ', ' OR ']))})`
  return {
    sql: filter(dice.between(0, 3)),
    schema: columns.map(({ name, pool }) => `${name} ${typeSql(pool.type)}`).join(', '),
    rows: dice.several(12, 12, () => Object.fromEntries(columns.map(({ name, pool }) => [name, values.orNull(pool)]))),
    options: { ansi: dice.chance(0.5), timeZone: dice.pick(['UTC', 'America/Sao_Paulo']) },
  }
}

export function* withFewerRows<Shrunk extends { rows: readonly unknown[] }>(drawn: Shrunk): Generator<Shrunk> {
  for (const row of drawn.rows.length > 1 ? drawn.rows : [])
    yield { ...drawn, rows: drawn.rows.filter((other) => other !== row) }
}

export const simpleFilters = new Drawn<Case>(drawCase, withFewerRows)
