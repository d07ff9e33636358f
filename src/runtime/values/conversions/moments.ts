import type { Whole } from '../../../types/value.ts'
import { dateToTimestamp, timestampToDate } from '../../datetime/convert.ts'
import { hasZone, isIsoDatetime, parseTimestamp, parseTimestampNtz, withSeconds } from '../../datetime/text.ts'
import { usualTimestamp } from '../../datetime/usual-text.ts'
import { UTC, type Zone } from '../../datetime/zone.ts'
import { isDate, millisToMicros } from '../js-values.ts'
import type { Conversion } from './conversion.ts'

export function toTimestampIn(zone: Zone): Conversion {
  return (value) => toTimestamp(value, zone)
}

export function toDateIn(zone: Zone): Conversion {
  return (value) => toDate(value, UTC) ?? toDate(value, zone)
}

function toTimestamp(value: unknown, zone: Zone): Whole | undefined {
  const usual = typeof value === 'string' ? usualTimestamp(value, zone) : Number.NaN
  return Number.isNaN(usual) ? toAnyTimestamp(value, zone) : usual
}

function toAnyTimestamp(value: unknown, zone: Zone): Whole | undefined {
  if (isIsoDatetime(value)) return parseTimestamp(withSeconds(value), zone) ?? undefined
  return isDate(value) && !Number.isNaN(value.getTime()) ? millisToMicros(value.getTime()) : undefined
}

/** A `Date` stands for its UTC fields, as does its JSON text. */
export function toTimestampNtz(value: unknown): Whole | undefined {
  const usual = typeof value === 'string' ? usualTimestamp(value, null) : Number.NaN
  if (!Number.isNaN(usual)) return usual
  if (!isIsoDatetime(value)) return toAnyTimestamp(value, UTC)
  const text = withSeconds(value)
  return hasZone(text) && !text.endsWith('Z') ? undefined : (parseTimestampNtz(text) ?? undefined)
}

/** Only a midnight is a date. */
function toDate(value: unknown, zone: Zone): number | undefined {
  const micros = toTimestamp(value, zone)
  if (micros === undefined) return undefined
  const days = timestampToDate(micros, zone)
  return dateToTimestamp(days, zone) === micros ? days : undefined
}
