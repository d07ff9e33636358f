// The columns of a dataset, each with one type.
import { interpret } from 'scheelite'
import { complete } from 'scheelite/editor'

export type Row = Record<string, unknown>

export interface Column {
  readonly name: string
  readonly type: string
}

const QUOTED_OR_PUNCTUATION = /`(?:``|[^`])*`|[<(>),]/g
const COLUMN = /^\s*(?:`((?:``|[^`])*)`|(\w+)) (.*?)(?: NOT NULL)?$/s

/** A column named `__proto__` or `constructor` is no different from any other. */
export function valueAt(row: Row, name: string): unknown {
  return (Object.hasOwn(row, name) ? row[name] : null) ?? null
}

/** For DDL as `dataset` writes it. */
export function columnsOf(ddl: string): Column[] {
  const columns: Column[] = []
  let depth = 0
  let start = 0
  for (const { 0: token, index } of (ddl && `${ddl},`).matchAll(QUOTED_OR_PUNCTUATION)) {
    if (token === '<' || token === '(') depth++
    if (token === '>' || token === ')') depth--
    if (token !== ',' || depth > 0) continue
    const [, quoted, plain, type] = COLUMN.exec(ddl.slice(start, index)) as RegExpExecArray
    columns.push({ name: plain ?? quoted.replaceAll('``', '`'), type })
    start = index + 1
  }
  return columns
}

/** In lower case, for DDL as anyone writes it. */
export function namesIn(schema: string | undefined): Set<string> {
  const columns = complete('', 0, { schema }).items.filter(({ kind }) => kind === 'column')
  return new Set(columns.map(({ label }) => label.toLowerCase()))
}

const quote = (name: string): string => `\`${name.replaceAll('`', '``')}\``

export function ddlOf(columns: readonly Column[]): string {
  return columns.map(({ name, type }) => `${/^[a-z_]\w*$/i.test(name) ? name : quote(name)} ${type}`).join(', ')
}

/** In a table's rows a VARIANT is the library's own object. This gives a row with plain values, to show or to save. */
export function plainRowReader(columns: readonly Column[]): (row: Row) => Row {
  const readers = columns
    .filter(({ type }) => /\bVARIANT\b/.test(type))
    .map((column) => [column.name, interpret(quote(column.name), { schema: ddlOf([column]) }).evaluate] as const)
  return (row) => ({ ...row, ...Object.fromEntries(readers.map(([name, evaluate]) => [name, evaluate(row)])) })
}

/** A schema comes from the first rows, and later ones of JSON may have more keys. */
export function withLateColumns(columns: readonly Column[], rows: readonly Row[]): Column[] {
  const byName = new Map(columns.map((column) => [column.name, column]))
  for (const row of rows) for (const name in row) if (!byName.has(name)) byName.set(name, { name, type: 'VARIANT' })
  return [...byName.values()]
}

/**
 * Numbers mixed with text are a VARIANT or a STRING, neither of which compares as a number. Such a column gets the type
 * of most of its values, so that only the rows with other values fail.
 */
export function withOneType(column: Column, rows: readonly Row[], notes: string[]): Column {
  const { name, type } = column
  if (type !== 'VARIANT' && type !== 'STRING') return column
  const values = rows.map((row) => valueAt(row, name)).filter((value) => value !== null)
  const texts = values.filter((value) => typeof value === 'string')
  const numbers = values.filter((value) => typeof value === 'number' || typeof value === 'bigint')
  if (texts.length + numbers.length < values.length) return column
  // A placeholder such as `n/a` counts once, however often it stands.
  if (new Set(texts).size > numbers.length || numbers.length === 0) return { name, type: 'STRING' }
  if (texts.length > 0) {
    const text = texts[0].slice(0, 40)
    notes.push(
      `${quote(name)} holds numbers, and also "${text}". If that is NULL in a CSV file, give \`null\` '${text}'.`,
    )
  }
  const isWhole = numbers.every((value) => typeof value === 'bigint' || Number.isSafeInteger(value))
  return { name, type: isWhole ? 'BIGINT' : 'DOUBLE' }
}
