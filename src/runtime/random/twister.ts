import type { Whole } from '../../types/value.ts'
import { highWord, lowWord } from '../numbers/whole.ts'

const WORDS = 624
const MIDDLE = 397

const mixed = (word: number, factor: number): number => Math.imul(word ^ (word >>> 30), factor)

/** The Mersenne Twister MT19937, seeded with the two halves of a BIGINT, as Spark's `uuid` and `shuffle` have it. */
export class Twister {
  private readonly state = new Int32Array(WORDS)
  private at = 0

  constructor(seed: Whole) {
    const { state } = this
    const key = [highWord(seed), lowWord(seed)]
    state[0] = 19650218
    for (let i = 1; i < WORDS; i++) state[i] = mixed(state[i - 1], 1812433253) + i
    // The first lap brings in the key, and the second spreads it.
    for (let round = 0; round < 2 * WORDS - 1; round++) {
      const i = 1 + (round % (WORDS - 1))
      if (round < WORDS) state[i] = (state[i] ^ mixed(state[i - 1], 1664525)) + key[round % 2] + (round % 2)
      else state[i] = (state[i] ^ mixed(state[i - 1], 1566083941)) - i
      if (i === WORDS - 1) state[0] = state[i]
    }
    state[0] = 0x8000_0000
  }

  /** Any 32 bits, unsigned. */
  word(): number {
    const { state, at } = this
    this.at = (at + 1) % WORDS
    const joined = (state[at] & 0x8000_0000) | (state[this.at] & 0x7fff_ffff)
    let word = state[(at + MIDDLE) % WORDS] ^ (joined >>> 1) ^ (joined & 1 ? 0x9908_b0df : 0)
    state[at] = word
    word ^= word >>> 11
    word ^= (word << 7) & 0x9d2c_5680
    word ^= (word << 15) & 0xefc6_0000
    return (word ^ (word >>> 18)) >>> 0
  }

  /** From 0 up to `count`, each as likely as the others. */
  below(count: number): number {
    const isPowerOfTwo = (count & -count) === count
    for (;;) {
      const bits = this.word() >>> 1
      if (isPowerOfTwo) return Math.floor((count * bits) / 2 ** 31)
      const value = bits % count
      if (bits - value + count <= 2 ** 31) return value
    }
  }
}
