import type { Records, Splitter } from '../text/records.ts'

const [NEWLINE, QUOTE, COMMA, COLON, BACKSLASH, OPEN_BRACKET, CLOSE_BRACKET, OPEN_BRACE, CLOSE_BRACE] = Array.from(
  '\n",:\\[]{}',
  (character) => character.charCodeAt(0),
)
const isBlank = (code: number): boolean => code <= 0x20 || code === 0xfeff

/**
 * Finds the elements of a JSON array without holding the array. Parsing each element checks the rest. Without
 * `hasBrackets`, it finds objects that follow one another.
 */
export class ArraySplitter implements Splitter {
  line = 1
  private readonly hasBrackets: boolean
  private readonly deepest: number
  private depth: number
  /** The last character that is neither blank nor in a string. */
  private last = 0
  private isInString = false
  private isEscaped = false
  private followsComma = false
  private begun = ''
  /** 0 between elements. */
  private firstLine = 0

  constructor(hasBrackets: boolean, deepest = Infinity) {
    this.deepest = deepest
    this.hasBrackets = hasBrackets
    this.depth = hasBrackets ? 0 : 1
  }

  get pending(): number {
    return this.begun.length
  }

  take(text: string, records: Records): void {
    let start = 0
    for (let at = 0; at < text.length; at++) {
      const code = text.charCodeAt(at)
      if (code === NEWLINE) this.line++
      if (this.isInString) this.readString(code)
      else if (isBlank(code)) continue
      else if (this.depth === 0) this.openArray(code)
      else if (this.depth === 1 && !this.hasBrackets && code !== OPEN_BRACE)
        throw new SyntaxError('A row must be an object.')
      else if (this.depth === 1 && (code === COMMA || code === CLOSE_BRACKET))
        this.endElement(text.slice(start, at), code, records)
      else {
        if (this.firstLine === 0) [this.firstLine, start] = [this.line, at]
        this.readToken(code)
        if (this.depth === 1 && !this.hasBrackets) this.add(text.slice(start, at + 1), records)
      }
    }
    if (this.firstLine > 0) this.begun += text.slice(start)
  }

  finish(): void {
    if (this.hasBrackets && this.depth > 0) throw new SyntaxError('The array is never closed.')
    if (this.depth > 1) throw new SyntaxError('The last row is never closed.')
  }

  /** Arrays may follow one another, as pages of results do. */
  private openArray(code: number): void {
    if (code !== OPEN_BRACKET) throw new SyntaxError('There is more text after the end of the array.')
    this.depth = 1
  }

  private readString(code: number): void {
    if (code === NEWLINE) {
      this.line--
      throw new SyntaxError('A string is not closed on its line.')
    }
    this.isInString = this.isEscaped || code !== QUOTE
    this.isEscaped = !this.isEscaped && code === BACKSLASH
  }

  private readToken(code: number): void {
    const { last } = this
    this.last = code
    if (code === QUOTE) this.isInString = true
    else if (code === OPEN_BRACE || code === OPEN_BRACKET) {
      // Without this, a row that was cut short would take in all that follow.
      const isMisplaced =
        !this.hasBrackets && this.depth > 1 && last !== COLON && last !== COMMA && last !== OPEN_BRACKET
      if (isMisplaced || ++this.depth > this.deepest) throw new SyntaxError('A row above this is never closed.')
    } else if ((code === CLOSE_BRACE || code === CLOSE_BRACKET) && --this.depth === 0) {
      throw new SyntaxError('This } closes nothing.')
    }
  }

  private endElement(rest: string, separator: number, records: Records): void {
    if (this.firstLine > 0) this.add(rest, records)
    else if (separator === COMMA || this.followsComma) throw new SyntaxError('A comma here has no row beside it.')
    this.followsComma = separator === COMMA
    if (separator === CLOSE_BRACKET) this.depth = 0
  }

  private add(rest: string, { texts, lines }: Records): void {
    texts.push((this.begun + rest).trimEnd())
    lines.push(this.firstLine)
    this.begun = ''
    this.firstLine = 0
  }
}

/** An element that spans lines, on one line. A JSON string holds no line break, so no string changes. */
export function onOneLine(text: string): string {
  return text.replace(/[\r\n][ \t\r\n]*/g, '')
}
