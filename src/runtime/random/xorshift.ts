import type { Whole } from '../../types/value.ts'
import { murmur3 } from '../hashes/murmur3.ts'

/** What Scala starts the hash of an array with. */
const ARRAY_SEED = 0x3c074a61

/** Marsaglia's 64-bit xorshift with Spark's shifts and seeding, under the methods of Java's `Random`. */
export class Xorshift {
  private high: number
  private low: number
  /** Normal deviates come in pairs. */
  private spare: number | undefined = undefined

  constructor(seed: Whole) {
    const bytes = new Uint8Array(8)
    new DataView(bytes.buffer).setBigInt64(0, BigInt(seed))
    this.low = murmur3.bytes(bytes, 8, ARRAY_SEED)
    this.high = murmur3.bytes(bytes, 8, this.low)
  }

  /** Any int32. */
  int(): number {
    let { high, low } = this
    high ^= (high << 21) | (low >>> 11)
    low ^= (low << 21) ^ (high >>> 3)
    this.high = high ^ ((high << 4) | (low >>> 28))
    this.low = low ^ (low << 4)
    return this.low
  }

  /** From 0 up to 1, with 53 random bits. */
  double(): number {
    return ((this.int() & 0x3ff_ffff) * 2 ** 27 + (this.int() & 0x7ff_ffff)) / 2 ** 53
  }

  /** By the polar method. */
  normal(): number {
    const { spare } = this
    this.spare = undefined
    if (spare !== undefined) return spare
    for (;;) {
      const x = 2 * this.double() - 1
      const y = 2 * this.double() - 1
      const square = x * x + y * y
      if (square >= 1 || square === 0) continue
      const scale = Math.sqrt((-2 * Math.log(square)) / square)
      this.spare = y * scale
      return x * scale
    }
  }
}
