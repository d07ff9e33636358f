// Reads the usual rows straight from their bytes. Whatever it refuses, format.ts reads as text.
import { boundedCache, getOrCreate } from '../../../runtime/evaluation/memoize.ts'
import { type Assignment, assignerOf, type ReadValue } from '../../json-lines/assigner.ts'
import { cachedByBytes, type ReadBytes } from '../../json-lines/byte-cache.ts'
import { DOT, LINE_FEED, MINUS, REFUSED, RETURN, SPACE, TAB, ZERO } from '../../json-lines/bytes.ts'
import { type Kernel, kernelOf, windowScanner } from '../../json-lines/line-kernel.ts'
import type { Row } from '../../json-lines/parse.ts'
import { isDigit } from '../../json-lines/tokens.ts'
import { NOT_SHORT, plainNumber, shortInteger, textOf } from '../../json-lines/values.ts'
import type { ReadOptions } from '../options.ts'
import type { RowFormat } from '../text/row-reader.ts'
import { BINARY } from './binary.ts'
import { Cells } from './cells.ts'
import type { Layout } from './layout.ts'

export interface WantedCell {
  readonly name: string
  readonly index: number
  /** A plain numeral is that number, so that `convert` need not be asked. */
  readonly takesNumbers: boolean
  /** Under the same options, equal texts here mean that `convert` does the same. */
  readonly conversion: string
  /** Throws if the cell does not fit. */
  convert(cell: string): unknown
}

const FIRST_BYTE_OF_MARK = 0xef
/** A record has the line's start and end, and then the end of each cell. */
const FIRST_CELL = 2

export type CsvScanner = Pick<RowFormat, 'scan' | 'scanned' | 'scannedOutput'>

export interface WantedCells {
  /** Past so many, a row's cells must be empty. */
  readonly columnCount: number
  /** Those that every row needs, and those that only a match does. */
  readonly tested: readonly WantedCell[]
  readonly output: readonly WantedCell[]
}

const SCANNERS_KEPT = 8
const NO_SCANNER: CsvScanner = { scan: () => REFUSED, scanned: {} }
/** The parts of a table share their scanner, whose code and cached values are then warm. */
const scanners = new WeakMap<ReadOptions, ReturnType<typeof boundedCache<CsvScanner>>>()

export function csvScanner(layout: Layout, wanted: WantedCells, options: ReadOptions): CsvScanner {
  const key = JSON.stringify([layout.dialect, layout.width, layout.header?.text, wanted])
  const cache = getOrCreate(scanners, options, () => boundedCache<CsvScanner>(SCANNERS_KEPT))
  return cache(key, () => newScanner(layout, wanted) ?? NO_SCANNER)
}

function newScanner(layout: Layout, { columnCount, tested, output }: WantedCells): CsvScanner | undefined {
  const { dialect, width } = layout
  const { delimiter, quote } = dialect
  const plan = new TextEncoder().encode(quote ? delimiter + quote + dialect.escape : delimiter.repeat(3))
  const kernel = plan.length === 3 && columnCount <= width && kernelOf(BINARY)
  if (!kernel) return undefined
  const { bytes, records } = kernel
  const cells = new Cells(dialect)
  const rowOf = (wanted: readonly WantedCell[]): [Row, (record: number) => true] => {
    const row = Object.fromEntries(wanted.map(({ name }) => [name, null]))
    return [row, assignerOf(wanted.map((cell): Assignment => [row, cellReader(cell, cells, kernel), cell.name]))]
  }
  const [scanned, assign] = rowOf(tested)
  const [outputRow, assignOutput] = rowOf(output)
  const isUsual = usualRowTest(layout, bytes)
  const [lastColumn, unused] = [FIRST_CELL + columnCount - 1, width - columnCount]
  const last = { record: 0 }

  const scan = windowScanner(kernel, plan, FIRST_CELL + width, (record) => {
    const end = records[record + 1]
    if (records[record + lastColumn] + unused !== end || !isUsual(records[record], end)) return false
    last.record = record
    try {
      return assign(record)
    } catch {
      return false
    }
  })
  return scan && { scan, scanned, scannedOutput: () => assignOutput(last.record) && outputRow }
}

function cellReader({ index, takesNumbers, convert }: WantedCell, cells: Cells, { view, records }: Kernel): ReadValue {
  const fromText = cachedByBytes((view, start, end) => {
    const text = textOf(view, start, end)
    return convert(cells.contentOf(text, 0, text.length, cells.dialect.escape))
  })
  const fromNumeral: ReadBytes<unknown> = (view, start, end) => {
    const number = startsPlainly(view, start, end) ? plainNumber(view, start, end) : Number.NaN
    return Number.isNaN(number) ? fromText(view, start, end) : number
  }
  const [before, gap, own] = index === 0 ? [0, 0, FIRST_CELL] : [FIRST_CELL + index - 1, 1, FIRST_CELL + index]
  if (!takesNumbers) return (record) => fromText(view, records[record + before] + gap, records[record + own])
  return (record) => {
    const start = records[record + before] + gap
    const short = shortInteger(view, start, records[record + own])
    return short === NOT_SHORT ? fromNumeral(view, start, records[record + own]) : short
  }
}

/** With a digit, but not with a zero before another, as a code does. */
function startsPlainly(view: DataView, start: number, end: number): boolean {
  const first = start + Number(view.getUint8(start) === MINUS)
  const byte = view.getUint8(first)
  return first < end && isDigit(byte) && (byte !== ZERO || first + 1 === end || view.getUint8(first + 1) === DOT)
}

/** False for a line that may be no row: an empty one, a comment, the header again, or one with a byte-order mark. */
function usualRowTest({ dialect, header }: Layout, bytes: Uint8Array): (start: number, end: number) => boolean {
  const encoder = new TextEncoder()
  const headerBytes = encoder.encode(header?.text ?? '')
  const [comment] = encoder.encode(dialect.comment ?? '')
  const fillers = [dialect.delimiter.charCodeAt(0), SPACE, TAB]
  const isFiller = new Uint8Array(256).map((_, byte) => Number(fillers.includes(byte)))
  const doubtful = [...fillers, LINE_FEED, RETURN, FIRST_BYTE_OF_MARK, comment, headerBytes[0]]
  const isDoubtful = new Uint8Array(256).map((_, byte) => Number(doubtful.includes(byte)))

  function isRow(start: number, end: number): boolean {
    if (bytes[start] === comment || bytes[start] === FIRST_BYTE_OF_MARK) return false
    if (end - start === headerBytes.length && headerBytes.every((byte, i) => byte === bytes[start + i])) return false
    let at = start
    while (isFiller[bytes[at]]) at++
    return at < end
  }
  return (start, end) => isDoubtful[bytes[start]] === 0 || isRow(start, end)
}
