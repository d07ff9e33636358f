// CSV as RFC 4180 has it, with any delimiter, quote and escape. A quote counts only at the start of a cell, as in Excel.

export interface Dialect {
  readonly delimiter: string
  /** Empty if no cell is quoted. */
  readonly quote: string
  /** Inside quotes it stands before a quote, and before itself. Where quotes are doubled, it is the quote. */
  readonly escape: string
  /** Tried on a row that the escape cannot read, if nothing has settled between the two. */
  readonly otherEscape?: string | undefined
  readonly comment: string | undefined
  readonly keepBlanks: boolean
}

/** A row is open if its text ends inside quotes, and broken if a cell goes on after them. */
export type Shape = 'whole' | 'open' | 'broken'

export const PLAIN_QUOTES = 'If quotes are plain text in this file, give --quote none.'
export const NEVER_CLOSED = `A quote in this row is never closed. ${PLAIN_QUOTES}`

export function brokenRow(lineCount: number): string {
  const extent = lineCount > 1 ? ` The row takes ${lineCount} lines.` : ''
  const remedy = 'If the quotes in a cell have a mark before them, name it with --escape.'
  return `A cell goes on after its closing quote.${extent} ${remedy} ${PLAIN_QUOTES}`
}

const [TAB, SPACE] = [0x09, 0x20]

/** The cells of one row at a time. It notes where they lie, and makes a string only of one that is asked for. */
export class Cells {
  count = 0
  readonly dialect: Dialect
  private text = ''
  /** The one that has read this row. */
  private escape: string
  /** Where each cell ends. The next starts one further. */
  private readonly ends: number[] = []

  constructor(dialect: Dialect) {
    this.dialect = dialect
    this.escape = dialect.escape
  }

  /** The cells can be read only if the row is whole. */
  load(text: string): Shape {
    const { escape: escapeMark, otherEscape } = this.dialect
    this.text = text
    const shape = this.split(escapeMark)
    if (shape === 'whole' || !otherEscape) return shape
    const other = this.split(otherEscape)
    return other === 'whole' || shape === 'broken' ? other : shape
  }

  /** Whether a row that was open at the start of this line still is at its end. */
  staysOpen(line: string): boolean {
    const { quote } = this.dialect
    return !line.includes(quote) || this.load(quote + line) === 'open'
  }

  /** A cell that the row lacks is empty. */
  at(index: number): string {
    if (index >= this.count) return ''
    return this.contentOf(this.text, index === 0 ? 0 : this.ends[index - 1] + 1, this.ends[index], this.escape)
  }

  /** A cell without the blanks around it, and without its quotes. */
  contentOf(text: string, from: number, to: number, escapeMark: string): string {
    const { quote, keepBlanks } = this.dialect
    const start = this.afterBlanks(text, from)
    let end = to
    while (!keepBlanks && end > start && isBlank(text.charCodeAt(end - 1))) end--
    if (start >= end || text[start] !== quote) return text.slice(start, end)
    const inner = text.slice(start + 1, end - 1)
    if (!inner.includes(escapeMark)) return inner
    let content = ''
    let copied = start + 1
    for (let at = copied; at < end - 2; at++) {
      if (text[at] !== escapeMark || (text[at + 1] !== quote && text[at + 1] !== escapeMark)) continue
      content += text.slice(copied, at)
      copied = ++at
    }
    return content + text.slice(copied, end - 1)
  }

  all(): string[] {
    const cells: string[] = []
    for (let i = 0; i < this.count; i++) cells.push(this.at(i))
    return cells
  }

  /** Whether every cell from this one on is empty. */
  areEmptyFrom(first: number): boolean {
    for (let i = first; i < this.count; i++) if (this.at(i) !== '') return false
    return true
  }

  private split(escapeMark: string): Shape {
    const { text, ends } = this
    const { delimiter, quote } = this.dialect
    const hasQuotes = quote !== '' && text.includes(quote)
    let count = 0
    for (let at = 0; ; at++) {
      if (hasQuotes) at = this.afterBlanks(text, at)
      if (hasQuotes && text[at] === quote) {
        const closing = this.closingQuote(at, escapeMark)
        if (closing < 0) return 'open'
        at = this.afterBlanks(text, closing + 1)
        if (at < text.length && text[at] !== delimiter) return 'broken'
      }
      if (text[at] !== delimiter) at = text.indexOf(delimiter, at)
      if (at < 0) break
      ends[count++] = at
    }
    ends[count] = text.length
    this.count = count + 1
    this.escape = escapeMark
    return 'whole'
  }

  private closingQuote(opening: number, escapeMark: string): number {
    const { text } = this
    const { quote } = this.dialect
    let at = text.indexOf(quote, opening + 1)
    if (escapeMark === quote) while (at >= 0 && text[at + 1] === quote) at = text.indexOf(quote, at + 2)
    else while (at >= 0 && isEscaped(text, at, escapeMark)) at = text.indexOf(quote, at + 1)
    return at
  }

  private afterBlanks(text: string, start: number): number {
    const { delimiter, keepBlanks } = this.dialect
    let at = start
    while (!keepBlanks && at < text.length && isBlank(text.charCodeAt(at)) && text[at] !== delimiter) at++
    return at
  }
}

/** Whether an odd number of escapes stand before this place. */
function isEscaped(text: string, at: number, escapeMark: string): boolean {
  let first = at
  while (text[first - 1] === escapeMark) first--
  return (at - first) % 2 === 1
}

function isBlank(code: number): boolean {
  return code === SPACE || code === TAB
}

export function isComment(line: string, { comment }: Dialect): boolean {
  return comment !== undefined && line.startsWith(comment)
}

/** Whether a line holds only delimiters and blanks, as an empty row of a spreadsheet does. */
export function isEmptyRow(line: string, { delimiter }: Dialect): boolean {
  for (let at = 0; at < line.length; at++) if (line[at] !== delimiter && !isBlank(line.charCodeAt(at))) return false
  return true
}
