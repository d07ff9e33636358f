import type { Budget } from '../evaluation/budget.ts'
import { countCodePoints, splitsPair } from './text.ts'

/** What the functions that take either a string or bytes need of them. Strings count in code points. */
export interface Sequence<Items> {
  readonly count: (items: Items) => number
  /** At most `length` items from `start`, which is not negative. */
  readonly slice: (items: Items, start: number, length: number) => Items
  readonly join: (parts: readonly Items[]) => Items
  readonly repeat: (items: Items, times: number) => Items
}

/** The offset `count` code points after `from`, or the end. */
function advance(text: string, from: number, count: number): number {
  let end = from + count
  if (end >= text.length) return text.length
  for (let at = from; at < end && at < text.length; at++) {
    if ((text.charCodeAt(at) & 0xfc00) === 0xd800 && splitsPair(text, at + 1)) end++
  }
  return Math.min(end, text.length)
}

export const TEXT: Sequence<string> = {
  count: (text) => countCodePoints(text),
  slice(text, start, length) {
    const from = advance(text, 0, start)
    return text.slice(from, advance(text, from, Math.max(0, length)))
  },
  join: (parts) => parts.join(''),
  repeat: (text, times) => text.repeat(times),
}

export const BYTES: Sequence<Uint8Array> = {
  count: (bytes) => bytes.length,
  slice: (bytes, start, length) => bytes.subarray(start, start + Math.max(0, length)),
  join(parts) {
    const joined = new Uint8Array(totalLength(parts))
    let offset = 0
    for (const part of parts) {
      joined.set(part, offset)
      offset += part.length
    }
    return joined
  },
  repeat: (bytes, times) => new Uint8Array(bytes.length * times).map((_, i) => bytes[i % bytes.length]),
}

export function totalLength(parts: readonly { readonly length: number }[]): number {
  let total = 0
  for (const part of parts) total += part.length
  return total
}

export const MAX_INT = 2 ** 31 - 1

/** SQL's SUBSTRING: `position` counts from 1, or from the end if it is negative. */
export function substringOf<Items>({
  count,
  slice,
}: Sequence<Items>): (items: Items, position: number, length?: number) => Items {
  return (items, position, length = MAX_INT) => {
    // Spark takes position 0 for position 1.
    const start = position < 0 ? count(items) + position : Math.max(position - 1, 0)
    return start >= 0 ? slice(items, start, length) : slice(items, 0, start + length)
  }
}

export function joiner<Items extends { length: number }>(
  { join }: Sequence<Items>,
  budget: Budget,
): (...parts: Items[]) => Items {
  return (...parts) => {
    budget.reserve(totalLength(parts))
    return join(parts)
  }
}

export function padder<Items>(
  { count, slice, join, repeat }: Sequence<Items>,
  side: 'left' | 'right',
  budget: Budget,
): (items: Items, length: number, pad: Items) => Items {
  return (items, length, pad) => {
    const missing = length - count(items)
    if (missing <= 0 || count(pad) === 0) return slice(items, 0, length)
    budget.reserve(length)
    const padding = slice(repeat(pad, Math.ceil(missing / count(pad))), 0, missing)
    return join(side === 'left' ? [padding, items] : [items, padding])
  }
}

/** Joins the strings that are not NULL. */
export function joinPresent(items: readonly (string | null)[], separator: string, budget: Budget): string {
  const present = items.filter((item) => item !== null)
  budget.reserve(totalLength(present) + Math.max(0, present.length - 1) * separator.length)
  return present.join(separator)
}
