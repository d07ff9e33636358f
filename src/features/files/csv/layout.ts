// Finds the header in the first lines of a file, and says what is unsure about it.
import { isIsoDatetime } from '../../../runtime/datetime/text.ts'
import { abbreviate } from '../../../types/errors.ts'
import { InputError, placeIn } from '../errors.ts'
import type { Reading } from '../reader.ts'
import { brokenRow, Cells, type Dialect, NEVER_CLOSED } from './cells.ts'
import { isPlaceholder } from './columns.ts'
import { findDialect, firstLineOf, isSparkPart, LAYOUT_ROWS, usualWidth } from './dialect.ts'
import type { Head, HeadRow } from './head.ts'
import type { CsvOptions } from './options.ts'

export interface Row extends HeadRow {
  readonly cells: readonly string[]
}

export interface Layout {
  readonly dialect: Dialect
  readonly header: Row | undefined
  /** How many cells a row has. */
  readonly width: number
  /** The rows start below this line. */
  readonly startsAfter: number
  /** Whether a row of empty cells is a row of NULLs, and not a gap in a spreadsheet. */
  readonly keepsEmptyRows: boolean
  /** For an error about a column's name. */
  readonly advice: string
  readonly warning?: string | undefined
}

/** Without a header, these are the names of the columns, as in Spark. */
export const BY_PLACE = /^_c\d+$/

export function findLayout(file: string, head: Head, options: CsvOptions, reading: Reading): Layout {
  const { headerLine } = options
  const dialect = findDialect(file, head, options)
  const cells = new Cells(dialect)
  const firstLine = firstLineOf(head, options)
  const keepsEmptyRows = options.keepBlanks || isSparkPart(file)
  const found = head.rows(dialect, firstLine, LAYOUT_ROWS, isSparkPart(file) || (keepsEmptyRows && headerLine === 0))
  const rows = found.flatMap((row) => (row.width > 0 && cells.load(row.text) ? { ...row, cells: cells.all() } : []))
  if (rows.length === 0 && found.length > 0) throw new InputError(file, found[0].line, faultOf(found[0]))
  if (headerLine && rows[0]?.line !== headerLine) throw new InputError(file, headerLine, 'There is no header here.')
  const shared = { dialect, keepsEmptyRows }

  const withoutHeader = (warning?: string): Layout => {
    const line = rows[0]?.line ?? 1
    const remedy = `If line ${line} is the header, give --header-line ${line}.`
    return {
      ...shared,
      header: undefined,
      width: Math.max(0, ...rows.map(({ width }) => width)),
      startsAfter: firstLine - 1,
      advice: headerLine === 0 ? '' : ` The file is read without a header. ${remedy}`,
      warning: warning && `${placeIn(file, line)}: ${warning} ${remedy} If not, give --no-header.`,
    }
  }
  if (headerLine === 0 || rows.length === 0) return withoutHeader()

  const at = headerLine || isSparkPart(file) ? 0 : headerIndex(rows)
  const [header, ...below] = rows.slice(at)
  const verdict = headerLine ? 'header' : verdictOn(header, below, isSparkPart(file), reading)
  if (verdict === 'row') return withoutHeader()
  if (verdict === 'likely row') return withoutHeader('this is read as a row, and not as a header.')
  const advice = ` Line ${header.line} is taken for the header. If it is not, give --header-line or --no-header.`
  const doubt = headerLine ? undefined : doubtAbout(header, found[0], below, verdict)
  return {
    ...shared,
    header,
    width: header.width,
    startsAfter: header.lastLine,
    advice: doubt || header.line > 1 ? advice : '',
    warning: doubt && `${placeIn(file, doubt.line)}: ${doubt.text}`,
  }
}

function faultOf({ line, lastLine }: HeadRow): string {
  return lastLine === Infinity ? NEVER_CLOSED : brokenRow(lastLine - line + 1)
}

