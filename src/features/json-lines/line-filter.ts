import { internalsOf } from '../../compiler/seam.ts'
import { atLine, ExpressionError } from '../../types/errors.ts'
import { afterBreak, afterMark, type Block, endOfLine, LONGEST_LINE } from './blocks.ts'
import { LINE_FEED, REFUSED } from './bytes.ts'
import { type FastScanner, lineScanner, type ScanLine } from './line-scanner.ts'
import { type Row, rowParser } from './parse.ts'
import { textOf } from './values.ts'
import { wantedBy } from './wanted.ts'

/** An evaluator, of which the filter calls only this. */
export interface RowTester {
  readonly test: (row: never) => boolean
}

export const NOT_UTF8 = 'The text is not valid UTF-8. Save it as UTF-8, or convert it with iconv.'

/** V8 optimizes a function that is called often better than one that runs long. */
export const BYTES_IN_A_CALL = 4096

/** Runs a filter on lines of JSON. A line that the scanner refuses is parsed. */
export class LineFilter {
  private readonly test: (row: Row) => boolean
  private readonly parse: (text: string) => Row
  private readonly scan: ScanLine
  /** What the scanner has read of its last line. */
  private readonly scanned: Row
  private line = 0
  /** The matches of a block are moved to its start, over what has been read, and end here. */
  private keptEnd = 0

  /** Throws if the expression is no predicate. */
  constructor(evaluator: RowTester, fastScanner: FastScanner | undefined) {
    const { predicate, setup } = internalsOf(evaluator)
    const { root, columns, declared } = wantedBy(predicate(), [])
    this.test = evaluator.test as (row: Row) => boolean
    this.parse = rowParser(columns, declared)
    this.scan = lineScanner(root, setup.engine.name === 'codegen' ? fastScanner : undefined)
    this.scanned = root.object
  }

  /** Gives the matches, each ending in a line feed. A bad line throws, after the matches before it. */
  *matchesIn(block: Block): Generator<Uint8Array<ArrayBuffer>> {
    let fault: ExpressionError | undefined
    this.keptEnd = 0
    try {
      for (let at = 0; at < block.length; ) at = this.readLines(block, at)
    } catch (error) {
      fault = faultOf(error)
    }
    if (this.keptEnd > 0) yield block.bytes.slice(0, this.keptEnd)
    if (fault) throw atLine(fault, this.line)
  }

  private readLines(block: Block, start: number): number {
    const { scan, test } = this
    const { bytes, view } = block
    const stop = Math.min(block.length, start + BYTES_IN_A_CALL)
    let at = start
    while (at < stop) {
      this.line++
      let lineStart = at
      let end = scan(block, at)
      let row: Row | undefined = this.scanned
      if (end === REFUSED) {
        lineStart = afterMark(bytes, at)
        end = endOfLine(bytes, at)
        row = this.parsed(view, lineStart, end)
      }
      at = afterBreak(bytes, end)
      if (!row || !test(row)) continue
      if (this.keptEnd !== lineStart) bytes.copyWithin(this.keptEnd, lineStart, end)
      this.keptEnd += end - lineStart
      bytes[this.keptEnd++] = LINE_FEED
    }
    return at
  }

  /** Undefined for a blank line. */
  private parsed(view: DataView, start: number, end: number): Row | undefined {
    if (end - start > LONGEST_LINE) throw malformed('This row is too long.')
    let text = ''
    try {
      text = textOf(view, start, end)
      return text[0] !== '{' && text.trim() === '' ? undefined : this.parse(text)
    } catch (error) {
      if (error instanceof RangeError) throw error
      const remedy = text.trim() === '{' ? '. Put each row on one line.' : ''
      throw malformed(error instanceof SyntaxError ? error.message + remedy : NOT_UTF8)
    }
  }
}

/** Spark's class for a line that is no row. */
function malformed(reason: string): ExpressionError {
  return new ExpressionError('MALFORMED_RECORD_IN_PARSING', reason)
}

function faultOf(error: unknown): ExpressionError {
  if (error instanceof ExpressionError) return error
  if (error instanceof RangeError) return malformed('This row nests too deeply.')
  throw error
}
