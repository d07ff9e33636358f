import type { Value } from '../../../types/value.ts'
import { isDecimalValue } from '../../numbers/decimal.ts'
import { isArrowDecimal, isInstance, isThenable, unlessVector } from '../js-values.ts'
import { booleanOf } from '../untyped-vs-text.ts'

export function toAny(value: unknown): Value | undefined {
  if (typeof value === 'function' || typeof value === 'symbol') return undefined
  if (typeof value !== 'object' || Array.isArray(value)) return value as Value
  return isThenable(value) || isArrowDecimal(value) ? undefined : (unlessVector(value) as Value)
}

/** Drivers give 0 and 1, and files the words that CAST knows. */
export function toBoolean(value: unknown): boolean | undefined {
  return value === 1 || value === 1n ? true : value === 0 || value === 0n ? false : booleanOf(value)
}

export function toText(value: unknown): string | undefined {
  if (typeof value === 'string') return value
  const prints = typeof value === 'number' || typeof value === 'bigint' || typeof value === 'boolean'
  return prints || isDecimalValue(value) ? String(value) : undefined
}

export function toBytes(value: unknown): Uint8Array | undefined {
  if (value instanceof Uint8Array) return value
  // The engines recognize bytes by this realm's `Uint8Array`.
  return isInstance(value, Uint8Array) ? new Uint8Array(value.buffer, value.byteOffset, value.length) : undefined
}

/** For a type that has no value but NULL. */
export function toNothing(): undefined {
  return undefined
}
