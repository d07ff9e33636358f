import { LINE_FEED, RETURN } from '../../json-lines/bytes.ts'

/** Finds where the first lines end, in bytes that come in pieces. */
export class LineCounter {
  count = 0
  /** After the break of the last line that counts. */
  end = 0
  /** It has seen a byte past those lines, or its most bytes. */
  isFull = false
  private readonly mostLines: number
  private readonly mostBytes: number
  private length = 0
  private last = 0

  constructor(mostLines: number, mostBytes: number) {
    this.mostLines = mostLines
    this.mostBytes = mostBytes
  }

  take(bytes: Uint8Array): void {
    const stop = Math.min(bytes.length, this.mostBytes - this.length)
    let { last } = this
    for (let at = 0; at < stop && !this.isFull; at++) {
      const byte = bytes[at]
      if (byte === LINE_FEED && last === RETURN) this.end++
      else if (this.count === this.mostLines) this.isFull = true
      else if (byte === LINE_FEED || byte === RETURN) {
        this.count++
        this.end = this.length + at + 1
      }
      last = byte
      // The rest of a line that counts changes nothing.
      if (byte > RETURN && !this.isFull) while (at + 1 < stop && bytes[at + 1] > RETURN) at++
    }
    this.last = last
    this.length += stop
    this.isFull ||= this.length === this.mostBytes
  }
}
