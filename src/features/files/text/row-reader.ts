// Runs a job on UTF-8 that comes in pieces. CSV and JSON differ only in their `RowFormat`.
import { afterBreak, type Block, endOfLine, LONGEST_LINE, PADDING } from '../../json-lines/blocks.ts'
import { LINE_FEED, REFUSED, RETURN } from '../../json-lines/bytes.ts'
import { BYTES_IN_A_CALL } from '../../json-lines/line-filter.ts'
import type { ScanLine } from '../../json-lines/line-scanner.ts'
import { isLineBreak } from '../../json-lines/tokens.ts'
import { textOf } from '../../json-lines/values.ts'
import { reasonOf } from '../parts.ts'
import type { Item, Job } from '../reader.ts'
import { type Report, Reports } from './reports.ts'

/** The text that has been passed to `readAt` ends before the row does. */
export const UNFINISHED = -1

export interface RowFormat {
  /** Takes a usual row, which fills one line. What it has read for the filter, or else for the output, is in `scanned`. */
  readonly scan: ScanLine
  readonly scanned: object
  /** The output's columns of the line that was scanned last, if the scanner can give them. It may throw. */
  readonly scannedOutput?: (() => object) | undefined
  /** Reads whatever starts on this line, and tells `found` of it. Gives the start of a later line, or UNFINISHED. */
  readAt(block: Block, start: number, found: Findings, isLast: boolean): number
  /** The same columns as `scanned` has. Throws for a bad row. */
  rowOf(text: string, found: Findings): object
  /** The output's columns of a row that the filter has kept. */
  outputRowOf(text: string): object
  wholeOf(text: string): string | object
  /** For a row that is printed as it is. */
  lineOf(text: string): string
}

/** Each is about the line that is being read. */
export interface Findings {
  row(text: string): void
  /** After a fatal one, no row can be found. */
  fault(reason: string, isFatal?: boolean): void
  /** Only the first of each kind counts. */
  note(kind: string, text: string): void
}

/** An unfinished row that is longer than this is tried again only when its text has doubled, which keeps time linear. */
const EAGER_BYTES = 1 << 16

export class RowReader {
  private readonly format: RowFormat
  private readonly job: Job
  private readonly reports: Reports
  private readonly findings: Findings
  private bytes = new Uint8Array(0)
  private view = new DataView(this.bytes.buffer)
  /** The bytes at the start of the buffer that belong to no finished row. */
  pending = 0
  /** Where the last whole line of those ends. */
  private linesEnd = 0
  private nextAttempt = 0

  constructor(format: RowFormat, job: Job, countsOnly: boolean) {
    const reports = new Reports(countsOnly)
    this.format = format
    this.job = job
    this.reports = reports
    this.findings = {
      row: (text) => this.takeRow(text),
      fault: (reason, isFatal) => reports.fault(reason, isFatal),
      note: (kind, text) => reports.note(kind, text),
    }
  }

  /** Forgets the unfinished row. */
  restart(): void {
    this.pending = this.linesEnd = this.nextAttempt = 0
  }

  /** Where the caller puts the next bytes, before it calls `read`. */
  room(length: number): Uint8Array {
    const needed = this.pending + length + PADDING
    if (needed > this.bytes.length) {
      const larger = new Uint8Array(needed + (needed >> 1))
      larger.set(this.bytes.subarray(0, this.pending))
      this.bytes = larger
      this.view = new DataView(larger.buffer)
    }
    return this.bytes.subarray(this.pending, this.pending + length)
  }

  /** `end` tells if the bytes are known to end a line, or the file. */
  read(length: number, end?: 'line' | 'file'): Report[] {
    const { bytes, view } = this
    const searched = Math.max(this.linesEnd, this.pending - 1)
    let size = this.pending + length
    if (end === 'file' && size > 0 && !isLineBreak(bytes[size - 1])) bytes[size++] = LINE_FEED
    // What lies past the end must not pass for the second half of a CRLF.
    bytes[size] = 0
    const last = !end && bytes[size - 1] === RETURN ? size - 1 : size
    const lastBreak = bytes.subarray(searched, last).findLastIndex(isLineBreak)
    if (lastBreak >= 0) this.linesEnd = searched + lastBreak + 1

    let at = 0
    if (size >= this.nextAttempt || end === 'file') {
      at = this.readBlock({ bytes, view, length: this.linesEnd }, end === 'file')
      bytes.copyWithin(0, at, size)
      this.linesEnd -= at
      this.nextAttempt = this.linesEnd > EAGER_BYTES ? Math.min(2 * this.linesEnd, LONGEST_LINE) : 0
    }
    this.pending = size - at
    if (this.pending > LONGEST_LINE) {
      this.reports.fault('This row is too long. A quote or a bracket in it may never be closed.', true)
    }
    return this.reports.take()
  }

  private readBlock(block: Block, isLast: boolean): number {
    const { bytes, length } = block
    let at = 0
    while (at < length) {
      const stop = Math.min(length, at + BYTES_IN_A_CALL)
      at = this.scanLines(block, at, stop)
      if (at >= stop) continue
      const next = this.format.readAt(block, at, this.findings, isLast)
      if (next === UNFINISHED) break
      for (; at < next; at = afterBreak(bytes, endOfLine(bytes, at))) this.reports.lines++
    }
    return at
  }

  /** Goes on until a line is refused. */
  private scanLines(block: Block, start: number, stop: number): number {
    const { reports } = this
    const { scan, scanned } = this.format
    const test = this.job.filter?.test
    let at = start
    while (at < stop) {
      const end = scan(block, at)
      if (end === REFUSED) break
      reports.rows++
      try {
        if (!test || test(scanned)) this.keepLine(block, at, end)
      } catch (error) {
        reports.fault(reasonOf(error))
      }
      reports.lines++
      at = afterBreak(block.bytes, end)
    }
    return at
  }

  private keepLine({ bytes, view }: Block, start: number, end: number): void {
    const { filter, output } = this.job
    const { format } = this
    if (!output) {
      this.reports.addLine(bytes, start, end)
      return
    }
    const text = (): string => textOf(view, start, end)
    const row = filter ? (format.scannedOutput?.() ?? format.outputRowOf(text())) : format.scanned
    this.keepItem(output.itemFor(row, () => format.wholeOf(text())))
  }

  private takeRow(text: string): void {
    const { filter, output } = this.job
    const { format, reports } = this
    reports.rows++
    try {
      const row = format.rowOf(text, this.findings)
      if (filter && !filter.test(row)) return
      if (!output) reports.addText(format.lineOf(text))
      else this.keepItem(output.itemFor(filter ? format.outputRowOf(text) : row, () => format.wholeOf(text)))
    } catch (error) {
      reports.fault(reasonOf(error))
    }
  }

  private keepItem(item: Item | undefined): void {
    if (item !== undefined) this.reports.addItem(item)
  }
}
