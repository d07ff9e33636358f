// What operators and functions share about reading the clocks at a timestamp.

import { MICROS_PER_DAY } from '../runtime/datetime/shifts.ts'
import { timeZone, UTC, type Zone } from '../runtime/datetime/zone.ts'
import { type DataType, isDatetime, TIMESTAMP, TIMESTAMP_NTZ } from '../types/data-type.ts'
import type { Behaviour, CallSite, Inline, InlineKit } from './behaviour.ts'

/** The zone whose clocks a value of this type is read on. */
export function zoneOf({ settings }: CallSite, type: DataType = TIMESTAMP): Zone {
  return type === TIMESTAMP_NTZ ? UTC : timeZone(settings.timeZone)
}

export function isOnUtcClocks({ parameters: [{ kind }], settings }: CallSite): boolean {
  return kind === 'timestamp_ntz' || (kind === 'timestamp' && settings.timeZone === 'UTC')
}

/** Code for the day of a timestamp. The implementation takes a bigint. */
export function inlineDayOf(call: CallSite, { js, math, args: [micros] }: InlineKit): Inline | undefined {
  if (!isOnUtcClocks(call)) return undefined
  return {
    value: js`typeof ${micros} === 'number' ? ${math('floor')}(${micros} / ${MICROS_PER_DAY}) | 0 : 0`,
    unless: js`typeof ${micros} !== 'number'`,
  }
}

/**
 * Code for the hour or the minute: how many units of so many microseconds have passed, starting again after `period`.
 * The implementation takes a bigint, and a time before 1970.
 */
export function inlineTimeField(unit: number, period: number): Required<Behaviour>['inline'] {
  return (call, { js, math, args: [micros] }) => {
    if (!isOnUtcClocks(call)) return undefined
    return {
      value: js`typeof ${micros} === 'number' ? (${math('floor')}(${micros} / ${unit}) | 0) % ${period} | 0 : 0`,
      unless: js`typeof ${micros} !== 'number' || ${micros} < 0`,
    }
  }
}

/** Whether a later argument never reads as an earlier date or time. Where clocks go back, so do local times. */
export function keepsOrderOfTime({ parameters: [from], returns, settings }: CallSite): boolean {
  if (!isDatetime(from)) return false
  const needsNoZone = from.kind === 'date' || (from.kind === 'timestamp_ntz' && returns.kind !== 'timestamp')
  return needsNoZone || settings.timeZone === 'UTC'
}
