// TRIM and TRANSLATE, which look for any of a set of characters under a collation.

import type { Collation } from '../collations/collation.ts'
import type { Budget } from '../evaluation/budget.ts'
import { foldCase } from './letter-case.ts'
import { searcher } from './search.ts'
import { endWithoutSpaces, nextOffset, splitsPair } from './text.ts'

export type Side = 'both' | 'left' | 'right'

/** Which of the characters starts at an offset, and where its longest match there ends. */
type CharacterFinder = (text: string, start: number) => readonly [index: number, end: number] | undefined

/** The most UTF-16 units that Spark lets one character match at the end of a string. */
const LONGEST_MATCH = 3
/** İ in lower case. It is two code points, which Spark matches as one character. */
const DOTTED_I = 'i\u0307'

function characterFinder(characters: readonly string[], collation: Collation, budget: Budget): CharacterFinder {
  if (collation.locale) {
    const { matchEnd } = searcher(collation)
    const candidates = inJavaMapOrder([...new Set(characters)])
    return (text, start) => {
      budget.spend(candidates.length * text.length)
      const ends = candidates.map((character) => matchEnd(text, character, start))
      const end = ends.reduce((a, b) => Math.max(a, b), -1)
      return end < 0 ? undefined : [characters.indexOf(candidates[ends.indexOf(end)]), end]
    }
  }
  const fold = collation.base === 'UTF8_LCASE' ? foldCase : (text: string) => text
  // Reversed, so that the first of equal characters is the one that the map keeps.
  const indexes = new Map(characters.map((character, index) => [fold(character), index] as const).reverse())
  const hasDottedI = indexes.has(DOTTED_I)
  return (text, start) => {
    const end = hasDottedI && fold(text.slice(start, start + 2)) === DOTTED_I ? start + 2 : nextOffset(text, start)
    const index = indexes.get(fold(text.slice(start, end)))
    return index === undefined ? undefined : [index, end]
  }
}

/** Where several characters match, Spark takes the first that its HashMap yields. */
function inJavaMapOrder(characters: string[]): string[] {
  const buckets = 2 ** Math.max(4, Math.ceil(Math.log2(characters.length / 0.75)))
  const bucket = (character: string): number => {
    const hash =
      character.length === 1 ? character.charCodeAt(0) : character.charCodeAt(0) * 31 + character.charCodeAt(1)
    return (hash ^ (hash >>> 16)) & (buckets - 1)
  }
  return characters.sort((a, b) => bucket(a) - bucket(b))
}

export function trimSpaces(text: string, side: Side): string {
  let start = 0
  if (side !== 'right') while (start < text.length && text.charCodeAt(start) === 0x20) start++
  return text.slice(start, side === 'left' ? text.length : endWithoutSpaces(text, start, text.length))
}

export function trimmer(
  characters: string,
  side: Side,
  collation: Collation,
  budget: Budget,
): (text: string) => string {
  const find = characterFinder([...characters], collation, budget)
  // Under an RTRIM collation, Spark trims what comes before the trailing spaces, and then puts them back.
  const keepsSpaces = collation.trims && !characters.includes(' ')

  function trimStart(text: string): string {
    let start = 0
    while (start < text.length) {
      const found = find(text, start)
      if (!found) break
      start = found[1]
    }
    return text.slice(start)
  }

  function matchBefore(text: string, end: number): number {
    for (let start = Math.max(0, end - LONGEST_MATCH); start < end; start++) {
      if (!splitsPair(text, start) && find(text, start)?.[1] === end) return start
    }
    return -1
  }

  function trimEnd(text: string): string {
    const spaces = keepsSpaces ? endWithoutSpaces(text, 0, text.length) : text.length
    let end = spaces
    for (let start = matchBefore(text, end); start >= 0; start = matchBefore(text, end)) end = start
    return text.slice(0, end) + text.slice(spaces)
  }

  if (side === 'left') return trimStart
  if (side === 'right') return trimEnd
  return (text) => trimEnd(trimStart(text))
}

/** A character of `from` that has no counterpart in `to` is dropped. */
export function translator(from: string, to: string, collation: Collation, budget: Budget): (text: string) => string {
  const find = characterFinder([...from], collation, budget)
  const replacements = [...to]
  return (text) => {
    let result = ''
    for (let start = 0; start < text.length; ) {
      const found = find(text, start)
      const end = found ? found[1] : nextOffset(text, start)
      result += found ? (replacements[found[0]] ?? '') : text.slice(start, end)
      start = end
    }
    return result
  }
}
