// From the text of a cell to the value in a row.

import { UTC, type Zone } from '../../../runtime/datetime/zone.ts'
import type { DataType } from '../../../types/data-type.ts'
import { dateForm, ISO } from './dates.ts'
import { exactNumberIn, numberIn } from './numbers.ts'
import type { CsvOptions } from './options.ts'

/** How a column's cells are written. It holds no function, so that a worker thread can be told. */
export interface CellForm {
  readonly type: DataType
  readonly spelling: 'text' | 'boolean' | 'number' | 'exact number' | 'mixed' | 'date'
  /** The patterns of dates, in the order in which they are tried. Undefined stands for ISO 8601. */
  readonly patterns?: readonly (string | undefined)[]
}

/** Takes a cell that is not NULL. Undefined if it does not fit the type. */
export type ReadCell = (cell: string) => unknown

export function cellReaderOf(form: CellForm, options: CsvOptions, zone: Zone): ReadCell {
  const read = bareReader(form, options, zone)
  // Blanks are kept only in text.
  if (!options.keepBlanks || form.type.kind === 'string') return read
  return (cell) => {
    const value = cell.trim() === '' ? null : read(cell.trim())
    return form.spelling === 'mixed' && (value === null || typeof value === 'string') ? cell : value
  }
}

function bareReader({ type, spelling, patterns = [] }: CellForm, options: CsvOptions, zone: Zone): ReadCell {
  const mark = options.decimalMark ?? '.'
  switch (spelling) {
    case 'text':
      return (cell) => cell
    case 'boolean':
      return booleanIn
    case 'number':
      return (cell) => numberIn(cell, mark)
    case 'exact number':
      return (cell) => exactNumberIn(cell, mark)
    case 'mixed':
      return (cell) => numberIn(cell, mark) ?? cell
    case 'date':
      return dateReader(patterns, type.kind === 'timestamp' ? zone : UTC)
  }
}

export function booleanIn(cell: string): boolean | undefined {
  const word = cell.toLowerCase()
  return word === 'true' ? true : word === 'false' ? false : undefined
}

function dateReader(patterns: readonly (string | undefined)[], zone: Zone): ReadCell {
  const forms = patterns.map((pattern) => (pattern === undefined ? ISO : dateForm(pattern)))
  return (cell) => {
    for (const form of forms) {
      const value = form.read(cell, zone)
      if (value !== undefined) return value
    }
    return ISO.read(cell, zone)
  }
}
