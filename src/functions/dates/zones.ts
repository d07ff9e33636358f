import { fromLocalMicros, timestampToDate, toLocalMicros } from '../../runtime/datetime/convert.ts'
import { timeZone, type Zone } from '../../runtime/datetime/zone.ts'
import { DATE, type DataType, isIntegral, STRING, TIMESTAMP, TIMESTAMP_NTZ } from '../../types/data-type.ts'
import { ExpressionError } from '../../types/errors.ts'
import type { Value, Whole } from '../../types/value.ts'
import { zoneOf } from '../clocks.ts'
import { anything, optional, typedAs } from '../parameters.ts'
import { preparer } from '../prepared.ts'
import type { Computed, Expanded, FunctionFamily } from '../spec.ts'
import { FIXED, FORMAT, zoned } from '../work.ts'

function current(returns: DataType, convert: (now: Whole, zone: Zone) => Value): Computed {
  return {
    parameters: [],
    returns,
    readsClock: true,
    work: zoned,
    implement(call) {
      const zone = zoneOf(call)
      const { clock } = call
      return clock.perInstant(() => convert(clock.now(), zone))
    },
  }
}

const instant: Computed = {
  parameters: [],
  returns: TIMESTAMP,
  readsClock: true,
  work: FIXED,
  implement:
    ({ clock }) =>
    () =>
      clock.now(),
}

/** Spark's other precisions belong to timestamps with nanoseconds, which it has only behind a setting. */
function withPrecision(now: Computed): Expanded {
  return {
    parameters: [optional('precision', 'anything')],
    parts: { now },
    expand([precision], forms) {
      const digits = precision ? forms.valueOf(precision) : 6
      if (digits === 6 && (!precision || isIntegral(precision.type))) return forms.call(now)
      const code = digits === undefined ? 'NON_FOLDABLE_ARGUMENT' : 'INVALID_TIMESTAMP_PRECISION'
      throw new ExpressionError(code, `The precision of ${forms.name} can only be the constant 6.`)
    },
  }
}

function moving(move: (micros: Whole, zone: Zone) => Whole): Computed {
  return {
    parameters: [...typedAs(TIMESTAMP, 'timestamp'), ...typedAs(STRING, 'timezone')],
    returns: TIMESTAMP,
    raises: true,
    prepares: [1],
    work: FORMAT,
    implement({ constants }) {
      const zoneFor = preparer(constants[1], timeZone)
      return (micros: Whole, id: string) => move(micros, zoneFor(id))
    },
  }
}

const betweenZones: Computed = {
  parameters: [...typedAs(STRING, 'sourceTimezone', 'targetTimezone'), ...typedAs(TIMESTAMP_NTZ, 'timestamp')],
  returns: TIMESTAMP_NTZ,
  raises: true,
  work: FORMAT,
  implement: () => (from: string, to: string, micros: Whole) =>
    toLocalMicros(fromLocalMicros(micros, timeZone(from)), timeZone(to)),
}

export const zoneFunctions: FunctionFamily = {
  /** The current instant. It stands still for one call of `test`, `filter` or another method. */
  current_timestamp: { ...withPrecision(instant), aliases: ['now'] },
  /** The current date in the `timeZone` option. */
  current_date: { ...current(DATE, timestampToDate), aliases: ['curdate'] },
  /** What the clocks of the `timeZone` option show now, as a TIMESTAMP_NTZ. */
  localtimestamp: withPrecision(current(TIMESTAMP_NTZ, toLocalMicros)),
  /** The `timeZone` option. */
  current_timezone: { parameters: [], expand: (_, forms) => forms.constant(STRING, forms.settings.timeZone) },
  /** The timestamp whose UTC fields are what the zone's clocks show at this instant. */
  from_utc_timestamp: moving(toLocalMicros),
  /** The instant at which the zone's clocks show this timestamp's UTC fields. */
  to_utc_timestamp: moving(fromLocalMicros),
  /** What the clocks of `target` show when those of `source` show a TIMESTAMP_NTZ. Without `source`, that is the `timeZone` option. */
  convert_timezone: {
    parameters: [...anything('source', 'target'), optional('timestamp', 'anything')],
    parts: { betweenZones },
    expand: (args, forms) =>
      forms.call(
        betweenZones,
        ...(args.length === 2 ? [forms.constant(STRING, forms.settings.timeZone)] : []),
        ...args,
      ),
  },
}
