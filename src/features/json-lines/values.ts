// Reads values from bytes that tokens.ts has checked. Each is the value that the parsing path gives.

import {
  BACKSLASH,
  CLOSE_BRACKET,
  DOT,
  FALS_WORD,
  MINUS,
  NULL_WORD,
  OPEN_BRACE,
  OPEN_BRACKET,
  QUOTE,
  TRUE_WORD,
  ZERO,
} from './bytes.ts'
import { type Exactness, numberFrom, parseExactly } from './parse.ts'
import { isDigit, skipSpaces, skipValue } from './tokens.ts'

const CACHE_BITS = 12
/** The longest string that is cached, quotes included, in words of four bytes. */
const CACHED_WORDS = 8
/** Up to this length, quotes included, ASCII is put together faster than it is decoded. */
const LONGEST_BUILT = 14
/** A double holds this many digits, and each of these powers, exactly. So their quotient is rounded rightly. */
const EXACT_DIGITS = 15
const POWERS_OF_TEN = Array.from({ length: EXACT_DIGITS + 1 }, (_, power) => Number(`1e${power}`))

export class ValueReader {
  private readonly decoder = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true })
  /** Making a string costs more than checking a whole line, and most that a filter reads come again and again. */
  private readonly cachedWords = new Int32Array(CACHED_WORDS << CACHE_BITS)
  private readonly cachedStrings = new Array<string>(1 << CACHE_BITS).fill('')

  value(view: DataView, start: number, end: number, exactness: Exactness): unknown {
    const byte = view.getUint8(start)
    if (byte === QUOTE) return this.string(view, start, end)
    if (byte === OPEN_BRACKET) return this.array(view, start, exactness)
    if (byte === OPEN_BRACE) return parseExactly(this.text(view, start, end), exactness)
    const word = view.getInt32(start, true)
    if (word === NULL_WORD) return null
    return word === TRUE_WORD || word === FALS_WORD ? word === TRUE_WORD : this.number(view, start, end, exactness)
  }

  number(view: DataView, start: number, end: number, exactness: Exactness): unknown {
    const isNegative = view.getUint8(start) === MINUS
    let at = isNegative ? start + 1 : start
    let digits = 0
    let scale = 0
    if (end - at <= EXACT_DIGITS) {
      for (; at < end; at++) {
        const byte = view.getUint8(at)
        if (isDigit(byte)) digits = digits * 10 + (byte - ZERO)
        else if (byte === DOT) scale = end - at - 1
        else break
      }
    }
    if (at < end) return numberFrom(this.text(view, start, end), exactness)
    const size = scale === 0 ? digits : digits / POWERS_OF_TEN[scale]
    return isNegative ? -size : size
  }

  /** The bounds take in the quotes. Since the closing one ends the string, equal words mean equal lengths. */
  string(view: DataView, start: number, end: number): string {
    const last = (end - start - 1) >> 2
    if (last >= CACHED_WORDS) return this.newString(view, start, end)
    const tail = view.getInt32(start + 4 * last, true) & (-1 >>> (8 * ((start - end) & 3)))
    let hash = Math.imul(tail, 0x9e3779b1)
    for (let i = 0; i < last; i++) hash = Math.imul(hash ^ view.getInt32(start + 4 * i, true), 0x9e3779b1)
    const slot = hash >>> (32 - CACHE_BITS)
    const words = this.cachedWords
    const first = slot * CACHED_WORDS
    let same = 0
    while (same < last && words[first + same] === view.getInt32(start + 4 * same, true)) same++
    if (same === last && words[first + last] === tail) return this.cachedStrings[slot]

    for (let i = same; i < last; i++) words[first + i] = view.getInt32(start + 4 * i, true)
    words[first + last] = tail
    this.cachedStrings[slot] = this.newString(view, start, end)
    return this.cachedStrings[slot]
  }

  /** Throws a TypeError for what is not UTF-8. */
  text(view: DataView, start: number, end: number): string {
    return this.decoder.decode(new Uint8Array(view.buffer, start, end - start))
  }

  private newString(view: DataView, start: number, end: number): string {
    if (end - start <= LONGEST_BUILT) {
      let built = ''
      let at = start + 1
      for (
        let byte = view.getUint8(at);
        byte < 0x80 && byte !== QUOTE && byte !== BACKSLASH;
        byte = view.getUint8(++at)
      ) {
        built += String.fromCharCode(byte)
      }
      if (at === end - 1) return built
    }
    const text = this.text(view, start + 1, end - 1)
    return text.includes('\\') ? JSON.parse(`"${text}"`) : text
  }

  private array(view: DataView, start: number, exactness: Exactness): unknown[] {
    const items: unknown[] = []
    for (let at = skipSpaces(view, start + 1); view.getUint8(at) !== CLOSE_BRACKET; ) {
      const end = skipValue(view, at)
      items.push(this.value(view, at, end, exactness))
      at = skipSpaces(view, end)
      if (view.getUint8(at) !== CLOSE_BRACKET) at = skipSpaces(view, at + 1)
    }
    return items
  }
}
