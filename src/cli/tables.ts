// The datasets of --table.

import { fileTools } from '../api/files-tools.ts'
import { InputError, UsageError } from '../features/files/errors.ts'
import type { Request } from '../features/files/scan/request.ts'
import { Scan } from '../features/files/scan/scan.ts'
import { type ReadTable, readTable } from '../features/files/scan/table.ts'
import { listSources } from '../features/files/sources/list.ts'
import type { Expr } from '../language/tree/expr.ts'
import { isArrowTable } from '../runtime/batch/arrow.ts'
import { warn } from './messages.ts'

const LARGE_TABLE_ROWS = 50_000

/** The flags for reading are for the main input, so each table's format is what its content tells. */
export async function readTables(
  given: readonly string[],
  trees: readonly Expr[],
  timeZone: string | undefined,
): Promise<Record<string, ReadTable>> {
  const sources = new Map<string, string>()
  for (const argument of given) {
    const [, name, source] = /^([^=]+)=(.+)$/s.exec(argument) ?? []
    if (!name) throw new UsageError(`--table takes NAME=SOURCE, not "${argument}".`)
    if (sources.has(name.toLowerCase())) throw new UsageError(`The table ${name} is given twice.`)
    sources.set(name.toLowerCase(), source)
  }
  const request = { form: 'table', wanted: namesRead(trees), options: { timeZone }, reading: {} } as const
  const tables: [string, ReadTable][] = []
  for (const [name, source] of sources) {
    const table = await tableOf(source, request)
    if (rowCountOf(table) === 0) warn(`the table ${name} is empty.`)
    tables.push([name, table])
  }
  return Object.fromEntries(tables)
}

async function tableOf(source: string, request: Request): Promise<ReadTable> {
  const tools = fileTools()
  const hooks = { warn: (text: string) => warn(withRemedy(text)) }
  try {
    return await readTable(await Scan.start(listSources([source], tools.host, warn), request, tools, hooks))
  } catch (error) {
    if (error instanceof InputError) error.message = withRemedy(error.message)
    throw error
  }
}

function withRemedy(message: string): string {
  const remedy = 'A --table takes no such flag. Convert it first: scheelite filter true FILE FLAGS --out table.parquet'
  return / --[a-z]/.test(message) ? `${message}\n${remedy}` : message
}

export function isLarge(table: ReadTable): boolean {
  return rowCountOf(table) > LARGE_TABLE_ROWS
}

function rowCountOf({ rows }: ReadTable): number {
  return isArrowTable(rows) ? rows.numRows : (rows as object[]).length
}

/** Every name that may be a table's column, in lower case. Undefined if any column may be read. */
function namesRead(trees: readonly Expr[]): Set<string> | undefined {
  const names = new Set<string>()
  function visit(node: Expr): boolean {
    if (node.kind === 'column') for (const name of node.path) names.add(name.toLowerCase())
    const renames = node.kind === 'named' && node.columns !== undefined
    const isOpen = node.kind === 'star' || renames || (node.kind === 'call' && node.name === 'identifier')
    return !isOpen && node.args.every(visit)
  }
  return trees.every(visit) ? names : undefined
}
