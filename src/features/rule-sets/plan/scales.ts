// How values of each type become positions on an axis. A greater value never has a lesser position.

import { collation } from '../../../runtime/collations/collation.ts'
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
  const rough = (positionOf: Scale['positionOf']): Scale => ({
    name: `${typeKey(type)} ${zoneName}`,
    positionOf,
    isExact: () => false,
  })
  if (isNumeric(type) || isDatetime(type) || isIntervalOrTime(type)) return NUMBERS
  if (type === UNTYPED_VS_TIMESTAMP || type === UNTYPED_VS_DATE) {
    const zone = timeZone(zoneName)
    return rough((value) => (type === UNTYPED_VS_TIMESTAMP ? instantPosition(value, zone) : dayPosition(value, zone)))
  }
  const key = type.kind === 'string' && collation(type.collation).key
  return key ? rough((text) => textPosition(key(text as string))) : undefined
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

/** No more characters than these fit in a double. */
const TELLING_CHARACTERS = 14
const [ZERO, NINE, BEYOND_ASCII] = [0x30, 0x39, 0x80]
/** A character has one share of an interval, and a digit many more, so that the whole of an ISO date fits. */
const [SHARES, DIGIT_SHARES] = [512, 32]

/** Text as a fraction: its first character picks a part of [0, 1), the next a part of that, and so on. */
function textPosition(text: string): number {
  let position = 0
  for (let i = Math.min(text.length, TELLING_CHARACTERS) - 1; i >= 0; i--) {
    const unit = Math.min(text.charCodeAt(i), BEYOND_ASCII)
    const digitsBelow = Math.min(Math.max(unit - ZERO, 0), 10)
    const start = unit + digitsBelow * (DIGIT_SHARES - 1)
    // All characters beyond ASCII have one position, so what follows them must not count.
    const width = unit === BEYOND_ASCII ? 0 : unit >= ZERO && unit <= NINE ? DIGIT_SHARES : 1
    position = (start + width * position) / SHARES
  }
  return position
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
