import { LINE_FEED } from '../../json-lines/bytes.ts'
import type { Item, Part } from '../reader.ts'

/** A part that does not know its place in the file yet. It can pass between threads. */
export interface Report extends Omit<Part, 'fault' | 'header'> {
  /** How many lines it has left behind. Its notes count from 0 within those, and its fault is on the next. */
  readonly lines: number
  readonly notes: readonly Note[]
  readonly fault: { readonly reason: string; readonly isFatal: boolean } | undefined
}

export interface Note {
  readonly kind: string
  readonly text: string
  readonly line: number
}

/** Up to this length, a loop copies a line faster than `set` does. */
const SHORT_LINE = 48
/** Then they become bytes. The garbage collector would copy the strings of a whole range again and again. */
const MOST_STRINGS = 1024
const encoder = new TextEncoder()

/** Collects what comes of rows. A fault ends a report, and so may its size. */
export class Reports {
  rows = 0
  lines = 0
  private readonly countsOnly: boolean
  private finished: Report[] = []
  private notes: Note[] = []
  private matches = 0
  private items: Item[] = []
  /** The matches that are printed as they are, and where each ends. */
  private printed = new Uint8Array(0)
  private ends: number[] = []
  private hasInnerBreaks = false

  constructor(countsOnly: boolean) {
    this.countsOnly = countsOnly
  }

  addItem(item: Item): void {
    this.matches++
    if (this.countsOnly) return
    this.items.push(item)
    if (typeof item === 'string' && this.items.length === MOST_STRINGS) {
      this.finish(undefined, encoder.encode(`${this.items.join('\n')}\n`))
    }
  }

  addText(text: string): void {
    const bytes = this.countsOnly ? this.printed : encoder.encode(text)
    this.hasInnerBreaks ||= text.includes('\n')
    this.addLine(bytes, 0, bytes.length)
  }

  addLine(bytes: Uint8Array, start: number, end: number): void {
    this.matches++
    if (this.countsOnly) return
    const at = this.ends.at(-1) ?? 0
    const next = at + end - start + 1
    if (next > this.printed.length) {
      const larger = new Uint8Array(2 * next)
      larger.set(this.printed)
      this.printed = larger
    }
    const { printed } = this
    if (end - start > SHORT_LINE) printed.set(bytes.subarray(start, end), at)
    else for (let from = start, to = at; from < end; ) printed[to++] = bytes[from++]
    printed[next - 1] = LINE_FEED
    this.ends.push(next)
  }

  note(kind: string, text: string): void {
    if (!this.notes.some((note) => note.kind === kind)) this.notes.push({ kind, text, line: this.lines })
  }

  fault(reason: string, isFatal = false): void {
    this.finish({ reason, isFatal })
  }

  /** All since the last call. */
  take(): Report[] {
    this.finish(undefined)
    const { finished } = this
    this.finished = []
    return finished
  }

  private finish(fault: Report['fault'], encoded?: Uint8Array): void {
    const { rows, lines, notes, matches, ends } = this
    const items = encoded ?? (ends.length > 0 ? this.printed.slice(0, ends.at(-1)) : this.items)
    this.finished.push({ items, ends: this.hasInnerBreaks ? ends : undefined, matches, rows, lines, notes, fault })
    this.rows = this.lines = this.matches = 0
    this.notes = []
    this.items = []
    this.ends = []
    this.hasInnerBreaks = false
  }
}
