// A file as ranges of whole lines, which threads read side by side. Each guesses that its range starts with a row.
// That is wrong only where a row spans lines, and such a range is then read again from the start of that row.
import { afterBreak } from '../../json-lines/blocks.ts'
import { isLineBreak } from '../../json-lines/tokens.ts'
import type { RandomAccess } from '../input.ts'
import type { Reading } from '../reader.ts'
import type { Report } from './reports.ts'
import type { RowReader } from './row-reader.ts'

export interface Range {
  readonly start: number
  readonly end: number
}

export interface RangeResult {
  readonly range: Range
  /** The bytes that the reports are about. A row that the range leaves unfinished is not among them. */
  readonly covered: Range
  readonly reports: Report[]
}

export interface Readers {
  readonly newReader: () => RowReader
  /** What a worker thread needs to make its own. */
  readonly setup?: unknown
}

const RANGE_BYTES = 1 << 21
/** What is read at once stays in the processor's cache. */
export const PIECE_BYTES = 1 << 18
const PROBE_BYTES = 1 << 12

/** `from` is where the first row starts, if that is known. */
export type RangeRunner = (range: Range, from?: number) => Promise<RangeResult>

export function rangeRunner(file: RandomAccess, reader: RowReader): RangeRunner {
  let position = 0
  return async (range, from) => {
    // A range that follows the last one goes on with its unfinished row.
    if (position !== range.start || (from !== undefined && from !== position - reader.pending)) {
      reader.restart()
      position = from ?? range.start
    }
    const start = position - reader.pending
    const reports: Report[][] = []
    while (position < range.end) {
      const length = Math.min(PIECE_BYTES, range.end - position)
      await file.readInto(reader.room(length), position)
      position += length
      reports.push(reader.read(length, position === file.size ? 'file' : position === range.end ? 'line' : undefined))
    }
    return { range, covered: { start, end: position - reader.pending }, reports: reports.flat() }
  }
}

/** The results from `start` to the end of the file, in order, each beginning where the last one ended. */
export async function* readRanges(
  file: RandomAccess,
  start: number,
  reading: Reading,
  { newReader, setup }: Readers,
  rangeBytes = RANGE_BYTES,
): AsyncGenerator<RangeResult> {
  const work = { setup, tasks: rangesOf(file, start, rangeBytes), run: rangeRunner(file, newReader()) }
  let runAgain: RangeRunner | undefined
  let expected = start
  for await (let result of reading.inOrder<Range, RangeResult>(work)) {
    if (result.covered.start !== expected) {
      runAgain ??= rangeRunner(file, newReader())
      result = await runAgain(result.range, expected)
    }
    expected = result.covered.end
    yield result
  }
}

async function* rangesOf({ size, readInto }: RandomAccess, first: number, rangeBytes: number): AsyncGenerator<Range> {
  const probe = new Uint8Array(PROBE_BYTES)

  async function lineAfter(position: number): Promise<number> {
    for (let at = position; at < size; at += PROBE_BYTES - 1) {
      const bytes = probe.subarray(0, Math.min(PROBE_BYTES, size - at))
      await readInto(bytes, at)
      // The last byte is read only to see what follows a return.
      const found = bytes.subarray(0, PROBE_BYTES - 1).findIndex(isLineBreak)
      if (found >= 0) return at + afterBreak(bytes, found)
    }
    return size
  }

  for (let start = first; start < size; ) {
    const end = await lineAfter(start + rangeBytes)
    yield { start, end }
    start = end
  }
}
