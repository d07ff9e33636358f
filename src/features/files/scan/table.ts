// All rows of a dataset, as a value for the `tables` option.

import { type ArrowColumns, type ArrowVector, isArrowTable } from '../../../runtime/batch/arrow.ts'
import { exactRowsOfBatch } from '../../../runtime/batch/rows.ts'
import type { Scan } from './scan.ts'
import { ddlOf } from './schema.ts'
import { isOpen, type Row, typedByValues } from './value-types.ts'

export interface ReadTable {
  readonly rows: Iterable<object>
  /** Absent if some column holds values of several types. */
  readonly schema?: string | undefined
}

export async function readTable(scan: Scan): Promise<ReadTable> {
  const items: object[] = []
  for await (const part of scan.parts()) for (const item of part.items) items.push(item as object)
  const { wanted } = scan.scanner.query.request
  const isWanted = ({ name }: { name: string }): boolean => wanted?.has(name.toLowerCase()) ?? true
  const all = await scan.recordFields()
  const columns = all.some(({ type }, i) => isOpen(type) && isWanted(all[i])) || all.length === 0 ? undefined : all
  const batch = columns && joinedBatches(items)
  // The names of the unread columns serve to suggest one for a misspelling.
  if (batch) return { rows: batch, schema: ddlOf(columns) }

  const rows = items.flatMap((item): Row[] => (isArrowTable(item) ? plainRows(item) : [item as Row]))
  const fields = typedByValues(all, rows)
  const isTyped = fields.length > 0 && !fields.some((field) => isOpen(field.type) && isWanted(field))
  return { rows, schema: isTyped ? ddlOf(fields) : undefined }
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
