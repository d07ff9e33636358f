import { quoteName } from '../../types/data-type.ts'
import { abbreviate, ExpressionError } from '../../types/errors.ts'
import { suggest } from '../../types/suggest.ts'
import { describeValue, isIterable, isList, isRecord } from '../values/js-values.ts'
import { type ArrowVector, arrowColumn, isArrowTable, isArrowVector } from './arrow.ts'
import { columnPlace, invalidBatch } from './errors.ts'
import { ARRAY_LAYOUT, type BatchColumn, NUMBER_LAYOUTS, viewAs } from './layout.ts'

/** A `Table` or `RecordBatch` of apache-arrow, or a `Table` of Flechette. */
export interface ArrowTable {
  readonly numRows: number
  readonly schema: object
  getChildAt(index: number): unknown
}

/** Rows held in columns: an Arrow table, or typed arrays, arrays or Arrow vectors of one length, by name. */
export type Batch<Columns = Record<string, unknown>> =
  ArrowTable | { readonly [Name in keyof Columns]: { readonly length: number } }

/** The columns that an expression names, in that order. */
export interface OpenBatch {
  readonly length: number
  readonly columns: readonly BatchColumn[]
}

type Source = ArrowVector | ArrayLike<unknown>

export function isBatch(value: unknown): boolean {
  return isArrowTable(value) || (isRecord(value) && !isIterable(value))
}

export function openBatch(batch: unknown, wanted: readonly string[]): OpenBatch {
  const { names, length, sourceAt } = contents(batch)
  const columns = wanted.map((name) => {
    const source = sourceAt(positionOf(name, names))
    requireLength(name, source, length)
    return isArrowVector(source) ? arrowColumn(source, name) : plainColumn(source)
  })
  return { length, columns }
}

function contents(batch: unknown): { names: string[]; length: number; sourceAt(position: number): Source } {
  if (isArrowTable(batch)) {
    const names = batch.schema.fields.map(({ name }) => name)
    return { names, length: batch.numRows, sourceAt: (position) => batch.getChildAt(position) }
  }
  if (!isBatch(batch) || batch instanceof Promise) {
    const given = batch instanceof Promise ? 'a Promise' : describeValue(batch)
    throw new ExpressionError('INVALID_ARGUMENT', `A batch is an object of columns or an Arrow table, not ${given}.`)
  }
  const names = Object.keys(batch as object)
  const sources: Source[] = Object.values(batch as object)
  for (const [i, source] of sources.entries()) {
    if (!isList(source) && !isArrowVector(source)) {
      throw invalidBatch(`${columnPlace(names[i])} must be an array or a typed array, not ${describeValue(source)}.`)
    }
    requireLength(names[i], source, sources[0].length)
  }
  return { names, length: sources[0]?.length ?? 0, sourceAt: (position) => sources[position] }
}

function requireLength(name: string, { length }: Source, rows: number): void {
  if (length !== rows) throw invalidBatch(`${columnPlace(name)} has ${length} rows, but the batch has ${rows}.`)
}

/** The positions of the names that are an exact match or, if there are none, of those that differ only in case. */
export function namesMatching(name: string, names: readonly string[]): number[] {
  const first = names.indexOf(name)
  if (first >= 0 && !names.includes(name, first + 1)) return [first]
  const spell = (text: string): string => (first >= 0 ? text : text.toLowerCase())
  return names.flatMap((other, i) => (spell(other) === spell(name) ? i : []))
}

function positionOf(name: string, names: readonly string[]): number {
  const found = namesMatching(name, names)
  if (found.length === 1) return found[0]
  const shown = quoteName(abbreviate(name))
  if (found.length > 1) throw new ExpressionError('AMBIGUOUS_REFERENCE', `Several columns are named ${shown}.`)
  const code = `UNRESOLVED_COLUMN.${names.length > 0 ? 'WITH' : 'WITHOUT'}_SUGGESTION`
  throw new ExpressionError(code, `The batch has no column ${shown}.${suggest(name, names)}`)
}

function plainColumn(source: ArrayLike<unknown>): BatchColumn {
  const typed = ArrayBuffer.isView(source) ? (source as unknown as Int8Array) : undefined
  const layout = typed ? NUMBER_LAYOUTS[typed[Symbol.toStringTag]] : ARRAY_LAYOUT
  if (source.length === 0) return { layout, chunks: [] }
  const values = typed ? viewAs(layout.element, typed) : (source as unknown[])
  return { layout, chunks: [{ length: source.length, validity: undefined, firstBit: 0, values, children: [] }] }
}
