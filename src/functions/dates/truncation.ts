import type { Typed } from '../../language/tree/typed.ts'
import { civilFromDays, daysFromCivil, floorMod, SECONDS_PER_DAY, weekday } from '../../runtime/datetime/calendar.ts'
import { dateToTimestamp, microOfSecond, timestampToDate } from '../../runtime/datetime/convert.ts'
import { checkedDate, checkedMicros, onClocks } from '../../runtime/datetime/shifts.ts'
import { UTC, type Zone } from '../../runtime/datetime/zone.ts'
import { subtract } from '../../runtime/numbers/whole-math.ts'
import { BOOLEAN, DATE, STRING, TIMESTAMP } from '../../types/data-type.ts'
import type { Whole } from '../../types/value.ts'
import { zoneOf } from '../clocks.ts'
import { typedAs } from '../parameters.ts'
import { preparer } from '../prepared.ts'
import type { Computed, Expanded, FunctionFamily } from '../spec.ts'
import { CONVERT, FORMAT } from '../work.ts'

const MONTHS = new Map(Object.entries({ YEAR: 12, YYYY: 12, YY: 12, QUARTER: 3, MONTH: 1, MON: 1, MM: 1 }))
const SECONDS = new Map(Object.entries({ DAY: SECONDS_PER_DAY, DD: SECONDS_PER_DAY, HOUR: 3600, MINUTE: 60 }))
const MICROS = new Map(Object.entries({ SECOND: 1_000_000, MILLISECOND: 1000, MICROSECOND: 1 }))

const unknownUnit = (): null => null

function dateTruncator(unit: string): ((days: number) => number) | undefined {
  if (unit === 'WEEK') return (days) => (days - weekday(days)) | 0
  const months = MONTHS.get(unit)
  if (!months) return undefined
  return (days) => {
    const { year, month } = civilFromDays(days)
    return checkedDate(daysFromCivil(year, month - ((month - 1) % months), 1))
  }
}

function timestampTruncator(unit: string, zone: Zone): ((micros: Whole) => Whole) | undefined {
  const [seconds, step, ofDate] = [SECONDS.get(unit), MICROS.get(unit), dateTruncator(unit)]
  if (step) return (micros) => checkedMicros(subtract(micros, microOfSecond(micros) % step))
  if (!seconds) return ofDate && ((micros) => dateToTimestamp(ofDate(timestampToDate(micros, zone)), zone))
  const roundDown = (local: number): number => local - floorMod(local, seconds)
  return (micros) => onClocks(micros, zone, 0, roundDown)
}

/** As in Spark, a unit that is unknown gives NULL without a look at the other argument. */
function unlessUnknown(unitAt: number, truncatorOf: (unit: string) => unknown, spec: Computed): Expanded {
  const isKnown: Computed = {
    parameters: typedAs(STRING, 'unit'),
    returns: BOOLEAN,
    work: CONVERT,
    implement: () => (unit: string) => truncatorOf(unit.toUpperCase()) !== undefined,
  }
  return {
    parameters: spec.parameters,
    parts: { isKnown, truncated: spec },
    expand(args, forms) {
      if (!args[1 - unitAt].raises) return forms.call(spec, ...args)
      const guarded = (unit: Typed): Typed =>
        forms.caseWhen([forms.call(isKnown, unit), forms.call(spec, ...args.with(unitAt, unit))])
      return forms.once(args[unitAt], guarded)
    },
  }
}

export const truncationFunctions: FunctionFamily = {
  /** The first day of the date's `'YEAR'`, `'QUARTER'`, `'MONTH'` or `'WEEK'`. NULL for another unit. */
  trunc: unlessUnknown(1, dateTruncator, {
    parameters: [...typedAs(DATE, 'date'), ...typedAs(STRING, 'unit')],
    returns: DATE,
    nullable: true,
    raises: true,
    prepares: [1],
    work: CONVERT,
    implement({ constants }) {
      const truncatorFor = preparer(constants[1], (unit) => dateTruncator(unit.toUpperCase()) ?? unknownUnit)
      return (days: number, unit: string) => truncatorFor(unit)(days)
    },
  }),
  /** The start of the timestamp's unit, from `'YEAR'` to `'MICROSECOND'`. NULL for another unit. */
  date_trunc: unlessUnknown(0, (unit) => timestampTruncator(unit, UTC), {
    parameters: [...typedAs(STRING, 'unit'), ...typedAs(TIMESTAMP, 'timestamp')],
    returns: TIMESTAMP,
    nullable: true,
    raises: true,
    prepares: [0],
    work: FORMAT,
    implement(call) {
      const truncatorFor = preparer(
        call.constants[0],
        (unit) => timestampTruncator(unit.toUpperCase(), zoneOf(call)) ?? unknownUnit,
      )
      return (unit: string, micros: Whole) => truncatorFor(unit)(micros)
    },
  }),
}
