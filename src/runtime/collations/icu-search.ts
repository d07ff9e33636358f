import { nextOffset, splitsPair } from '../strings/text.ts'
import type { Collation } from './collation.ts'
import { icuCompare, SEPARATOR, swaps } from './icu-compare.ts'

/** Sorts after every letter. */
const HIGHEST = '\uffff'
/** The most UTF-16 units that sort as one letter. */
const LONGEST_LETTER = 4
/** Letters of their own, although the one before decides their weight: the middle dot, and kana length and repeat marks. */
const LEANS_ON_PREVIOUS = '·ーｰゝゞヽヾ'
const FIRST_COMBINING_MARK = 0x300

/** Whether the character has a combining class: it would move before the mark with the highest one. */
function isReorderable(char: string): boolean {
  return swaps('\u0345', char)
}

/**
 * ICU's string search, which `Intl` lacks, from comparisons alone. A match is a stretch of the text that equals the
 * needle, starts with a character that has weight, and cuts through neither a letter nor its accents.
 */
export function icuMatchEnd(collation: Collation): (text: string, needle: string, start: number) => number {
  const compare = icuCompare(collation)
  const compareLetters = icuCompare({ ...collation, ignoresCase: true, ignoresAccents: true })
  const isRootOrder = collation.locale === 'en'
  const graphemes = new Intl.Segmenter('en')

  function startsGrapheme(text: string, offset: number): boolean {
    if (offset === 0 || offset === text.length) return true
    const isPlain = Math.max(text.charCodeAt(offset - 1), text.charCodeAt(offset)) < FIRST_COMBINING_MARK
    if (isPlain) return !text.startsWith('\r\n', offset - 1)
    return graphemes.segment(text).containing(offset)?.index === offset
  }

  function splitsLetter(text: string, offset: number): boolean {
    if (isRootOrder && (text.charCodeAt(offset - 1) | text.charCodeAt(offset)) < 0x80) return false
    const before = text.slice(Math.max(0, offset - LONGEST_LETTER), offset)
    const after = text.slice(offset, offset + LONGEST_LETTER)
    return splitsPair(text, offset) || compareLetters(before + after, before + SEPARATOR + after) !== 0
  }

  function letterEnd(text: string, offset: number): number {
    let end = Math.min(offset, text.length)
    while (end < text.length && splitsLetter(text, end) && !LEANS_ON_PREVIOUS.includes(text[end])) end++
    return end
  }

  /** The end of the longest stretch whose letters are a proper prefix of the needle's. */
  function prefixEnd(text: string, needle: string, start: number): number {
    let end = start
    for (let step = 1; step >= 1 && end < text.length; ) {
      const next = letterEnd(text, end + step)
      const stretch = text.slice(start, next)
      const isPrefix = compareLetters(stretch, needle) < 0 && compareLetters(needle, stretch + HIGHEST) < 0
      if (isPrefix) end = next
      step = isPrefix ? step * 2 : step / 2
    }
    return end
  }

  const charAt = (text: string, offset: number): string => text.slice(offset, nextOffset(text, offset))

  const isWeightless = (text: string, offset: number): boolean => compare(charAt(text, offset), '') === 0

  /** A match may end inside a grapheme if a letter follows, as in an Indic syllable. */
  function mayEnd(text: string, offset: number): boolean {
    if (startsGrapheme(text, offset)) return true
    const next = charAt(text, offset)
    return compareLetters(next, '') !== 0 && !(isReorderable(next) && isReorderable(text[offset - 1]))
  }

  return (text, needle, start) => {
    if (isWeightless(text, start)) return -1
    for (let end = prefixEnd(text, needle, start); end < text.length; ) {
      end = letterEnd(text, end + 1)
      const stretch = text.slice(start, end)
      if (compareLetters(stretch, needle) !== 0) break
      if (compare(stretch, needle) !== 0) {
        while (end < text.length && isWeightless(text, end)) end = nextOffset(text, end)
        continue
      }
      if (!startsGrapheme(text, start) || splitsLetter(text, start)) break
      if (mayEnd(text, end)) return end
    }
    return -1
  }
}
