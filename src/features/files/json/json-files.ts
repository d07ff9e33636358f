// Reads JSON Lines, arrays of rows, or objects that follow one another in any layout, as jq prints them.

import { ANY } from '../../../types/data-type.ts'
import { type Row, rowParser } from '../../json-lines/parse.ts'
import type { Path } from '../../json-lines/wanted.ts'
import type { Input } from '../input.ts'
import { partsOfRows } from '../parts.ts'
import type { FormatReader, Item, Job, Part, Reading } from '../reader.ts'
import { rangeRunner } from '../text/ranges.ts'
import { LineSplitter, type Records, readRecords, type Splitter } from '../text/records.ts'
import { RowReader } from '../text/row-reader.ts'
import { TextSource } from '../text/source.ts'
import { headText } from '../text/text.ts'
import { firstCharacter } from '../text/text-format.ts'
import { ArraySplitter, onOneLine } from './array-splitter.ts'
import { jsonFormat } from './line-format.ts'

export const jsonReader: FormatReader = {
  async columnsOf(input, reading) {
    const { sample } = await startOf(input, reading)
    return [...new Set(sample.flatMap(Object.keys))].map((name) => ({ name, type: ANY }))
  },
  read: readJson,
  runnerFor: async (input, reading, watched: readonly Path[]) =>
    rangeRunner(await input.randomAccess(), lineReader(reading, watched)),
}

interface Start {
  /** Undefined if the rows are lines. */
  readonly splitter: Splitter | undefined
  readonly sample: Row[]
}

async function startOf(input: Input, { options }: Reading): Promise<Start> {
  const isArray = (await firstCharacter(input, options.encoding)) === '['
  // Only what has come already, so that a slow pipe is not waited for.
  const head = headText(await input.peek(() => true), options.encoding)
  const firstLine = /\S.*/.exec(head)?.[0] ?? ''
  const startsWithRow = firstRows(firstLine, new LineSplitter()).length > 0
  // The reader of lines takes these layouts too. It goes on after a torn line, but must hold each line whole.
  const isOfElements = isArray || /^\s*\{[ \t]*[\r\n]/.test(head) || (!startsWithRow && splitsIntoObjects(head))
  const sample = firstRows(head, isOfElements ? new ArraySplitter(isArray) : new LineSplitter())
  return { splitter: isOfElements ? new ArraySplitter(isArray) : undefined, sample }
}

function splitsIntoObjects(head: string): boolean {
  const records: Records = { texts: [], lines: [] }
  const count = attempt(() => {
    new ArraySplitter(false).take(head, records)
    return records.texts.length
  })
  return Boolean(count)
}

async function* readJson(input: Input, reading: Reading): AsyncGenerator<Part> {
  const { missingKeys } = reading
  const job = reading.jobForJson()
  const { splitter, sample } = await startOf(input, reading)
  missingKeys.start(job.paths, sample)
  if (splitter) return yield* readElements(input, splitter, job, reading)

  const watched = missingKeys.paths
  const source = await TextSource.open(input, reading.options.encoding)
  const parts = source.parts(reading, {
    newReader: () => lineReader(reading, watched),
    setup: watched,
    onNote: ({ kind }) => missingKeys.found(watched.filter((path) => JSON.stringify(path) === kind)),
  })
  for await (const part of parts) {
    if (part.rows > 0) missingKeys.found([])
    yield part
  }
}

function lineReader(reading: Reading, watched: readonly Path[]): RowReader {
  const job = reading.jobForJson()
  return new RowReader(jsonFormat(job, reading, watched), job, reading.countsOnly)
}

/** These may all stand on one line, so they are cut from the text as it comes. */
async function* readElements(input: Input, splitter: Splitter, job: Job, reading: Reading): AsyncGenerator<Part> {
  const { filter, output } = job
  const parse = rowParser([...(filter?.columns ?? []), ...(output?.columns ?? [])], reading.declared)
  const asLine = reading.countsOnly ? String : onOneLine
  const wholeOf = output?.whole === 'object' ? rowParser(undefined, reading.declared) : asLine
  for await (const { texts, lines } of readRecords(input, splitter, reading.options)) {
    const itemFor = (i: number): Item | undefined => {
      const row = parse(texts[i])
      reading.missingKeys.see(row)
      if (filter && !filter.test(row)) return undefined
      return output ? output.itemFor(row, () => wholeOf(texts[i])) : asLine(texts[i])
    }
    yield* partsOfRows(texts.length, itemFor, (i) => lines[i])
  }
}

/** What is broken here is reported when it is read in earnest. */
function firstRows(head: string, splitter: Splitter): Row[] {
  const records: Records = { texts: [], lines: [] }
  const parse = rowParser([])
  attempt(() => splitter.take(head, records))
  attempt(() => splitter.finish(records))
  return records.texts.map((text) => attempt(() => parse(text))).filter((row) => row !== undefined)
}

function attempt<Result>(read: () => Result): Result | undefined {
  try {
    return read()
  } catch (error) {
    if (error instanceof SyntaxError || error instanceof RangeError) return undefined
    throw error
  }
}
