import { LINE_FEED, RETURN } from './bytes.ts'
import { isLineBreak } from './tokens.ts'

/** Whole lines, each with its break, at the start of a buffer that has room to read past them. */
export interface Block {
  readonly bytes: Uint8Array
  readonly view: DataView
  readonly length: number
}

/** Smaller blocks stay in the processor's cache, but then V8 spends time on optimizing the code that passes them on. */
export const BLOCK_BYTES = 1 << 20
/** Scanners read up to eight bytes at once, and the last line may need a break. */
export const PADDING = 16
/** Well below the longest string that V8 can hold. */
export const LONGEST_LINE = 1 << 28

/**
 * Cuts chunks that end anywhere into blocks. A block is good until the next is asked for, and may be written to. A line
 * that grows too long is cut off, for the caller to refuse.
 */
export class BlockCutter {
  private bytes = new Uint8Array(0)
  private view = new DataView(this.bytes.buffer)
  /** The length of the line that has begun. */
  private begun = 0
  private endedInReturn = false;

  *take(chunk: Uint8Array): Generator<Block> {
    for (let from = 0; from < chunk.length; ) {
      if (this.endedInReturn && chunk[from] === LINE_FEED) from++
      const piece = chunk.subarray(from, from + BLOCK_BYTES)
      yield* this.add(piece)
      from += piece.length
      this.endedInReturn = piece.at(-1) === RETURN
    }
  }

  /** The last line, if it has no break. */
  *finish(): Generator<Block> {
    if (this.begun === 0) return
    this.bytes[this.begun++] = LINE_FEED
    yield* this.cut(this.begun)
  }

  private *add(piece: Uint8Array): Generator<Block> {
    const start = this.begun
    this.append(piece)
    const lastBreak = piece.findLastIndex(isLineBreak)
    if (lastBreak >= 0) yield* this.cut(start + lastBreak + 1)
    else if (this.begun > LONGEST_LINE) yield* this.finish()
  }

  private *cut(length: number): Generator<Block> {
    yield { bytes: this.bytes, view: this.view, length }
    this.bytes.copyWithin(0, length, this.begun)
    this.begun -= length
  }

  private append(piece: Uint8Array): void {
    const needed = this.begun + piece.length + PADDING
    if (needed > this.bytes.length) {
      const larger = new Uint8Array(2 * needed)
      larger.set(this.bytes.subarray(0, this.begun))
      this.bytes = larger
      this.view = new DataView(larger.buffer)
    }
    this.bytes.set(piece, this.begun)
    this.begun += piece.length
  }
}

export function endOfLine(bytes: Uint8Array, start: number): number {
  let end = start
  while (!isLineBreak(bytes[end])) end++
  return end
}

/** From a line's break to the next line. */
export function afterBreak(bytes: Uint8Array, end: number): number {
  return bytes[end] === RETURN && bytes[end + 1] === LINE_FEED ? end + 2 : end + 1
}

/** Files that were joined have byte-order marks in the middle too. */
export function afterMark(bytes: Uint8Array, at: number): number {
  return bytes[at] === 0xef && bytes[at + 1] === 0xbb && bytes[at + 2] === 0xbf ? at + 3 : at
}
