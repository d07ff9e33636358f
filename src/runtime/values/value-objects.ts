// Objects of other libraries that stand for one value: a decimal, an id, a date. Their insides mean nothing to SQL, so
// they are read by the text or number that they offer.

import { DATE, type DataType, TIMESTAMP, TIMESTAMP_NTZ } from '../../types/data-type.ts'
import { hasZone, isIsoDatetime, withSeconds } from '../datetime/text.ts'
import { isRecord } from './js-values.ts'
import { readNumeral } from './numerals.ts'

type Offered = string | number | bigint | boolean

/** Temporal writes the names of the zone and the calendar after a date: `…+01:00[Europe/Paris]`. */
const ANNOTATED_DATE = /^([+-]?\d{4,6}-\d\d-\d\d[^[]*)\[.*\]$/
/** As a number prints. `007` and `12e34` are codes. */
const PRINTED_NUMBER = /^(?:-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]\d+)?|NaN|-?Infinity)$/

/** What an object offers in its place. Null if it has no value, as an invalid date; undefined if it is no such object. */
export function unwrappedValue(value: unknown): Offered | null | undefined {
  if (typeof value !== 'object' || value === null) return undefined
  const { toJSON } = value as { toJSON?: unknown }
  // A plain object is settled first, since under `lenient` it may be in every row.
  if (toJSON === undefined && value.toString === Object.prototype.toString) return undefined
  if (!isRecord(value) || value instanceof RegExp || value instanceof Error) return undefined
  const offered: unknown = typeof toJSON === 'function' ? fromJson(toJSON.call(value), value) : ownText(value)
  return typeof offered === 'string' ? offered.replace(ANNOTATED_DATE, '$1') : (offered as Offered | null | undefined)
}

/** An entity's JSON is an object of its fields. A value's may be its text under one tag: `{ $numberDecimal: '1.5' }`. */
function fromJson(json: unknown, value: object): unknown {
  if (typeof json !== 'object' || json === null) return json
  const parts = Object.values(json)
  return parts.length === 1 && typeof parts[0] === 'string' && parts[0] === ownText(value) ? parts[0] : undefined
}

function ownText(value: object): string | undefined {
  if (typeof value.toString !== 'function') return undefined
  const text: unknown = value.toString()
  // Another realm has its own `Object.prototype`.
  return typeof text === 'string' && !text.startsWith('[object ') ? text : undefined
}

/** What an object stands for, with a number as a number. Any other value stays as it is. */
export function plainValue(value: unknown): unknown {
  if (typeof value !== 'object') return value
  const offered = unwrappedValue(value)
  if (typeof offered !== 'string') return offered ?? value
  // An id in hexadecimal may happen to have no letters.
  const isNumber = PRINTED_NUMBER.test(offered) && !('toHexString' in (value as object))
  return (isNumber ? readNumeral(offered) : undefined) ?? offered
}

/** The type of the date or time that an object stands for, if it does. */
export function offeredDatetimeType(value: unknown): DataType | undefined {
  const offered = unwrappedValue(value)
  if (!isIsoDatetime(offered)) return undefined
  return hasZone(withSeconds(offered)) ? TIMESTAMP : offered.includes(':') ? TIMESTAMP_NTZ : DATE
}
