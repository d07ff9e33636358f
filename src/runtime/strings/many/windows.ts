// A bitmap is checked before the trie. It has a hash of a few units of each key, its window, and rejects most text.

import { shiftFor } from '../../sets/hashing.ts'

/** In words, each further letter makes a match by chance about this many times rarer. */
const ODDS_PER_UNIT = 12
/** One look-up in this many may be a false positive. */
const LOOKS_PER_FALSE_ALARM = 50

const FEWEST_WORDS = 1024

/** How many units a window needs, so that few texts show one of `count` windows by chance. */
export function widthFor(count: number): number {
  return Math.ceil(Math.log(count * LOOKS_PER_FALSE_ALARM) / Math.log(ODDS_PER_UNIT))
}

/** Two bits of one word stand for each hash. The word is `words[hash >>> shift]`. */
export function bitmapOf(hashes: readonly number[]): { words: Int32Array; shift: number } {
  const shift = shiftFor(Math.max(FEWEST_WORDS, hashes.length))
  const words = new Int32Array(2 ** (32 - shift))
  for (const hash of hashes) words[hash >>> shift] |= (1 << (hash >>> 10)) | (1 << (hash >>> 5))
  return { words, shift }
}

export function mayHold(word: number, hash: number): boolean {
  return ((word >>> (hash >>> 10)) & (word >>> (hash >>> 5)) & 1) !== 0
}
