// A file's rows, once its layout is known.

import { rowConverter } from '../../../runtime/values/row-values.ts'
import { STRING, type StructField } from '../../../types/data-type.ts'
import { unlessRaises } from '../../../types/errors.ts'
import { InputError, placeIn } from '../errors.ts'
import { jsonWriter, objectWriter } from '../json/json-text.ts'
import { partsOfRows, rowMaker } from '../parts.ts'
import type { Item, Job, Part, Reading } from '../reader.ts'
import type { Records } from '../text/records.ts'
import { type Column, columnOf, unfitCell } from './columns.ts'
import type { Layout } from './layout.ts'
import type { CsvOptions } from './options.ts'
import { Cells } from './splitter.ts'

export class CsvTable {
  private readonly file: string
  private readonly layout: Layout
  private readonly reading: Reading
  private readonly cells: Cells
  private readonly names: readonly string[]
  private readonly sample: readonly { readonly text: string; readonly line: number }[]
  private readonly columns = new Map<number, Column>()
  private readonly csv: CsvOptions
  readonly fields: readonly StructField[]
  private hasWarnedOfShortRow = false

  constructor(file: string, layout: Layout, sample: Records, reading: Reading, csv: CsvOptions) {
    this.csv = csv
    this.file = file
    this.layout = layout
    this.reading = reading
    this.cells = new Cells(layout.delimiter)
    this.sample = sample.texts.map((text, i) => ({ text, line: sample.lines[i] })).filter((row) => this.isSound(row))
    this.names = this.findNames()

    const { warn } = reading
    const { header, doubtfulLine } = layout
    if (doubtfulLine)
      warn(`${placeIn(file, header?.line)}: this is taken for the header. If it is not, give --header-line.`)
    this.addColumns(this.names.flatMap((name, i) => (reading.mentions(name) ? i : [])))
    this.fields = this.names.map((name, i) => ({ name, type: this.columns.get(i)?.type ?? STRING }))
  }

  get printsAsItIs(): boolean {
    return !this.job().output && !this.reading.countsOnly
  }

  /** Compiles the job, and gives what runs it on some records. */
  start(): (records: Records) => Generator<Part> {
    const { filter, output } = this.job()
    const { cells } = this
    for (const name of new Set([...(filter?.columns ?? []), ...(output?.columns ?? [])])) this.remarkOn(name)
    const testedRow = this.rowReader(filter?.columns ?? [])
    const outputRow = this.rowReader(output?.columns ?? [])
    const wholeOf = output?.whole === 'json' ? this.rowWriter() : output?.whole ? this.wholeRowReader() : String
    const whole = (): string | object => wholeOf(cells)
    return ({ texts, lines }) => {
      const itemFor = (i: number): Item | undefined => {
        if (!this.load(texts[i], lines[i])) return undefined
        if (cells.count !== this.names.length) this.checkWidth(lines[i])
        if (filter && !filter.test(testedRow(cells))) return undefined
        return output ? output.itemFor(outputRow(cells), whole) : texts[i]
      }
      return partsOfRows(texts.length, itemFor, (i) => lines[i])
    }
  }

  private job(): Job {
    const { header } = this.layout
    const advice = header && header.line > 1 ? ` Line ${header.line} is taken for the header. See --header-line.` : ''
    return this.reading.jobFor(this.fields, advice)
  }

  /** False for what is no row: a title, a blank row, or the header, which files that were joined repeat. */
  private load(text: string, line: number): boolean {
    const { startsAfter, header, width } = this.layout
    if (line <= startsAfter || (width > 1 && text === header?.text)) return false
    return !this.cells.load(text).isBlank()
  }

  private isSound({ text, line }: CsvTable['sample'][number]): boolean {
    try {
      return this.load(text, line) && this.cells.areEmptyFrom(this.layout.width)
    } catch {
      return false
    }
  }

  /** Excel leaves out empty cells at the end of a row, so a short row is no fault. */
  private checkWidth(line: number): void {
    const { count } = this.cells
    const { length } = this.names
    const sizes = `${count} cell${count === 1 ? '' : 's'}, but the table has ${length}`
    if (!this.cells.areEmptyFrom(length)) {
      throw new SyntaxError(`This row has ${sizes}. A cell that holds the delimiter must be in quotes.`)
    }
    if (count > length || this.hasWarnedOfShortRow) return
    this.hasWarnedOfShortRow = true
    this.reading.warn(`${placeIn(this.file, line)}: this row has ${sizes}. Cells that a row lacks are NULL.`)
  }

