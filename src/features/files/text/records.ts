import { EncodingError, InputError } from '../errors.ts'
import type { Input } from '../input.ts'
import { readText, type TextOptions } from './text.ts'

/** Some rows as text, and the line on which each starts. */
export interface Records {
  readonly texts: string[]
  readonly lines: number[]
}

/** Cuts text into records. Each method adds those that are complete. */
export interface Splitter {
  /** The line that it has reached. */
  readonly line: number
  /** The length of the record that it has begun. */
  readonly pending: number
  take(text: string, records: Records): void
  finish(records: Records): void
}

/** Well below the longest string that V8 can hold. */
const LONGEST_RECORD = 1 << 28

/** Skips blank lines, and drops byte-order marks, which files that were joined have in the middle too. */
export class LineSplitter implements Splitter {
  line = 1
  private begun = ''
  private endedInReturn = false

  get pending(): number {
    return this.begun.length
  }

  take(text: string, records: Records): void {
    if (text === '') return
    const fresh = this.endedInReturn && text[0] === '\n' ? text.slice(1) : text
    this.endedInReturn = text.endsWith('\r')
    const lines = fresh.includes('\r') ? fresh.split(/\r\n?|\n/) : fresh.split('\n')
    lines[0] = this.begun + lines[0]
    this.begun = lines.pop() as string
    for (const line of lines) this.add(line, records)
  }

  finish(records: Records): void {
    this.add(this.begun, records)
  }

  private add(line: string, { texts, lines }: Records): void {
    if (line[0] === '{' || line.trim() !== '') {
      texts.push(line[0] === '\ufeff' ? line.slice(1) : line)
      lines.push(this.line)
    }
    this.line++
  }
}

/** The records before a fault are yielded before it is thrown. */
export async function* readRecords(input: Input, splitter: Splitter, options?: TextOptions): AsyncGenerator<Records> {
  let records: Records = { texts: [], lines: [] }
  try {
    for await (const text of readText(input, options)) {
      splitter.take(text, records)
      if (splitter.pending > LONGEST_RECORD) throw new SyntaxError('This row is too long.')
      yield records
      records = { texts: [], lines: [] }
    }
    splitter.finish(records)
    yield records
  } catch (error) {
    if (!(error instanceof EncodingError || error instanceof SyntaxError)) throw error
    yield records
    throw new InputError(input.name, splitter.line, error.message)
  }
}
