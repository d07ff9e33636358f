import { likeSegments, textsAroundWildcards } from '../../runtime/strings/like.ts'
import { anyPatternMatcher } from '../../runtime/strings/many/forms.ts'
import type { Behaviour } from '../behaviour.ts'
import { CONVERT } from '../work.ts'

export interface LikeAnyDetail {
  /** The patterns meet the lower case of the text, as in ILIKE. */
  readonly lowersText: boolean
}

/** text, patterns: what the optimizer makes of many patterns on one subject. They are valid, and escape with `\`. */
const likeAny: Behaviour<LikeAnyDetail> = {
  prepares: [1],
  cost: 100,
  label: ({ detail }) => `${detail.lowersText ? 'ILIKE' : 'LIKE'} ANY (one search)`,

  work: { ...CONVERT, prepare: 32 },
  implement({ detail, constants }) {
    const matcherOf = (patterns: readonly string[]): ((text: string) => boolean) => {
      const matches = anyPatternMatcher(patterns.map((pattern) => likeSegments(pattern, '\\')))
      return detail.lowersText ? (text) => matches(text.toLowerCase()) : matches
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

export const patternOperators = { likeAny }
