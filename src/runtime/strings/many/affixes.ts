// Looks for any of many keys at the start or at the end of a text.

import { GOLDEN_RATIO } from '../../sets/hashing.ts'
import { type Direction, keyTree } from './key-tree.ts'
import { type Search, type Units, unitAt } from './units.ts'
import { bitmapOf, mayHold, widthFor } from './windows.ts'

/** The keys are distinct and not empty. Prefixes are read forwards, and suffixes backwards. */
export function affixSearch(keys: readonly string[], direction: Direction): Search<Units> {
  const standsAt = keyTree(keys, direction)
  const edgeOf = (start: number, end: number): number => (direction > 0 ? start : end - 1)
  const unitOf = (key: string, depth: number): number => key.charCodeAt(edgeOf(0, key.length) + direction * depth)

  // The window begins where the keys begin to differ, as URLs do after `https://`.
  const shortest = keys.reduce((least, { length }) => Math.min(least, length), Infinity)
  let shared = 0
  while (shared < shortest - 1 && keys.every((key) => unitOf(key, shared) === unitOf(keys[0], shared))) shared++
  const [first, last] = [shared, Math.min(shortest, shared + widthFor(keys.length))]
  const golden = GOLDEN_RATIO
  const hashAt = (text: Units, edge: number): number => {
    let hash = 0
    for (let depth = first; depth < last; depth++)
      hash = ((hash << 5) - hash + unitAt(text, edge + direction * depth)) | 0
    return Math.imul(hash, golden)
  }
  const { words, shift } = bitmapOf(keys.map((key) => hashAt(key, edgeOf(0, key.length))))

  return (text, start, end, accept) => {
    if (end - start < shortest) return false
    const edge = edgeOf(start, end)
    const hash = hashAt(text, edge)
    return mayHold(words[hash >>> shift], hash) && standsAt(text, edge, end - start, accept)
  }
}
