// UTF-8 orders as code points do, and no character's bytes occur inside another's.
import { encodeUtf8 } from '../strings/utf8.ts'
import { type ByteTest, bytesView } from './view.ts'

/** Negative, zero or positive as the first bytes come before the others, equal them or come after them. */
export function compareBytes(
  view: DataView,
  start: number,
  end: number,
  other: DataView,
  otherStart: number,
  otherEnd: number,
): number {
  const shared = Math.min(end - start, otherEnd - otherStart)
  for (let i = 0; i < shared; i++) {
    const order = view.getUint8(start + i) - other.getUint8(otherStart + i)
    if (order !== 0) return order
  }
  return end - start - (otherEnd - otherStart)
}

export function byteOrder(text: string): (view: DataView, start: number, end: number) => number {
  const bytes = encodeUtf8(text)
  const [other, length] = [bytesView(bytes), bytes.length]
  return (view, start, end) => compareBytes(view, start, end, other, 0, length)
}

function standsAt(bytes: Uint8Array, view: DataView, at: number): boolean {
  for (let i = 0; i < bytes.length; i++) if (view.getUint8(at + i) !== bytes[i]) return false
  return true
}

/** Whether the bytes are two or more texts with anything between them, as in LIKE 'a%b%c'. */
export function bytePattern(texts: readonly string[]): ByteTest {
  const parts = texts.map(encodeUtf8)
  const [prefix, middles, suffix] = [parts[0], parts.slice(1, -1), parts[parts.length - 1]]
  return (view, start, end) => {
    const stop = end - suffix.length
    let at = start + prefix.length
    if (at > stop || !standsAt(prefix, view, start) || !standsAt(suffix, view, stop)) return false
    for (const middle of middles) {
      while (at + middle.length <= stop && !standsAt(middle, view, at)) at++
      at += middle.length
    }
    return at <= stop
  }
}
