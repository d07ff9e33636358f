import Papa from 'papaparse'
import { readColumns } from './cells.ts'
import type { Contents } from './data.ts'

const DELIMITERS = ['\t', ';', ',', '|']
/** Excel takes the delimiter from a first line such as `sep=;`. */
const SEP_LINE = /^"?sep=(.)"?$/im
const SAMPLE_ROWS = 100

/** A row that is not blank, with the number that a spreadsheet gives it. */
interface Line {
  readonly number: number
  readonly cells: readonly string[]
}

export function readCsv(written: string): Contents {
  // Files that were joined mix their line ends, and have byte-order marks in the middle.
  const text = written.replace(/\r\n?/g, '\n').replaceAll('\n\ufeff', '\n')
  const declared = SEP_LINE.exec(text.split('\n', 1)[0])?.[1]
  const delimiter = declared ?? findDelimiter(text)
  const { data, errors } = parse(text, delimiter)
  if (errors.length > 0) throw new Error(`row ${errors[0].row + 1} has a quote that is not closed where its cell ends.`)
  const lines = linesOf(data).slice(declared ? 1 : 0)
  if (lines.length === 0) return { names: [], rows: [], notes: [] }

  const at = headerIndex(lines.slice(0, SAMPLE_ROWS))
  const header = lines[at].cells
  const body = lines.slice(at + 1).filter(({ cells }) => header.length === 1 || !isSame(cells, header))
  const long = body.find(({ cells }) => cells.findLastIndex(Boolean) >= header.length)
  if (long)
    throw new Error(`row ${long.number} has more cells than the header. Put a cell with "${delimiter}" in quotes.`)

  // A delimiter at the end of each line adds no column.
  const width = 1 + header.findLastIndex((name, i) => name || body.some(({ cells }) => cells[i]))
  const names = uniqueNames(header.slice(0, width))
  const texts = names.map((_, i) => body.map(({ cells }) => cells[i] ?? ''))
  const { columns, notes } = readColumns(names, texts, delimiter)
  const renamed = names.filter((name, i) => name !== header[i])
  if (renamed.length > 0) notes.unshift(`Blank or repeated headers became ${renamed.join(', ')}.`)
  if (at > 0 || header.some((name) => /^-?[\d.,]+$/.test(name))) {
    notes.unshift(`Row ${lines[at].number} is taken for the header.`)
  }
  const rows = body.map((_, row) => Object.fromEntries(names.map((name, i) => [name, columns[i][row]])))
  return { names, rows, notes }
}

const filledCount = ({ cells }: Line): number => cells.filter(Boolean).length
const median = (numbers: number[]): number => numbers.sort((a, b) => a - b)[numbers.length >> 1]
const isSame = (a: readonly string[], b: readonly string[]): boolean => b.every((cell, i) => cell === a[i])

/** People type a space after the delimiter, and Papa Parse would then take a cell's quotes for its text. */
function parse(text: string, delimiter: string, preview = 0): ReturnType<typeof Papa.parse> {
  const escaped = `\\u${delimiter.charCodeAt(0).toString(16).padStart(4, '0')}`
  const quotedCell = new RegExp(`(?<=^|${escaped}) *("[^"]*(?:""[^"]*)*")`, 'gm')
  return Papa.parse(text.replace(quotedCell, '$1'), { delimiter, newline: '\n', preview })
}

function linesOf(data: readonly string[][]): Line[] {
  return data
    .map((cells, i) => ({ number: i + 1, cells: cells.map((cell) => cell.trim()) }))
    .filter(({ cells }) => cells.some(Boolean))
}

/** The one that gives the most rows one width. Papa Parse's own guess is misled by titles and decimal commas. */
function findDelimiter(text: string): string {
  const scores = DELIMITERS.map((delimiter) => {
    const { data } = parse(text.slice(0, 1e6), delimiter, SAMPLE_ROWS)
    const widths = linesOf(data).map(({ cells }) => cells.length)
    const usual = median(widths)
    return usual > 1 ? widths.filter((width) => width === usual).length : 0
  })
  const best = Math.max(...scores)
  return best > 0 ? DELIMITERS[scores.indexOf(best)] : ','
}

/** The lines above the header are titles, which fill few cells. */
function headerIndex(lines: readonly Line[]): number {
  const usual = median(lines.map(filledCount))
  // The first column of a data frame, its index, has no name.
  const namedCount = (line: Line): number => filledCount(line) + Number(line.cells[0] === '')
  const width = median(lines.map(({ cells }) => cells.length))
  return lines.findIndex(
    (line) => 2 * namedCount(line) > usual || (line.cells.length === width && namedCount(line) > 1),
  )
}

/** A column without a name goes by its place, as in Spark. Names that differ only in case are one name to SQL. */
function uniqueNames(header: readonly string[]): string[] {
  const written = new Set(header.map((name) => name.toLowerCase()))
  const taken = new Set<string>()
  return header.map((given, i) => {
    const base = given || `_c${i}`
    const isFree = (name: string): boolean =>
      !taken.has(name.toLowerCase()) && (name === given || !written.has(name.toLowerCase()))
    let name = base
    for (let copy = 2; !isFree(name); copy++) name = `${base}_${copy}`
    taken.add(name.toLowerCase())
    return name
  })
}
