/** Each length of a prefix or suffix is a probe of its own, so longer ones are cut to this. */
const LONGEST_AFFIX = 64

/** Texts of one length. Whatever matches one of the patterns has one of them at this side. */
export interface Affixes {
  readonly side: 'start' | 'end'
  readonly texts: readonly string[]
  /** Whatever has one of them matches. */
  readonly isComplete: boolean
}

/** From the pieces of each pattern, as `Behaviour.textPattern` gives them. The side with the longer texts is taken. */
export function affixesOf(patterns: readonly (readonly string[])[]): Affixes | undefined {
  const shortest = (at: number): number =>
    patterns.reduce((least, pieces) => Math.min(least, pieces.at(at)?.length ?? 0), LONGEST_AFFIX)
  const side = shortest(0) >= shortest(-1) ? 'start' : 'end'
  const length = shortest(side === 'start' ? 0 : -1)
  if (length === 0) return undefined
  const texts = patterns.map((pieces) =>
    side === 'start' ? pieces[0].slice(0, length) : pieces[pieces.length - 1].slice(-length),
  )
  // LIKE counts a pair of surrogates as one character, so half of a pair is no plain affix.
  const isComplete = patterns.every(
    (pieces, i) => pieces.length === 2 && pieces.join('') === texts[i] && !/\p{Surrogate}/u.test(texts[i]),
  )
  return { side, texts: [...new Set(texts)], isComplete }
}
