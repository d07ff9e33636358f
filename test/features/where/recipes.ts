// Runs the recipes of docs/where.md, as they stand there, against a Postgres on loopback.

import { readFileSync } from 'node:fs'
import { sql as drizzleSql } from 'drizzle-orm'
import { drizzle } from 'drizzle-orm/node-postgres'
import { integer, pgTable } from 'drizzle-orm/pg-core'
import { Kysely, sql as kyselySql, PostgresDialect } from 'kysely'
import pg from 'pg'
import postgres from 'postgres'
import { expect } from 'vitest'
import { prepare } from '../../../src/index.ts'
import { toWhere } from '../../../src/where.ts'

const AsyncFunction = (async () => {}).constructor as new (
  ...source: string[]
) => (...args: unknown[]) => Promise<{ id: number }[]>

const SETUP = `
  DROP TABLE IF EXISTS documents; DROP TYPE IF EXISTS state; CREATE TYPE state AS ENUM ('draft', 'final');
  CREATE TABLE documents (id integer, owner bigint, team text, token uuid, state state, public boolean, price numeric(10,2),
    score float8, day date, created timestamptz, hash bytea, tags text[], meta jsonb);
  INSERT INTO documents VALUES
    (1, 9007199254740993, 'a"b', 'a0eebc99-9c0b-4ef8-bb6d-6bb9bd380a11', 'draft', true, 9.99, 'NaN', '2024-02-29',
      '2024-02-29 12:00:00.000001Z', '\\x01ff', '{red}', '{"level": 3, "path": [1]}'),
    (2, 9007199254740992, 'c\\d', NULL, 'final', false, 10, 0.5, '2024-03-01', '2024-02-29 12:00:00Z', '\\x01', '{}', '{"level": 1}'),
    (3, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL)`

const schema = `owner BIGINT, team STRING, token STRING, state STRING, public BOOLEAN, price DECIMAL(10,2), score DOUBLE, day DATE,
  created TIMESTAMP, hash BINARY, tags ARRAY<STRING>, meta VARIANT`

/** Each keeps the first row alone. Between them they have a placeholder of every kind. */
const RULES: [string, object][] = [
  ['owner = :id', { id: 2n ** 53n + 1n }],
  ['owner IN (:ids) OR team IN (:none)', { ids: [1, 2n ** 53n + 1n], none: [] }],
  ['team NOT IN (:teams)', { teams: ['c\\d', 'NULL'] }],
  ["team LIKE 'a\"%' AND public", {}],
  [
    '(team, score) IN (:pairs)',
    {
      pairs: [
        ['a"b', Number.NaN],
        ['c\\d', 0.25],
      ],
    },
  ],
  [
    'token = :token AND state IN (:states)',
    { token: 'a0eebc99-9c0b-4ef8-bb6d-6bb9bd380a11', states: ['draft', 'gone'] },
  ],
  ['price < :most AND price = 9.99', { most: 9.995 }],
  ['score * 2 > :most', { most: Infinity }],
  ["day IN (DATE '2024-02-29', DATE '2020-01-01') AND day < DATE '2024-03-01'", {}],
  ['created > :since', { since: new Date('2024-02-29T12:00:00Z') }],
  ["created = TIMESTAMP '2024-02-29 12:00:00.000001'", {}],
  ['hash = :hash', { hash: Uint8Array.of(1, 255) }],
  ['arrays_overlap(tags, :tags)', { tags: ['red', 'blue'] }],
  ['meta:level::int > 2 AND meta:path[0] IS NOT NULL', {}],
]

function recipeFor(library: string): string {
  const page = readFileSync('docs/where.md', 'utf8')
  const [, code] = page.slice(page.indexOf(`\n### ${library}\n`)).match(/```ts\n(.*?)```/s) as string[]
  return `${code.replace(/^import .*/gm, '')}\nreturn rows`
}

async function expectRecipe(library: string, scope: Record<string, unknown>): Promise<void> {
  const run = new AsyncFunction('toWhere', 'mayRead', 'columns', ...Object.keys(scope), recipeFor(library))
  const columns = { token: { type: 'uuid' }, state: { type: 'state' } }
  for (const [rule, params] of RULES) {
    const rows = await run(toWhere, prepare(rule, { schema }).bind(params), columns, ...Object.values(scope))
    expect
      .soft(
        Array.from(rows, ({ id }) => id),
        `${library}: ${rule}`,
      )
      .toEqual([1])
  }
}

export async function expectRecipesToWork(port: number): Promise<void> {
  const server = { host: '127.0.0.1', port, user: 'postgres', database: 'postgres', max: 1 }
  const pool = new pg.Pool(server)
  try {
    await pool.query(SETUP)
    await expectRecipe('pg', { pool })
    const documents = pgTable('documents', { id: integer() })
    await expectRecipe('Drizzle', { db: drizzle(pool), documents, sql: drizzleSql })
    await expectRecipe('Kysely', { db: new Kysely({ dialect: new PostgresDialect({ pool }) }), sql: kyselySql })
  } finally {
    await pool.end()
  }
  const sql = postgres(server)
  try {
    await expectRecipe('postgres.js', { sql })
  } finally {
    await sql.end()
  }
}
