import { abbreviate, ExpressionError } from '../../types/errors.ts'
import type { Budget } from '../evaluation/budget.ts'
import { foldCase, simpleFoldAll } from './letter-case.ts'
import { lowerCaseSearcher } from './search.ts'
import { countCodePoints, hasPrefix, hasSuffix, nextOffset, splitsPair } from './text.ts'

export type Matcher = (text: string) => boolean

/** The part between two `%`: the literal texts around each `_`. So `a__b` is `['a', '', 'b']`. */
export type Segment = readonly string[]

/** Prepares a LIKE pattern. Matching takes at most the text's length times the pattern's. */
export function likeMatcher(
  pattern: string,
  escapeChar: string,
  isLowerCaseCollation: boolean,
  budget?: Budget,
): Matcher {
  const segments = likeSegments(pattern, escapeChar)
  if (!isLowerCaseCollation) return segmentsMatcher(segments)

  // Spark compares a plain pattern by the collation and any other as a Java regular expression, which folds case
  // differently in a few letters.
  const plain = pattern.includes(escapeChar) ? undefined : lowerCaseMatcher(segments, budget)
  if (plain) return plain
  const matches = wildcardMatcher(segments.map((segment) => segment.map(simpleFoldAll)))
  return (text) => matches(simpleFoldAll(text))
}

export function segmentsMatcher(segments: readonly Segment[]): Matcher {
  return plainMatcher(segments) ?? wildcardMatcher(segments)
}

/** The pattern that has these segments, with `\` as its escape. */
export function likePattern(segments: readonly Segment[]): string {
  return segments.map((segment) => segment.map((text) => text.replace(/[%_\\]/g, '\\$&')).join('_')).join('%')
}

export function likeSegments(pattern: string, escapeChar: string): Segment[] {
  let segment = ['']
  const segments = [segment]
  for (let i = 0; i < pattern.length; i++) {
    const char = pattern[i]
    if (char === escapeChar) segment[segment.length - 1] += escaped(pattern, ++i, escapeChar)
    else if (char === '_') segment.push('')
    else if (char !== '%') segment[segment.length - 1] += char
    else {
      const repeatsPercent = segments.length > 1 && segment.length === 1 && segment[0] === ''
      if (repeatsPercent) continue
      segment = ['']
      segments.push(segment)
    }
  }
  return segments
}

function escaped(pattern: string, offset: number, escapeChar: string): string {
  const char = pattern[offset]
  if (char === '_' || char === '%' || char === escapeChar) return char
  throw new ExpressionError(
    offset === pattern.length ? 'INVALID_FORMAT.ESC_AT_THE_END' : 'INVALID_FORMAT.ESC_IN_THE_MIDDLE',
    `In the LIKE pattern '${abbreviate(pattern)}', ${escapeChar} must be followed by _, % or itself. ` +
      'Double it to match it.',
  )
}

/** The literal texts of a pattern of the form `a`, `a%b` or `%a%`, where any may be empty. */
function plainTexts(segments: readonly Segment[]): string[] | undefined {
  if (segments.length > 3 || segments.some((segment) => segment.length > 1)) return undefined
  const texts = segments.flat()
  return texts.length === 3 && (texts[0] !== '' || texts[2] !== '') ? undefined : texts
}

function plainMatcher(segments: readonly Segment[]): Matcher | undefined {
  const texts = plainTexts(segments)
  if (!texts) return undefined
  const [first, second] = texts
  if (texts.length === 1) return (text) => text === first
  if (texts.length === 3) return (text) => text.includes(second)
  if (second === '') return (text) => hasPrefix(text, first)
  if (first === '') return (text) => hasSuffix(text, second)
  const shortest = first.length + second.length
  return (text) => text.length >= shortest && hasPrefix(text, first) && hasSuffix(text, second)
}

function lowerCaseMatcher(segments: readonly Segment[], budget?: Budget): Matcher | undefined {
  const texts = plainTexts(segments)
  if (!texts) return undefined
  const { find, matchEnd } = lowerCaseSearcher(budget)
  const [first, second] = texts.map(foldCase)
  if (texts.length === 1) return (text) => foldCase(text) === first
  if (texts.length === 3) return (text) => find(text, second, 0) >= 0
  const shortest = texts.includes('') ? 0 : countCodePoints(texts.join(''))
  return (text) => {
    const folded = foldCase(text)
    if (!folded.startsWith(first) || !folded.endsWith(second) || countCodePoints(text) < shortest) return false
    if (folded.length === text.length) return true
    // İ folds to two characters, and neither the prefix nor the suffix may take only one of them.
    return matchEnd(text, first, 0) >= 0 && matchEnd(text, folded.slice(0, folded.length - second.length), 0) >= 0
  }
}

/** Each inner segment takes its leftmost place, which leaves most room for the rest, so no choice is ever undone. */
function wildcardMatcher(segments: readonly Segment[]): Matcher {
  const first = segments[0]
  if (segments.length === 1) return (text) => segmentEnd(text, first, 0) === text.length
  const inner = segments.slice(1, -1)
  const last = segments[segments.length - 1]
  const lastLength = countCodePoints(last.join('_'))
  return (text) => {
    let offset = segmentEnd(text, first, 0)
    for (let i = 0; i < inner.length && offset >= 0; i++) offset = leftmostEnd(text, inner[i], offset)
    if (offset < 0) return false
    let lastStart = text.length
    for (let i = 0; i < lastLength; i++) lastStart -= splitsPair(text, lastStart - 1) ? 2 : 1
    return lastStart >= offset && segmentEnd(text, last, lastStart) === text.length
  }
}

function leftmostEnd(text: string, segment: Segment, from: number): number {
  let start = text.indexOf(segment[0], from)
  while (start >= 0 && start < text.length) {
    const end = segmentEnd(text, segment, start)
    if (end >= 0) return end
    start = text.indexOf(segment[0], nextOffset(text, start))
  }
  return -1
}

function segmentEnd(text: string, segment: Segment, start: number): number {
  let offset = start
  for (let i = 0; i < segment.length; i++) {
    if (i > 0) offset = nextOffset(text, offset)
    if (offset > text.length || !text.startsWith(segment[i], offset)) return -1
    offset += segment[i].length
  }
  return offset
}

/** The texts around each `%` of a valid pattern. Undefined if it has a `_`. */
export function textsAroundWildcards(pattern: string, escapeChar: string): string[] | undefined {
  const segments = likeSegments(pattern, escapeChar)
  return segments.every((segment) => segment.length === 1) ? segments.flat() : undefined
}
