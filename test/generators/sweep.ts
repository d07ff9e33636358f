// Every function with every kind of argument in each place. Chance would need millions of cases to try them all.
import { catalogue } from '../../src/functions/catalogue.ts'
import { typeSql } from '../../src/types/data-type.ts'
import { shapesOf } from './calls.ts'
import { type Case, Drawn } from './cases.ts'
import type { Dice } from './dice.ts'
import { CLASHED_STRING } from './literals.ts'
import { collatedPools, type Pool, pools } from './pools.ts'
import { Values } from './values.ts'

type Argument = Pool | string

/** Without their extreme values: as a length, one would exhaust Spark's memory. */
const poolsNamed = (names: string) =>
  pools.filter(({ name }) => names.split(' ').includes(name)).map((pool) => ({ ...pool, edges: [pool.common] }))

const STRANGERS: readonly Argument[] = [
  ...['NULL', "'x'", "'1'", "'a' COLLATE UNICODE_CI", CLASHED_STRING],
  ...poolsNamed(
    'flag tiny i big f d price huge s numtext lcase padded ai bin day ts ntz ym dt cal clock ints words lcases counts pair',
  ),
]

function call(name: string, args: readonly Argument[], ansi: boolean, dice: Dice): Case {
  const values = new Values(dice)
  const texts = args.map((arg, i) => (typeof arg === 'string' ? arg : `${arg.name}${i + 1}`))
  const columns = args.flatMap((pool, i) => (typeof pool === 'string' ? [] : { name: texts[i], pool }))
  const drawRow = () => Object.fromEntries(columns.map(({ name, pool }) => [name, values.orNull(pool)]))
  return {
    sql: `${name}(${texts.join(', ')})`,
    schema: columns.map(({ name, pool }) => `${name} ${typeSql(pool.type)}`).join(', ') || 'unused INT',
    rows: Array.from({ length: columns.length > 0 ? 3 : 1 }, drawRow),
    options: { ansi, timeZone: 'America/Los_Angeles' },
  }
}

function drawSweep(dice: Dice): Case[] {
  return [...catalogue].flatMap(([name, spec]) => {
    const shapes = spec.aliases?.includes(name) ? [] : shapesOf(spec)
    const longest = Math.max(...shapes.map(({ length }) => length))
    if (longest < 2) return []
    const lists = shapes.filter(({ length }) => length === longest).map(([, ...args]) => args)
    const collated = lists.slice(1).find((args) => args.includes(collatedPools[0]))
    const varied = [lists[0], ...(collated ? [collated] : [])].flatMap((usual) => [
      usual.map((arg) => (typeof arg === 'string' ? arg : 'NULL')),
      ...usual.flatMap((arg, i) => (typeof arg === 'string' ? [] : STRANGERS.map((other) => usual.with(i, other)))),
    ])
    return varied.flatMap((args) => [true, false].map((ansi) => call(name, args, ansi, dice)))
  })
}

export const sweeps = new Drawn(drawSweep, () => [].values())
