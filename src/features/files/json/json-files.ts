// Reads JSON Lines, an array of rows, or rows that each span lines, as jq prints them.

import { ANY } from '../../../types/data-type.ts'
import { type Row, rowParser } from '../../json-lines/parse.ts'
import type { Input } from '../input.ts'
import { partsOfRows } from '../parts.ts'
import type { FormatReader, Item, Job, Part, Reading } from '../reader.ts'
import { LineSplitter, type Records, readRecords, type Splitter } from '../text/records.ts'
import { encodingOf, headText } from '../text/text.ts'
import { firstCharacter } from '../text/text-format.ts'
import { ArraySplitter, onOneLine } from './array-splitter.ts'
import { matchJsonLines, runnerFor } from './json-lines.ts'

export const jsonReader: FormatReader = {
  async columnsOf(input) {
    const { sample } = await startOf(input)
    return [...new Set(sample.flatMap(Object.keys))].map((name) => ({ name, type: ANY }))
  },
  read: readJson,
  runnerFor,
}

async function startOf(input: Input): Promise<{ spansLines: boolean; newSplitter: () => Splitter; sample: Row[] }> {
  const isArray = (await firstCharacter(input)) === '['
  // Only what has come already, so that a slow pipe is not waited for.
  const head = headText(await input.peek(() => true))
  const spansLines = isArray || /^\s*\{[ \t]*[\r\n]/.test(head)
  const newSplitter = (): Splitter => (spansLines ? new ArraySplitter(isArray) : new LineSplitter())
  return { spansLines, newSplitter, sample: firstRows(head, newSplitter()) }
}

async function* readJson(input: Input, reading: Reading): AsyncGenerator<Part> {
  const job = reading.jobForJson()
  const { spansLines, newSplitter, sample } = await startOf(input)
  reading.missingKeys.start(job.paths, sample)

  const isUtf8 = (await encodingOf(input, reading.options.encoding)) === 'utf-8'
  if (job.filter && isUtf8 && !spansLines) return yield* scanLines(input, job, reading)

  const { filter, output } = job
  const parse = rowParser([...(filter?.columns ?? []), ...(output?.columns ?? [])], reading.declared)
  const parseWhole = rowParser(undefined, reading.declared)
  const asLine = spansLines && !reading.countsOnly ? onOneLine : String
  for await (const { texts, lines } of readRecords(input, newSplitter(), reading.options)) {
    const lineFor = (i: number): Item | undefined => {
      const row = parse(texts[i])
      reading.missingKeys.see(row)
      if (filter && !filter.test(row)) return undefined
      return output
        ? output.itemFor(row, () => (output.whole === 'object' ? parseWhole(texts[i]) : asLine(texts[i])))
        : asLine(texts[i])
    }
    yield* partsOfRows(texts.length, lineFor, (i) => lines[i])
  }
}

/** The scanner finds the matches in the bytes. Only they are parsed, and only for --select. */
async function* scanLines(input: Input, { filter, output }: Job, reading: Reading): AsyncGenerator<Part> {
  const { missingKeys, countsOnly } = reading
  if (!filter) return
  const watched = missingKeys.paths
  const wishes = { wantsLines: !countsOnly, numbersLines: output !== undefined, watched }
  const parse = rowParser(output?.columns, reading.declared)
  const wholeOf = output?.whole === 'object' ? rowParser(undefined, reading.declared) : String
  let bytesRead = 0
  for await (const part of matchJsonLines(input, reading, filter, wishes)) {
    const { lines, lineNumbers, matches, rows } = part
    const fault = part.fault && { place: part.fault.line, reason: part.fault.reason }
    bytesRead += part.bytes
    if (input.file) input.bytesRead = bytesRead
    if (rows > 0) missingKeys.found(part.seen.map((index) => watched[index]))
    if (!output) yield { items: lines, matches, rows, fault }
    else {
      const texts = Buffer.from(lines.buffer, lines.byteOffset, lines.length).toString().split('\n')
      const lineFor = (i: number): Item | undefined => output.itemFor(parse(texts[i]), () => wholeOf(texts[i]))
      yield* partsOfRows(matches, lineFor, (i) => lineNumbers[i])
      yield { items: [], matches: 0, rows: rows - matches, fault }
    }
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
