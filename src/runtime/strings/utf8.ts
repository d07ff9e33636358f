import { once } from '../evaluation/memoize.ts'
import { splitsPair } from './text.ts'

// Made on first use, since some hosts lack them. React Native has no `TextDecoder`.
export const encoder = /* @__PURE__ */ once(() => new TextEncoder())
const decoder = /* @__PURE__ */ once(() => new TextDecoder('utf-8', { ignoreBOM: true }))
/** Lent only to the hash functions, which run none of the user's code, so no two uses overlap. */
const SCRATCH = new Uint8Array(4096)

export const encodeUtf8 = (text: string): Uint8Array => encoder().encode(text)

/** Writes the text's bytes from `start` on. The caller makes sure that there is room for them. */
export function encodeUtf8Into(text: string, bytes: Uint8Array, start: number): void {
  let i = 0
  for (; i < text.length && text.charCodeAt(i) < 0x80; i++) bytes[start + i] = text.charCodeAt(i)
  if (i < text.length) encoder().encodeInto(text, bytes.subarray(start))
}

/**
 * Whether this is text that exactly one sequence of bytes decodes to, so that bytes can be compared in its place. A lone
 * surrogate has no bytes, and U+FFFD stands for any that are invalid.
 */
export function survivesUtf8(value: unknown): value is string {
  return typeof value === 'string' && !/[\p{Surrogate}\ufffd]/u.test(value)
}

/** Bytes that are no UTF-8 become U+FFFD. */
export function decodeUtf8(bytes: Uint8Array): string {
  // Browsers refuse to decode memory that is shared or resizable, so such bytes are copied first.
  const { buffer } = bytes
  const isPlainMemory = buffer instanceof ArrayBuffer && !(buffer as { resizable?: boolean }).resizable
  return decoder().decode(isPlainMemory ? bytes : new Uint8Array(bytes))
}

/** Up to this many bytes, adding characters is faster than a call to the decoder. */
const SHORT_TEXT = 12

export function decodeUtf8Range(bytes: Uint8Array, start: number, end: number): string {
  let [text, at] = ['', start]
  if (end - start <= SHORT_TEXT) while (at < end && bytes[at] < 0x80) text += String.fromCharCode(bytes[at++])
  return at === end ? text : decodeUtf8(bytes.subarray(start, end))
}

export function utf8Length(text: string): number {
  let length = text.length
  for (let i = 0; i < text.length; i++) {
    const unit = text.charCodeAt(i)
    if (unit >= 0x80 && !splitsPair(text, i)) length += unit < 0x800 ? 1 : 2
  }
  return length
}

/** Lends `use` the text's bytes, at the start of a longer array. Short ASCII text costs no allocation. */
export function withUtf8<State, Result>(
  text: string,
  state: State,
  use: (bytes: Uint8Array, length: number, state: State) => Result,
): Result {
  let length = 0
  if (text.length <= SCRATCH.length) {
    for (; length < text.length && text.charCodeAt(length) < 0x80; length++) SCRATCH[length] = text.charCodeAt(length)
  }
  if (length === text.length) return use(SCRATCH, length, state)
  const bytes = encodeUtf8(text)
  return use(bytes, bytes.length, state)
}
