// Functions that look for one string in another, under a collation.

import type { Collation } from '../collations/collation.ts'
import type { Budget } from '../evaluation/budget.ts'
import { searcher } from './search.ts'
import { totalLength } from './slicing.ts'
import { hasPrefix, hasSuffix, nextOffset, splitsPair, trimTrailingSpaces } from './text.ts'

export type Placement = 'contains' | 'startswith' | 'endswith'
type Test = (text: string, needle: string) => boolean

const PLAIN: Record<Placement, Test> = {
  contains: (text, needle) => text.includes(needle),
  startswith: hasPrefix,
  endswith: hasSuffix,
}

export function placementTest(placement: Placement, collation: Collation): Test {
  const { find, matchEnd } = searcher(collation)
  const searching: Record<Placement, Test> = {
    contains: (text, needle) => find(text, needle, 0) >= 0,
    startswith: (text, needle) => matchEnd(text, needle, 0) >= 0,
    endswith: (text, needle) => lastMatch(collation, text, needle, 1)?.[1] === text.length,
  }
  const test: Test =
    collation.base === 'UTF8_BINARY'
      ? PLAIN[placement]
      : (text, needle) => needle === '' || searching[placement](text, needle)
  return collation.trims ? (text, needle) => test(trimTrailingSpaces(text), trimTrailingSpaces(needle)) : test
}

/** One character for each byte, so that bytes can be searched as text. */
export function bytesAsText(bytes: Uint8Array): string {
  let text = ''
  for (const byte of bytes) text += String.fromCharCode(byte)
  return text
}

/** The match that is `rank` from the end. Matches may overlap. */
function lastMatch(
  collation: Collation,
  text: string,
  needle: string,
  rank: number,
): [start: number, end: number] | undefined {
  const { matchEnd } = searcher(collation)
  let left = rank
  for (let start = text.length - 1; start >= 0; start--) {
    const end = splitsPair(text, start) ? -1 : matchEnd(text, needle, start)
    if (end < 0) continue
    left--
    if (left === 0) return [start, end]
  }
  return undefined
}

/** Cuts text at a separator that is not empty. */
function cutter(collation: Collation): (text: string, separator: string) => string[] {
  if (collation.base === 'UTF8_BINARY') return (text, separator) => text.split(separator)
  const { find, matchEnd } = searcher(collation)
  return (text, separator) => {
    const parts: string[] = []
    let start = 0
    for (let found = find(text, separator, 0); found >= 0; found = find(text, separator, start)) {
      parts.push(text.slice(start, found))
      start = matchEnd(text, separator, found)
    }
    parts.push(text.slice(start))
    return parts
  }
}

export function replacer(
  collation: Collation,
  budget: Budget,
): (text: string, search: string, replacement: string) => string {
  const cut = cutter(collation)
  return (text, search, replacement) => {
    const parts = search === '' ? [text] : cut(text, search)
    if (parts.length === 1) return text
    budget.reserve(totalLength(parts) + (parts.length - 1) * replacement.length)
    return parts.join(replacement)
  }
}

/** `part` counts from 1, or from the end if it is negative. */
export function partPicker(collation: Collation): (text: string, delimiter: string, part: number) => string {
  const cut = cutter(collation)
  const isPlain = collation.base === 'UTF8_BINARY'
  return (text, untrimmed, part) => {
    const delimiter = collation.trims ? trimTrailingSpaces(untrimmed) : untrimmed
    if (delimiter === '') return Math.abs(part) === 1 ? text : ''
    if (!isPlain || part < 0) return cut(text, delimiter).at(part < 0 ? part : part - 1) ?? ''
    let start = 0
    for (let skipped = 1; skipped < part; skipped++) {
      const found = text.indexOf(delimiter, start)
      if (found < 0) return ''
      start = found + delimiter.length
    }
    const end = text.indexOf(delimiter, start)
    return end < 0 ? text.slice(start) : text.slice(start, end)
  }
}

/** Spark negates a negative count. For the least INT that overflows, and it then looks for no match at all. */
const COUNT_THAT_OVERFLOWS = -(2 ** 31)

/** SUBSTRING_INDEX: the text before a match counted from the start, or after one counted from the end. */
export function delimitedSlicer(collation: Collation): (text: string, delimiter: string, count: number) => string {
  const { find } = searcher(collation)
  return (text, untrimmed, count) => {
    const delimiter = collation.trims ? trimTrailingSpaces(untrimmed) : untrimmed
    if (delimiter === '' || count === 0) return ''
    if (count === COUNT_THAT_OVERFLOWS) return ''
    if (count < 0) return text.slice(lastMatch(collation, text, delimiter, -count)?.[1])
    let found = find(text, delimiter, 0)
    for (let left = count - 1; left > 0 && found >= 0; left--) found = find(text, delimiter, nextOffset(text, found))
    return found < 0 ? text : text.slice(0, found)
  }
}
