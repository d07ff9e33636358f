// How values of each type become the keys of a table, so that equal values meet under one key.

import { collation } from '../../../runtime/collations/collation.ts'
import { timeZone } from '../../../runtime/datetime/zone.ts'
import { approximate, type Numeric } from '../../../runtime/values/numerals.ts'
import { ordering } from '../../../runtime/values/ordering.ts'
import { isUntyped } from '../../../runtime/values/untyped.ts'
import { instantOf } from '../../../runtime/values/untyped-vs-date.ts'
import { readingsOf } from '../../../runtime/values/untyped-vs-text.ts'
import { typeKey, UNTYPED_VS_DATE, UNTYPED_VS_TEXT, UNTYPED_VS_TIMESTAMP } from '../../../types/coercion.ts'
import { type DataType, DEFAULT_COLLATION, isComplex } from '../../../types/data-type.ts'
import type { Value } from '../../../types/value.ts'
import type { IndexProbe } from '../index/entry.ts'

/** None of these functions gets a NULL. Where one is missing, a value is its own key. */
export interface Keying {
  /** Tells it from the others. COLLATE changes how a value compares and not the value. */
  readonly name: string
  /** The key of a row's value. */
  readonly keyOf?: (value: Value) => unknown
  /** The key of every value that may be equal to a rule's constant. */
  readonly keysFor?: (constant: Value) => unknown[]
  /** Whether every value with one of those keys is equal to the constant. */
  readonly isExact: (constant: Value) => boolean
  readonly compare?: IndexProbe['compare']
}

const always = (): boolean => true
const never = (): boolean => false

/** A `Map` has SQL's equality for numbers: NaN equals NaN, and -0 equals 0. */
export const AS_IT_IS: Keying = { name: 'as it is', isExact: always }

/** Undefined where each pair of values decides how it is compared. */
export function keyingOf(type: DataType, zone: string): Keying | undefined {
  if (type.kind === 'any') return untypedTextKeying(type, zone)
  if (isUntyped(type)) return undefined
  if (type.kind === 'number') return WITHOUT_SCHEMA
  const name = typeKey(type)
  const inOrder = (): Keying => ({ name: `${name} ${zone}`, isExact: always, compare: ordering(type, zone).compare })
  if (type.kind === 'binary' || isComplex(type)) return inOrder()
  if (type.kind !== 'string' || type.collation === DEFAULT_COLLATION) return AS_IT_IS
  const keyOf = collation(type.collation).key as Keying['keyOf']
  return keyOf ? { name, keyOf, keysFor: (constant) => [keyOf(constant)], isExact: always } : inOrder()
}

const isWide = (value: Value): boolean => Number.isFinite(Number(value)) && Math.abs(Number(value)) >= 2 ** 53

/** Without a schema, a wide integer may come as a number or as a bigint. */
const WITHOUT_SCHEMA: Keying = {
  name: AS_IT_IS.name,
  keysFor: (constant) => (isWide(constant) ? [Number(constant), BigInt(constant as number)] : [constant]),
  isExact: (constant) => !isWide(constant),
}

/** Text is its own key. A number, a boolean or a Date meets the constant under what the constant spells. */
function untypedTextKeying(type: DataType, zoneName: string): Keying | undefined {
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
