// Gives the data a schema, without which `check` could not know a misspelt column.
import { check } from '../../src/index.ts'
import type { Contents, Row } from './data.ts'

export interface Column {
  readonly name: string
  /** The name as an expression must spell it. */
  readonly sql: string
  readonly type: string
}

const DAY = /^\d{4}-(0[1-9]|1[0-2])-(0[1-9]|[12]\d|3[01])/
const TIME_OF_DAY = /^([T ]\d\d:\d\d(:\d\d(\.\d{1,9})?)?(Z|[-+]\d\d:?\d\d)?)?$/
/** Objects with more keys than this among them are no records. */
const MOST_FIELDS = 200

export function isObject(value: unknown): value is Row {
  return typeof value === 'object' && value !== null && !Array.isArray(value)
}

export function keysOf(rows: readonly Row[]): string[] {
  const keys = new Set<string>()
  for (const row of rows) for (const key in row) keys.add(key)
  return [...keys]
}

export function valueAt(row: Row, name: string): unknown {
  return Object.hasOwn(row, name) ? row[name] : null
}

export function columnsOf({ names, rows }: Omit<Contents, 'notes'>): Column[] {
  return names.map((name) => ({ name, sql: spell(name), type: typeOf(rows.map((row) => valueAt(row, name))) }))
}

export function schemaOf(columns: readonly Column[]): string {
  return columns.map(({ sql, type }) => `${sql} ${type}`).join(', ')
}

/** The parser knows best which words, such as `from` and `null`, cannot stand for a column. */
function spell(name: string): string {
  const isPlain = /^[A-Za-z_]\w*$/.test(name) && check(name).paths.length === 1
  return isPlain ? name : `\`${name.replaceAll('`', '``')}\``
}

function typeOf(all: readonly unknown[]): string {
  const values = all.filter((value) => value !== null)
  if (values.length === 0) return 'STRING'
  if (values.every((value) => typeof value === 'boolean')) return 'BOOLEAN'
  if (values.every((value) => typeof value === 'number' || typeof value === 'bigint')) return numberType(values)
  if (values.every(isIsoText)) return values.every((text) => text.length === 10) ? 'DATE' : 'TIMESTAMP'
  if (values.every((value) => typeof value !== 'object')) return 'STRING'
  if (values.every(Array.isArray)) return `ARRAY<${typeOf(values.flat())}>`
  if (!values.every(isObject)) return 'VARIANT'
  const names = keysOf(values)
  return names.length > MOST_FIELDS ? 'VARIANT' : `STRUCT<${schemaOf(columnsOf({ names, rows: values }))}>`
}

function numberType(values: readonly (number | bigint)[]): string {
  const fits = (limit: number): boolean => values.every((value) => value < limit && value > -limit)
  if (!values.every((value) => typeof value === 'bigint' || Number.isSafeInteger(value))) return 'DOUBLE'
  return fits(2 ** 31) ? 'INT' : fits(2 ** 63) ? 'BIGINT' : fits(1e38) ? 'DECIMAL(38, 0)' : 'DOUBLE'
}

function isIsoText(value: unknown): value is string {
  return typeof value === 'string' && DAY.test(value) && TIME_OF_DAY.test(value.slice(10))
}
