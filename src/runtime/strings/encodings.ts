import { abbreviate, ExpressionError } from '../../types/errors.ts'
import { bytesAsText } from './matching.ts'
import { withoutWhitespace } from './text.ts'
import { decodeUtf8 } from './utf8.ts'

const MIME_LINE = /.{76}(?!$)/g

export function toHex(bytes: Uint8Array): string {
  let hex = ''
  for (const byte of bytes) hex += (byte < 16 ? '0' : '') + byte.toString(16)
  return hex.toUpperCase()
}

/** An odd number of digits is read as if it began with 0. */
export function fromHex(text: string): Uint8Array | null {
  if (/[^\da-fA-F]/.test(text)) return null
  const digits = text.length % 2 === 0 ? text : `0${text}`
  return new Uint8Array(digits.length / 2).map((_, i) => Number.parseInt(digits.slice(2 * i, 2 * i + 2), 16))
}

/** As in MIME, with a line break after every 76 characters. */
export function toBase64(bytes: Uint8Array): string {
  return btoa(bytesAsText(bytes)).replace(MIME_LINE, '$&\r\n')
}

/** As Java's MIME decoder: foreign characters are skipped, and padding may be absent but not wrong. */
export function fromBase64(text: string): Uint8Array {
  const padding = text.indexOf('=')
  const digits = text.slice(0, padding < 0 ? text.length : padding).replace(/[^\w+/]|_/g, '')
  const spare = digits.length % 4
  const isPadded =
    (spare === 3 || (spare === 2 && text[padding + 1] === '=')) && !/[a-zA-Z\d+/]/.test(text.slice(padding))
  if (padding < 0 ? spare === 1 : !isPadded) {
    throw new ExpressionError('CONVERSION_INVALID_INPUT', `'${abbreviate(text)}' does not end as Base64 must.`)
  }
  return Uint8Array.from(atob(digits), (character) => character.charCodeAt(0))
}

/** Stricter than `fromBase64`: the only foreign characters are blanks, before the padding. */
export function isBase64(text: string): boolean {
  const packed = withoutWhitespace(text)
  const padding = /^[a-zA-Z\d+/]*(={0,2})$/.exec(packed)?.[1]
  if (padding === undefined) return false
  return padding ? packed.length % 4 === 0 && text.endsWith(padding) : packed.length % 4 !== 1
}

const BASE32_DIGITS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ234567'

/** Cuts a run of numbers of so many bits into numbers of another width. The last is filled with zeros. */
function regrouped(numbers: Uint8Array, from: number, to: number): Uint8Array {
  const groups = new Uint8Array(Math.ceil((numbers.length * from) / to))
  let [pending, bits, count] = [0, 0, 0]
  for (const number of numbers) {
    pending = (pending << from) | number
    for (bits += from; bits >= to; bits -= to) groups[count++] = (pending >> (bits - to)) & ((1 << to) - 1)
  }
  if (bits > 0) groups[count] = (pending << (to - bits)) & ((1 << to) - 1)
  return groups
}

export function toBase32(bytes: Uint8Array): string {
  const digits = decodeUtf8(regrouped(bytes, 8, 5).map((value) => BASE32_DIGITS.charCodeAt(value)))
  return digits.padEnd(8 * Math.ceil(digits.length / 8), '=')
}

export function fromBase32(text: string): Uint8Array {
  const digits = text
    .split('=', 1)[0]
    .replace(/[^a-zA-Z2-7]/g, '')
    .toUpperCase()
  // Spark reads a lone last digit together with the one before it, which so counts twice.
  const whole = digits.length % 8 === 1 ? digits.slice(0, -1) + digits.slice(-2).padStart(2, 'A') : digits
  const values = new Uint8Array(whole.length).map((_, i) => BASE32_DIGITS.indexOf(whole[i]))
  return regrouped(values, 5, 8).slice(0, Math.floor((whole.length * 5) / 8))
}
