// Reads a sample or the user's files into memory, where each edit can run on them at once.
import type { Table } from 'scheelite'
import { type Dataset, type DatasetOptions, dataset } from 'scheelite/files'
import flights from '../../node_modules/vega-datasets/data/flights-10k.json'
import movies from '../../node_modules/vega-datasets/data/movies.json'
import { LIST_SEPARATOR, LISTS, type Reading, type State } from '../state.ts'
import { counted } from '../words.ts'
import {
  type Column,
  columnsOf,
  ddlOf,
  namesIn,
  plainRowReader,
  type Row,
  withLateColumns,
  withOneType,
} from './columns.ts'

export interface Upload {
  /** Tells one opening of a file from the next. */
  readonly id: number
  readonly files: readonly File[]
}

export interface Data {
  readonly rows: readonly Row[]
  /** How many rows the files have. It is more than those in memory if they are very large. */
  readonly total: number
  readonly columns: readonly Column[]
  /** The row at an index, to show or to save. */
  readonly plainRow: (index: number) => Row
  /** The files' own, with the types of an edited schema. */
  readonly schema: string
  /** The same, and which columns have no NULL, if that is known. */
  readonly tableSchema: string | undefined
  /** What was guessed or passed over. */
  readonly notes: readonly string[]
  /** By a column's name: why no filter may read it until a setting says how. */
  readonly doubts: ReadonlyMap<string, string>
}

const SAMPLES = { flights, movies }
const MOST_ROWS = 1_000_000
const MOST_CELLS = 10_000_000
const MOST_NOTES = 20
/** The reader's warning for a column on which the command would stop. */
const DOUBT = /this stays text\. (The column `((?:``|[^`])*)` .*?\.) Give /s

export async function read({ data, reading }: State, schema: string | undefined, upload?: Upload): Promise<Data> {
  const files = data === 'file' ? (upload?.files ?? []) : new File([SAMPLES[data]], `${data}.json`)
  const warnings = new Set<string>()
  const source = await dataset(files, {
    ...optionsOf(reading),
    schema,
    onError: 'skip',
    onWarning: (warning) => warnings.add(warning),
  })
  const most = Math.min(MOST_ROWS, Math.ceil(MOST_CELLS / columnsOf(source.schema).length))
  const total = await source.count('TRUE')
  // The reading below says it all again.
  warnings.clear()
  const table = (total > most ? await firstRows(source, most) : await source.table()) as Exclude<
    Table,
    Iterable<object>
  >
  const rows = [...table.rows] as Row[]
  const tableSchema = table.schema as string | undefined

  const notes = [...warnings]
  const declared = columnsOf(tableSchema ?? source.schema)
  const edited = namesIn(schema)
  const settled = (column: Column): Column =>
    edited.has(column.name.toLowerCase()) ? column : withOneType(column, rows, notes)
  const columns = tableSchema ? declared : withLateColumns(declared, rows).map(settled)
  const doubts = new Map<string, string>()
  for (const note of notes) {
    const [, reason, name] = DOUBT.exec(note) ?? []
    if (reason) doubts.set(name.replaceAll('``', '`'), reason)
  }
  const shown = data === 'file' ? abridged(notes) : []
  if (rows.length < total) {
    const held = `The page holds the first ${counted(rows.length, 'row')} of ${total.toLocaleString('en')}.`
    shown.unshift(`${held} The command \`scheelite filter\` reads them all.`)
  }
  const readPlain = plainRowReader(tableSchema ? columns : [])
  const plainRow = (index: number): Row => readPlain(rows[index])
  return { rows, total, columns, plainRow, schema: ddlOf(columns), tableSchema, notes: shown, doubts }
}

/** `dataset` checks the values. */
function optionsOf({ headerLine, ...others }: Reading): DatasetOptions {
  const given = Object.entries(others).map(([name, text]) => [
    name,
    LISTS.includes(name) ? text.split(LIST_SEPARATOR) : text,
  ])
  const header = headerLine === '0' ? { noHeader: true } : headerLine ? { headerLine: Number(headerLine) } : {}
  return { ...Object.fromEntries(given), ...header }
}

async function firstRows(source: Dataset, most: number): Promise<Table> {
  const rows: Row[] = []
  for await (const row of source.filter('TRUE')) if (rows.push(row) === most) break
  return { rows }
}

/** Each bad row has a note. The one that counts them is kept, and so are those that are about the whole file. */
function abridged(notes: readonly string[]): string[] {
  const badRows = notes.filter((note) => /^skipped (?!\d[\d,]* bad rows?\.$)/.test(note))
  const leftOut = new Set(badRows.slice(MOST_NOTES))
  const kept = notes.filter((note) => !leftOut.has(note))
  return leftOut.size > 0 ? [...kept, `Only the first ${MOST_NOTES} bad rows are listed.`] : kept
}
