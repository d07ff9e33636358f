// Reads JSON Lines, an array of rows, or rows that each span lines, as jq prints them.
import { type Row, rowParser } from '../features/json-lines/parse.ts'
import { ArraySplitter, onOneLine } from './array-splitter.ts'
import { firstCharacter } from './formats.ts'
import type { Input } from './input.ts'
import type { Job } from './job.ts'
import { matchJsonLines } from './json-lines.ts'
import { type Part, partsOfRows, type Reading } from './reading.ts'
import { LineSplitter, type Records, readRecords, type Splitter } from './records.ts'
import { encodingOf, headText } from './text.ts'

export async function* readJson(input: Input, reading: Reading): AsyncGenerator<Part> {
  const job = reading.jobs.forJson()
  const isArray = (await firstCharacter(input)) === '['
  // Only what has come already, so that a slow pipe is not waited for.
  const head = headText(await input.peek(() => true))
  const spansLines = isArray || /^\s*\{[ \t]*[\r\n]/.test(head)
  const newSplitter = (): Splitter => (spansLines ? new ArraySplitter(isArray) : new LineSplitter())
  reading.missingKeys.start(job.paths, firstRows(head, newSplitter()))

  const isUtf8 = (reading.encoding ?? (await encodingOf(input))) === 'utf-8'
  if (job.filter && isUtf8 && !spansLines) return yield* scanLines(input, job, reading)

  const { filter, output } = job
  const parse = rowParser([...(filter?.columns ?? []), ...(output?.columns ?? [])], reading.jobs.command.fields)
  const asLine = spansLines && !reading.countsOnly ? onOneLine : String
  for await (const { texts, lines } of readRecords(input, newSplitter(), reading)) {
    const lineFor = (i: number): string | undefined => {
      const row = parse(texts[i])
      reading.missingKeys.see(row)
      if (filter && !filter.test(row)) return undefined
      return output ? output.lineFor(row, () => asLine(texts[i])) : asLine(texts[i])
    }
    yield* partsOfRows(texts.length, lineFor, (i) => lines[i])
  }
}

/** The scanner finds the matches in the bytes. Only they are parsed, and only for --select. */
async function* scanLines(input: Input, { filter, output, options }: Job, reading: Reading): AsyncGenerator<Part> {
  const { missingKeys, countsOnly } = reading
  const { command } = reading.jobs
  if (!filter || command.name !== 'filter') return
  const watched = missingKeys.paths
  const source = { chunks: input.chunks(), path: input.isPlainFile ? input.name : undefined }
  const wishes = { wantsLines: !countsOnly, numbersLines: output !== undefined, watched }
  const parse = rowParser(output?.columns, command.fields)
  let bytesRead = 0
  for await (const part of matchJsonLines(source, { evaluator: filter, sql: command.sql, options, ...wishes })) {
    const { lines, lineNumbers, matches, rows } = part
    const fault = part.fault && { place: part.fault.line, reason: part.fault.reason }
    bytesRead += part.bytes
    if (source.path) input.bytesRead = bytesRead
    if (rows > 0) missingKeys.found(part.seen.map((index) => watched[index]))
    if (!output) yield { lines, matches, rows, fault }
    else {
      const texts = Buffer.from(lines.buffer, lines.byteOffset, lines.length).toString().split('\n')
      const lineFor = (i: number): string | undefined => output.lineFor(parse(texts[i]), () => texts[i])
      yield* partsOfRows(matches, lineFor, (i) => lineNumbers[i])
      yield { lines: [], matches: 0, rows: rows - matches, fault }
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
