// The evaluator's time zone in SQL, step for step as in runtime/datetime. The session's zone plays no part.

import type { Typed } from '../../language/tree/typed.ts'
import { DAYS_PER_400_YEARS, daysFromCivil, SECONDS_PER_DAY } from '../../runtime/datetime/calendar.ts'
import { MAX_OFFSET, timeZone, UTC, type Zone } from '../../runtime/datetime/zone.ts'
import type { DataType } from '../../types/data-type.ts'
import { BIGINT } from '../../types/data-type.ts'
import { type Sql, sql } from './sql.ts'
import { textParameter } from './text.ts'
import type { Translator } from './translator.ts'

/** Converts between seconds since 1970 and the same count on a zone's clocks. */
export interface Clocks {
  /** They never change their offset, so each day has 24 hours. */
  readonly isFixed: boolean
  toLocal(seconds: Sql): Sql
  /** The earlier of two instants, and in a gap later by the gap's length. */
  fromLocal(local: Sql): Sql
  /** The instant at which the clocks show a changed time. If they show it twice, the offset stays as it was. */
  change(seconds: Sql, changed: (local: Sql) => Sql): Sql
}

// A region keeps one offset before 1800, and repeats itself every 400 years after 2100.
const HISTORY_START = daysFromCivil(1800, 1, 1) * SECONDS_PER_DAY
const CYCLE_START = daysFromCivil(2100, 1, 1) * SECONDS_PER_DAY
const CYCLE = DAYS_PER_400_YEARS * SECONDS_PER_DAY

/** The zone on whose clocks a value of this type is read. */
export function zoneOf(type: DataType, { settings }: Translator): Zone {
  return type.kind === 'timestamp' ? timeZone(settings.timeZone) : UTC
}

export function isFixed({ id }: Zone): boolean {
  return /^(Etc\/)?(Z|UTC?|GMT)?([+-].*)?$/.test(id)
}

export function clocksOf(zone: Zone, node: Typed, translator: Translator): Clocks {
  return isFixed(zone) ? fixedClocks(zone.offsetAt(0), translator) : regionClocks(zone.id, node, translator)
}

function fixedClocks(seconds: number, translator: Translator): Clocks {
  const offset = translator.parameter({ type: BIGINT, get: () => seconds })
  const toLocal = (instant: Sql): Sql => (seconds === 0 ? instant : sql`(${instant} + ${offset})`)
  const fromLocal = (local: Sql): Sql => (seconds === 0 ? local : sql`(${local} - ${offset})`)
  return { isFixed: true, toLocal, fromLocal, change: (instant, changed) => fromLocal(changed(toLocal(instant))) }
}

function regionClocks(id: string, node: Typed, translator: Translator): Clocks {
  const { calendar, numbers } = translator.dialect
  const lookUp = calendar.offsetAt
  if (!lookUp) return translator.refuse(node, `it does not know the time zone ${id}`)
  // Postgres takes a name such as CET for a fixed offset.
  if (!id.includes('/')) translator.refuse(node, `name the time zone ${id} by its region, as in Europe/Paris`)
  const region = textParameter(id, translator)
  const offsetAt = (seconds: Sql): Sql => {
    const inCycle = (x: Sql): Sql => sql`${numbers.least}(${x}, ${CYCLE_START} + (${x} - ${CYCLE_START}) % ${CYCLE})`
    const inRange = sql`${numbers.greatest}(${translator.once(seconds, inCycle)}, ${HISTORY_START})`
    return translator.once(inRange, (x) => lookUp(x, region))
  }
  const fromLocal = (given: Sql): Sql =>
    translator.once(given, (local) =>
      translator.once(offsetAt(sql`(${local} - ${MAX_OFFSET})`), (before) =>
        translator.once(offsetAt(sql`(${local} - ${before})`), (after) => {
          const isAfter = sql`${offsetAt(sql`(${local} - ${after})`)} = ${after}`
          return sql`(${local} - CASE WHEN ${isAfter} THEN ${after} ELSE ${before} END)`
        }),
      ),
    )
  const change: Clocks['change'] = (given, changed) =>
    translator.once(given, (seconds) =>
      translator.once(offsetAt(seconds), (offset) =>
        translator.once(changed(sql`(${seconds} + ${offset})`), (local) => {
          const instant = sql`(${local} - ${offset})`
          return sql`CASE WHEN ${offsetAt(instant)} = ${offset} THEN ${instant} ELSE ${fromLocal(local)} END`
        }),
      ),
    )
  const toLocal = (seconds: Sql): Sql => translator.once(seconds, (x) => sql`(${x} + ${offsetAt(x)})`)
  return { isFixed: false, toLocal, fromLocal, change }
}
