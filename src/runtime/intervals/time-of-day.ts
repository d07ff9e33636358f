// TIME values, which count nanoseconds since midnight.

import { pad } from '../datetime/digits.ts'

export const MAX_TIME_PRECISION = 9
export const NANOS_PER_DAY = 86_400e9

const TIME_TEXT =
  /^(?:T|[\0- \x7f]*(?=\d\d?:))(\d\d?)(?::(\d\d?)(?::(\d\d?)(?:\.(\d*))?)?)?[\0- \x7f]*(?:([AaPp])[Mm] *)?$/

/** `h:m[:s[.fraction]]`, perhaps with AM or PM, as CAST reads it. */
export function parseTime(text: string): number | null {
  const match = TIME_TEXT.exec(text)
  if (!match) return null
  const [, hours, minutes = 0, seconds = 0, fraction, half] = match
  const [hour, minute, second] = [Number(hours), Number(minutes), Number(seconds)]
  if (minute > 59 || second > 59 || (half ? hour < 1 || hour > 12 : hour > 23)) return null
  const hourOfDay = half ? (hour % 12) + (half.toUpperCase() === 'P' ? 12 : 0) : hour
  return (hourOfDay * 3600 + minute * 60 + second) * 1e9 + (fraction ? Number(fraction.padEnd(9, '0').slice(0, 9)) : 0)
}

export function formatTime(nanos: number): string {
  const seconds = Math.floor(nanos / 1e9)
  const clock = [seconds / 3600, (seconds / 60) % 60, seconds % 60].map((count) => pad(Math.floor(count), 2))
  return clock.join(':') + `.${pad(nanos % 1e9, 9)}`.replace(/\.?0+$/, '')
}

/** Keeps so many digits of the second's fraction. */
export function truncateTime(nanos: number, precision: number): number {
  return nanos - (nanos % 10 ** (MAX_TIME_PRECISION - precision))
}
