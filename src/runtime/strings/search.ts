import { ExpressionError } from '../../types/errors.ts'
import type { Collation } from '../collations/collation.ts'
import { icuMatchEnd } from '../collations/icu-search.ts'
import type { Budget } from '../evaluation/budget.ts'
import { foldCase } from './letter-case.ts'
import { countCodePoints, nextOffset, skipCodePoints, splitsPair, trimTrailingSpaces } from './text.ts'

/** Finds a needle that is not empty under a collation, in UTF-16 offsets. Trimming is left to the caller. */
export interface Searcher {
  /** Where the first match at or after `from` starts, or -1. */
  readonly find: (text: string, needle: string, from: number) => number
  /** Where the match that starts at `start` ends, or -1. It may be longer or shorter than the needle. */
  readonly matchEnd: (text: string, needle: string, start: number) => number
}

/** To fold one character by itself. */
const FOLD_WORK = 20

const BINARY: Searcher = {
  find: (text, needle, from) => text.indexOf(needle, from),
  matchEnd: (text, needle, start) => (text.startsWith(needle, start) ? start + needle.length : -1),
}

export const lowerCaseSearcher = (budget?: Budget): Searcher => ({
  find(text, needle, from) {
    const sought = foldCase(needle)
    // Only as much is folded as the search needs, since a caller may ask for one match after the other.
    for (let length = 64 + 2 * sought.length; ; length *= 8) {
      const part = text.slice(from, from + length)
      const folded = foldCase(part)
      budget?.charge(part.length * (folded.length === part.length ? 1 : FOLD_WORK * sought.length))
      // Folding changes the length of İ alone. Without one, offsets in the folded text are offsets in the text.
      const found =
        folded.length === part.length ? folded.indexOf(sought) : tryEachOffset(foldedMatchEnd, part, sought, 0)
      if (found >= 0) return from + found
      if (from + length >= text.length) return -1
    }
  },
  matchEnd(text, needle, start) {
    budget?.charge(FOLD_WORK * needle.length)
    return foldedMatchEnd(text, foldCase(needle), start)
  },
})

/** A searcher depends only on its collation, and is slow to make. */
const icuSearchers = new WeakMap<Collation, Searcher>()

export function searcher(collation: Collation): Searcher {
  if (!collation.locale) return collation.base === 'UTF8_LCASE' ? lowerCaseSearcher(collation.budget) : BINARY
  let found = icuSearchers.get(collation)
  if (!found) {
    const matchEnd = icuMatchEnd(collation)
    found = { matchEnd, find: (text, needle, from) => tryEachOffset(matchEnd, text, needle, from) }
    icuSearchers.set(collation, found)
  }
  return found
}

function foldedMatchEnd(text: string, foldedNeedle: string, start: number): number {
  let end = start
  for (let matched = 0; matched < foldedNeedle.length; ) {
    const next = nextOffset(text, end)
    const char = foldCase(text.slice(end, next))
    if (char === '' || !foldedNeedle.startsWith(char, matched)) return -1
    matched += char.length
    end = next
  }
  return end
}

function tryEachOffset(matchEnd: Searcher['matchEnd'], text: string, needle: string, from: number): number {
  for (let start = from; start < text.length; start = nextOffset(text, start)) {
    if (matchEnd(text, needle, start) >= 0) return start
  }
  return -1
}

/** INSTR: the position, in code points from 1, of a match. A negative `start` counts and searches from the end. */
export function positionFinder(
  collation: Collation,
): (text: string, needle: string, start?: number, occurrence?: number) => number {
  const { find, matchEnd } = searcher(collation)
  const { trims, key } = collation

  function forwards(text: string, needle: string, skipped: number, occurrence: number): number {
    const from = skipCodePoints(text, skipped)
    let found = from < 0 ? -1 : find(text, needle, from)
    for (let left = occurrence - 1; left > 0 && found >= 0; left--) found = find(text, needle, nextOffset(text, found))
    return found
  }

  function backwards(text: string, needle: string, fromEnd: number, occurrence: number): number {
    const skipped = countCodePoints(text) - fromEnd
    if (skipped < 0) return -1
    // Spark bounds where the match ends, and counts the needle's İ as two characters for that.
    const lastEnd = skipCodePoints(text, skipped + countCodePoints(key?.(needle) ?? needle))
    let left = occurrence
    for (let start = text.length - 1; start >= 0; start--) {
      const end = splitsPair(text, start) ? -1 : matchEnd(text, needle, start)
      const endsTooLate = lastEnd >= 0 && end > lastEnd
      if (end < 0 || endsTooLate) continue
      left--
      if (left === 0) return start
    }
    return -1
  }

  return (text, untrimmed, start = 1, occurrence = 1) => {
    if (occurrence < 1) {
      throw new ExpressionError(
        'INVALID_PARAMETER_VALUE.OCCURRENCE',
        `instr counts occurrences from 1, so it cannot find occurrence ${occurrence}.`,
      )
    }
    const needle = trims ? trimTrailingSpaces(untrimmed) : untrimmed
    if (needle === '') return 1
    if (start === 0) return 0
    const found =
      start > 0 ? forwards(text, needle, start - 1, occurrence) : backwards(text, needle, -start, occurrence)
    return found < 0 ? 0 : countCodePoints(text, found) + 1
  }
}
