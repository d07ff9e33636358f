import { EncodingError, InputError, placeIn } from '../errors.ts'
import type { Input } from '../input.ts'
import type { FormatReader, Part, Reading } from '../reader.ts'
import { type Records, splitText } from '../text/records.ts'
import { readText } from '../text/text.ts'
import { findLayout, LAYOUT_LINES } from './layout.ts'
import { csvOptionsOf } from './options.ts'
import { CsvSplitter } from './splitter.ts'
import { CsvTable } from './table.ts'

/** Types are taken from this many rows, or from as many as fit in this much text. */
export const SAMPLE_ROWS = 20_000
const SAMPLE_CHARACTERS = 1 << 24

export const csvReader: FormatReader = {
  columnsOf: async (input, reading) => (await tableOf(input, reading))?.table.fields ?? [],
  read: readCsv,
}

async function* readCsv(input: Input, reading: Reading): AsyncGenerator<Part> {
  const found = await tableOf(input, reading)
  if (!found) return
  const { table, header, pieces } = found
  const partsOf = table.start()
  if (header !== undefined && table.printsAsItIs) yield { header, items: [], matches: 0, rows: 0 }
  for await (const records of pieces) yield* partsOf(records)
}

/** Undefined if the file has no rows. */
async function tableOf(
  input: Input,
  reading: Reading,
): Promise<{ table: CsvTable; header: string | undefined; pieces: AsyncIterable<Records> } | undefined> {
  const csv = csvOptionsOf(reading.options)
  const onWindows1252 = (): void =>
    reading.warn(
      `${placeIn(input.name, undefined)} is not UTF-8, and is read as Windows-1252. If it is neither, give --encoding.`,
    )
  const texts = readText(input, { encoding: reading.options.encoding, onWindows1252 })

  let [lineCount, length] = [0, 0]
  const head = await readAhead(texts, (text) => {
    lineCount += text.match(/\r\n?|\n/g)?.length ?? 0
    length += text.length
    return lineCount > LAYOUT_LINES + (csv.headerLine ?? 0) || length > SAMPLE_CHARACTERS
  })
  const headText = head.items.join('')
  if (head.error && lineCount === 0) throw placed(head.error, input)
  const layout = findLayout(input.name, head.hasEnded ? `${headText}\n` : headText, csv)
  const pieces = splitText(input.name, head.all, new CsvSplitter(layout?.delimiter ?? ','))
  if (!layout) {
    // Reading on reports a quote that is never closed.
    for await (const _ of pieces);
    return undefined
  }

  let [rowCount, sampled] = [0, 0]
  const sample = await readAhead(pieces, ({ texts }) => {
    rowCount += texts.length
    sampled += texts.reduce((sum, text) => sum + text.length, 0)
    return rowCount > SAMPLE_ROWS + layout.startsAfter || sampled > SAMPLE_CHARACTERS
  })
  const table = new CsvTable(input.name, layout, joined(sample.items, SAMPLE_ROWS + layout.startsAfter), reading, csv)
  return { table, header: layout.header?.text, pieces: sample.all }
}

function placed(error: unknown, input: Input): unknown {
  return error instanceof EncodingError ? new InputError(input.name, 1, error.message) : error
}

function joined(pieces: readonly Records[], most: number): Records {
  const all = <Item>(items: (records: Records) => Item[]): Item[] => pieces.flatMap(items).slice(0, most)
  return { texts: all(({ texts }) => texts), lines: all(({ lines }) => lines) }
}

interface Ahead<Item> {
  readonly items: readonly Item[]
  readonly hasEnded: boolean
  /** What stopped the reading. `all` throws it in its turn. */
  readonly error: unknown
  /** From the first item again, and on to the last. */
  readonly all: AsyncIterable<Item>
}

async function readAhead<Item>(source: AsyncGenerator<Item>, isEnough: (last: Item) => boolean): Promise<Ahead<Item>> {
  const items: Item[] = []
  let hasEnded = false
  let error: unknown
  try {
    for (let wantsMore = true; wantsMore; ) {
      const next = await source.next()
      hasEnded = next.done === true
      if (!next.done) items.push(next.value)
      wantsMore = !next.done && !isEnough(next.value)
    }
  } catch (thrown) {
    error = thrown
  }
  async function* all(): AsyncGenerator<Item> {
    yield* items
    if (error) throw error
    yield* source
  }
  return { items, hasEnded, error, all: all() }
}
