// A dataset's schema, from a sample of its files.

import { fieldsNamed } from '../../../compiler/analyze/columns.ts'
import { fieldNameSql, withBareFields } from '../../../language/sql/bare-names.ts'
import { mapLeafTypes, STRING, type StructField, typeSql, VARIANT, VOID } from '../../../types/data-type.ts'
import { ExpressionError } from '../../../types/errors.ts'
import { InputError } from '../errors.ts'
import { readerOf } from '../formats.ts'
import type { DataFile } from '../sources/list.ts'
import { withInput } from '../sources/open.ts'
import { type FileColumns, mergeColumns } from './columns.ts'
import { FileScanner } from './file-scanner.ts'
import { Query } from './query.ts'
import type { Request, Tools } from './request.ts'
import { partitionColumnsFor, SAMPLED_FILES, sampleOf } from './survey.ts'
import { isOpen, type Row, typedByValues, withoutDoubtfulDates } from './value-types.ts'

/** For the columns whose values alone tell their types. */
const SAMPLED_ROWS = 20_000

export interface Sample {
  readonly ddl: string
  /** Those of the files that name theirs. */
  readonly columns: readonly FileColumns[]
}

/** Throws only if none of the sampled files can be read. */
export async function sampleSchema(files: readonly DataFile[], request: Request, tools: Tools): Promise<Sample> {
  const ignore = (): void => {}
  const query = new Query(request, tools, { warn: ignore })
  const partitions = await partitionColumnsFor(query, files)
  const scanner = new FileScanner(query, partitions, ignore)
  const sampled = sampleOf(files, SAMPLED_FILES)
  const columns: FileColumns[] = []
  const rows: Row[] = []
  const faults: unknown[] = []
  for (const file of sampled) {
    try {
      const found = await scanner.columnsOf(file)
      if (found && found.format !== 'json') columns.push(found)
      if (found?.format === 'json' || found?.isCsv || found?.fields.some(({ type }) => isOpen(type)))
        await addRows(file, scanner, rows, rows.length + SAMPLED_ROWS / sampled.length)
    } catch (error) {
      if (!(error instanceof InputError || error instanceof ExpressionError)) throw error
      faults.push(error)
    }
  }
  if (faults.length > 0 && columns.length === 0 && rows.length === 0) throw faults[0]

  const merged = columns.length > 0 ? mergeColumns(columns).all : (query.declared ?? [])
  // A cell is never a VARIANT.
  const isCsv = columns.length > 0 && columns.every((file) => file.isCsv)
  const found = withoutDoubtfulDates(typedByValues(merged, rows), rows)
  const own = found
    .map((field) => (isCsv && isOpen(field.type) ? { ...field, type: STRING } : field))
    .filter(({ name }) => fieldsNamed(partitions, name).length === 0)
  const fields = own.map(({ name, type }) => ({ name, type: query.declaredField(name)?.type ?? type }))
  return { ddl: ddlOf([...fields, ...partitions]), columns }
}

function addRows(file: DataFile, scanner: FileScanner, rows: Row[], most: number): Promise<void> {
  return withInput(file, scanner.query.tools.host, async (input) => {
    const format = await scanner.formatOf(file, input)
    if (!format) return
    const reading = scanner.readingFor(file, format, () => {})
    for await (const { items } of (await readerOf(format)).read(input, reading)) {
      for (const item of items) rows.push(item as Row)
      if (rows.length >= most) return
    }
  })
}

/** Values of mixed types are a VARIANT. As in Spark, a column of nothing but NULL is STRING. */
export function ddlOf(fields: readonly StructField[]): string {
  const spelt = ({ name, type, required }: StructField): string => {
    const closed = mapLeafTypes(type, (leaf) => (isOpen(leaf) ? VARIANT : leaf === VOID ? STRING : leaf))
    return `${fieldNameSql(name)} ${withBareFields(typeSql(closed))}${required ? ' NOT NULL' : ''}`
  }
  return fields.map(spelt).join(', ')
}
