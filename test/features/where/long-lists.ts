import { expect } from 'vitest'
import { compile, liveSet, prepare } from '../../../src/index.ts'
import { toWhere } from '../../../src/where.ts'
import { type Database, idsWhere } from './databases.ts'

const LENGTH = 100_000
const options = { schema: 'id INT, name STRING, score DOUBLE' }

/** Lists of every form, with 100,000 values each. */
export async function expectLongListsToWork(database: Database): Promise<void> {
  const rowAt = (id: number) => ({ id, name: id % 50 === 7 ? null : `n${id}`, score: id / 7 })
  const rows = Array.from({ length: 2000 }, (_, i) => rowAt(i * 97))
  const { dialect, query } = database
  await query('CREATE TABLE listed (id integer, name text, score float8)')
  const tuples = rows.map((_, i) =>
    dialect === 'sqlite' ? '(?, ?, ?)' : `($${3 * i + 1}, $${3 * i + 2}, $${3 * i + 3})`,
  )
  await query(`INSERT INTO listed VALUES ${tuples}`, rows.flatMap(Object.values))

  const ids = Array.from({ length: LENGTH }, (_, i) => 2 * i)
  const [names, scores, pairs] = [ids.map((id) => `n${id}`), ids.map((id) => id / 7), ids.map((id) => [id, `n${id}`])]
  const tables = { banned: pairs.map(([id, name]) => ({ id, name })) }
  const bound = (sql: string, list: unknown) => [sql, prepare(sql, options).bind({ list })] as const
  const compiled = (sql: string, list?: unknown) =>
    [sql, compile(sql, { ...options, params: { list }, tables })] as const
  for (const [sql, evaluator] of [
    compiled('id IN (:list)', ids),
    compiled('name NOT IN (:list)', names),
    compiled('(id, name) IN (:list)', pairs),
    compiled('(id, name) NOT IN (SELECT id, name FROM banned)'),
    compiled('id IN (SELECT id FROM banned)'),
    bound('id NOT IN (:list)', ids),
    bound('name IN (:list)', [...names, null]),
    bound('score IN (:list)', scores),
    bound('(id, name) NOT IN (:list)', pairs),
    bound('name NOT IN (:list)', liveSet('STRING', names)),
  ]) {
    const where = toWhere(evaluator, { dialect })
    const wanted = evaluator.filter(rows).map(({ id }) => id)
    expect(where.values.length, sql).toBeLessThanOrEqual(2)
    expect(wanted.length, sql).toBeGreaterThan(500)
    expect(await idsWhere(database, where, 'listed'), sql).toEqual(wanted)
  }
}
