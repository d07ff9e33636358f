// A text file as UTF-8, of which the first lines can be looked at before the rows are read.
import { addIfNew } from '../../../runtime/evaluation/memoize.ts'
import { EncodingError, InputError, placeIn } from '../errors.ts'
import { type Input, joinBytes, type RandomAccess } from '../input.ts'
import type { Part, Reading } from '../reader.ts'
import { LineCounter } from './line-counter.ts'
import { PIECE_BYTES, type Readers, readRanges } from './ranges.ts'
import type { Note, Report } from './reports.ts'
import { encodingOf, readText } from './text.ts'

export interface RowsOptions extends Readers {
  /** How many lines stand above the rows. They must lie within the head. */
  readonly skippedLines?: number
  /** Gets the first note of each kind. By default it is a warning. */
  readonly onNote?: (note: Note) => void
}

export class TextSource {
  /** Undefined unless the file's own bytes are UTF-8, and can be read in any order. */
  readonly file: RandomAccess | undefined
  readonly isTranscoded: boolean
  private readonly input: Input
  private readonly chunks: AsyncGenerator<Uint8Array>
  /** What has been read ahead. */
  private held: Uint8Array = new Uint8Array(0)
  private hasEnded = false
  /** The head is all of the file. */
  private isWhole = false
  /** What stopped the reading ahead. It is thrown in its turn. */
  private error: unknown

  private constructor(input: Input, encoding: string, given: string | undefined) {
    this.input = input
    this.isTranscoded = encoding !== 'utf-8'
    this.file = this.isTranscoded ? undefined : input.file
    this.chunks = this.isTranscoded ? transcoded(input, given) : input.chunks()
  }

  static async open(input: Input, given: string | undefined): Promise<TextSource> {
    return new TextSource(input, await encodingOf(input, given), given)
  }

  /** The first so many whole lines, or as many as end within so many bytes. It comes before any `parts`. */
  async head(mostLines: number, mostBytes: number): Promise<Uint8Array> {
    const chunks = [this.held]
    const counter = new LineCounter(mostLines, mostBytes)
    counter.take(this.held)
    try {
      while (!counter.isFull && !this.hasEnded && !this.error) {
        const { done, value } = await this.chunks.next()
        this.hasEnded = done === true
        if (done) break
        chunks.push(value)
        counter.take(value)
      }
    } catch (error) {
      this.error = error
    }
    this.held = joinBytes(chunks)
    if (this.error && counter.count === 0) throw this.placed(this.error, 1)
    this.isWhole = !counter.isFull && !this.error
    return this.held.subarray(0, this.isWhole || counter.count === 0 ? mostBytes : counter.end)
  }

  /** For a head without rows. Throws unless the file is known to end there. */
  requireEnd(): void {
    if (this.error) throw this.placed(this.error, 1)
    if (!this.isWhole)
      throw new InputError(this.input.name, undefined, 'Its first lines hold no row. Give --header-line.')
  }

  async *parts(reading: Reading, options: RowsOptions): AsyncGenerator<Part> {
    const { skippedLines = 0, onNote } = options
    const { name } = this.input
    const skipped = new LineCounter(skippedLines, Infinity)
    skipped.take(this.held)
    const start = skipped.count < skippedLines ? this.held.length : skipped.end
    const noted = new Set<string>()
    let line = skippedLines + 1
    try {
      for await (const reports of this.reports(start, reading, options)) {
        for (const { notes, lines, fault, ...part } of reports) {
          for (const note of notes.filter(({ kind }) => addIfNew(noted, kind))) {
            if (onNote) onNote(note)
            else reading.warn(`${placeIn(name, line + note.line)}: ${note.text}`)
          }
          line += lines
          yield { ...part, fault: fault && !fault.isFatal ? { place: line, reason: fault.reason } : undefined }
          if (fault?.isFatal) throw new InputError(name, line, fault.reason)
        }
      }
    } catch (error) {
      throw this.placed(error, line)
    }
  }

  private async *reports(start: number, reading: Reading, options: RowsOptions): AsyncGenerator<Report[]> {
    if (this.file && !this.hasEnded) {
      for await (const { range, reports } of readRanges(this.file, start, reading, options)) {
        this.input.bytesRead = range.end
        yield reports
      }
      return
    }
    const reader = options.newReader()
    function* read(chunk: Uint8Array): Generator<Report[]> {
      for (let at = 0; at < chunk.length; at += PIECE_BYTES) {
        const piece = chunk.subarray(at, at + PIECE_BYTES)
        reader.room(piece.length).set(piece)
        yield reader.read(piece.length)
      }
    }
    yield* read(this.held.subarray(start))
    if (this.error) throw this.error
    for await (const chunk of this.chunks) yield* read(chunk)
    reader.room(0)
    yield reader.read(0, 'file')
  }

  private placed(error: unknown, line: number): unknown {
    return error instanceof EncodingError ? new InputError(this.input.name, line, error.message) : error
  }
}

async function* transcoded(input: Input, encoding: string | undefined): AsyncGenerator<Uint8Array> {
  const encoder = new TextEncoder()
  for await (const text of readText(input, { encoding })) yield encoder.encode(text)
}
