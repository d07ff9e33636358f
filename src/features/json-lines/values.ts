// Reads values from bytes that tokens.ts has checked. Each is the value that the parsing path gives.

import { cachedByBytes } from './byte-cache.ts'
import {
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
import { type Exactness, exactnessWithin, numberFrom, parseExactly } from './parse.ts'
import { isDigit, skipSpaces, skipValue } from './tokens.ts'

/** Up to this length, ASCII is put together faster than it is decoded. */
const LONGEST_BUILT = 12
/** A double holds this many digits, and each of these powers, exactly. So their quotient is rounded rightly. */
export const EXACT_DIGITS = 15
const POWERS_OF_TEN = Array.from({ length: EXACT_DIGITS + 1 }, (_, power) => Number(`1e${power}`))

let decoder: TextDecoder | undefined

/** Throws a TypeError for what is not UTF-8. */
export function textOf(view: DataView, start: number, end: number): string {
  if (end - start <= LONGEST_BUILT) {
    let built = ''
    let at = start
    while (at < end && view.getInt8(at) >= 0) built += String.fromCharCode(view.getInt8(at++))
    if (at === end) return built
  }
  decoder ??= new TextDecoder('utf-8', { fatal: true, ignoreBOM: true })
  return decoder.decode(new Uint8Array(view.buffer, start, end - start))
}

/** Stands for a number that is not a short integer. */
export const NOT_SHORT = 10_000

/** The value of one to four digits after any minus, unless a zero leads. It has no jump that depends on the digits. */
export function shortInteger(view: DataView, start: number, end: number): number {
  const sign = Number(view.getUint8(start) === MINUS)
  const count = end - start - sign
  const word = view.getInt32(start + sign, true) ^ 0x30303030
  const digits = word << (32 - 8 * count)
  const hasLeadingZero = Number((word & 0xff) === 0) & Number(end - start > 1)
  if (((count - 1) >>> 2) | hasLeadingZero | (((digits + 0x76767676) | digits) & 0x80808080)) return NOT_SHORT
  const pairs = (Math.imul(digits, 10) + (digits >>> 8)) & 0x00ff00ff
  return ((((Math.imul(pairs, 100) + (pairs >>> 16)) & 0xffff) ^ -sign) + sign) | 0
}

/** The value of digits with at most one point, if there are few enough to be exact. Otherwise NaN. */
export function plainNumber(view: DataView, start: number, end: number): number {
  const sign = Number(view.getUint8(start) === MINUS)
  let digits = 0
  let scale = 0
  if (end - start > EXACT_DIGITS) return Number.NaN
  for (let at = start + sign; at < end; at++) {
    const byte = view.getUint8(at)
    if (isDigit(byte)) digits = digits * 10 + (byte - ZERO)
    else if (byte === DOT && scale === 0 && at < end - 1) scale = end - at - 1
    else return Number.NaN
  }
  return (scale === 0 ? digits : digits / POWERS_OF_TEN[scale]) * (1 - 2 * sign)
}

export class ValueReader {
  /** The string between two quotes. */
  readonly content = cachedByBytes(this.newString)

  value(view: DataView, start: number, end: number, exactness: Exactness): unknown {
    const byte = view.getUint8(start)
    if (byte === QUOTE) return this.string(view, start, end)
    if (byte === OPEN_BRACKET) return this.array(view, start, exactnessWithin(exactness, ''))
    if (byte === OPEN_BRACE) return parseExactly(textOf(view, start, end), exactness)
    const word = view.getInt32(start, true)
    if (word === NULL_WORD) return null
    return word === TRUE_WORD || word === FALS_WORD ? word === TRUE_WORD : this.number(view, start, end, exactness)
  }

  number(view: DataView, start: number, end: number, exactness: Exactness): unknown {
    const plain = plainNumber(view, start, end)
    return Number.isNaN(plain) ? numberFrom(textOf(view, start, end), exactness) : plain
  }

  /** The bounds take in the quotes. */
  string(view: DataView, start: number, end: number): string {
    return this.content(view, start + 1, end - 1)
  }

  private newString(view: DataView, start: number, end: number): string {
    const text = textOf(view, start, end)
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
