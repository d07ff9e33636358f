// All cells of a row, for printing it. One that is in doubt, or does not fit its column, stays text.
import { rowConverter } from '../../../runtime/values/row-values.ts'
import { unlessRaises } from '../../../types/errors.ts'
import { jsonWriter, objectWriter } from '../json/json-text.ts'
import { rowMaker } from '../parts.ts'
import type { Output } from '../reader.ts'
import type { Cells } from './cells.ts'
import type { CsvTable } from './table.ts'

export function wholeRowMaker(table: CsvTable, { whole, wantsCells }: Output): (cells: Cells) => string | object {
  const { names, zone } = table
  const textAt = (cells: Cells, index: number): string | null => {
    const cell = cells.at(index)
    return table.isNull(cell) ? null : cell
  }
  if (whole === 'object' && wantsCells) {
    return rowMaker(
      names,
      names.map((_, index) => (cells: Cells) => textAt(cells, index)),
    )
  }

  const columns = table.columnsAt(names.map((_, index) => index))
  const readers = columns.map((column) => (column.doubt ? () => undefined : table.readerOf(column)))
  if (whole === 'object') {
    const valueAt = (cells: Cells, index: number): unknown => {
      const cell = textAt(cells, index)
      if (cell === null) return null
      const value = readers[index](cell)
      return value === undefined ? cell : value
    }
    return rowMaker(
      names,
      names.map((_, index) => (cells: Cells) => valueAt(cells, index)),
    )
  }
  const members = columns.map(({ type }, index) => {
    const [convert, write] = [rowConverter(names[index], type, zone.id), jsonWriter(type, zone)]
    const writeCell = (cells: Cells): string => {
      const cell = textAt(cells, index)
      const value = cell === null ? null : readers[index](cell)
      if (value === null) return 'null'
      return (value !== undefined && unlessRaises(() => write(convert(value)))) || JSON.stringify(cell)
    }
    return [names[index], writeCell] as const
  })
  return objectWriter(members)
}
