import { closeSync, openSync, statSync } from 'node:fs'
import type { Evaluator } from '../api/evaluator.ts'
import type { Options } from '../compiler/options/options.ts'
import { internalsOf } from '../compiler/seam.ts'
import { BlockCutter } from '../features/json-lines/blocks.ts'
import { generateJsonScanner } from '../features/json-lines/generate-scanner.ts'
import { LineFilter, type LineOptions } from '../features/json-lines/line-filter.ts'
import { hasCallState } from '../language/parameters/call-state.ts'
import { type Report, rangeFilter, rangesOf, reportOf } from './line-ranges.ts'
import { LineWorkers, workerCountFor } from './line-workers.ts'

export interface Source {
  /** UTF-8, from the very start. */
  readonly chunks: AsyncIterable<Uint8Array>
  /** Set if the chunks are a regular file's own bytes. The file is then read in their place. */
  readonly path?: string | undefined
}

export interface Job extends Omit<LineOptions, 'pace'> {
  readonly evaluator: Evaluator
  /** What the evaluator was compiled from, since each thread needs its own. */
  readonly sql: string
  readonly options: Options
}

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
export async function* matchJsonLines({ chunks, path }: Source, job: Job): AsyncGenerator<Part> {
  const filter = new LineFilter(job.evaluator, job, generateJsonScanner)
  // Files that a system makes up as they are read have no size.
  const size = path === undefined ? 0 : statSync(path).size
  const reports = path && size > 0 ? ofFile(path, size, filter, job) : ofStream(chunks, filter)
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

async function* ofFile(path: string, size: number, filter: LineFilter, job: Job): AsyncGenerator<Report> {
  const descriptor = openSync(path, 'r')
  let workers: LineWorkers | undefined
  try {
    const { sql, options, wantsLines, numbersLines, watched } = job
    const task = { descriptor, sql, options, lineOptions: { wantsLines, numbersLines, watched } }
    // Each thread would start a random sequence again, and so a seed would not give one sample.
    const mustKeepOrder = hasCallState(internalsOf(job.evaluator).predicate())
    workers = new LineWorkers(mustKeepOrder ? 0 : workerCountFor(size), task)
    for await (const reports of workers.inOrder(rangesOf(descriptor, size), rangeFilter(descriptor, filter)))
      yield* reports
  } finally {
    await workers?.stop()
    closeSync(descriptor)
  }
}
