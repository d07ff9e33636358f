// Reads any line of a table as text. This decides what a line means, and scanner.ts must agree with it.
import { afterBreak, afterMark, type Block, endOfLine } from '../../json-lines/blocks.ts'
import type { ScanLine } from '../../json-lines/line-scanner.ts'
import { rowMaker } from '../parts.ts'
import type { Job } from '../reader.ts'
import { type Findings, type RowFormat, UNFINISHED } from '../text/row-reader.ts'
import { utf8OrNothing } from '../text/text.ts'
import { brokenRow, Cells, isComment, isEmptyRow, NEVER_CLOSED, PLAIN_QUOTES, type Shape } from './cells.ts'
import { windows1252 } from './head.ts'
import { csvScanner, type WantedCell } from './scanner.ts'
import type { CsvTable } from './table.ts'
import { wholeRowMaker } from './whole-row.ts'

export const WINDOWS_1252 = 'this is not UTF-8, and is read as Windows-1252. If it is neither, give --encoding.'
export const NOT_UTF8 = 'The text is not valid UTF-8. Save it as UTF-8, or name its encoding with --encoding.'

export class CsvFormat implements RowFormat {
  readonly scan: ScanLine
  readonly scanned: object
  readonly scannedOutput: (() => object) | undefined
  readonly lineOf = String
  private readonly table: CsvTable
  private readonly cells: Cells
  private readonly testedRow: (cells: Cells) => object
  private readonly outputRow: (cells: Cells) => object
  private readonly wholeRow: (cells: Cells) => string | object
  /** The text that `cells` holds. */
  private loaded: string | undefined

  constructor(table: CsvTable, { filter, output }: Job) {
    const wanted = (names: readonly string[] = []): WantedCell[] => names.map((name) => table.wantedCell(name))
    const tested = wanted((filter ?? output)?.columns)
    this.table = table
    this.cells = new Cells(table.layout.dialect)
    const cells = { columnCount: table.names.length, tested, output: wanted(filter && output?.columns) }
    const { scan, scanned, scannedOutput } = csvScanner(table.layout, cells, table.reading.options)
    this.scan = scan
    this.scanned = scanned
    this.scannedOutput = scannedOutput
    this.testedRow = rowOfCells(tested)
    this.outputRow = rowOfCells(cells.output)
    this.wholeRow = output?.whole ? wholeRowMaker(table, output) : String
  }

  readAt(block: Block, lineStart: number, found: Findings, isLast: boolean): number {
    const { bytes } = block
    const { dialect } = this.cells
    const start = afterMark(bytes, lineStart)
    let end = endOfLine(bytes, start)
    const line = this.textOf(block, start, end, found)
    if (isComment(line.text, dialect) || this.isGap(line.text, found)) return afterBreak(bytes, end)

    let lineCount = 1
    for (let isOpen = this.load(line.text) === 'open'; isOpen; lineCount++) {
      const next = afterBreak(bytes, end)
      if (next >= block.length) {
        if (isLast) found.fault(NEVER_CLOSED, true)
        return UNFINISHED
      }
      end = endOfLine(bytes, next)
      this.loaded = undefined
      isOpen = this.cells.staysOpen(this.textOf(block, next, end, found).text)
    }

    const { text, isDamaged } = lineCount === 1 ? line : this.textOf(block, start, end, found)
    const joined = `a quoted cell joins this line to the next${lineCount > 2 ? ` ${lineCount - 1}` : ''}`
    if (isDamaged) found.fault(NOT_UTF8)
    else if (this.load(text) !== 'whole') found.fault(brokenRow(lineCount))
    else if (this.isHeaderAgain(text)) {
      found.note(
        'header',
        'this repeats the header, and such lines are passed over. If they are rows, give --no-header.',
      )
    } else {
      if (lineCount > 1 && dialect.delimiter === '\t') found.note('joined', `${joined}. ${PLAIN_QUOTES}`)
      found.row(text)
    }
    return afterBreak(bytes, end)
  }

  /** Excel leaves out empty cells at the end of a row, so a short row is no fault. */
  rowOf(text: string, found: Findings): object {
    const cells = this.cellsOf(text)
    const { count } = cells
    const { length } = this.table.names
    if (count !== length) {
      const sizes = `${count} cell${count === 1 ? '' : 's'}, but the table has ${length}`
      const comment = text.startsWith('#') ? " If it is a comment, give --comment '#'." : ''
      if (!cells.areEmptyFrom(length)) {
        throw new SyntaxError(`This row has ${sizes}. A cell that holds the delimiter must be in quotes.${comment}`)
      }
      if (count < length) found.note('short', `this row has ${sizes}. Cells that a row lacks are NULL.${comment}`)
    }
    return this.testedRow(cells)
  }

  outputRowOf(text: string): object {
    return this.outputRow(this.cellsOf(text))
  }

  wholeOf(text: string): string | object {
    return this.wholeRow(this.cellsOf(text))
  }

  private cellsOf(text: string): Cells {
    this.load(text)
    return this.cells
  }

  private load(text: string): Shape {
    const shape = text === this.loaded ? 'whole' : this.cells.load(text)
    this.loaded = shape === 'whole' ? text : undefined
    return shape
  }

  /** Damaged text still shows where its row ends. */
  private textOf(block: Block, start: number, end: number, found: Findings): { text: string; isDamaged: boolean } {
    const text = utf8OrNothing(block.view, start, end)
    if (text !== undefined) return { text, isDamaged: false }
    const { mayBeWindows1252, isWindows1252 } = this.table.encoding
    if (mayBeWindows1252 && !isWindows1252) found.note('encoding', WINDOWS_1252)
    return { text: windows1252(block.bytes.subarray(start, end)), isDamaged: !mayBeWindows1252 }
  }

  /** A blank line, or what a spreadsheet writes for an empty row. */
  private isGap(line: string, found: Findings): boolean {
    const { dialect, width, keepsEmptyRows } = this.table.layout
    if (!isEmptyRow(line, dialect)) return false
    if (!line.includes(dialect.delimiter)) return line === '' || width > 1 || !dialect.keepBlanks
    if (keepsEmptyRows) return false
    found.note('empty', 'rows whose cells are all empty are passed over. To read them as NULLs, give --keep-blanks.')
    return true
  }

  /** Files that were joined repeat it. In one column, it cannot be told from a value. */
  private isHeaderAgain(text: string): boolean {
    const { header, width } = this.table.layout
    return width > 1 && text === header?.text
  }
}

function rowOfCells(wanted: readonly WantedCell[]): (cells: Cells) => object {
  return rowMaker(
    wanted.map(({ name }) => name),
    wanted.map(
      ({ index, convert }) =>
        (cells: Cells) =>
          convert(cells.at(index)),
    ),
  )
}
