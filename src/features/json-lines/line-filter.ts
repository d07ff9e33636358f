import { internalsOf } from '../../compiler/seam.ts'
import { ExpressionError } from '../../types/errors.ts'
import type { Block } from './blocks.ts'
import { LINE_FEED, REFUSED, RETURN } from './bytes.ts'
import { LineScanner, type Pace, type ScannerGenerator, USUAL_PACE } from './line-scanner.ts'
import { type Row, rowParser } from './parse.ts'
import { isLineBreak } from './tokens.ts'
import { ValueReader } from './values.ts'
import { hasPath, type Path, wantedBy } from './wanted.ts'

/** An evaluator, of which the filter calls only this. */
export interface RowTester {
  readonly test: (row: never) => boolean
}

export interface LineOptions {
  /** False if the matches are only counted. */
  readonly wantsLines: boolean
  readonly numbersLines?: boolean | undefined
  /** Paths of which it is asked whether any row has them. */
  readonly watched?: readonly Path[] | undefined
  /** For tests. With 'never', every line is parsed. */
  readonly pace?: Pace | 'never'
}

/** What came of some lines. */
export interface Outcome {
  /** The matches, each ending in a line feed. */
  lines: Uint8Array<ArrayBuffer>
  /** Where each of them is among the lines that were read, from 1, with `numbersLines`. */
  readonly lineNumbers: number[]
  matches: number
  rows: number
  /** Blank lines count too, and so does the one that failed. */
  linesRead: number
  bytesRead: number
  /** The indexes of the watched paths that were seen for the first time. */
  readonly seen: number[]
  /** Why the last line failed. */
  fault: ExpressionError | undefined
}

/** Spark's class for a line that is no row. */
export const MALFORMED = 'MALFORMED_RECORD_IN_PARSING'

/** V8 optimizes a function that is called often better than one that runs long. */
const BYTES_IN_A_CALL = 4096

/** Runs a filter on lines of JSON. A line that the scanner refuses is parsed. */
export class LineFilter {
  private readonly test: (row: Row) => boolean
  private readonly options: LineOptions
  private readonly values = new ValueReader()
  private readonly parse: (text: string) => Row
  private readonly scanner: LineScanner | undefined
  /** What the scanner has read of its last line. */
  private readonly scanned: Row
  private unseen: readonly (readonly [index: number, path: Path])[]

  /** Throws if the expression is no predicate. */
  constructor(evaluator: RowTester, options: LineOptions, generator: ScannerGenerator | undefined) {
    const { predicate, setup } = internalsOf(evaluator)
    const { watched = [], pace = USUAL_PACE } = options
    const { root, columns, declared } = wantedBy(predicate(), watched)
    this.test = evaluator.test as (row: Row) => boolean
    this.options = options
    this.parse = rowParser(columns, declared)
    const usable = setup.engine.name === 'codegen' ? generator : undefined
    const { linker } = setup.environment
    this.scanner = pace === 'never' ? undefined : new LineScanner(root, this.values, linker, usable, pace)
    this.scanned = root.object
    this.unseen = [...watched.entries()]
  }

  /** An outcome ends with its block, or with a line that fails. */
  *filter(blocks: Iterable<Block>): Generator<Outcome> {
    for (const block of blocks) yield* this.outcomesOf(block)
  }

  private *outcomesOf(block: Block): Generator<Outcome> {
    if (block.isOverlong) {
      return yield { ...noOutcome(), linesRead: 1, bytesRead: block.length, fault: malformed('This row is too long.') }
    }
    for (let start = 0; start < block.length; ) {
      const outcome = this.outcomeFrom(block, start)
      start += outcome.bytesRead
      yield outcome
    }
  }

  private outcomeFrom(block: Block, start: number): Outcome {
    const outcome = noOutcome()
    let keptEnd = start
    while (!outcome.fault && start + outcome.bytesRead < block.length) {
      keptEnd = this.readLines(block, start + outcome.bytesRead, keptEnd, outcome)
    }
    outcome.lines = block.bytes.slice(start, keptEnd)
    return outcome
  }

  /** Reads a few lines. It moves the matches to `keptFrom`, over what has been read, and gives their end. */
  private readLines({ bytes, view, length }: Block, start: number, keptFrom: number, outcome: Outcome): number {
    const { scanner, test } = this
    const { wantsLines, numbersLines } = this.options
    const stop = Math.min(length, start + BYTES_IN_A_CALL)
    let keptEnd = keptFrom
    let at = start
    while (at < stop) {
      let lineStart = at
      let end = scanner ? scanner.scan(view, at) : REFUSED
      const isScanned = end !== REFUSED
      if (!isScanned) {
        end = endOfLine(bytes, at)
        if (startsWithMark(bytes, at)) lineStart += 3
      }
      at = bytes[end] === RETURN && bytes[end + 1] === LINE_FEED ? end + 2 : end + 1
      outcome.linesRead++
      try {
        const row = isScanned ? this.scanned : this.parsed(view, lineStart, end)
        if (!row) continue
        outcome.rows++
        if (this.unseen.length > 0) this.watch(row, outcome)
        if (!test(row)) continue
      } catch (error) {
        outcome.fault = faultOf(error)
        break
      }
      outcome.matches++
      if (numbersLines) outcome.lineNumbers.push(outcome.linesRead)
      if (!wantsLines) continue
      if (keptEnd !== lineStart) bytes.copyWithin(keptEnd, lineStart, end)
      keptEnd += end - lineStart
      bytes[keptEnd++] = LINE_FEED
    }
    outcome.bytesRead += Math.min(at, length) - start
    return keptEnd
  }

  /** Undefined for a blank line. */
  private parsed(view: DataView, start: number, end: number): Row | undefined {
    const text = this.decoded(view, start, end)
    if (text[0] !== '{' && text.trim() === '') return undefined
    try {
      return this.parse(text)
    } catch (error) {
      if (!(error instanceof SyntaxError)) throw error
      const remedy = text.trim() === '{' ? '. Put each row on one line, or all rows in an array.' : ''
      throw malformed(error.message + remedy)
    }
  }

  private decoded(view: DataView, start: number, end: number): string {
    try {
      return this.values.text(view, start, end)
    } catch {
      throw malformed('The text is not valid UTF-8. Save it as UTF-8, or convert it with iconv.')
    }
  }

  private watch(row: Row, { seen }: Outcome): void {
    for (const [index, path] of this.unseen) {
      if (!hasPath(row, path)) continue
      seen.push(index)
      this.unseen = this.unseen.filter(([other]) => other !== index)
    }
  }
}

function noOutcome(): Outcome {
  const lines = new Uint8Array(0)
  return { lines, lineNumbers: [], matches: 0, rows: 0, linesRead: 0, bytesRead: 0, seen: [], fault: undefined }
}

function malformed(reason: string): ExpressionError {
  return new ExpressionError(MALFORMED, reason)
}

function faultOf(error: unknown): ExpressionError {
  if (error instanceof ExpressionError) return error
  if (error instanceof RangeError) return malformed('This row nests too deeply.')
  throw error
}

function endOfLine(bytes: Uint8Array, start: number): number {
  let end = start
  while (!isLineBreak(bytes[end])) end++
  return end
}

/** Files that were joined have byte-order marks in the middle too. */
function startsWithMark(bytes: Uint8Array, at: number): boolean {
  return bytes[at] === 0xef && bytes[at + 1] === 0xbb && bytes[at + 2] === 0xbf
}
