// A file's columns, once its layout is known.
import type { Zone } from '../../../runtime/datetime/zone.ts'
import { isNumeric, NUMBER, quoteName, STRING, type StructField, sameType, typeSql } from '../../../types/data-type.ts'
import { InputError, placeIn } from '../errors.ts'
import type { Job, Reading } from '../reader.ts'
import { unpackedType } from '../threads/packing.ts'
import { cellReaderOf, type ReadCell } from './cell-reader.ts'
import { Cells } from './cells.ts'
import { asText, type Column, columnOf, unfitCell } from './columns.ts'
import { LAYOUT_ROWS } from './dialect.ts'
import type { Head, HeadRow } from './head.ts'
import { BY_PLACE, findLayout, type Layout } from './layout.ts'
import { numeralOf } from './numbers.ts'
import type { CsvOptions } from './options.ts'
import type { WantedCell } from './scanner.ts'
import { usedAsText } from './text-uses.ts'

/** What the main thread has learnt from the head of a file. A worker gets it in place of the head. */
export interface Learnt {
  readonly encoding: Pick<Head, 'mayBeWindows1252' | 'isWindows1252' | 'isDamaged'>
  readonly layout: Layout
  readonly names: readonly string[]
  readonly columns: readonly (readonly [index: number, type: string, column: Omit<Column, 'type'>])[]
}

export class CsvTable {
  readonly encoding: Learnt['encoding']
  readonly layout: Layout
  readonly names: readonly string[]
  readonly zone: Zone
  private readonly file: string
  readonly reading: Reading
  private readonly options: CsvOptions
  private readonly head: Head | undefined
  private readonly columns = new Map<number, Column>()

  constructor(file: string, from: Head | Learnt, options: CsvOptions, reading: Reading) {
    this.file = file
    this.options = options
    this.reading = reading
    this.zone = reading.zone
    if ('layout' in from) {
      this.encoding = from.encoding
      this.layout = from.layout
      this.names = from.names
      for (const [index, type, column] of from.columns) this.columns.set(index, { ...column, type: unpackedType(type) })
    } else {
      const { mayBeWindows1252, isWindows1252, isDamaged } = from
      this.head = from
      this.encoding = { mayBeWindows1252, isWindows1252, isDamaged }
      this.layout = findLayout(file, from, options, reading)
      this.names = this.findNames()
    }
  }

  /** It has the columns that have been asked for so far. */
  get learnt(): Learnt {
    const { encoding, layout, names } = this
    const columns = Array.from(this.columns, ([index, { type, ...rest }]) => [index, typeSql(type), rest] as const)
    return { encoding, layout, names, columns }
  }

  /** It shows no columns. */
  get isEmpty(): boolean {
    return this.layout.width === 0
  }

  /** Only a column that may be read gets its type. */
  fields(typeOf = (column: Column) => column.type): StructField[] {
    const { names, reading, columns } = this
    this.columnsAt(names.flatMap((name, i) => (reading.mentions(name) ? i : [])))
    return names.map((name, i) => ({ name, type: reading.mentions(name) ? typeOf(columns.get(i) as Column) : STRING }))
  }

  /** Whether each column that is needed has the type that other parts of the table have shown, and raises no question. */
  agreesWithTable(): boolean {
    const { names, reading, layout } = this
    const agrees = (name: string, index: number): boolean => {
      const known = reading.declaredField(name) ?? reading.tableField(name)
      const [column] = known ? this.columnsAt([index]) : []
      return known !== undefined && sameType(known.type, column.type) && !column.doubt && !column.warning
    }
    if (!names.some((name) => reading.tableField(name))) return false
    if (!names.every((name, i) => !reading.mentions(name) || agrees(name, i))) return false
    const { output } = reading.jobFor(this.fields(), layout.advice)
    return !output?.whole || output.wantsCells === true || names.every(agrees)
  }

  /** Compiles the job, and says what there is to say about the columns that it reads. */
  job(): Job {
    const job = this.reading.jobFor(this.fields(), this.layout.advice)
    const { filter, output } = job
    const read = [...new Set([...(filter?.columns ?? []), ...(output?.columns ?? [])])]
    for (const name of read) this.remarkOn(this.names.indexOf(name))
    const numbers = read.filter((name) => this.columns.get(this.names.indexOf(name))?.type === NUMBER)
    if (numbers.length > 0) this.warnOfTextUses(numbers, job)
    if (output?.whole && !output.wantsCells) this.warnOfDoubts()
    return job
  }

  isNull(cell: string): boolean {
    return cell === '' || this.options.nulls.includes(cell)
  }

