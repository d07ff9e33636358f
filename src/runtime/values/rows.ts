// Finding a name in a row or a struct. The engines read a property first, and come here when that is not the answer.

import { quoteName } from '../../types/data-type.ts'
import { abbreviate, atRow, ExpressionError } from '../../types/errors.ts'
import { describeValue, isList, isMapLike, isRecord, isThenable, readProperty } from './js-values.ts'
import { misfit } from './misfits.ts'

export function requireRow(row: unknown): void {
  if (typeof row !== 'object' || row === null) throw notARow(row)
}

function notARow(row: unknown): ExpressionError {
  const reason = `A row must be an object or a Map, not ${describeValue(row)}.${remedyForHolder(row)}`
  return new ExpressionError('INVALID_ROW_VALUE', reason)
}

/** Gives the error of a generated loop its row's index. The loop reads a row that is null without a test. */
export function blameRow(error: unknown, row: unknown, index: number): unknown {
  const isFromNullRow = error instanceof TypeError && (row === null || row === undefined)
  return atRow(isFromNullRow ? notARow(row) : error, index)
}

function remedyForHolder(holder: unknown): string {
  if (isThenable(holder)) return ' Await it first.'
  return Array.isArray(holder) ? ' Give each value its name, or pass several rows to filter or count.' : ''
}

/** Whether a Map, an array, a Promise or a string has a property of this name, which is no column of it. */
export function isBuiltInName(name: string): boolean {
  return name in Map.prototype || name in Array.prototype || name in Promise.prototype || isPosition(name)
}

function isPosition(name: string): boolean {
  return /^\d+$/.test(name)
}

/** Whether it is surely not a Map, an array, a Promise or a string, so that its properties are its values. */
export function isPlainHolder(holder: { constructor?: unknown; then?: unknown } | null | undefined): boolean {
  return holder?.constructor === Object && typeof holder.then !== 'function'
}

/** A quick test that nearly every record passes, and nothing else. A vector has a `get`. */
export function isPlainRecord(value: unknown): boolean {
  return typeof value === 'object' && isPlainHolder(value) && typeof (value as { get?: unknown }).get !== 'function'
}

/** What a row holds for a column, or null. */
export function readCell(row: object, name: string): unknown {
  requireRow(row)
  const isMisleading = !isPlainHolder(row) && isBuiltInName(name) && (isMapLike(row) || !isRecord(row))
  const held = isMisleading ? undefined : readProperty(row, name)
  return held === undefined ? missingCell(row, name) : held
}

/** For a row that has no such property: what a Map has under the name, or an array at that position. Else null. */
export function missingCell(row: object, name: string): unknown {
  if (isPlainHolder(row)) return null
  // An array is a row only for columns that are named by position: `0`, `1`.
  if (isList(row) && isPosition(name)) return row[Number(name)] ?? null
  if (!isRecord(row)) throw notARow(row)
  return isMapLike(row) ? (row.get(name) ?? null) : null
}

/** What a struct holds for a field, or null. From an array of structs, as in Spark, it is the field of each. */
export function readPart(holder: object, name: string, isLenient: boolean): unknown {
  if (!Array.isArray(holder)) return readCell(holder, name)
  return Array.from(holder, (element: unknown) => {
    if (element === null || element === undefined) return null
    if (isRecord(element) || isThenable(element)) return readCell(element, name)
    if (isLenient) return null
    const reason = `An array holds ${describeValue(element)}, which has no field ${quoteName(abbreviate(name))}.`
    throw misfit(name === 'length' ? `${reason} Use size(array).` : reason)
  })
}

/** Like `missingCell`, for a struct that has no such property. */
export function missingPart(isLenient: boolean): (holder: object, name: string) => unknown {
  return (holder, name) => readPart(holder, name, isLenient)
}

function hasKey(row: object, name: string): boolean {
  return isMapLike(row) ? row.has(name) : Object.hasOwn(row, name)
}

export function entriesOf(holder: object): [key: unknown, value: unknown][] {
  return isMapLike(holder) ? [...holder.entries()] : Object.entries(holder)
}

/** The row's own keys. */
function keysOf(row: object): string[] {
  if (!isRecord(row)) throw notARow(row)
  if (!isMapLike(row)) return Object.keys(row)
  return entriesOf(row).flatMap(([key]) => (typeof key === 'string' ? key : []))
}

/** Every name that is an own key of some row. */
export function keysOfRows(rows: readonly object[]): string[] {
  const keys = new Set<string>()
  for (const row of rows) for (const key of keysOf(row)) keys.add(key)
  return [...keys]
}

/** Whether the row has the column, even as a NULL: as a key of its own, or as a getter of its class. */
export function hasColumn(row: object, name: string): boolean {
  if (isPlainHolder(row) && !(name in row)) return false
  return readCell(row, name) !== null || hasKey(row, name) || readProperty(row, name) === null
}
