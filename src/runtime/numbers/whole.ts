import type { Whole } from '../../types/value.ts'

const MAX_SAFE = BigInt(Number.MAX_SAFE_INTEGER)
const MIN_SAFE = -MAX_SAFE

/** The one form that a `Whole` has for this integer. */
export function toWhole(value: bigint): Whole {
  return value >= MIN_SAFE && value <= MAX_SAFE ? Number(value) : value
}

export function fitsInt64(value: bigint): boolean {
  return BigInt.asIntN(64, value) === value
}

/** Whether a BIGINT is held as this very bigint. */
export function isWideLong(value: bigint): boolean {
  return (value > MAX_SAFE || value < MIN_SAFE) && fitsInt64(value)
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
