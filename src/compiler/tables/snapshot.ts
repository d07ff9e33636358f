import type { Expr } from '../../language/tree/expr.ts'
import { isPlainObject } from '../../language/tree/js-literal.ts'
import { once } from '../../runtime/evaluation/memoize.ts'
import { isDate, isInstance } from '../../runtime/values/js-values.ts'
import { hasColumn, isBuiltInName, keysOfRows, readCell } from '../../runtime/values/rows.ts'
import type { Environment, TableData } from '../analyze/context.ts'

/** Far above real data, and low enough to stop at a value that contains itself. */
const MAX_NESTING = 64

/**
 * Copies what an expression may read of these tables, so that it can be analyzed again after the caller has changed
 * them. The copy is held in columns, which take a fraction of the memory, until it is needed.
 */
export function snapshotOf(tables: Environment['tables'], written: Expr): Environment['tables'] {
  if (tables.size === 0) return tables
  const mentioned = namesInQueries(written)
  const copy = (name: string, table: TableData): TableData => {
    if (table.isCopy) return table
    // A table that the expression does not mention keeps only its name, for suggestions.
    return mentioned.tables.has(name) ? copyOfTable(table, mentioned) : { schema: [], isCopy: true, rows: () => [] }
  }
  return new Map(Array.from(tables, ([name, table]) => [name, copy(name, table)]))
}

interface Mentioned {
  readonly tables: Set<string>
  readonly names: Set<string>
  /** Some query takes all columns. */
  takesAll: boolean
}

function namesInQueries(root: Expr): Mentioned {
  const mentioned: Mentioned = { tables: new Set(), names: new Set(), takesAll: false }
  const visit = (node: Expr, isInQuery: boolean): void => {
    if (node.kind === 'table') mentioned.tables.add(node.name.toLowerCase())
    // The first name may be a table's, and then the second is the column's.
    if (node.kind === 'column' && isInQuery) for (const name of node.path.slice(0, 2)) mentioned.names.add(name)
    if (takesAnyColumn(node)) mentioned.takesAll = true
    for (const arg of node.args) visit(arg, isInQuery || node.kind === 'select')
  }
  visit(root, false)
  return mentioned
}

function takesAnyColumn(node: Expr): boolean {
  if (node.kind === 'named') return node.columns !== undefined
  if (node.kind === 'call' && node.name === 'identifier') return true
  const countsRows = node.kind === 'call' && node.name === 'count' && node.args.length === 1 && !node.isDistinct
  return !countsRows && node.args.some(({ kind }) => kind === 'star')
}

function copyOfTable({ schema, rows }: TableData, { names, takesAll }: Mentioned): TableData {
  const given = rows()
  const { length } = given
  const lowerNames = new Set(Array.from(names, (name) => name.toLowerCase()))
  const keys = schema
    ? schema.map(({ name }) => name).filter((name) => takesAll || lowerNames.has(name.toLowerCase()))
    : [...new Set([...(takesAll ? keysOfRows(given) : []), ...names])].filter((name) =>
        given.some((row) => hasColumn(row, name)),
      )
  const columns = keys.map((key) => {
    const isOrdinary = !isBuiltInName(key)
    return given.map((row) => copyOf((isOrdinary ? row[key as keyof object] : null) ?? readCell(row, key), 0))
  })
  return { schema, isCopy: true, rows: rowsFrom(keys, columns, length) }
}

/** A function of its own, so that what it returns does not keep the caller's rows alive. */
function rowsFrom(keys: readonly string[], columns: readonly unknown[][], length: number): TableData['rows'] {
  return once(() => Array.from({ length }, (_, i) => Object.fromEntries(keys.map((key, k) => [key, columns[k][i]]))))
}

/** An instance of the caller's own class cannot be copied, and stays as it is. */
function copyOf(value: unknown, depth: number): unknown {
  if (typeof value !== 'object' || value === null || depth > MAX_NESTING) return value
  const copyPart = (part: unknown): unknown => copyOf(part, depth + 1)
  if (isDate(value)) return new Date(value)
  if (isInstance(value, Uint8Array)) return new Uint8Array(value)
  if (Array.isArray(value)) return value.map(copyPart)
  if (isInstance(value, Map)) return new Map(Array.from(value, ([key, part]) => [key, copyPart(part)]))
  return isPlainObject(value)
    ? Object.fromEntries(Object.entries(value).map(([key, part]) => [key, copyPart(part)]))
    : value
}
