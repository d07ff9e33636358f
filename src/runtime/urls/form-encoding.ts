// application/x-www-form-urlencoded, as Java writes and reads it.
import type { Budget } from '../evaluation/budget.ts'
import { withAsciiDigits } from '../numbers/number-text.ts'
import { withoutLoneSurrogates } from '../strings/text.ts'
import { decodeUtf8, utf8Length } from '../strings/utf8.ts'

const UNSAFE = /[^\w.* -]/g
/** `encodeURIComponent` leaves these as they are, and writes a space otherwise. */
const SPELLED_OTHERWISE = /[!'()~]|%20/g
/** A UTF-16 unit has up to three bytes, and each becomes three characters. */
const MOST_PER_UNIT = 9

export function encodeForm(text: string, budget: Budget): string {
  const mayBeTooLong = MOST_PER_UNIT * text.length > budget.limits.valueSize
  if (mayBeTooLong) budget.reserve(3 * utf8Length(text) - 2 * text.replace(UNSAFE, '').length)
  const encoded = encodeURIComponent(withoutLoneSurrogates(text)).replace(SPELLED_OTHERWISE, (found) =>
    found === '%20' ? '+' : `%${found.charCodeAt(0).toString(16).toUpperCase()}`,
  )
  return budget.sized(encoded)
}

/** Java reads what follows a % as any other number in base 16, so `%+1` is a byte. */
const BYTE = /^(?:[\da-f+][\da-f]|-0)$/i
const FULL_WIDTH_LETTER = /[Ａ-Ｆａ-ｆ]/g
const NEVER_IN_UTF8 = 0xff

/** Null if an escape is malformed. Bytes that are no UTF-8 become U+FFFD. */
export function decodeForm(text: string): string | null {
  let decoded = ''
  for (let at = 0; ; ) {
    const percent = text.indexOf('%', at)
    decoded += text.slice(at, percent < 0 ? undefined : percent).replaceAll('+', ' ')
    if (percent < 0) return decoded
    const bytes: number[] = []
    for (at = percent; text[at] === '%'; at += 3) {
      const byte = readByte(text.slice(at + 1, at + 3))
      if (byte === undefined) return null
      bytes.push(byte)
    }
    decoded += bytes.length === 1 && bytes[0] < 0x80 ? String.fromCharCode(bytes[0]) : decodeAsJava(bytes)
  }
}

function readByte(written: string): number | undefined {
  if (BYTE.test(written)) return Number.parseInt(written, 16)
  const digits = withAsciiDigits(written).replace(FULL_WIDTH_LETTER, (letter) => letter.normalize('NFKC'))
  return digits === written ? undefined : readByte(digits)
}

/** Java takes the three bytes of a surrogate for one fault, where the platform finds three. */
function decodeAsJava(bytes: readonly number[]): string {
  const merged: number[] = []
  for (let i = 0; i < bytes.length; i++) {
    const startsSurrogate = bytes[i] === 0xed && (bytes[i + 1] & 0xe0) === 0xa0
    merged.push(startsSurrogate ? NEVER_IN_UTF8 : bytes[i])
    if (startsSurrogate) i += (bytes[i + 2] & 0xc0) === 0x80 ? 2 : 1
  }
  return decodeUtf8(Uint8Array.from(merged))
}
