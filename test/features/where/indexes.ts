// Asks each database how it would run a clause, on a table large enough for an index to pay.

import { expect } from 'vitest'
import { compile, liveSet, prepare } from '../../../src/index.ts'
import { toWhere } from '../../../src/where.ts'
import type { Database } from './databases.ts'

const schema = `owner BIGINT, level INT, team STRING, path STRING, token STRING, status STRING, price DECIMAL(10,2), score DOUBLE,
  public BOOLEAN, day DATE, created TIMESTAMP, seen TIMESTAMP, deleted TIMESTAMP, tags ARRAY<STRING>, readers ARRAY<STRING>`
const UUID = 'c4ca4238-a0b9-2382-0dcc-509a6f75849b'
const params = {
  user: 7,
  teams: ['t1', 't2'],
  live: liveSet('BIGINT', [1, 2]),
  many: Array.from({ length: 20 }, (_, i) => i),
  least: 4990.5,
}
const options = { schema, timeZone: 'Europe/Paris', clock: () => new Date('2013-09-01') }

/** Each filter, with the columns whose indexes must serve it. */
const BOTH = [
  ['owner = :user', 'owner'],
  ['owner <=> :user', 'owner'],
  ['level BETWEEN 3 AND 9', 'level'],
  ['NOT (level < 4990)', 'level'],
  ['level > :least', 'level'],
  ['score > :least', 'score'],
  ['owner > :least', 'owner'],
  ["team = 't1'", 'team'],
  ['team IN (:teams)', 'team'],
  ['owner IN (:live)', 'owner'],
  ['owner IN (:many)', 'owner'],
  ['public OR owner = :user OR team IN (:teams)', 'public owner team'],
  ['owner = :user AND level / score > 1', 'owner'],
  ["(owner, team) IN ((1L, 't1'), (2L, 't2'))", 'owner|team'],
  ["(owner, team) IN (VALUES (1, 't1'), (2, 't2'))", 'owner|team'],
  ["owner = :user OR team = 't1' OR startswith(path, '/docs/123')", 'team path'],
  ["path LIKE '/docs/123%'", 'path'],
  ["startswith(path, '/docs/123')", 'path'],
  ["path > '/docs/998'", 'path'],
  [`token = '${UUID}'`, 'token'],
  ["status IN ('draft', 'no such label')", 'status'],
  ["day IN (DATE '2000-01-05', DATE '2000-01-06')", 'day'],
  ['day > now() - INTERVAL 1 DAY', 'day'],
  ['created > now() - INTERVAL 1 DAY', 'created'],
  ["created < TIMESTAMP '2000-01-05 00:00:00.000001'", 'created'],
  ["date(created) = DATE '2000-01-05'", 'created'],
  ['seen > now()', 'seen'],
  ['deleted IS NULL', 'deleted'],
]

const POSTGRES = [
  ['price > 4990.25', 'price'],
  ['price > :least', 'price'],
  ["array_contains(tags, 't1')", 'tags'],
  ['arrays_overlap(tags, :teams)', 'tags'],
  [`array_contains(readers, '${UUID}')`, 'readers'],
]

const SETUP = {
  postgres: `
    CREATE TYPE stage AS ENUM ('draft', 'final');
    CREATE TABLE indexed AS SELECT n::bigint AS owner, n AS level, ('t' || n)::varchar(9) AS team, ('/docs/' || n) COLLATE "C" AS path,
      md5(n::text)::uuid AS token, (CASE n WHEN 1 THEN 'draft' ELSE 'final' END)::stage AS status, n::numeric(10,2) AS price,
      n::float8 AS score, n = 1 AS public, DATE '2000-01-01' + n AS day, (DATE '2000-01-01' + n)::timestamptz AS created,
      (DATE '2000-01-01' + n)::timestamp AS seen, CASE WHEN n > 1 THEN now() END AS deleted, ARRAY['t' || n] AS tags,
      ARRAY[md5(n::text)::uuid] AS readers
    FROM generate_series(1, 5000) AS n;
    CREATE INDEX by_price ON indexed (price);
    CREATE INDEX by_tags ON indexed USING gin (tags);
    CREATE INDEX by_readers ON indexed USING gin (readers);
    SET enable_seqscan = off`,
  sqlite: `
    CREATE TABLE indexed (owner INTEGER, level INTEGER, team TEXT, path TEXT, token TEXT, status TEXT, score REAL,
      public BOOLEAN, day DATE, created DATETIME, seen INTEGER, deleted DATETIME)`,
}

const COLUMNS = {
  postgres: { token: { type: 'uuid' }, status: { type: 'stage' }, readers: { type: 'uuid[]' } },
  sqlite: { seen: { type: 'unixepoch' } },
}

export async function expectIndexesToServe({ dialect, query }: Database): Promise<void> {
  for (const statement of SETUP[dialect].split(';')) await query(statement)
  for (const column of 'owner level team path token status score public day created seen deleted'.split(' ')) {
    await query(`CREATE INDEX by_${column} ON indexed (${column})`)
  }
  if (dialect === 'postgres') await query('ANALYZE indexed')
  const searched = async (evaluator: Parameters<typeof toWhere>[0], column: string): Promise<string> => {
    const { text, values } = toWhere(evaluator, { dialect, columns: COLUMNS[dialect] })
    const explain = dialect === 'postgres' ? 'EXPLAIN' : 'EXPLAIN QUERY PLAN'
    const plan = (await query(`${explain} SELECT * FROM indexed WHERE ${text}`, values))
      .flatMap(Object.values)
      .join('\n')
    // An index that is read from end to end has no condition.
    const search =
      dialect === 'postgres' ? `by_(${column}) .*\n *Index Cond` : `SEARCH indexed USING INDEX by_(${column}) \\(`
    return new RegExp(search).test(plan) ? 'searched' : `${text}\n${plan}`
  }
  for (const [sql, columns] of dialect === 'postgres' ? [...BOTH, ...POSTGRES] : BOTH) {
    for (const column of columns.split(' ')) {
      expect.soft(await searched(prepare(sql, options).bind(params), column), sql).toBe('searched')
    }
  }
  expect(await searched(compile('level + 1 = 5', options), 'level')).not.toBe('searched')
  if (dialect === 'postgres') await query('RESET enable_seqscan')
}
