// Arrays whose length an argument decides.

import { reserveElements } from '../../runtime/collections/lengths.ts'
import { dateSequence, integerSequence, timestampSequence } from '../../runtime/collections/sequences.ts'
import { MICROS_PER_DAY } from '../../runtime/datetime/shifts.ts'
import { timeZone, UTC } from '../../runtime/datetime/zone.ts'
import { sizeUpTo } from '../../runtime/evaluation/budget.ts'
import type { CalendarInterval } from '../../runtime/intervals/units.ts'
import { quotient, remainder } from '../../runtime/numbers/whole-math.ts'
import { commonType, isInferred } from '../../types/coercion.ts'
import {
  arrayType,
  BIGINT,
  DATE,
  type DataType,
  INT,
  isAnsiInterval,
  isDatetime,
  isIntegral,
  TIMESTAMP,
  TIMESTAMP_NTZ,
  typeSql,
} from '../../types/data-type.ts'
import type { Value, Whole } from '../../types/value.ts'
import { anything, integers, mismatch, optional } from '../parameters.ts'
import type { Computed, FunctionFamily } from '../spec.ts'
import { SCAN } from '../work.ts'

const isInterval = (type: DataType): boolean => type.kind === 'interval' || isAnsiInterval(type)

function stepOf(interval: Value, { kind }: DataType): CalendarInterval {
  if (kind === 'interval') return interval as CalendarInterval
  if (kind === 'year_month') return [interval as number, 0, 0]
  return [0, quotient(interval as Whole, MICROS_PER_DAY) as number, remainder(interval as Whole, MICROS_PER_DAY)]
}

const sequence: Computed = {
  parameters: [...anything('start', 'stop'), optional('step', 'anything')],
  returns(args, { settings }) {
    const types = args.map(({ type }) => type)
    const interval = types.slice(2).find(isInterval)
    const common = commonType(interval ? types.slice(0, 2) : types, settings.ansi)
    // Columns without a schema hold integers, unless the step says that they hold times.
    const element = common && isInferred(common) ? (interval ? TIMESTAMP : BIGINT) : common
    if (element && (isDatetime(element) ? interval || args.length === 2 : isIntegral(element) && !interval))
      return { parameters: [element, element, interval ?? element].slice(0, args.length), returns: arrayType(element) }
    const reason = `sequence takes integers, or dates or timestamps and an interval, not ${types.map(typeSql).join(', ')}.`
    throw mismatch('SEQUENCE_WRONG_INPUT_TYPES', reason)
  },
  raises: true,
  multiplies: true,
  work: SCAN,
  implement({ parameters: [type, , stepType], settings, budget }) {
    const zone = type === TIMESTAMP_NTZ ? UTC : timeZone(settings.timeZone)
    return (start: Whole, stop: Whole, given?: Value) => {
      const direction = start <= stop ? 1 : -1
      if (isIntegral(type)) return integerSequence(start, stop, (given as Whole) ?? direction, budget)
      const step: CalendarInterval = given === undefined ? [0, direction, 0] : stepOf(given, stepType)
      if (type === DATE) return dateSequence(start as number, stop as number, step, zone, budget)
      return timestampSequence(start, stop, step, zone, budget)
    }
  },
}

export const sequenceFunctions: FunctionFamily = {
  /** The integers, dates or timestamps from `start` to `stop`, both included. The step is 1, or a day, by default. */
  sequence,
  /** An array that holds the value `count` times. */
  array_repeat: {
    parameters: [...anything('value'), ...integers('count')],
    returns: ([{ type }]) => ({ parameters: [type, INT], returns: arrayType(type) }),
    acceptsNull: true,
    nullable: true,
    raises: true,
    multiplies: true,
    work: SCAN,
    implement:
      ({ budget }) =>
      (value: Value, count: number | null) => {
        if (count === null) return null
        if (count <= 0) return []
        reserveElements(count, 'PARAMETER', budget)
        budget.reserve(count * (1 + sizeUpTo(budget.limits.valueSize, value)))
        return new Array(count).fill(value)
      },
  },
}
