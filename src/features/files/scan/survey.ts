// Looks at the columns of a dataset's files before their rows are read.

import type { StructField } from '../../../types/data-type.ts'
import { ExpressionError } from '../../../types/errors.ts'
import { InputError, placeIn } from '../errors.ts'
import type { DataFile } from '../sources/list.ts'
import { partitionColumns } from '../sources/partitions.ts'
import { columnNamed, type FileColumns } from './columns.ts'
import { FileScanner } from './file-scanner.ts'
import type { Query } from './query.ts'

/** A folder may hold more files than anyone would wait for. */
export const SAMPLED_FILES = 32

/** A file that cannot be read has no columns here. Its fault is reported if its rows are ever asked for. */
export async function surveyed(
  files: readonly DataFile[],
  scanner: FileScanner,
  warn: (text: string) => void,
): Promise<FileColumns[]> {
  const found: FileColumns[] = []
  const headers = new Map<number, { readonly name: string; readonly fields: FileColumns['fields'] } | undefined>()
  for (const file of files) {
    const columns = await columnsIfSound(file, scanner)
    if (!columns || columns.format === 'json' || columns.fields.length === 0) continue
    found.push(columns)
    if (!columns.isCsv || file.isNamed) continue
    if (!headers.has(file.source)) headers.set(file.source, { name: file.name, fields: columns.fields })
    const first = headers.get(file.source)
    if (!first || holds(first.fields, columns.fields) || holds(columns.fields, first.fields)) continue
    const both = `${placeIn(first.name, undefined)} and ${placeIn(file.name, undefined)}`
    warn(`${both} have different headers. If those lines are rows, give --no-header.`)
    headers.set(file.source, undefined)
  }
  return found
}

function holds(fields: readonly StructField[], others: readonly StructField[]): boolean {
  return others.every(({ name }) => columnNamed(fields, name))
}

async function columnsIfSound(file: DataFile, scanner: FileScanner): ReturnType<FileScanner['columnsOf']> {
  // A pipe can be read only once.
  if (file.size === undefined) return undefined
  try {
    return await scanner.columnsOf(file)
  } catch (error) {
    if (error instanceof InputError || error instanceof ExpressionError) return undefined
    throw error
  }
}

/**
 * The partition columns that a query needs. A file that is named by itself keeps its own column of a partition's name,
 * so the first such file is looked at.
 */
export async function partitionColumnsFor(query: Query, files: readonly DataFile[]): Promise<StructField[]> {
  const declared = query.declared ?? []
  const columns = partitionColumns(files, declared)
  const named = files.find(({ isNamed, folders }) => isNamed && folders.length > 0)
  if (!named) return columns
  const found = partitionColumns(
    files.filter(({ isNamed }) => !isNamed),
    declared,
  )
  const showsAll = !['count', 'rule-counts', 'printed'].includes(query.request.form)
  const isFound = ({ name }: StructField): boolean => columnNamed(found, name) !== undefined
  const needed = columns.filter((column) => showsAll || isFound(column) || query.mentions(column.name))
  if (needed.every(isFound)) return needed
  const own = (await columnsIfSound(named, new FileScanner(query, [], () => {})))?.fields ?? []
  return needed.filter((column) => isFound(column) || !columnNamed(own, column.name))
}

/** Evenly spread from the first to the last, and the newest, which is the likeliest to have gained a column. */
export function sampleOf(files: readonly DataFile[], most: number): readonly DataFile[] {
  if (files.length <= most) return files
  const spread = Array.from({ length: most - 1 }, (_, i) => files[Math.round((i * (files.length - 1)) / (most - 2))])
  return [...new Set([...spread, files.reduce((a, b) => (b.modified > a.modified ? b : a))])]
}
