// XXH64 with a seed of 0: the checksum of Zstandard, and the hash of Parquet's Bloom filters.
import type { Machine } from './machine.ts'
import { HASH_LANES } from './memory.ts'

export const PRIME_1 = 0x9e3779b185ebca87n
export const PRIME_2 = 0xc2b2ae3d27d4eb4fn
const PRIME_3 = 0x165667b19e3779f9n
const PRIME_4 = 0x85ebca77c2b2ae63n
const PRIME_5 = 0x27d4eb2f165667c5n

const wrap = (value: bigint): bigint => BigInt.asUintN(64, value)
const rotate = (value: bigint, bits: bigint): bigint => wrap(value << bits) | (wrap(value) >> (64n - bits))
const scramble = (value: bigint): bigint => wrap(rotate(value * PRIME_2, 31n) * PRIME_1)

export function startHash({ view }: Machine): void {
  for (const [lane, seed] of [PRIME_1 + PRIME_2, PRIME_2, 0n, -PRIME_1].entries()) {
    view.setBigUint64(HASH_LANES + 8 * lane, seed, true)
  }
}

/** The hash of `length` bytes. The kernel `hashStripes` has taken all but those from `start` to `end`. */
export function finishHash({ view, kernels }: Machine, start: number, end: number, length: number): bigint {
  let at = kernels.hashStripes(start, end)
  let hash = PRIME_5
  if (length >= 32) {
    const lanes = [0, 8, 16, 24].map((offset) => view.getBigUint64(HASH_LANES + offset, true))
    hash = rotate(lanes[0], 1n) + rotate(lanes[1], 7n) + rotate(lanes[2], 12n) + rotate(lanes[3], 18n)
    for (const lane of lanes) hash = wrap((hash ^ scramble(lane)) * PRIME_1 + PRIME_4)
  }
  hash += BigInt(length)
  for (; at + 8 <= end; at += 8) hash = rotate(hash ^ scramble(view.getBigUint64(at, true)), 27n) * PRIME_1 + PRIME_4
  for (; at + 4 <= end; at += 4)
    hash = rotate(hash ^ (BigInt(view.getUint32(at, true)) * PRIME_1), 23n) * PRIME_2 + PRIME_3
  for (; at < end; at++) hash = rotate(hash ^ (BigInt(view.getUint8(at)) * PRIME_5), 11n) * PRIME_1
  hash = wrap(hash)
  hash = wrap((hash ^ (hash >> 33n)) * PRIME_2)
  hash = wrap((hash ^ (hash >> 29n)) * PRIME_3)
  return hash ^ (hash >> 32n)
}
