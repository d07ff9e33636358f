// Checks JSON in bytes without building anything. Each `skip` gives the position after what it has checked, or
// REFUSED, and the parsing path then says what is wrong. None passes a line break, so none needs to know the end.

import {
  BACKSLASH,
  CLOSE_BRACE,
  CLOSE_BRACKET,
  COLON,
  COMMA,
  DOT,
  FALS_WORD,
  LETTER_E,
  LINE_FEED,
  LOWER_CASE_BIT,
  MINUS,
  NINE,
  NULL_WORD,
  OPEN_BRACE,
  OPEN_BRACKET,
  PLUS,
  QUOTE,
  REFUSED,
  RETURN,
  SPACE,
  TAB,
  TRUE_WORD,
  ZERO,
} from './bytes.ts'
import { NON_FINITE } from './parse.ts'

const DEEPEST = 64

export function isDigit(byte: number): boolean {
  return byte >= ZERO && byte <= NINE
}

export function isLineBreak(byte: number): boolean {
  return byte === LINE_FEED || byte === RETURN
}

export function skipSpaces(view: DataView, start: number): number {
  let at = start
  for (let byte = view.getUint8(at); byte === SPACE || byte === TAB; byte = view.getUint8(at)) at++
  return at
}

/** Any value, and the spaces before it. */
export function skipValue(view: DataView, start: number, depth = 0): number {
  const at = skipSpaces(view, start)
  const byte = view.getUint8(at)
  if (byte === QUOTE) return skipString(view, at)
  if (byte === OPEN_BRACE || byte === OPEN_BRACKET) return depth < DEEPEST ? skipItems(view, at, depth + 1) : REFUSED
  const word = view.getInt32(at, true)
  if (word === NULL_WORD || word === TRUE_WORD) return at + 4
  if (word === FALS_WORD) return view.getUint8(at + 4) === LETTER_E ? at + 5 : REFUSED
  const end = skipNumber(view, at)
  return end === REFUSED ? skipNonFinite(view, at) : end
}

/** An object or an array. */
function skipItems(view: DataView, start: number, depth: number): number {
  const isObject = view.getUint8(start) === OPEN_BRACE
  const close = isObject ? CLOSE_BRACE : CLOSE_BRACKET
  let at = skipSpaces(view, start + 1)
  if (view.getUint8(at) === close) return at + 1
  for (;;) {
    if (isObject) at = skipColon(view, skipKey(view, skipSpaces(view, at)))
    if (at !== REFUSED) at = skipValue(view, at, depth)
    if (at === REFUSED) return REFUSED
    at = skipSpaces(view, at)
    const next = view.getUint8(at++)
    if (next !== COMMA) return next === close ? at : REFUSED
  }
}

export function skipKey(view: DataView, at: number): number {
  return view.getUint8(at) === QUOTE ? skipString(view, at) : REFUSED
}

/** Takes what `skipKey` gave. */
export function skipColon(view: DataView, keyEnd: number): number {
  if (keyEnd === REFUSED) return REFUSED
  const at = skipSpaces(view, keyEnd)
  return view.getUint8(at) === COLON ? at + 1 : REFUSED
}

/** From its opening quote. */
export function skipString(view: DataView, start: number): number {
  let at = start + 1
  for (;;) {
    // Four bytes at once. The first term sets the top bit of a quote or a control character, the second that of a
    // backslash, and between them that of any byte beyond ASCII. Only the lowest such bit can be trusted.
    const word = view.getInt32(at, true)
    const stops = (((word ^ 0x02020202) - 0x21212121) | ((word ^ 0x5c5c5c5c) - 0x01010101)) & 0x80808080
    if (stops === 0) {
      at += 4
      continue
    }
    at += (31 - Math.clz32(stops & -stops)) >> 3
    const byte = view.getUint8(at)
    if (byte === QUOTE) return at + 1
    at = byte === BACKSLASH ? skipEscape(view, at) : skipWideCharacter(view, at)
    if (at === REFUSED) return REFUSED
  }
}

function skipEscape(view: DataView, at: number): number {
  const letter = String.fromCharCode(view.getUint8(at + 1))
  if (letter !== 'u') return '"\\/bfnrt'.includes(letter) ? at + 2 : REFUSED
  for (let i = 2; i < 6; i++) {
    const byte = view.getUint8(at + i)
    const lower = byte | LOWER_CASE_BIT
    if (!isDigit(byte) && (lower < 0x61 || lower > 0x66)) return REFUSED
  }
  return at + 6
}

/** UTF-8 of two to four bytes. The second byte's range rules out overlong forms, surrogates and what is past U+10FFFF. */
function skipWideCharacter(view: DataView, at: number): number {
  const lead = view.getUint8(at)
  if (lead < 0xc2 || lead > 0xf4) return REFUSED
  const second = view.getUint8(at + 1)
  const least = lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80
  const most = lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf
  if (second < least || second > most) return REFUSED
  const length = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4
  for (let i = 2; i < length; i++) if ((view.getUint8(at + i) & 0xc0) !== 0x80) return REFUSED
  return at + length
}

function skipNumber(view: DataView, start: number): number {
  let at = view.getUint8(start) === MINUS ? start + 1 : start
  at = view.getUint8(at) === ZERO ? at + 1 : skipDigits(view, at)
  if (at !== REFUSED && view.getUint8(at) === DOT) at = skipDigits(view, at + 1)
  if (at === REFUSED || (view.getUint8(at) | LOWER_CASE_BIT) !== LETTER_E) return at
  const sign = view.getUint8(at + 1)
  return skipDigits(view, sign === PLUS || sign === MINUS ? at + 2 : at + 1)
}

/** At least one. */
function skipDigits(view: DataView, start: number): number {
  let at = start
  while (isDigit(view.getUint8(at))) at++
  return at === start ? REFUSED : at
}

function skipNonFinite(view: DataView, at: number): number {
  for (const word of NON_FINITE.keys()) {
    let length = 0
    while (length < word.length && view.getUint8(at + length) === word.charCodeAt(length)) length++
    if (length === word.length) return at + length
  }
  return REFUSED
}
