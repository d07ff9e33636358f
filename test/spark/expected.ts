import { resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { quoteName } from '../../src/types/data-type.ts'
import { abbreviate } from '../../src/types/errors.ts'
import type { Case } from '../generators/cases.ts'
import { isFailure } from './answers.ts'
import type { QueryResult, Spark, Table } from './spark.ts'
import { fromWire, show } from './wire.ts'

type Row = Record<string, unknown>

/** An expression on one row, or a query, with the value (a query's first column) or start of the error class expected. */
interface Expectation {
  readonly sql?: string
  readonly query?: string
  readonly schema?: string
  readonly row?: Row
  readonly options?: Partial<Case['options']> & { tables?: Record<string, Row[]> }
  readonly want?: unknown
  readonly error?: string
  /** Spark is known to differ. */
  readonly ours?: boolean
}

function typeOf(values: unknown[]): string {
  const present = values.filter((value) => value !== null && value !== undefined)
  const [first] = present
  if (first === undefined) return 'VOID'
  if (typeof first === 'number')
    return present.every((value) => Object.is(value, (value as number) | 0)) ? 'INT' : 'DOUBLE'
  if (typeof first !== 'object') return (typeof first).toUpperCase()
  if (first instanceof Date) return 'TIMESTAMP'
  if (first instanceof Uint8Array) return 'BINARY'
  if (Array.isArray(first)) return `ARRAY<${typeOf(present.flat())}>`
  if (!(first instanceof Map)) return `STRUCT<${schemaOf(present as Row[])}>`
  return `MAP<${typeOf([...first.keys()])}, ${typeOf([...first.values()])}>`
}

/** DDL from the rows' values. */
export function schemaOf(rows: Row[]): string {
  const names = [...new Set(rows.flatMap(Object.keys))]
  return names.map((name) => `${quoteName(name)} ${typeOf(rows.map((row) => row[name]))}`).join(', ') || 'unused INT'
}

function run(
  spark: Spark,
  { sql, query, schema, row = {}, options: { tables = {}, ...options } = {} }: Expectation,
): Promise<QueryResult> {
  const typed: Record<string, Table> = { subject: { schema: schema ?? schemaOf([row]), rows: [row] } }
  for (const [name, rows] of Object.entries(tables)) typed[name] = { schema: schemaOf(rows), rows }
  return spark.query(query ?? `SELECT ${sql}\nAS result FROM subject`, typed, options)
}

function fault({ query, want, error }: Expectation, result: QueryResult): string | undefined {
  const wanted = error ? `error ${error}` : show(want)
  if (isFailure(result))
    return error && result.error.startsWith(error) ? undefined : `want ${wanted}, Spark gives error ${result.error}`
  const column = result.rows.map(([first]) => fromWire(first))
  const got = show(query ? column : column[0])
  return got === wanted ? undefined : `want ${wanted}, Spark gives ${got}`
}

/** Checks a module's expected values against real queries, prints those that Spark contradicts, and counts them. */
export async function checkExpectations(spark: Spark, file: string, only: RegExp): Promise<number> {
  const all: Expectation[] = (await import(pathToFileURL(resolve(file)).href)).default
  const chosen = all.filter(({ sql, query, ours }) => !ours && (sql ?? query) && only.test(sql ?? query ?? ''))
  let faults = 0
  for (const each of chosen) {
    const found = fault(each, await run(spark, each))
    if (!found) continue
    faults++
    console.log(`  ${abbreviate(each.sql ?? each.query ?? '', 300)} on ${show(each.row ?? {})}: ${found}`)
  }
  console.log(
    `${file}: Spark confirms ${chosen.length - faults} of ${chosen.length}; ${all.length - chosen.length} skipped`,
  )
  return faults
}
