// Finds the delimiter and the escape in the first lines of a file.
import { InputError } from '../errors.ts'
import type { Dialect } from './cells.ts'
import type { Head, HeadRow } from './head.ts'
import type { CsvOptions } from './options.ts'

/** How many rows tell the delimiter and the header. */
export const LAYOUT_ROWS = 200

const DELIMITERS = ['\t', ',', ';', '|']
const BACKSLASH = '\\'
/** Excel takes the delimiter from a first line such as `sep=;`. */
const SEP_LINE = /^\ufeff?"?sep=(.)"?(?=[\r\n])/i

/** Whether the file is named as Spark names those that it writes. Spark's defaults then settle what is left open. */
export function isSparkPart(file: string): boolean {
  return /(?:^|[\\/])part-\d{5,}[^\\/]*$/.test(file)
}

/** The first line that may be the header or a row. */
export function firstLineOf(head: Head, { headerLine }: CsvOptions): number {
  return headerLine || (SEP_LINE.test(head.text) ? 2 : 1)
}

export function findDialect(file: string, head: Head, options: CsvOptions): Dialect {
  const { quote, comment, keepBlanks } = options
  const [usual, other] = isSparkPart(file) ? [BACKSLASH, quote] : [quote, BACKSLASH]
  const escapes = options.escape === undefined ? { escape: usual, otherEscape: other } : { escape: options.escape }
  const withDelimiter = (delimiter: string): Dialect => ({ delimiter, quote, comment, keepBlanks, ...escapes })
  const rowsFor = (delimiter: string): HeadRow[] =>
    head.rows(withDelimiter(delimiter), firstLineOf(head, options), LAYOUT_ROWS)
  const delimiter = options.delimiter ?? SEP_LINE.exec(head.text)?.[1] ?? findDelimiter(file, head, rowsFor, options)
  return settleEscape(withDelimiter(delimiter), head, firstLineOf(head, options))
}

/** The delimiter that gives the most rows one width. It must cut the first row, or else at least two. */
function findDelimiter(
  file: string,
  head: Head,
  rowsFor: (delimiter: string) => HeadRow[],
  options: CsvOptions,
): string {
  const { headerLine, quote, escape: escapeMark } = options
  const scores = DELIMITERS.filter((each) => each !== quote && each !== escapeMark && head.text.includes(each)).map(
    (delimiter) => {
      const rows = rowsFor(delimiter)
      const width = usualWidth(rows)
      const count = width === 1 ? 0 : rows.filter((row) => row.width === width).length
      const isPossible = rows[0]?.width > 1 || (count > 1 && !headerLine)
      return { delimiter, count: isPossible ? count : 0 }
    },
  )
  const most = Math.max(0, ...scores.map(({ count }) => count))
  if (most === 0) return ','
  const [best, rival] = scores.filter(({ count }) => count === most).map(({ delimiter }) => delimiter)
  // Cells often hold commas, and hardly ever tabs.
  if (!rival || best === '\t' || (best === ',' && isSparkPart(file))) return best
  const reason = `Both "${best}" and "${rival}" could separate the cells. Say which with --delimiter.`
  throw new InputError(file, undefined, reason)
}

/** The most common number of cells. It is 1 unless most rows, from the first that has several on, have several. */
export function usualWidth(rows: readonly HeadRow[]): number {
  const widths = rows.map(({ width }) => width).filter((width) => width > 0)
  const several = widths.filter((width) => width > 1)
  if (several.length === 0 || 2 * several.length < widths.length - widths.indexOf(several[0])) return 1
  const counts = new Map<number, number>()
  for (const width of several) counts.set(width, (counts.get(width) ?? 0) + 1)
  return [...counts].sort(([a, countOfA], [b, countOfB]) => countOfB - countOfA || b - a)[0][0]
}

/** The escape under which more lines belong to sound rows is the file's. If they are level, both stay possible. */
function settleEscape(dialect: Dialect, head: Head, firstLine: number): Dialect {
  const { quote, escape: usual, otherEscape } = dialect
  if (!otherEscape || !quote) return dialect
  if (!head.text.includes(BACKSLASH + quote)) {
    return doublesQuotes(head.text, dialect) ? { ...dialect, escape: quote, otherEscape: undefined } : dialect
  }
  const [first, second] = [usual, otherEscape].map((each) => {
    const settled = { ...dialect, escape: each, otherEscape: undefined }
    const rows = head.rows(settled, firstLine)
    const width = usualWidth(rows)
    return {
      settled,
      count: rows.reduce((sum, row) => (row.width === width ? sum + row.lastLine - row.line + 1 : sum), 0),
    }
  })
  return first.count === second.count ? dialect : (first.count > second.count ? first : second).settled
}

/** Whether two quotes anywhere are more than an empty cell. */
function doublesQuotes(text: string, { quote, delimiter }: Dialect): boolean {
  const isEdge = (at: number): boolean => [undefined, delimiter, '\n', '\r', ' '].includes(text[at])
  for (let at = text.indexOf(quote + quote); at >= 0; at = text.indexOf(quote + quote, at + 2)) {
    if (!isEdge(at - 1) || !isEdge(at + 2)) return true
  }
  return false
}
