import type fc from 'fast-check'
import { typeSql } from '../../src/types/data-type.ts'
import { type Case, Drawn } from './cases.ts'
import type { Dice } from './dice.ts'
import { Grower } from './grower.ts'
import { literalSql } from './literals.ts'
import { ints, type Pool, pool, strings } from './pools.ts'
import { shorterLists } from './tree.ts'

type Table = Pick<Case, 'schema' | 'rows'>

/** A predicate on the rows of `o`, with a subquery over the table `t`. Each row has its position in `id`. */
export interface SubqueryCase extends Omit<Case, 'options'> {
  options: Case['options'] & { alias: 'o'; tables: { t: Table } }
}

const keys = pool('key', ints.type, [1, 2, 3], [[0, 4]])
/** The columns of `o` and of `t` that IN compares, in pairs. */
export const OUTER = ['a', 'b', 'c']
export const INNER = ['x', 'y', 'z']

function table(grower: Grower, columns: Record<string, Pool>, length: number, nullShare: number): Table {
  const entries = Object.entries(columns)
  const draw = (each: Pool) => (grower.dice.chance(nullShare) ? null : grower.values.next(each))
  return {
    schema: ['id INT', ...entries.map(([name, { type }]) => `${name} ${typeSql(type)}`)].join(', '),
    rows: Array.from({ length }, (_, id) => ({
      id,
      ...Object.fromEntries(entries.map(([name, each]) => [name, draw(each)])),
    })),
  }
}

function sourceOf(dice: Dice, columns: Record<string, Pool>, { rows }: Table): string {
  const cell = (row: Record<string, unknown>, [name, { type }]: [string, Pool]) =>
    `CAST(${literalSql(row[name], type)} AS ${typeSql(type)})`
  const tuples = rows.map((row) => `(${[row.id, ...Object.entries(columns).map((column) => cell(row, column))]})`)
  const inline = rows.length > 0 ? `VALUES ${tuples} AS t(id, ${Object.keys(columns)})` : 't'
  return dice.pick(['t', 't', 't', inline, '(SELECT * FROM t WHERE id <> 1) t', '(SELECT DISTINCT * FROM t) AS t'])
}

function subquery(dice: Dice, items: string, source: string, isOursAlone: boolean): string {
  const early = ['t.k > 1', 'x IS NOT NULL', 'FALSE', 't.id % 2 = 0', 't.k IN (SELECT k FROM t WHERE id < 3)']
  const equalities = ['t.k = o.k', 'o.k = t.k', 't.k + 1 = o.k', 'x = a', 't.id % 3 = o.id % 3']
  const others = ['t.k < o.k', 't.k <=> o.k', 't.k <> o.k', '(t.k = o.k OR t.id = 0)', 'o.k > 1']
  const terms = [
    ...dice.several(0, 1, () => dice.pick(early)),
    ...(dice.chance(0.4) ? dice.several(1, 2, () => dice.pick(equalities)) : []),
    ...(dice.chance(0.2) ? [dice.pick(others)] : []),
  ]
  const where = terms.length > 0 ? ` WHERE ${(dice.chance(0.5) ? terms : terms.toReversed()).join(' AND ')}` : ''
  // Which rows LIMIT keeps is left open in SQL, so only our engines can be held to one answer.
  const limit = dice.chance(0.15) ? ` LIMIT ${dice.pick(isOursAlone ? [0, 1, 2, 3] : [0, 100])}` : ''
  if (dice.chance(0.15)) return `WITH u AS (SELECT * FROM ${source}) SELECT ${items} FROM u t${where}${limit}`
  if (isOursAlone && dice.chance(0.1)) return `SELECT ${items} FROM (SELECT * FROM ${source}${where}) t${limit}`
  return `SELECT ${items} FROM ${source}${where}${limit}`
}

function withRows(dice: Dice, width: number, query: (items: string) => string): string {
  const rows = query(`${dice.pick(['', '', 'DISTINCT '])}${INNER.slice(0, width)}`)
  const not = dice.pick(['', 'NOT '])
  return dice.chance(0.2) ? `${not}EXISTS (${rows})` : `(${OUTER.slice(0, width)}) ${not}IN (${rows})`
}

/** The left side of a comparison, and the item of the subquery on its right. */
const VALUES = [
  ['(a)', 'min(x)'],
  ['(a)', 'max(x)'],
  ['(k)', 'count(*)'],
  ['(k)', 'count(x)'],
  ['(k)', 'count(DISTINCT x)'],
  ['(k)', 'count(DISTINCT x, t.k)'],
  ['(k)', 'sum(t.k)'],
  ['(k)', 'sum(DISTINCT t.k)'],
  ['(k)', 'avg(t.k)'],
  ['(k)', 'avg(t.k * 1.5)'],
  ['(k)', 'max(t.k) - min(t.k) + 1'],
  ['(k)', 'coalesce(sum(t.id), count(*))'],
]

function withValue(dice: Dice, query: (items: string) => string): string {
  const [left, item] = dice.pick(VALUES)
  return `${left} ${dice.pick(['=', '=', '<', '>=', '<=>', 'IN'])} (${query(item)})`
}

function draw(dice: Dice, isOursAlone: boolean): SubqueryCase {
  const grower = new Grower(dice, { depth: 1, extensions: false }, [])
  const width = dice.pick([1, 1, 2, 2, 3])
  const left = dice.several(width, width, () =>
    dice.chance(0.5) ? dice.pick([keys, keys, strings]) : grower.orderedPool(),
  )
  const right = left.map((each) => (each === keys || dice.chance(0.5) ? each : grower.partner(each)))
  const named = (names: string[], pools: Pool[]) => ({
    k: keys,
    ...Object.fromEntries(pools.map((each, i) => [names[i], each])),
  })
  const t = table(grower, named(INNER, right), dice.pick([0, 1, 2, 4, 8, 9, 40]), dice.pick([0, 0.1, 0.3]))
  const source = sourceOf(dice, named(INNER, right), t)
  const query = (items: string) => subquery(dice, items, source, isOursAlone)
  return {
    sql: dice.chance(0.3) ? withValue(dice, query) : withRows(dice, width, query),
    ...table(grower, named(OUTER, left), 10, 0.15),
    options: { ansi: dice.chance(0.5), timeZone: 'UTC', alias: 'o', tables: { t } },
  }
}

function* smaller(each: SubqueryCase): Generator<SubqueryCase> {
  for (const rows of shorterLists(each.rows)) yield { ...each, rows }
  const { t } = each.options.tables
  for (const rows of shorterLists(t.rows))
    yield { ...each, options: { ...each.options, tables: { t: { ...t, rows } } } }
}

export function subqueryCases({ isOursAlone }: { isOursAlone: boolean }): fc.Arbitrary<SubqueryCase> {
  return new Drawn((dice) => draw(dice, isOursAlone), smaller)
}
