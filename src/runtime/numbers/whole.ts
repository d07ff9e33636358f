import type { Whole } from '../../types/value.ts'

const MAX_SAFE = /* @__PURE__ */ BigInt(Number.MAX_SAFE_INTEGER)
const MIN_SAFE = -MAX_SAFE

/** The one form that a `Whole` has for this integer. */
export function toWhole(value: bigint): Whole {
  return value >= MIN_SAFE && value <= MAX_SAFE ? Number(value) : value
}

/**
 * A bigint of up to 53 bits as a number, Infinity for one of up to 64, and NaN for a wider one. Comparing a bigint with
 * the bounds and calling `Number` takes twice as long. It is for rows only: once V8 has seen a wider one here, it stays slow.
 */
export const narrowLong: (value: bigint) => number = /* @__PURE__ */ longSplitter()

function longSplitter(): (value: bigint) => number {
  // V8 builds a closure's constants into machine code, but not a module's.
  const long = new BigInt64Array(1)
  const halves = new Int32Array(long.buffer)
  // With a literal NaN or Infinity among the results, V8 would put every result on the heap.
  const marks = new Float64Array([Number.NaN, Infinity])
  return (value) => {
    long[0] = value
    if (long[0] !== value) return marks[0]
    const high = halves[1]
    return (high << 10) >> 10 === high ? high * 4_294_967_296 + (halves[0] >>> 0) : marks[1]
  }
}

export function fitsInt64(value: bigint): boolean {
  return BigInt.asIntN(64, value) === value
}

export function lowWord(value: Whole): number {
  return typeof value === 'number' ? value | 0 : Number(BigInt.asIntN(32, value))
}

export function highWord(value: Whole): number {
  return typeof value === 'number' ? Math.floor(value / 2 ** 32) | 0 : Number(BigInt.asIntN(32, value >> 32n))
}

/** The 64-bit integer with these two signed halves. */
export function joinWords(high: number, low: number): Whole {
  const value = high * 2 ** 32 + (low >>> 0)
  return Number.isSafeInteger(value) ? value : (BigInt(high) << 32n) + BigInt(low >>> 0)
}
