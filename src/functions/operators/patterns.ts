import { likeSegments, textsAroundWildcards } from '../../runtime/strings/like.ts'
import { anyPatternMatcher } from '../../runtime/strings/many/forms.ts'
import type { Behaviour } from '../behaviour.ts'

export interface LikeAnyDetail {
  /** The patterns meet the lower case of the text, as in ILIKE. */
  readonly lowersText: boolean
}

/** How much of a key the search looks at before it follows one. */
const KEY_START = 4

/** text, patterns: what the optimizer makes of many patterns on one subject. They are valid, and escape with `\`. */
const likeAny: Behaviour<LikeAnyDetail> = {
  prepares: [1],
  cost: 100,
  label: ({ detail }) => `${detail.lowersText ? 'ILIKE' : 'LIKE'} ANY (one search)`,

  work: { call: 100, each: 2, prepare: 32 },
  implement({ detail, constants, budget }) {
    const matcherOf = (patterns: readonly string[]): ((text: string) => boolean) => {
      const matches = anyPatternMatcher(patterns.map((pattern) => likeSegments(pattern, '\\')))
      const test = detail.lowersText ? (text: string) => matches(text.toLowerCase()) : matches
      if (!budget.isLimited) return test
      const rate = searchRate(patterns)
      return (text) => {
        budget.charge(rate * text.length)
        return test(text)
      }
    }
    if (constants[1]) return matcherOf(constants[1] as string[])
    return (text: string, patterns: readonly string[]) => matcherOf(patterns)(text)
  },

  textPatterns({ detail, constants }) {
    if (detail.lowersText || !constants[1]) return undefined
    const patterns = (constants[1] as string[]).map((pattern) => textsAroundWildcards(pattern, '\\'))
    return patterns.every((texts) => texts !== undefined) ? patterns : undefined
  },
}

/** The work for each character of the text. A pattern with a wildcard inside may need a pass of its own. */
function searchRate(patterns: readonly string[]): number {
  const starts = new Set(patterns.map((pattern) => pattern.replace(/^%/, '').slice(0, KEY_START)))
  let [passes, overlaps] = [0, 0]
  for (const pattern of patterns) {
    if (/_|.%./s.test(pattern)) passes += pattern.length
    // Each place in a key where another may start is an attempt that runs beside it.
    const places = Array.from(pattern, (_, i) => pattern.slice(i, i + KEY_START))
    overlaps = Math.max(overlaps, places.filter((place) => starts.has(place)).length)
  }
  return passes + Math.max(2, 5 * overlaps - 3)
}

export const patternOperators = { likeAny }