/** The first row that reaches as far as rows usually do, and is mostly filled. Those above it are titles. */
function headerIndex(rows: readonly Row[]): number {
  const width = usualWidth(rows)
  const reaches = rows.flatMap((row) => (row.width === width ? reachOf(row.cells) : [])).sort((a, b) => a - b)
  const usualReach = reaches[reaches.length >> 1]
  const isHeader = ({ cells }: Row): boolean => {
    // The first column of a data frame, its index, has no name.
    const named = filledCount(cells) + Number(cells[0] === '')
    return reachOf(cells) >= usualReach && 3 * named > 2 * reachOf(cells)
  }
  const found = rows.findIndex(isHeader)
  // A header with gaps is still the header, if what follows it is data.
  const hasGaps = found > 0 && rows[found - 1].width > 1 && rows[found].cells.some(isValue)
  return hasGaps ? found - 1 : Math.max(0, found)
}

type Verdict = 'header' | 'likely header' | 'likely row' | 'row'

function verdictOn(first: Row, below: readonly Row[], isSpark: boolean, reading: Reading): Verdict {
  const { declared = [], declaredField, spells } = reading
  const { cells } = first
  const fitsSchema = declared.length === cells.length
  const isNamed = (cell: string): boolean => declaredField(cell) !== undefined || spells(cell)
  if (cells.some((cell) => !isValue(cell) && isNamed(cell))) return 'header'
  if (!isSpark) {
    if (namesOverValues(first, below).some(Boolean)) return 'header'
    if (cells.some(isValue)) return fitsSchema ? 'row' : 'likely row'
    return fitsSchema && cells.length > 1 ? 'likely row' : 'header'
  }
  if (cells.some((cell) => cell === '' || isValue(cell) || /^(\d+|true|false)$/.test(cell))) return 'row'
  if (namesOverValues(first, below).some(Boolean)) return 'header'
  if (fitsSchema || cells.some((_, i) => isNamed(`_c${i}`))) return 'row'
  // For a partition without rows, Spark writes the header alone.
  return below.length === 0 ? 'likely header' : 'likely row'
}

function doubtAbout(
  header: Row,
  first: HeadRow,
  [next, ...rest]: readonly Row[],
  verdict: Verdict,
): { line: number; text: string } | undefined {
  const { line } = header
  if (first.line < line) {
    const comment = first.text.startsWith('#') ? ", and --comment '#' marks comments" : ''
    const text = `${JSON.stringify(abbreviate(first.text))} is passed over, since line ${line} is taken for the header. --header-line names the header's line${comment}.`
    return { line: first.line, text }
  }
  const taken = 'this is taken for the header.'
  if (/^#./.test(header.cells[0]) && header.text.startsWith('#')) {
    return { line, text: `${taken} If it is a comment, give --comment '#', and if not, --header-line ${line}.` }
  }
  if (verdict === 'likely header') return { line, text: `${taken} If it is a row, give --no-header.` }
  const names = next && !next.cells.some(isValue) ? namesOverValues(next, rest) : []
  if (names.length === 0 || !names.every(Boolean)) return undefined
  return {
    line,
    text: `${taken} If it is a title, give --header-line ${next.line}, and if not, --header-line ${line}.`,
  }
}

const filledCount = (cells: readonly string[]): number => cells.filter((cell) => cell !== '').length
const reachOf = (cells: readonly string[]): number => cells.findLastIndex((cell) => cell !== '') + 1

/** A number or a date. A year does not count, since it often names a column. */
function isValue(cell: string): boolean {
  const isNumber = /^[+-]?\d[\d.,]*(E[+-]?\d+)?$/.test(cell) && !/^(19|20)\d\d$/.test(cell)
  return isNumber || isIsoDatetime(cell)
}

/** For each column that is mostly values below this row, whether the row has a name in it. */
function namesOverValues({ cells }: Row, below: readonly Row[]): boolean[] {
  const holdsValues = (i: number): boolean =>
    2 * below.filter((row) => isValue(row.cells[i] ?? '')).length > below.length
  return cells.flatMap((cell, i) => (holdsValues(i) ? /^\D/.test(cell) && !isValue(cell) && !isPlaceholder(cell) : []))
}
