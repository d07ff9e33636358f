// All rows of a dataset, as a value for the `tables` option.

import { type ArrowColumns, type ArrowVector, arrowColumn, isArrowTable } from '../../../runtime/batch/arrow.ts'
import type { Chunk } from '../../../runtime/batch/layout.ts'
import { exactRowsOfBatch } from '../../../runtime/batch/rows.ts'
import type { StructField } from '../../../types/data-type.ts'
import type { Scan } from './scan.ts'
import { ddlOf } from './schema.ts'
import { cellOf, isOpen, type Row, typedByValues, withoutDoubtfulDates } from './value-types.ts'

export interface ReadTable {
  readonly rows: Iterable<object>
  /** Absent if some column holds values of several types. */
  readonly schema?: string | undefined
}

/** A column without a NULL is declared NOT NULL, so that NOT IN needs neither a warning nor the slower code. */
export async function readTable(scan: Scan): Promise<ReadTable> {
  const items: object[] = []
  for await (const part of scan.parts()) for (const item of part.items) items.push(item as object)
  const { wanted } = scan.scanner.query.request
  const isWanted = (name: string): boolean => wanted?.has(name.toLowerCase()) ?? true
  const isTyped = (fields: readonly StructField[]): boolean =>
    fields.length > 0 && !fields.some(({ name, type }) => isOpen(type) && isWanted(name))
  // The columns that were not read are named too, to be suggested for a misspelling.
  const columns = await scan.recordFields()

  const batch = isTyped(columns) ? joinedBatches(items) : undefined
  if (batch)
    return { rows: batch, schema: ddlOf(columns.map((field) => ({ ...field, required: isFull(batch, field.name) }))) }

  const rows = items.flatMap((item): Row[] => (isArrowTable(item) ? plainRows(item) : [item as Row]))
  const fields = withoutDoubtfulDates(typedByValues(columns, rows), rows).map((field) => ({
    ...field,
    required: rows.every((row) => (cellOf(row, field.name) ?? '') !== ''),
  }))
  return { rows, schema: isTyped(fields) ? ddlOf(fields) : undefined }
}

function isFull({ schema, getChildAt }: ArrowColumns, name: string): boolean {
  const index = schema.fields.findIndex((field) => field.name === name)
  if (index < 0) return false
  const { layout, chunks } = arrowColumn(getChildAt(index), name)
  const hasNoNulls = ({ validity, dictionary = [] }: Chunk): boolean => !validity && dictionary.every(hasNoNulls)
  return layout.encoding !== 'nulls' && layout.encoding !== 'runs' && chunks.every(hasNoNulls)
}

/** Undefined unless all items are batches whose columns are stored alike. */
function joinedBatches(items: readonly object[]): (ArrowColumns & Iterable<object>) | undefined {
  if (items.length === 0 || !items.every(isArrowTable)) return undefined
  const { schema } = items[0]
  const key = JSON.stringify(schema.fields)
  if (items.some((batch) => JSON.stringify(batch.schema.fields) !== key)) return undefined
  const numRows = items.reduce((sum, batch) => sum + batch.numRows, 0)
  const unneeded = (): never => {
    throw new TypeError('Iterate over this table to get its rows.')
  }
  const vectors = schema.fields.map(
    ({ type }, i): ArrowVector => ({
      type,
      length: numRows,
      data: items.flatMap((batch) => batch.getChildAt(i).data),
      get: unneeded,
    }),
  )
  return {
    numRows,
    schema,
    getChildAt: (index) => vectors[index],
    get: unneeded,
    *[Symbol.iterator]() {
      for (const batch of items) yield* plainRows(batch)
    },
  }
}

function plainRows(batch: ArrowColumns): Row[] {
  const names = batch.schema.fields.map(({ name }) => name)
  return exactRowsOfBatch(batch).map((row) => Object.fromEntries(names.map((name) => [name, (row as Row)[name]])))
}
