// A table takes its slot from a hash's high bits, which one multiplication is enough to mix.

/** Unknown to whoever writes a list, so that no list can be made to collide. */
export const SEED = (Math.random() * 2 ** 32) | 0
export const GOLDEN_RATIO = 0x9e3779b1 | 0

/** The hash of a sequence, from that of all but its last 32 bits. */
export function extend(hash: number, bits: number): number {
  return Math.imul(hash ^ (hash >>> 15) ^ bits, GOLDEN_RATIO)
}

/** How far a hash is shifted to pick one of at least this many places. There are `2 ** (32 - shift)` of them. */
export function shiftFor(places: number): number {
  return Math.clz32(Math.max(8, Math.ceil(places)) - 1)
}

/** A table is at most three quarters full. A small one is kept nearly empty, so that a miss is one probe. */
export function tableShift(count: number): number {
  return shiftFor(Math.max(count / 0.75, Math.min(8 * count, 1 << 15), Math.min(32 * count, 1 << 12)))
}

const scratch = new ArrayBuffer(8)

/** Three views of the same 64 bits, through which a number is split in two without allocating. */
export const asDouble = new Float64Array(scratch)
export const asLong = new BigInt64Array(scratch)
export const halves = new Int32Array(scratch)

/** Numbers that SQL holds equal get the same hash. */
export function hashNumber(value: number | bigint): number {
  if (typeof value === 'bigint') asLong[0] = value
  else asDouble[0] = Number.isNaN(value) ? Infinity : value + 0
  return extend(extend(SEED, halves[0]), halves[1])
}

export function hashString(text: string): number {
  let hash = SEED
  for (let i = 0; i < text.length; i++) hash = extend(hash, text.charCodeAt(i))
  return hash
}
