import initSqlJs from 'sql.js'
import type { Dice } from '../../generators/dice.ts'
import { COLUMNS, type DialectName, MOODS, type Row } from './table.ts'

export interface Database {
  readonly dialect: DialectName
  query(text: string, values?: unknown[]): Promise<Record<string, unknown>[]>
}

/** For PGlite and for a client of pg. The session's zone is far from any that the filters use. */
export async function postgresOn(client: {
  query(text: string, values?: unknown[]): Promise<{ rows: unknown[] }>
}): Promise<Database> {
  await client.query("SET TIME ZONE 'Pacific/Kiritimati'")
  return { dialect: 'postgres', query: async (text, values) => (await client.query(text, values)).rows as Row[] }
}

export async function openSqlite(): Promise<Database> {
  const database = new (await initSqlJs()).Database()
  return {
    dialect: 'sqlite',
    async query(text, values = []) {
      const statement = database.prepare(text)
      try {
        statement.bind(values)
        const rows = []
        while (statement.step()) rows.push(statement.getAsObject())
        return rows
      } finally {
        statement.free()
      }
    },
  }
}

export async function idsWhere(
  database: Database,
  { text, values }: { text: string; values: unknown[] },
  table = 'things',
) {
  return (await database.query(`SELECT id FROM ${table} WHERE ${text} ORDER BY id`, values)).map(
    ({ id }) => id as number,
  )
}

function postgresValue(value: unknown, stored: string): unknown {
  if (value === null || value instanceof Uint8Array) return value
  if (stored.startsWith('json')) return JSON.stringify(value)
  if (Array.isArray(value)) return `{${value.map((element) => JSON.stringify(element))}}`
  return value instanceof Date ? value.toISOString() : String(value)
}

function sqliteValue(value: unknown): unknown {
  if (value instanceof Date || typeof value === 'boolean') return Number(value)
  return typeof value === 'bigint' || Number.isNaN(value) ? String(value) : value
}

/** Makes the table `things`. In SQLite, some NULLs of columns that are not text are stored as '', as an import does,
 * and in Postgres some as JSON's null. */
export async function store(database: Database, rows: readonly Row[], dice: Dice): Promise<void> {
  const { dialect, query } = database
  const columns = COLUMNS.filter((column) => column[dialect])
  await query('DROP TABLE IF EXISTS things')
  if (dialect === 'postgres') {
    await query('DROP TYPE IF EXISTS "Mood"')
    await query(`CREATE TYPE "Mood" AS ENUM (${MOODS.map((mood) => `'${mood}'`)})`)
  }
  await query(`CREATE TABLE things (id integer, ${columns.map((column) => `${column.name} ${column[dialect]}`)})`)
  const values: unknown[] = []
  const tuples = rows.map((row) => {
    const cells = columns.map(({ name, type, postgres }) => {
      if (dialect === 'sqlite') {
        values.push(row[name] === null && type !== 'STRING' && dice.chance(0.3) ? '' : sqliteValue(row[name]))
        return '?'
      }
      const isJsonNull = row[name] === null && postgres.startsWith('json') && dice.chance(0.5)
      values.push(isJsonNull ? 'null' : postgresValue(row[name], postgres))
      return postgres === 'bytea'
        ? `$${values.length}`
        : `$${values.length}::text::${postgres.replace(/ COLLATE.*/, '')}`
    })
    return `(${row.id}, ${cells})`
  })
  await query(`INSERT INTO things VALUES ${tuples}`, values)
}