  wantedCell(name: string): WantedCell {
    const index = this.names.indexOf(name)
    const [column] = this.columnsAt([index])
    const { decimalMark, nulls } = this.options
    const isPlain = decimalMark !== ',' && !nulls.some((cell) => numeralOf(cell, '.'))
    const read = this.readerOf(column)
    const convert = (cell: string): unknown => {
      const value = this.isNull(cell) ? null : read(cell)
      if (value === undefined) throw new SyntaxError(unfitCell(name, column, cell))
      return value
    }
    const { type, patterns } = column
    const conversion = JSON.stringify([typeSql(type), patterns, this.zone.id, !this.reading.declaredField(name)])
    return { name, index, takesNumbers: isPlain && (isNumeric(type) || type.kind === 'any'), conversion, convert }
  }

  columnsAt(indexes: readonly number[]): Column[] {
    const fresh = indexes.filter((index) => !this.columns.has(index))
    if (fresh.length > 0) this.addColumns(fresh)
    return indexes.map((index) => this.columns.get(index) as Column)
  }

  readerOf(column: Column): ReadCell {
    return cellReaderOf(column, this.options, this.zone)
  }

  /** The first sound row of the head for which the test is true. `most` bounds the rows that are tested. */
  private findInSample(test: (cells: Cells) => unknown, most = Infinity): HeadRow | undefined {
    if (!this.head) throw new Error('Only the main thread has the sample.')
    const { dialect, header, width, startsAfter } = this.layout
    const cells = new Cells(dialect)
    let left = most
    for (const row of this.head.eachRow(cells, startsAfter + 1)) {
      if (row.width === 0 || !cells.areEmptyFrom(width) || row.text === header?.text) continue
      if (test(cells)) return row
      if (--left === 0) break
    }
    return undefined
  }

  /** Without a header, --schema names the columns in order. One that has no name goes by its place, as in Spark. */
  private findNames(): string[] {
    const { header, width } = this.layout
    const declared = this.reading.declared?.map(({ name }) => name) ?? []
    const inOrder = declared.every((name) => BY_PLACE.test(name)) ? [] : declared
    const given = header?.cells.map((cell) => cell.trim()) ?? inOrder
    // A delimiter at the end of each line adds no column.
    let count = Math.max(width, given.length)
    const isUnused = (last: number): boolean => !this.findInSample((cells) => cells.at(last) !== '')
    while (header && count > 1 && !given[count - 1] && isUnused(count - 1)) count--
    return Array.from({ length: count }, (_, i) => given[i] || `_c${i}`)
  }

  private addColumns(indexes: readonly number[]): void {
    const { decimalMark, dateForms, keepBlanks } = this.options
    const samples = indexes.map((): string[] => [])
    this.findInSample((cells) => {
      for (let i = 0; i < indexes.length; i++) {
        const cell = cells.at(indexes[i])
        if (!this.isNull(cell)) samples[i].push(cell)
      }
    })
    const isDecimalComma = (cell: string): boolean => /^-?\d+,(?!\d{3}$)\d+$/.test(cell)
    let hasCommas: boolean | undefined
    const expectsCommas = (): boolean => {
      hasCommas ??= this.findInSample((cells) => cells.all().some(isDecimalComma), LAYOUT_ROWS) !== undefined
      return hasCommas || this.layout.dialect.delimiter === ';'
    }
    const options = { decimalMark, dateForms, expectsCommas, keepBlanks }
    for (const [i, index] of indexes.entries()) {
      const name = this.names[index]
      this.columns.set(index, columnOf(name, samples[i], this.reading.declaredField(name)?.type, options))
    }
  }

  private remarkOn(index: number): void {
    const [{ doubt, warning }] = this.columnsAt([index])
    if (doubt) throw new InputError(this.file, this.lineOf(index, doubt.cell), doubt.text)
    if (warning) this.reading.warn(`${placeIn(this.file, this.lineOf(index, warning.cell))}: ${warning.text}`)
  }

  /** It names no file, so that the parts of a table give it once. */
  private warnOfTextUses(numbers: readonly string[], job: Job): void {
    const used = usedAsText(job)
    for (const name of numbers.filter((each) => used.has(each.toLowerCase()))) {
      const problem = `the column ${quoteName(name)} is used as text, but is read as numbers, so that 1.50 is 1.5.`
      this.reading.warn(`${problem} For its cells as they are written, give ${asText(name)}.`)
    }
  }

  /** A column that is only printed stops nothing. */
  private warnOfDoubts(): void {
    for (const [index, { doubt }] of this.columnsAt(this.names.map((_, i) => i)).entries()) {
      if (doubt)
        this.reading.warn(`${placeIn(this.file, this.lineOf(index, doubt.cell))}: this stays text. ${doubt.text}`)
    }
  }

  private lineOf(index: number, cell: string): number | undefined {
    return this.findInSample((cells) => cells.at(index).trim() === cell.trim())?.line
  }
}
