import { ExpressionError } from '../../types/errors.ts'
import type { Whole } from '../../types/value.ts'
import { fitsInt64, toWhole } from '../numbers/whole.ts'
import { floorMod, SECONDS_PER_DAY } from './calendar.ts'
import { MAX_OFFSET, type Zone } from './zone.ts'

export const MICROS_PER_SECOND = 1_000_000
const MAX_SAFE_SECONDS = 9_007_199_253

/** The whole seconds, rounded down. They are always a safe integer, so the arithmetic on zones needs no bigint. */
export function secondsOf(micros: Whole): number {
  if (typeof micros === 'number') return Math.floor(micros / MICROS_PER_SECOND)
  return Number((micros - BigInt(microOfSecond(micros))) / 1_000_000n)
}

/** What `secondsOf` leaves: 0 to 999,999. */
export function microOfSecond(micros: Whole): number {
  return floorMod(typeof micros === 'number' ? micros : Number(micros % 1_000_000n), MICROS_PER_SECOND)
}

/** Joins what `secondsOf` and `microOfSecond` split. Null beyond 64 bits. */
export function joinMicros(seconds: number, micro: number): Whole | null {
  if (Math.abs(seconds) <= MAX_SAFE_SECONDS) return seconds * MICROS_PER_SECOND + micro
  const micros = BigInt(seconds) * 1_000_000n + BigInt(micro)
  return fitsInt64(micros) ? toWhole(micros) : null
}

/** The instant at which a zone's clocks show a time: the earlier of two, and in a gap later by the gap's length. */
export function fromLocalSeconds(local: number, zone: Zone): number {
  const before = zone.offsetAt(local - MAX_OFFSET)
  const after = zone.offsetAt(local - before)
  return after !== before && zone.offsetAt(local - after) === after ? local - after : local - before
}

export function toLocalSeconds(micros: Whole, zone: Zone): number {
  const seconds = secondsOf(micros)
  return seconds + zone.offsetAt(seconds)
}

/** The day's first instant in the zone. */
export function dateToTimestamp(days: number, zone: Zone): Whole {
  return joinMicros(fromLocalSeconds(days * SECONDS_PER_DAY, zone), 0) ?? timestampOverflow()
}

export function timestampToDate(micros: Whole, zone: Zone): number {
  return Math.floor(toLocalSeconds(micros, zone) / SECONDS_PER_DAY)
}

/** TIMESTAMP to TIMESTAMP_NTZ. */
export function toLocalMicros(micros: Whole, zone: Zone): Whole {
  return joinMicros(toLocalSeconds(micros, zone), microOfSecond(micros)) ?? timestampOverflow()
}

/** TIMESTAMP_NTZ to TIMESTAMP. */
export function fromLocalMicros(localMicros: Whole, zone: Zone): Whole {
  return joinMicros(fromLocalSeconds(secondsOf(localMicros), zone), microOfSecond(localMicros)) ?? timestampOverflow()
}

export function timestampOverflow(): never {
  throw new ExpressionError(
    'DATETIME_OVERFLOW',
    'The result does not fit a timestamp. Keep it between -290308-12-22 and +294247-01-10.',
  )
}