  /** Without a header, --schema names the columns in order. One that has no name goes by its place, as in Spark. */
  private findNames(): string[] {
    const { header, width } = this.layout
    const given = header?.cells.map((cell) => cell.trim()) ?? this.reading.declared?.map(({ name }) => name) ?? []
    // A delimiter at the end of each line adds no column.
    let count = Math.max(width, given.length)
    const isUnused = (last: number): boolean => this.sample.every(({ text }) => this.cells.load(text).at(last) === '')
    while (header && count > 1 && !given[count - 1] && isUnused(count - 1)) count--
    return Array.from({ length: count }, (_, i) => given[i] || `_c${i}`)
  }

  private addColumns(indexes: readonly number[]): void {
    const { zone } = this.reading
    const { decimalMark, dateForms, nulls } = this.csv
    const samples = indexes.map((): string[] => [])
    for (const { text } of indexes.length > 0 ? this.sample : []) {
      this.cells.load(text)
      for (let i = 0; i < indexes.length; i++) samples[i].push(this.cells.at(indexes[i]))
    }
    const hasCommas = ({ text }: CsvTable['sample'][number]): boolean =>
      this.cells
        .load(text)
        .all()
        .some((cell) => /^-?\d+,(?!\d{3}$)\d+$/.test(cell))
    const expectsCommas = this.layout.delimiter === ';' || this.sample.slice(0, 200).some(hasCommas)
    for (const [i, index] of indexes.entries()) {
      const name = this.names[index]
      const cells = samples[i].filter((cell) => !nulls.includes(cell))
      const options = { decimalMark, dateForms, expectsCommas, zone }
      this.columns.set(index, columnOf(name, cells, this.reading.declaredField(name)?.type, options))
    }
  }

  private columnAt(index: number): Column {
    return this.columns.get(index) as Column
  }

  private remarkOn(name: string): void {
    const index = this.names.indexOf(name)
    const { doubt, warning } = this.columnAt(index)
    const lineOf = (cell: string): number | undefined =>
      this.sample.find(({ text }) => this.cells.load(text).at(index) === cell)?.line
    if (doubt) throw new InputError(this.file, lineOf(doubt.cell), doubt.text)
    if (warning) this.reading.warn(`${placeIn(this.file, lineOf(warning.cell))}: ${warning.text}`)
  }

  private rowReader(names: readonly string[]): (cells: Cells) => object {
    const { nulls } = this.csv
    const readers = names.map((name) => {
      const index = this.names.indexOf(name)
      const column = this.columnAt(index)
      return (cells: Cells): unknown => {
        const cell = cells.at(index)
        if (cell === '' || (nulls.length > 1 && nulls.includes(cell))) return null
        const value = column.read(cell)
        if (value === undefined) throw new SyntaxError(unfitCell(name, column, cell))
        return value
      }
    })
    return rowMaker(names, readers)
  }

  private wholeRowReader(): (cells: Cells) => object {
    this.addColumns(this.names.flatMap((_, i) => (this.columns.has(i) ? [] : i)))
    const readers = this.names.map((_, index) => {
      const { read, doubt } = this.columnAt(index)
      return (cells: Cells): unknown => {
        const cell = cells.at(index)
        return this.csv.nulls.includes(cell) ? null : ((doubt ? undefined : read(cell)) ?? cell)
      }
    })
    return rowMaker(this.names, readers)
  }

  /** Writes all cells as JSON. One that is in doubt, or does not fit its column, stays text. */
  private rowWriter(): (cells: Cells) => string {
    const { zone } = this.reading
    this.addColumns(this.names.flatMap((_, i) => (this.columns.has(i) ? [] : i)))
    const members = this.names.map((name, index) => {
      const { type, read, doubt } = this.columnAt(index)
      const [convert, write] = [rowConverter(name, type, zone.id), jsonWriter(type, zone)]
      const writeCell = (cells: Cells): string => {
        const cell = cells.at(index)
        if (this.csv.nulls.includes(cell)) return 'null'
        const value = doubt ? undefined : read(cell)
        return (value !== undefined && unlessRaises(() => write(convert(value)))) || JSON.stringify(cell)
      }
      return [name, writeCell] as const
    })
    return objectWriter(members)
  }
}
