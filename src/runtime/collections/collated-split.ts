import type { Collation } from '../collations/collation.ts'
import { searcher } from '../strings/search.ts'
import type { Splitter } from '../strings/split.ts'

/** Splits at plain text, under a collation. An empty delimiter never matches. */
export function collatedSplitter(delimiter: string, collation: Collation): Splitter {
  const { find, matchEnd } = searcher(collation)
  return (text, limit) => {
    const parts: string[] = []
    let rest = 0
    while (delimiter !== '' && parts.length + 1 !== limit) {
      const start = find(text, delimiter, rest)
      const end = start < 0 ? start : matchEnd(text, delimiter, start)
      if (end <= rest) break
      parts.push(text.slice(rest, start))
      rest = end
    }
    return [...parts, text.slice(rest)]
  }
}
