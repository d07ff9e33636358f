import { abbreviate, ExpressionError } from '../../types/errors.ts'
import type { Budget } from '../evaluation/budget.ts'
import { countCodePoints, hasLoneSurrogate, withoutLoneSurrogates } from './text.ts'
import { decodeUtf8, encodeUtf8, utf8Length } from './utf8.ts'

/** Both give null for what the character set cannot hold. */
export interface Charset {
  encode(text: string, budget: Budget): Uint8Array | null
  decode(bytes: Uint8Array): string | null
}

const BYTE_ORDER_MARK = 0xfeff
const MAX_CODE_POINT = 0x10ffff

/** The text of the bytes, or null if they are no UTF-8. */
export function decodeValidUtf8(bytes: Uint8Array): string | null {
  const text = decodeUtf8(bytes)
  if (!text.includes('\ufffd')) return text
  const again = encodeUtf8(text)
  return again.length === bytes.length && again.every((byte, i) => byte === bytes[i]) ? text : null
}

const UTF8: Charset = {
  encode(text, budget) {
    budget.reserve(utf8Length(text))
    return encodeUtf8(text)
  },
  decode: decodeValidUtf8,
}

/** Units of `width` bytes, none above `greatest`. Where the order is `'marked'`, the first unit may tell it. */
function fixedWidth(width: number, greatest: number, order: 'big' | 'little' | 'marked'): Charset {
  const shiftOf = (place: number, isLittle: boolean): number => 8 * (isLittle ? place : width - 1 - place)
  function unitAt(bytes: Uint8Array, at: number, isLittle: boolean): number {
    let unit = 0
    for (let place = 0; place < width; place++) unit |= bytes[at + place] << shiftOf(place, isLittle)
    return unit >>> 0
  }
  return {
    encode(given, budget) {
      // Java writes the mark in UTF-16, but not in UTF-32.
      const text = order === 'marked' && width === 2 && given ? `\ufeff${given}` : given
      const size = width * (width === 4 ? countCodePoints(text) : text.length)
      budget.reserve(size)
      const bytes = new Uint8Array(size)
      for (let i = 0, at = 0; i < text.length; i++) {
        const unit = width === 4 ? (text.codePointAt(i) as number) : text.charCodeAt(i)
        if (unit > greatest) return null
        if (unit > 0xffff) i++
        for (let place = 0; place < width; place++) bytes[at++] = unit >> shiftOf(place, order === 'little')
      }
      return bytes
    },
    decode(bytes) {
      if (bytes.length % width !== 0) return null
      const isMarked = (isLittle: boolean): boolean =>
        order === 'marked' && unitAt(bytes, 0, isLittle) === BYTE_ORDER_MARK
      const isLittle = order === 'little' || isMarked(true)
      let text = ''
      for (let at = isMarked(isLittle) ? width : 0; at < bytes.length; at += width) {
        const unit = unitAt(bytes, at, isLittle)
        if (unit > greatest) return null
        text += String.fromCodePoint(unit)
      }
      return width === 2 && hasLoneSurrogate(text) ? null : withoutLoneSurrogates(text)
    },
  }
}

export function charsetNamed(name: string): Charset {
  switch (name.toLowerCase()) {
    case 'utf-8':
      return UTF8
    case 'us-ascii':
      return fixedWidth(1, 0x7f, 'big')
    case 'iso-8859-1':
      return fixedWidth(1, 0xff, 'big')
    case 'utf-16':
      return fixedWidth(2, 0xffff, 'marked')
    case 'utf-16be':
      return fixedWidth(2, 0xffff, 'big')
    case 'utf-16le':
      return fixedWidth(2, 0xffff, 'little')
    case 'utf-32':
      return fixedWidth(4, MAX_CODE_POINT, 'marked')
  }
  const known = 'US-ASCII, ISO-8859-1, UTF-8, UTF-16, UTF-16BE, UTF-16LE or UTF-32'
  throw new ExpressionError(
    'INVALID_PARAMETER_VALUE.CHARSET',
    `A character set is ${known}, not '${abbreviate(name)}'.`,
  )
}
