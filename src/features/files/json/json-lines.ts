import { BlockCutter } from '../../json-lines/blocks.ts'
import { generateJsonScanner } from '../../json-lines/generate-scanner.ts'
import { LineFilter, type LineOptions } from '../../json-lines/line-filter.ts'
import type { Input } from '../input.ts'
import type { Filter, Reading, TaskRunner } from '../reader.ts'
import { type Range, type Report, rangeFilter, rangesOf, reportOf } from './line-ranges.ts'

/** What came of some lines. Lines are numbered through the whole input, from 1. */
export interface Part {
  /** The matches, each ending in a line feed, if they are wanted. */
  readonly lines: Uint8Array
  readonly lineNumbers: readonly number[]
  readonly matches: number
  readonly rows: number
  /** How much of the input it took. */
  readonly bytes: number
  /** The indexes of some watched paths that its rows have. A path is sure to be named only the first time. */
  readonly seen: readonly number[]
  /** A line that failed, after the matches. The next part goes on from the line after it. */
  readonly fault?: { readonly line: number; readonly reason: string } | undefined
}

/** Filters JSON Lines, in their order. Leaving the loop stops all reading. */
export async function* matchJsonLines(
  input: Input,
  reading: Reading,
  filter: Filter,
  options: LineOptions,
): AsyncGenerator<Part> {
  const reports = input.file
    ? ofFile(input, reading, options)
    : ofStream(input.chunks(), new LineFilter(filter, options, generateJsonScanner))
  let line = 0
  for await (const { lines, lineNumbers, matches, rows, linesRead, bytesRead, seen, reason } of reports) {
    const numbers = lineNumbers.map((number) => line + number)
    line += linesRead
    const fault = reason === undefined ? undefined : { line, reason }
    yield { lines, lineNumbers: numbers, matches, rows, bytes: bytesRead, seen, fault }
  }
}

async function* ofStream(chunks: AsyncIterable<Uint8Array>, filter: LineFilter): AsyncGenerator<Report> {
  const cutter = new BlockCutter()
  for await (const chunk of chunks) for (const outcome of filter.filter(cutter.take(chunk))) yield reportOf(outcome)
  for (const outcome of filter.filter(cutter.finish())) yield reportOf(outcome)
}

async function* ofFile(input: Input, reading: Reading, setup: LineOptions): AsyncGenerator<Report> {
  const work = { setup, tasks: rangesOf(await input.randomAccess()), run: await runnerFor(input, reading, setup) }
  for await (const reports of reading.inOrder(work)) yield* reports
}

export async function runnerFor(
  input: Input,
  reading: Reading,
  setup: LineOptions,
): Promise<TaskRunner<Range, Report[]>> {
  const filter = new LineFilter(reading.jobForJson().filter as Filter, setup, generateJsonScanner)
  return rangeFilter(await input.randomAccess(), filter)
}
