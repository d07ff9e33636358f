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
/** How far back a grapheme's rules are followed, as in an emoji with modifiers or an Indic conjunct. */
const GRAPHEME_CONTEXT = 64
/** The most weights that one character has, as the ligature U+FDFA does. */
const MOST_WEIGHTS = 18
/** The blocks whose characters may have more weights than a letter with three accents. */
const LIGATURES = /[\u2000-\uffff]/
const SEGMENT_WORK = 400

/** Two of these make a flag. */
function isFlagLetter(text: string, offset: number): boolean {
  const point = text.codePointAt(offset) ?? 0
  return point >= 0x1f1e6 && point <= 0x1f1ff
}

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
  let flags = { text: '', start: 0, end: 0 }

  function startsGrapheme(text: string, offset: number): boolean {
    if (offset === 0 || offset === text.length) return true
    const isPlain = Math.max(text.charCodeAt(offset - 1), text.charCodeAt(offset)) < FIRST_COMBINING_MARK
    if (isPlain) return !text.startsWith('\r\n', offset - 1)
    if (isFlagLetter(text, offset) && isFlagLetter(text, offset - 2))
      return (offset - flagsStart(text, offset)) % 4 === 0
    // `Intl` copies the whole text for each question, so it gets only the characters around the offset.
    const from = Math.max(0, offset - GRAPHEME_CONTEXT)
    collation.budget?.charge(SEGMENT_WORK)
    return graphemes.segment(text.slice(from, offset + 2)).containing(offset - from)?.index === offset - from
  }

  /** Where the run of flags starts that holds the offset. The last run is remembered, since a search goes through it. */
  function flagsStart(text: string, offset: number): number {
    if (flags.text !== text || offset < flags.start || offset >= flags.end) {
      flags = { text, start: offset, end: offset }
      while (isFlagLetter(text, flags.start - 2)) flags.start -= 2
      while (isFlagLetter(text, flags.end)) flags.end += 2
    }
    return flags.start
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

  /** The text, up to where it has more characters with weight than a match could. */
  function withinReach(text: string, start: number, most: number): string {
    let end = start
    for (let left = most + LONGEST_LETTER; left > 0 && end < text.length; end = nextOffset(text, end)) {
      if (!isWeightless(text, end)) left--
    }
    return text.slice(0, end)
  }

  const isStart = (text: string, offset: number): boolean => startsGrapheme(text, offset) && !splitsLetter(text, offset)

  // Accents do not count as letters, so the letters alone do not say where to stop. Each loop has its own bound.
  return (whole, needle, start) => {
    const isAccent = compareLetters(charAt(whole, start), '') === 0
    if (isAccent && (isWeightless(whole, start) || !isStart(whole, start))) return -1
    let triesLeft = needle.length * (isAccent && !LIGATURES.test(needle) ? LONGEST_LETTER : MOST_WEIGHTS)
    const text = isAccent ? withinReach(whole, start, triesLeft) : whole
    for (let end = prefixEnd(text, needle, start); end < text.length && triesLeft > 0; triesLeft--) {
      do end = letterEnd(text, end + 1)
      while (end < text.length && !mayEnd(text, end))
      const stretch = text.slice(start, end)
      if (compareLetters(stretch, needle) !== 0) break
      if (compare(stretch, needle) === 0) return isStart(whole, start) ? end : -1
      while (end < text.length && isWeightless(text, end)) end = nextOffset(text, end)
    }
    return -1
  }
}
