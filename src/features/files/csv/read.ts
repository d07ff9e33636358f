import { VOID } from '../../../types/data-type.ts'
import { InputError, placeIn } from '../errors.ts'
import type { Input } from '../input.ts'
import type { FormatReader, Job, Part, Reading } from '../reader.ts'
import { rangeRunner } from '../text/ranges.ts'
import { RowReader } from '../text/row-reader.ts'
import { TextSource } from '../text/source.ts'
import { CsvFormat, NOT_UTF8, WINDOWS_1252 } from './format.ts'
import { Head } from './head.ts'
import { csvOptionsOf } from './options.ts'
import { CsvTable, type Learnt } from './table.ts'

/** Types are taken from this many lines, or from as many as fit in this many bytes. */
export const SAMPLE_LINES = 20_000
const SAMPLE_BYTES = 1 << 24
/** These are enough for a part that agrees with the rest of its table. */
const GLANCE_LINES = 250

export const csvReader: FormatReader = {
  async columnsOf(input, reading) {
    const source = await TextSource.open(input, reading.options.encoding)
    const table = await tableOf(input.name, source, SAMPLE_LINES, reading)
    return table.isEmpty ? [] : table.fields(({ type, isEmpty }) => (isEmpty ? VOID : type))
  },
  read: readCsv,
  async runnerFor(input, reading, learnt: Learnt) {
    const table = new CsvTable(input.name, learnt, csvOptionsOf(reading.options), reading)
    return rangeRunner(await input.randomAccess(), readerOf(table, reading.jobFor(table.fields()), reading))
  },
}

async function open(input: Input, reading: Reading): Promise<{ source: TextSource; table: CsvTable }> {
  const source = await TextSource.open(input, reading.options.encoding)
  try {
    const table = await tableOf(input.name, source, GLANCE_LINES, reading)
    if (table.agreesWithTable()) return { source, table }
  } catch (error) {
    // More lines may settle it. If not, it is thrown again.
    if (!(error instanceof InputError)) throw error
  }
  return { source, table: await tableOf(input.name, source, SAMPLE_LINES, reading) }
}

async function tableOf(file: string, source: TextSource, lines: number, reading: Reading): Promise<CsvTable> {
  const options = csvOptionsOf(reading.options)
  const bytes = await source.head(lines + (options.headerLine || 1), SAMPLE_BYTES)
  const head = new Head(bytes, reading.options.encoding !== undefined || source.isTranscoded)
  return new CsvTable(file, head, options, reading)
}

async function* readCsv(input: Input, reading: Reading): AsyncGenerator<Part> {
  const { source, table } = await open(input, reading)
  const { header, startsAfter, warning } = table.layout
  const { isWindows1252, isDamaged } = table.encoding
  if (isDamaged && header?.text.includes('\ufffd')) throw new InputError(input.name, header.line, NOT_UTF8)
  if (table.isEmpty) return source.requireEnd()
  const job = table.job()
  if (isWindows1252) reading.warn(`${placeIn(input.name, undefined)}: ${WINDOWS_1252}`)
  if (warning) reading.warn(warning)
  if (header && !job.output && !reading.countsOnly) yield { header: header.text, items: [], matches: 0, rows: 0 }
  yield* source.parts(reading, {
    newReader: () => readerOf(table, job, reading),
    skippedLines: startsAfter,
    setup: table.learnt,
  })
}

function readerOf(table: CsvTable, job: Job, { countsOnly }: Reading): RowReader {
  return new RowReader(new CsvFormat(table, job), job, countsOnly)
}
