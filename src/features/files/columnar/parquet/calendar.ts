// Spark 2, and later versions in their LEGACY mode, wrote dates in the Julian calendar until October 1582, and times
// by Java's old time zones. Spark reads those as the same day and time of day in today's calendar, and so does this.
import { daysFromCivil, SECONDS_PER_DAY } from '../../../../runtime/datetime/calendar.ts'
import { fromLocalSeconds } from '../../../../runtime/datetime/convert.ts'
import { findZone, MAX_OFFSET, type Zone } from '../../../../runtime/datetime/zone.ts'

/** For each way of storing a moment: the zone in which it was written, if that was in the legacy calendar. */
export interface Calendars {
  readonly datetime: Zone | undefined
  readonly int96: Zone | undefined
}

const FIRST_GREGORIAN_DAY = daysFromCivil(1582, 10, 15)
/** 1 March of the year 0 in the Julian calendar. */
const JULIAN_EPOCH = daysFromCivil(0, 3, 1) - 2
const DAYS_PER_4_YEARS = 1461
/** From 1900 on, the two kinds of time zone agree. */
export const FIRST_MODERN_SECOND = daysFromCivil(1900, 1, 1) * SECONDS_PER_DAY

/** `zone` serves for files from before Spark 3.2, which do not name theirs. */
export function calendarsOf(notes: ReadonlyMap<string, string>, zone: Zone): Calendars {
  const note = (name: string): string | undefined => notes.get(`org.apache.spark.${name}`)
  const version = note('version')
  const zoneIf = (flag: string, firstModernVersion: number): Zone | undefined => {
    const isLegacy =
      version !== undefined && (Number.parseFloat(version) < firstModernVersion || note(flag) !== undefined)
    return isLegacy ? (findZone(note('timeZone') ?? '') ?? zone) : undefined
  }
  return { datetime: zoneIf('legacyDateTime', 3), int96: zoneIf('legacyINT96', 3.1) }
}

/** A 29 February that only the Julian calendar has becomes 1 March. */
export function rebasedDay(day: number): number {
  if (day >= FIRST_GREGORIAN_DAY) return day
  const year = Math.floor((4 * (day - JULIAN_EPOCH) + 3) / DAYS_PER_4_YEARS)
  return daysFromCivil(year, 3, 1) + day - JULIAN_EPOCH - Math.floor((DAYS_PER_4_YEARS * year) / 4)
}

/** Before 1900, Java's old zones have today's standard offset, where the new ones have local mean time. */
export function secondRebaser(zone: Zone): (second: number) => number {
  const offsets = [1, 7].map((month) => zone.offsetAt(daysFromCivil(2099, month, 1) * SECONDS_PER_DAY))
  const standardOffset = Math.min(...offsets)
  return (second) => {
    if (second >= FIRST_MODERN_SECOND) return second
    const local = second + standardOffset
    const day = Math.floor(local / SECONDS_PER_DAY)
    const rebased = local + (rebasedDay(day) - day) * SECONDS_PER_DAY
    // Of two instants at which the clocks showed that time, Spark takes the later.
    const laterOffset = zone.offsetAt(rebased + MAX_OFFSET)
    return zone.offsetAt(rebased - laterOffset) === laterOffset
      ? rebased - laterOffset
      : fromLocalSeconds(rebased, zone)
  }
}

/** Rebases counts of a unit in place. */
export function timestampRebaser(zone: Zone, perSecond: number): (values: Int32Array) => void {
  const firstModernHighWord = Math.ceil((FIRST_MODERN_SECOND * perSecond) / 2 ** 32)
  const unit = BigInt(perSecond)
  let rebase: ((second: number) => number) | undefined
  return (words) => {
    const counts = new BigInt64Array(words.buffer, words.byteOffset, words.length / 2)
    for (let i = 0; i < counts.length; i++) {
      if (words[2 * i + 1] >= firstModernHighWord) continue
      rebase ??= secondRebaser(zone)
      const second = Number(counts[i] / unit) - Number(counts[i] % unit < 0n)
      counts[i] += BigInt(rebase(second) - second) * unit
    }
  }
}
