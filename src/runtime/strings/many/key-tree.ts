// A compressed trie: it has a node only where keys branch or end. A search reads only the units at those nodes, and
// compares the rest once it has reached a key.

import { getOrCreate } from '../../evaluation/memoize.ts'
import { GOLDEN_RATIO, SEED, shiftFor } from '../../sets/hashing.ts'
import { type Accept, type Units, unitAt } from './units.ts'

/** 1 reads keys and text forwards, and -1 backwards. */
export type Direction = 1 | -1

/** Whether one of the keys occurs at `from`, within `room` units. */
export type KeySearch = (text: Units, from: number, room: number, accept?: Accept) => boolean

// The nodes are in one hash table, by their parent and the unit that leads from it. These are a node's fields.
const PARENT = 0
const UNIT = 1
/** How many units all keys under the node share. */
const DEPTH = 2
/** Where the key that ends here has its units in the pool. */
const SPELLING = 3
const FIELDS = 4

const NONE = -1

/** The keys are distinct, and there is at least one. */
export function keyTree(keys: readonly string[], direction: Direction): KeySearch {
  // There are fewer than two nodes to a key.
  const shift = shiftFor(Math.max(2.5 * keys.length, Math.min(16 * keys.length, 1 << 12)))
  const mask = -1 >>> shift
  const root = mask + 1
  const nodes = new Int32Array(FIELDS * (root + 1)).fill(NONE)
  const keyOfNode = new Int32Array(root + 1)
  const { pool, starts } = pooled(keys, direction)
  const [seed, golden] = [SEED, GOLDEN_RATIO]

  /** The child, or the free place where it would go. */
  const placeOf = (parent: number, unit: number): number => {
    let node = Math.imul(Math.imul(parent ^ seed, golden) ^ unit, golden) >>> shift
    for (; nodes[FIELDS * node + PARENT] !== NONE; node = (node + 1) & mask) {
      if (nodes[FIELDS * node + PARENT] === parent && nodes[FIELDS * node + UNIT] === unit) break
    }
    return node
  }

  const pending = [{ node: root, members: keys.map((_, key) => key), known: 0 }]
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { node, members, known } = next
    const depth = sharedLength(members, known, pool, starts)
    nodes[FIELDS * node + DEPTH] = depth
    const byUnit = new Map<number, number[]>()
    for (const key of members) {
      if (keys[key].length > depth) getOrCreate(byUnit, pool[starts[key] + depth], () => []).push(key)
      else {
        nodes[FIELDS * node + SPELLING] = starts[key]
        keyOfNode[node] = key
      }
    }
    for (const [unit, group] of byUnit) {
      const child = placeOf(node, unit)
      nodes[FIELDS * child + PARENT] = node
      nodes[FIELDS * child + UNIT] = unit
      pending.push({ node: child, members: group, known: depth + 1 })
    }
  }

  return (text, from, room, accept) => {
    let compared = 0
    for (let node = root; ; ) {
      const depth = nodes[FIELDS * node + DEPTH]
      if (depth === NONE || depth > room) return false
      const spelling = nodes[FIELDS * node + SPELLING]
      if (spelling !== NONE) {
        // Keys often start alike, so a difference is found sooner from the far end.
        for (let i = depth - 1; i >= compared; i--) {
          if (pool[spelling + i] !== unitAt(text, from + direction * i)) return false
        }
        if (!accept || accept(keyOfNode[node])) return true
        compared = depth
      }
      if (depth === room) return false
      node = placeOf(node, unitAt(text, from + direction * depth))
    }
  }
}

/**
 * The units of all keys, each in the order in which it is read. Key `i` runs from `starts[i]` up to `starts[i + 1]`.
 */
function pooled(keys: readonly string[], direction: Direction): { pool: Uint16Array; starts: Int32Array } {
  const starts = new Int32Array(keys.length + 1)
  for (let key = 0; key < keys.length; key++) starts[key + 1] = starts[key] + keys[key].length
  const pool = new Uint16Array(starts[keys.length])
  for (let key = 0; key < keys.length; key++) {
    const text = keys[key]
    const first = direction > 0 ? 0 : text.length - 1
    for (let i = 0; i < text.length; i++) pool[starts[key] + i] = text.charCodeAt(first + direction * i)
  }
  return { pool, starts }
}

/** The length of the keys' common prefix, of which the first `known` units need no check. */
function sharedLength(members: readonly number[], known: number, pool: Uint16Array, starts: Int32Array): number {
  const [first] = members
  if (members.length === 1) return starts[first + 1] - starts[first]
  for (let length = known; ; length++) {
    const unit = pool[starts[first] + length]
    const differs = (key: number): boolean =>
      starts[key] + length === starts[key + 1] || pool[starts[key] + length] !== unit
    if (members.some(differs)) return length
  }
}
