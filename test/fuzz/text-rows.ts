// Runs a reader of rows on bytes that are cut in the ways that pipes and threads cut them.
import { randomAccessOf } from '../../src/features/files/input.ts'
import type { Job } from '../../src/features/files/reader.ts'
import { rangeRunner, readRanges } from '../../src/features/files/text/ranges.ts'
import type { Report } from '../../src/features/files/text/reports.ts'
import { type RowFormat, RowReader } from '../../src/features/files/text/row-reader.ts'
import type { Dice } from '../generators/dice.ts'

/** Everything that comes of the rows, however they were cut into reports. */
export function summaryOf(reports: Report[]) {
  const all = { text: '', items: [] as unknown[], faults: [] as unknown[], notes: {}, matches: 0, rows: 0, line: 1 }
  for (const { items, matches, rows, lines, notes, fault } of reports) {
    if (items instanceof Uint8Array) all.text += Buffer.from(items).toString()
    else all.items.push(...items)
    for (const { kind, line } of notes) all.notes[kind] ??= all.line + line
    all.matches += matches
    all.rows += rows
    all.line += lines
    if (fault) all.faults.push([all.line, fault.reason])
    if (fault?.isFatal) break
  }
  return all
}

export function readChunks(format: RowFormat, job: Job, chunks: Uint8Array[]) {
  const reader = new RowReader(format, job, false)
  const read = (chunk: Uint8Array, end?: 'file') => {
    reader.room(chunk.length).set(chunk)
    return reader.read(chunk.length, end)
  }
  return summaryOf([...chunks.flatMap((chunk) => read(chunk)), ...read(new Uint8Array(0), 'file')])
}

/** Each range goes to one of three readers, as it would to threads. Also gives how many were read again. */
export async function readOnThreads(newFormat: () => RowFormat, job: Job, bytes: Uint8Array, dice: Dice) {
  const file = randomAccessOf('file', bytes.length, (target, at) => target.set(bytes.subarray(at, at + target.length)))
  const newReader = () => new RowReader(newFormat(), job, false)
  const guesses = new Set()
  async function* inOrder({ tasks, run }) {
    const runners = [run, rangeRunner(file, newReader()), rangeRunner(file, newReader())]
    for await (const task of tasks) {
      const result = await dice.pick(runners)(task)
      guesses.add(result)
      yield result
    }
  }
  const reports: Report[] = []
  let repeated = 0
  for await (const result of readRanges(file, 0, { inOrder } as never, { newReader }, dice.pick([1, 20, 300]))) {
    reports.push(...result.reports)
    if (!guesses.has(result)) repeated++
  }
  return { summary: summaryOf(reports), repeated }
}
