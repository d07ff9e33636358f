import type { Value } from '../../types/value.ts'
import { bloomFilter } from './bloom-filter.ts'
import { GOLDEN_RATIO, hashString, SEED, tableShift } from './hashing.ts'
import type { ValueSet } from './value-set.ts'

/** Which characters of a string go into its hash. */
export interface Sampling {
  /** Counted from the start, or, if negative, from the end. One that a string lacks counts as 0. */
  readonly positions: readonly number[]
  /** No member is shorter or longer. */
  readonly minLength: number
  readonly maxLength: number
}

/** Reading a character costs about a tenth of a `Set` lookup. */
const MOST_POSITIONS = 8
const CANDIDATES_FROM_EACH_END = 40
/** How many members the positions are chosen from. */
const STUDIED = 512
/** A list in which more members than this share one hash is hashed in full. */
export const MOST_ALIKE = 8

/**
 * A table that hashes only the few characters that tell the members apart, and compares a whole string just once.
 * Unlike a `Set`, it reads little of a string that it has not seen before, and holds more than 2^24 of them.
 */
export function stringSet(values: readonly string[]): ValueSet {
  let [minLength, maxLength] = [Infinity, 0]
  for (const { length } of values) {
    minLength = Math.min(minLength, length)
    maxLength = Math.max(maxLength, length)
  }
  const chosen = tellingPositions(values, maxLength)
  // Positions that distinguish a sample may not distinguish all members, so a second try uses every one that helped.
  for (const positions of [chosen.needed, chosen.all]) {
    const hash = (text: string): number => sampledHash(text, positions)
    const table = fill(values, hash, MOST_ALIKE)
    if (!table) continue
    const has = (value: Value): boolean => table.probe(hash(value as string), value as string)
    return { ...table, strategy: 'string table', sampling: { positions, minLength, maxLength }, has }
  }
  const table = fill(values, hashString, Infinity) as Table
  return {
    ...table,
    strategy: 'string table',
    has: (value) => (value as string).length <= maxLength && table.probe(hashString(value as string), value as string),
  }
}

/** The probe of a table whose positions are chosen already, as they are in a module that is built ahead of time. */
export function sampledProbe(values: readonly string[], positions: readonly number[]): Table['probe'] {
  return (fill(values, (text) => sampledHash(text, positions), Infinity) as Table).probe
}

function characterAt(text: string, position: number): number {
  const at = position < 0 ? text.length + position : position
  return at >= 0 && at < text.length ? text.charCodeAt(at) : 0
}

/** Generated code computes this hash too, unrolled. */
function sampledHash(text: string, positions: readonly number[]): number {
  let hash = Math.imul(text.length ^ SEED, GOLDEN_RATIO)
  for (const position of positions) hash = Math.imul(hash ^ characterAt(text, position), GOLDEN_RATIO)
  return hash
}

/** Greedily picks the position that leaves the fewest pairs of sampled members alike. */
export function tellingPositions(values: readonly string[], maxLength: number): { needed: number[]; all: number[] } {
  const stride = Math.max(1, values.length / STUDIED)
  // The step varies, so that a list that counts up is not always sampled at the same last digit.
  const pick = (i: number): string => values[Math.floor((i + ((i * 0.618) % 1)) * stride) % values.length]
  const studied = [...new Set(stride === 1 ? values : Array.from({ length: STUDIED }, (_, i) => pick(i)))]
  const reach = Math.min(maxLength, CANDIDATES_FROM_EACH_END)
  const candidates = new Set(Array.from({ length: 2 * reach }, (_, i) => (i < reach ? i : reach - i - 1)))
  const shareAlike = (keys: readonly number[]): number => {
    const counts = new Map<number, number>()
    for (const key of keys) counts.set(key, (counts.get(key) ?? 0) + 1)
    return [...counts.values()].reduce((sum, count) => sum + count * (count - 1), 0) / keys.length ** 2
  }
  const variety = new Map(
    Array.from(candidates, (position) => [position, shareAlike(studied.map((text) => characterAt(text, position)))]),
  )
  const isOneLength = values.every(({ length }) => length === maxLength)
  for (const [position, alike] of variety) {
    if (alike >= 1 - 1.5 / studied.length || (isOneLength && position < 0)) candidates.delete(position)
  }

  const all: number[] = []
  let needed: number[] | undefined
  let alike = shareAlike(studied.map(({ length }) => length))
  while (all.length < MOST_POSITIONS && candidates.size > 0) {
    // Other strings should seldom share a member's hash either, so a sample without collisions is not enough.
    if (alike * values.length < 0.05) needed ??= [...all]
    const base = studied.map((text) => sampledHash(text, all))
    const scored = Array.from(candidates, (position) => {
      const seen = needed ? 0 : shareAlike(studied.map((text, i) => base[i] ^ characterAt(text, position)))
      const alone = variety.get(position) as number
      return { position, alike: Math.max(seen, alike * Math.max(alone, 1 / 32)) }
    })
    const best = scored.reduce((a, b) => (b.alike < a.alike ? b : a))
    all.push(best.position)
    candidates.delete(best.position)
    alike = best.alike
  }
  return { needed: needed ?? all, all }
}

interface Table {
  readonly size: number
  readonly probe: (hash: number, text: string) => boolean
}

/** Open addressing with linear probing; a slot is a hash and a position plus one. Gives up if too many share a hash. */
function fill(values: readonly string[], hashOf: (text: string) => number, mostAlike: number): Table | undefined {
  const shift = tableShift(values.length)
  const mask = -1 >>> shift
  const slots = new Int32Array(2 * (mask + 1))
  const { add: note, mayHave } = bloomFilter(values.length)
  let size = 0
  for (let i = 0; i < values.length; i++) {
    const hash = hashOf(values[i])
    let at = hash >>> shift
    for (let alike = 0; slots[2 * at + 1] !== 0; at = (at + 1) & mask) {
      if (slots[2 * at] !== hash) continue
      if (values[slots[2 * at + 1] - 1] === values[i]) break
      if (++alike >= mostAlike) return undefined
    }
    if (slots[2 * at + 1] !== 0) continue
    slots[2 * at] = hash
    slots[2 * at + 1] = i + 1
    note(hash)
    size++
  }
  const probe = (hash: number, text: string): boolean => {
    if (!mayHave(hash)) return false
    for (let at = hash >>> shift; slots[2 * at + 1] !== 0; at = (at + 1) & mask) {
      if (slots[2 * at] === hash && values[slots[2 * at + 1] - 1] === text) return true
    }
    return false
  }
  return { size, probe }
}
