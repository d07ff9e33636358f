// CSV as RFC 4180 has it, with any delimiter and line end. A quote counts only at the start of a cell, as in Excel.
import type { Records, Splitter } from '../text/records.ts'

const [TAB, NEWLINE, RETURN, SPACE, QUOTE, MARK] = Array.from('\t\n\r "\ufeff', (each) => each.charCodeAt(0))

/** Cuts text into rows, and keeps each as it was written. Blank rows are left in. */
export class CsvSplitter implements Splitter {
  line = 1
  private begun = ''
  private breaksInQuotes = 0
  private isInQuotes = false
  /** A quote here opens a cell, or is the second of a pair inside one. */
  private mayOpen = true
  private followsClosing = false
  private followsReturn = false
  private readonly delimiter: number

  constructor(delimiter: string) {
    this.delimiter = delimiter.charCodeAt(0)
  }

  get pending(): number {
    return this.begun.length
  }

  take(text: string, records: Records): void {
    const nextQuote = finder(text, '"')
    const nextNewline = finder(text, '\n')
    const nextReturn = finder(text, '\r')
    let start = 0
    for (let at = 0; at < text.length; ) {
      if (this.followsReturn && text.charCodeAt(at) === NEWLINE) {
        at++
        if (!this.isInQuotes) start = at
      }
      const lineEnd = Math.min(nextNewline(at), nextReturn(at))
      // Most lines have no quote, and then nothing before their end matters.
      const isPlain = lineEnd < text.length && nextQuote(at) > lineEnd
      if (!isPlain) this.followQuotes(text, at, lineEnd)
      this.followsReturn = text.charCodeAt(lineEnd) === RETURN
      at = lineEnd + 1
      if (lineEnd === text.length) break
      if (this.isInQuotes) this.breaksInQuotes++
      else {
        this.add(text.slice(start, lineEnd), records)
        start = at
      }
    }
    this.begun += text.slice(start)
  }

  finish(records: Records): void {
    if (this.isInQuotes) throw new SyntaxError('A quote in this row is never closed.')
    if (this.begun !== '') this.add('', records)
  }

  private followQuotes(text: string, start: number, end: number): void {
    let { isInQuotes, mayOpen, followsClosing } = this
    for (let at = start; at < end; at++) {
      const code = text.charCodeAt(at)
      const closes: boolean = isInQuotes && code === QUOTE
      if (isInQuotes) isInQuotes = !closes
      else if (code === QUOTE) [isInQuotes, mayOpen] = [mayOpen || followsClosing, false]
      else mayOpen = code === this.delimiter || (mayOpen && isPadding(code))
      followsClosing = closes
    }
    this.isInQuotes = isInQuotes
    this.mayOpen = mayOpen
    this.followsClosing = followsClosing
  }

  private add(rest: string, { texts, lines }: Records): void {
    const text = this.begun + rest
    // Files that were joined have byte-order marks in the middle too.
    texts.push(text.charCodeAt(0) === MARK ? text.slice(1) : text)
    lines.push(this.line)
    this.line += 1 + this.breaksInQuotes
    this.begun = ''
    this.breaksInQuotes = 0
    this.mayOpen = true
    this.followsClosing = false
  }
}

/** Finds the next place of a character, or else the end. It searches no part of the text twice. */
function finder(text: string, character: string): (from: number) => number {
  let found = -1
  return (from) => {
    if (found < from) {
      found = text.indexOf(character, from)
      if (found < 0) found = text.length
    }
    return found
  }
}

function isPadding(code: number): boolean {
  return code === SPACE || code === TAB || code === MARK
}

/** The cells of one row at a time. It notes where they lie, and makes a string only of one that is asked for. */
export class Cells {
  count = 0
  private text = ''
  /** Where each cell ends. The next starts one further. */
  private readonly ends: number[] = []
  private readonly separator: string
  private readonly delimiter: number

  constructor(delimiter: string) {
    this.separator = delimiter
    this.delimiter = delimiter.charCodeAt(0)
  }

  /** Throws a SyntaxError if text follows a closing quote. */
  load(text: string): this {
    const { ends } = this
    const hasQuotes = text.includes('"')
    let count = 0
    for (let start = 0; ; ) {
      const opening = hasQuotes ? this.afterPadding(text, start) : -1
      const isQuoted = hasQuotes && text.charCodeAt(opening) === QUOTE
      const end = text.indexOf(this.separator, isQuoted ? this.endOfQuoted(text, opening) : start)
      if (end < 0) break
      ends[count++] = end
      start = end + 1
    }
    ends[count] = text.length
    this.text = text
    this.count = count + 1
    return this
  }

  /** Without the blanks around it, or else without its quotes. A cell that the row lacks is empty. */
  at(index: number): string {
    if (index >= this.count) return ''
    const { text, ends } = this
    const start = this.afterPadding(text, index === 0 ? 0 : ends[index - 1] + 1)
    let end = ends[index]
    if (start >= end) return ''
    while (end > start && isPadding(text.charCodeAt(end - 1))) end--
    if (text.charCodeAt(start) !== QUOTE) return text.slice(start, end)
    return text.slice(start + 1, end - 1).replaceAll('""', '"')
  }

  all(): string[] {
    return Array.from({ length: this.count }, (_, i) => this.at(i))
  }

  isBlank(): boolean {
    const first = this.text.charCodeAt(0)
    const startsWithValue = first > QUOTE && first < MARK && first !== this.delimiter
    return !startsWithValue && this.areEmptyFrom(0)
  }

  /** Whether every cell from this one on is empty. */
  areEmptyFrom(first: number): boolean {
    for (let i = first; i < this.count; i++) if (this.at(i) !== '') return false
    return true
  }

  private afterPadding(text: string, start: number): number {
    let at = start
    while (at < text.length && isPadding(text.charCodeAt(at)) && text.charCodeAt(at) !== this.delimiter) at++
    return at
  }

  private endOfQuoted(text: string, opening: number): number {
    let closing = text.indexOf('"', opening + 1)
    while (closing >= 0 && text.charCodeAt(closing + 1) === QUOTE) closing = text.indexOf('"', closing + 2)
    const end = this.afterPadding(text, closing + 1)
    if (closing >= 0 && (end === text.length || text.charCodeAt(end) === this.delimiter)) return end
    throw new SyntaxError('A cell goes on after its closing quote. A quote inside quotes must be doubled.')
  }
}
