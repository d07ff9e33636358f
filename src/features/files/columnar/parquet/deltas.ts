// Parquet's three delta encodings. Integers are pairs of 32-bit words, the low one first, so that no bigint is made.
import type { PhysicalValues } from './storage.ts'

const damaged = (): Error => new Error('a page of deltas is damaged')

class DeltaReader {
  at = 0
  private readonly bytes: Uint8Array

  constructor(bytes: Uint8Array) {
    this.bytes = bytes
  }

  /** DELTA_BINARY_PACKED: blocks of differences, each cut into miniblocks that have a bit width of their own. */
  integers(count: number, wordsEach: 1 | 2): Int32Array {
    const [blockSize, miniblocks, total] = [this.unsigned(), this.unsigned(), this.unsigned()].map(Number)
    const miniblockSize = blockSize / miniblocks
    if (total !== count || !(miniblockSize > 0 && miniblockSize % 8 === 0)) throw damaged()
    const words = new Int32Array(count * wordsEach)
    let [low, high] = this.signed()
    words.set([low, high].slice(0, Math.min(wordsEach, words.length)))
    for (let done = 1; done < count; ) {
      const [leastLow, leastHigh] = this.signed()
      const widths = this.take(miniblocks)
      for (let miniblock = 0; miniblock < miniblocks && done < count; miniblock++) {
        const width = widths[miniblock]
        const end = Math.min(count, done + miniblockSize)
        if (width > 64 || this.at + ((end - done) * width) / 8 > this.bytes.length) throw damaged()
        for (let bit = 0; done < end; done++, bit += width) {
          const sum = (low >>> 0) + (leastLow >>> 0) + this.bits(bit, Math.min(width, 32))
          low = sum | 0
          words[done * wordsEach] = low
          if (wordsEach === 1) continue
          high = (high + leastHigh + (width > 32 ? this.bits(bit + 32, width - 32) : 0) + Math.floor(sum / 2 ** 32)) | 0
          words[2 * done + 1] = high
        }
        this.at += (miniblockSize * width) / 8
      }
    }
    return words
  }

  /** DELTA_LENGTH_BYTE_ARRAY: all the lengths, and then all the bytes. */
  byteArrays(length: number): Required<PhysicalValues> {
    const offsets = offsetsOf(this.integers(length, 1))
    return { length, offsets, bytes: this.take(offsets[length]).slice() }
  }

  /** Up to 32 bits, from so many bits after the next byte. */
  private bits(position: number, width: number): number {
    if (width === 0) return 0
    const { bytes } = this
    const at = this.at + (position >>> 3)
    const shift = position & 7
    let word = (bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16) | (bytes[at + 3] << 24)) >>> shift
    if (shift + width > 32) word |= bytes[at + 4] << (32 - shift)
    return (word << (32 - width)) >>> (32 - width)
  }

  private take(length: number): Uint8Array {
    if (length > 0 && this.at + length > this.bytes.length) throw damaged()
    this.at += length
    return this.bytes.subarray(this.at - length, this.at)
  }

  private unsigned(): bigint {
    let value = 0n
    for (let shift = 0n; shift < 70n && this.at < this.bytes.length; shift += 7n) {
      const byte = this.bytes[this.at++]
      value |= BigInt(byte & 127) << shift
      if (byte < 128) return value
    }
    throw damaged()
  }

  private signed(): [low: number, high: number] {
    const zigzag = this.unsigned()
    const value = (zigzag >> 1n) ^ -(zigzag & 1n)
    return [Number(BigInt.asIntN(32, value)), Number(BigInt.asIntN(32, value >> 32n))]
  }
}

function offsetsOf(lengths: Int32Array): Int32Array {
  const offsets = new Int32Array(lengths.length + 1)
  for (let i = 0; i < lengths.length; i++) {
    offsets[i + 1] = offsets[i] + lengths[i]
    if (offsets[i + 1] < offsets[i]) throw damaged()
  }
  return offsets
}

export function readDeltaIntegers(page: Uint8Array, length: number, width: number): PhysicalValues {
  return { length, bytes: new Uint8Array(new DeltaReader(page).integers(length, width === 8 ? 2 : 1).buffer) }
}

export function readDeltaLengths(page: Uint8Array, length: number): Required<PhysicalValues> {
  return new DeltaReader(page).byteArrays(length)
}

/** DELTA_BYTE_ARRAY: how many bytes each value shares with the one before it, and then the rest of each. */
export function readDeltaPrefixes(page: Uint8Array, length: number): Required<PhysicalValues> {
  const reader = new DeltaReader(page)
  const shared = reader.integers(length, 1)
  const rests = reader.byteArrays(length)
  const lengths = shared.map((count, i) => count + rests.offsets[i + 1] - rests.offsets[i])
  if (shared.some((count, i) => count < 0 || count > (i > 0 ? lengths[i - 1] : 0))) throw damaged()
  const offsets = offsetsOf(lengths)
  const bytes = new Uint8Array(offsets[length])
  for (let i = 0, at = 0, rest = 0; i < length; i++) {
    for (let j = 0; j < shared[i]; j++) bytes[at++] = bytes[offsets[i - 1] + j]
    while (at < offsets[i + 1]) bytes[at++] = rests.bytes[rest++]
  }
  return { length, offsets, bytes }
}
