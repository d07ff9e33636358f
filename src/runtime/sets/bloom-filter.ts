import { shiftFor } from './hashing.ts'
import { THRESHOLDS } from './thresholds.ts'

/** Says of a hash that it was surely not added, or that it may have been. */
export interface BloomFilter {
  readonly add: (hash: number) => void
  readonly mayHave: (hash: number) => boolean
}

const NO_FILTER: BloomFilter = { add: () => {}, mayHave: () => true }

/**
 * A blocked Bloom filter whose block is one 32-bit word, so that a probe is one load from an array far smaller than the
 * table behind it. A large one has 8 to 16 bits a value, and 1% to 4% false positives.
 */
export function bloomFilter(count: number): BloomFilter {
  if (count < THRESHOLDS.bloomFilter) return NO_FILTER
  const shift = bloomShift(count)
  const words = new Int32Array(2 ** (32 - shift))
  // V8 builds a closure's constants into machine code, but not a module's.
  const bitsOf = bloomBits
  return {
    add(hash) {
      words[hash >>> shift] |= bitsOf(hash)
    },
    mayHave: (hash) => (bitsOf(hash) & ~words[hash >>> shift]) === 0,
  }
}

/** How far a hash is shifted to pick its word, in a filter for this many values. */
export function bloomShift(count: number): number {
  return shiftFor(Math.max(count / 4, Math.min(count, 1 << 14)))
}

/** The word comes from the hash's high bits, so the three bits in it come from a second mix. */
export function bloomBits(hash: number): number {
  const stirred = Math.imul(hash, 0x2545f491)
  return (1 << (stirred >>> 27)) | (1 << (stirred >>> 22)) | (1 << (stirred >>> 17))
}
