// Finds the delimiter and the header in the first lines of a file.
import { isIsoDatetime } from '../../../runtime/datetime/text.ts'
import { InputError } from '../errors.ts'
import type { Records } from '../text/records.ts'
import { Cells, CsvSplitter } from './splitter.ts'

export interface LayoutOptions {
  readonly delimiter: string | undefined
  /** The header's line, or 0 if there is none. */
  readonly headerLine: number | undefined
}

export interface Header {
  readonly text: string
  readonly line: number
  readonly cells: readonly string[]
}

export interface Layout {
  readonly delimiter: string
  readonly header: Header | undefined
  /** How many cells a row has. */
  readonly width: number
  /** The rows start below this line. */
  readonly startsAfter: number
  /** The first line above the header that has several cells, and so might have been the header itself. */
  readonly doubtfulLine: number | undefined
}

/** How many lines `findLayout` would like to see. */
export const LAYOUT_LINES = 200

const DELIMITERS = ['\t', ',', ';', '|']
/** Excel takes the delimiter from a first line such as `sep=;`. */
const SEP_LINE = /^\ufeff?"?sep=(.)"?(?=[\r\n])/i

type Row = Header

/** Undefined if the text has no rows. */
export function findLayout(file: string, head: string, options: LayoutOptions): Layout | undefined {
  const declared = SEP_LINE.exec(head)?.[1]
  const { headerLine } = options
  const firstLine = headerLine || (declared ? 2 : 1)
  const rowsFor = (delimiter: string): Row[] => rowsOf(head, delimiter).filter(({ line }) => line >= firstLine)
  const delimiter = options.delimiter ?? declared ?? findDelimiter(file, rowsFor)
  const rows = rowsFor(delimiter)
  if (headerLine && rows[0]?.line !== headerLine) throw new InputError(file, headerLine, 'There is no header here.')
  if (rows.length === 0) return undefined
  if (headerLine === 0) {
    const width = Math.max(...rows.map(({ cells }) => cells.length))
    return { delimiter, header: undefined, width, startsAfter: firstLine - 1, doubtfulLine: undefined }
  }

  const at = headerLine ? 0 : headerIndex(rows)
  const header = rows[at]
  if (!headerLine && looksLikeData(header, rows.slice(at + 1))) {
    const reason = `This looks like a row, and not like a header. Give --no-header, or --header-line ${header.line}.`
    throw new InputError(file, header.line, reason)
  }
  const doubtfulLine = rows.slice(0, at).find(({ cells }) => filledCount(cells) > 1)?.line
  return { delimiter, header, width: header.cells.length, startsAfter: header.line, doubtfulLine }
}

/** The rows that are not blank, as far as they are sound. */
function rowsOf(head: string, delimiter: string): Row[] {
  const records: Records = { texts: [], lines: [] }
  new CsvSplitter(delimiter).take(head, records)
  const cells = new Cells(delimiter)
  return records.texts.flatMap((text, i) => {
    try {
      return cells.load(text).isBlank() ? [] : { text, line: records.lines[i], cells: cells.all() }
    } catch {
      return []
    }
  })
}

/** The delimiter that gives the most rows one width. */
function findDelimiter(file: string, rowsFor: (delimiter: string) => Row[]): string {
  const scores = DELIMITERS.map((delimiter) => {
    const rows = rowsFor(delimiter).slice(0, LAYOUT_LINES)
    const width = usualWidth(rows)
    return { delimiter, width, count: width === 1 ? 0 : rows.filter(({ cells }) => cells.length === width).length }
  })
  const most = Math.max(...scores.map(({ count }) => count))
  if (most === 0) return ','
  const [best, rival] = scores.filter(({ count }) => count === most)
  // Cells often hold commas, and hardly ever tabs.
  if (!rival || best.delimiter === '\t') return best.delimiter
  const reason = `Both "${best.delimiter}" and "${rival.delimiter}" could separate the cells. Say which with --delimiter.`
  throw new InputError(file, undefined, reason)
}

/** The most common number of cells. It is 1 unless most rows, from the first that has several on, have several. */
function usualWidth(rows: readonly Row[]): number {
  const widths = rows.map(({ cells }) => cells.length)
  const several = widths.filter((width) => width > 1)
  if (several.length === 0 || 2 * several.length < widths.length - widths.indexOf(several[0])) return 1
  const counts = new Map<number, number>()
  for (const width of several) counts.set(width, (counts.get(width) ?? 0) + 1)
  return [...counts].sort(([a, countOfA], [b, countOfB]) => countOfB - countOfA || b - a)[0][0]
}

/** The first row that reaches as far as rows usually do, and is mostly filled. Those above it are titles. */
function headerIndex(rows: readonly Row[]): number {
  const width = usualWidth(rows)
  const reaches = rows.flatMap(({ cells }) => (cells.length === width ? reachOf(cells) : [])).sort((a, b) => a - b)
  const usualReach = reaches[reaches.length >> 1]
  const isHeader = ({ cells }: Row): boolean => {
    // The first column of a data frame, its index, has no name.
    const named = filledCount(cells) + Number(cells[0] === '')
    return reachOf(cells) >= usualReach && 3 * named > 2 * reachOf(cells)
  }
  const found = rows.findIndex(isHeader)
  // A header with gaps is still the header, if what follows it is data.
  const hasGaps = found > 0 && filledCount(rows[found - 1].cells) > 1 && rows[found].cells.some(isValue)
  return hasGaps ? found - 1 : Math.max(0, found)
}

const filledCount = (cells: readonly string[]): number => cells.filter((cell) => cell !== '').length
const reachOf = (cells: readonly string[]): number => cells.findLastIndex((cell) => cell !== '') + 1

/** A number or a date. A year does not count, since it often names a column. */
function isValue(cell: string): boolean {
  return (/^[+-]?\d[\d.,]*$/.test(cell) && !/^(19|20)\d\d$/.test(cell)) || isIsoDatetime(cell)
}

/** Whether it holds a value, and no name stands above a column of values. */
function looksLikeData({ cells }: Row, below: readonly Row[]): boolean {
  const namesValues = (cell: string, i: number): boolean =>
    /^\D/.test(cell) && !isValue(cell) && 2 * below.filter((row) => isValue(row.cells[i] ?? '')).length > below.length
  return cells.some(isValue) && !cells.some(namesValues)
}
