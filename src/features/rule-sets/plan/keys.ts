// How values of each type become keys of a `Map`, so that equal values get the same key.

import { collation } from '../../../runtime/collations/collation.ts'
import { timeZone } from '../../../runtime/datetime/zone.ts'
import { approximate, type Numeric } from '../../../runtime/values/numerals.ts'
import { isUntyped } from '../../../runtime/values/untyped.ts'
import { instantOf } from '../../../runtime/values/untyped-vs-date.ts'
import { readingsOf } from '../../../runtime/values/untyped-vs-text.ts'
import { typeKey, UNTYPED_VS_DATE, UNTYPED_VS_TEXT, UNTYPED_VS_TIMESTAMP } from '../../../types/coercion.ts'
import { type DataType, DEFAULT_COLLATION, isComplex } from '../../../types/data-type.ts'
import type { Value } from '../../../types/value.ts'

/** None of these functions gets a NULL. Where one is missing, a value is its own key. */
export interface KeyEncoding {
  /** Part of the cache key, since one column may be compared in several ways, as with COLLATE. */
  readonly name: string
  /** The key of a row's value. */
  readonly keyOf?: (value: Value) => unknown
  /** The key of every value that may be equal to a rule's constant. */
  readonly keysFor?: (constant: Value) => unknown[]
  /** Whether every value with one of those keys is equal to the constant. */
  readonly isExact: (constant: Value) => boolean
}

const always = (): boolean => true
const never = (): boolean => false

/** A `Map` has SQL's equality for numbers: NaN equals NaN, and -0 equals 0. */
export const IDENTITY: KeyEncoding = { name: 'identity', isExact: always }

/** Undefined for values that have no such key: bytes, collections, structs, and text under an ICU collation. */
export function encodingOf(type: DataType, zone: string): KeyEncoding | undefined {
  if (type.kind === 'any') return untypedTextEncoding(type, zone)
  if (isUntyped(type)) return undefined
  if (type.kind === 'number') return WITHOUT_SCHEMA
  if (type.kind === 'binary' || isComplex(type)) return undefined
  if (type.kind !== 'string' || type.collation === DEFAULT_COLLATION) return IDENTITY
  const keyOf = collation(type.collation).key as KeyEncoding['keyOf']
  return keyOf && { name: typeKey(type), keyOf, keysFor: (constant) => [keyOf(constant)], isExact: always }
}

const isWide = (value: Value): boolean => Number.isFinite(Number(value)) && Math.abs(Number(value)) >= 2 ** 53

/** Without a schema, a wide integer may come as a number or as a bigint. */
const WITHOUT_SCHEMA: KeyEncoding = {
  name: IDENTITY.name,
  keysFor: (constant) => (isWide(constant) ? [Number(constant), BigInt(constant as number)] : [constant]),
  isExact: (constant) => !isWide(constant),
}

/** Text is its own key. A number, a boolean or a Date is found under what the constant spells. */
function untypedTextEncoding(type: DataType, zoneName: string): KeyEncoding | undefined {
  const [name, zone] = [`${typeKey(type)} ${zoneName}`, timeZone(zoneName)]
  const instantOrText = (value: Value): unknown => instantOf(value, zone) ?? value
  if (type === UNTYPED_VS_TIMESTAMP) {
    return { name, keyOf: instantOrText, keysFor: (text) => [instantOrText(text)], isExact: never }
  }
  if (type === UNTYPED_VS_DATE) {
    const keyOf = (value: Value): unknown => (typeof value === 'string' ? value : instantOrText(value))
    return { name, keyOf, keysFor: (text) => [text, instantOrText(text)], isExact: never }
  }
  if (type !== UNTYPED_VS_TEXT) return undefined
  return {
    name: typeKey(type),
    keyOf: (value) => (typeof value === 'string' || typeof value === 'boolean' ? value : approximate(value as Numeric)),
    keysFor: (text) => [text, ...readingsOf(text)],
    isExact: never,
  }
}
