// How values of each type become positions on an axis. A greater value never has a lesser position.

import { timeZone, type Zone } from '../../../runtime/datetime/zone.ts'
import { instantOf } from '../../../runtime/values/untyped-vs-date.ts'
import { typeKey, UNTYPED_VS_DATE, UNTYPED_VS_TIMESTAMP } from '../../../types/coercion.ts'
import { type DataType, isDatetime, isIntervalOrTime, isNumeric } from '../../../types/data-type.ts'
import type { Value } from '../../../types/value.ts'

export interface Scale {
  readonly name: string
  /** Takes no NULL. It gives undefined for a value that is not ordered as the others are. */
  readonly positionOf: (value: Value) => number | undefined
  /** Whether no other value has the position of this constant. */
  readonly isExact: (constant: Value) => boolean
}

const NUMBERS: Scale = {
  name: 'numbers',
  // NaN is the greatest number.
  positionOf: (value) => (typeof value !== 'number' ? Number(value) : Number.isNaN(value) ? Infinity : value),
  isExact: (constant) => Math.abs(Number(constant)) < 2 ** 53,
}

export function scaleOf(type: DataType, zoneName: string): Scale | undefined {
  if (isNumeric(type) || isDatetime(type) || isIntervalOrTime(type)) return NUMBERS
  if (type !== UNTYPED_VS_TIMESTAMP && type !== UNTYPED_VS_DATE) return undefined
  const zone = timeZone(zoneName)
  const position = type === UNTYPED_VS_TIMESTAMP ? instantPosition : dayPosition
  // A word such as 'pending' is compared as text, and so comes after every date.
  const positionOf = (value: Value): number | undefined =>
    typeof value === 'string' && value[0] > '9' ? Infinity : position(value, zone)
  return { name: `${typeKey(type)} ${zoneName}`, positionOf, isExact: () => false }
}

function instantPosition(value: unknown, zone: Zone): number | undefined {
  const instant = instantOf(value, zone)
  return instant === null ? undefined : Number(instant)
}

/** Beside a date, text is compared as text, so only the day that it starts with is sure to be in order. */
function dayPosition(value: unknown, zone: Zone): number | undefined {
  if (typeof value !== 'string') return instantPosition(value, zone)
  return /^\d{4}-\d\d-\d\d/.test(value) ? instantPosition(value.slice(0, 10), zone) : undefined
}

const DOUBLE = new Float64Array(1)
const ITS_BITS = new BigInt64Array(DOUBLE.buffer)

/** The least double above a finite one, which turns `>` into `>=`. */
export function justAbove(position: number): number {
  if (position === 0) return Number.MIN_VALUE
  DOUBLE[0] = position
  ITS_BITS[0] += position > 0 ? 1n : -1n
  return DOUBLE[0]
}
