import type { Whole } from '../../types/value.ts'
import { highWord, lowWord } from '../numbers/whole.ts'
import type { Hasher } from './values.ts'

const rotate = (word: number, bits: number): number => (word << bits) | (word >>> (32 - bits))

function absorb(state: number, word: number): number {
  const scrambled = Math.imul(rotate(Math.imul(word, 0xcc9e2d51), 15), 0x1b873593)
  return (Math.imul(rotate(state ^ scrambled, 13), 5) + 0xe6546b64) | 0
}

function finish(state: number, length: number): number {
  let hash = state ^ length
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b)
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35)
  return hash ^ (hash >>> 16)
}

export function wordAt(bytes: Uint8Array, at: number): number {
  return bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16) | (bytes[at + 3] << 24)
}

/** The 32-bit MurmurHash3 as Spark has it: each trailing byte counts as a signed word of its own. */
export const murmur3: Hasher<number> = {
  int: (value, seed) => finish(absorb(seed, value), 4),
  long: (value: Whole, seed) => finish(absorb(absorb(seed, lowWord(value)), highWord(value)), 8),
  bytes(bytes, length, seed) {
    let state = seed
    let at = 0
    for (; at + 4 <= length; at += 4) state = absorb(state, wordAt(bytes, at))
    for (; at < length; at++) state = absorb(state, (bytes[at] << 24) >> 24)
    return finish(state, length)
  },
}
