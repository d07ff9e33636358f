import type { Whole } from '../../types/value.ts'
import { toWhole } from './whole.ts'

// Exact arithmetic of any size. A `bigint` is allocated only when an operand or the result is beyond the safe integers.

export const MAX_INT64 = 2n ** 63n - 1n
export const MIN_INT64 = -(2n ** 63n)

export function add(a: Whole, b: Whole): Whole {
  if (typeof a === 'number' && typeof b === 'number' && Number.isSafeInteger(a + b)) return a + b
  return toWhole(BigInt(a) + BigInt(b))
}

export function subtract(a: Whole, b: Whole): Whole {
  if (typeof a === 'number' && typeof b === 'number' && Number.isSafeInteger(a - b)) return a - b
  return toWhole(BigInt(a) - BigInt(b))
}

export function multiply(a: Whole, b: Whole): Whole {
  // Adding zero turns -0 into 0.
  if (typeof a === 'number' && typeof b === 'number' && Number.isSafeInteger(a * b)) return a * b + 0
  return toWhole(BigInt(a) * BigInt(b))
}

/** Rounds toward zero. */
export function quotient(a: Whole, b: Whole): Whole {
  return typeof a === 'number' && typeof b === 'number' ? Math.trunc(a / b) + 0 : toWhole(BigInt(a) / BigInt(b))
}

/** Has the sign of the dividend. */
export function remainder(a: Whole, b: Whole): Whole {
  return typeof a === 'number' && typeof b === 'number' ? (a % b) + 0 : toWhole(BigInt(a) % BigInt(b))
}

/** Rounds to the nearest integer, and a half away from zero. */
export function roundedQuotient(a: Whole, b: Whole): Whole {
  const truncated = quotient(a, b)
  if (multiply(magnitude(remainder(a, b)), 2) < magnitude(b)) return truncated
  return add(truncated, a < 0 === b < 0 ? 1 : -1)
}

export function magnitude(value: Whole): Whole {
  return value < 0 ? -value : value
}

/** Whether a two's-complement integer of 8, 16, 32 or 64 bits holds the value. */
export function fitsBits(value: Whole, bits: number): boolean {
  return wrapToBits(value, bits) === value
}

/** The low 8, 16, 32 or 64 bits of the value, read as two's complement. */
export function wrapToBits(value: Whole, bits: number): Whole {
  if (typeof value === 'bigint') return toWhole(BigInt.asIntN(bits, value))
  return bits === 64 ? value : (value << (32 - bits)) >> (32 - bits)
}

export const INTEGRAL_BITS = { tinyint: 8, smallint: 16, int: 32, bigint: 64 } as const
