import { MICROS_PER_DAY } from '../../runtime/datetime/shifts.ts'
import { TIME_UNITS } from '../../runtime/datetime/time-units.ts'
import { NANOS_PER_DAY } from '../../runtime/intervals/time-of-day.ts'
import { isWhole } from '../../runtime/numbers/arithmetic.ts'
import { powerOfTen } from '../../runtime/numbers/decimal.ts'
import { multiply, quotient, remainder, roundedQuotient } from '../../runtime/numbers/whole-math.ts'
import {
  BIGINT,
  DATE,
  type DataType,
  decimalType,
  isDatetime,
  isFloating,
  isIntegral,
  isNumeric,
  NUMBER,
  STRING,
  TIME,
} from '../../types/data-type.ts'
import { abbreviate, ExpressionError } from '../../types/errors.ts'
import type { Whole } from '../../types/value.ts'
import { anything, mismatch, typedAs, wrongType } from '../parameters.ts'
import type { Computed, FunctionFamily, Resolver } from '../spec.ts'
import { CONVERT, FIXED, SLOW } from '../work.ts'
import { outOfBounds } from './bounds.ts'

function nanosIn(unit: string): number {
  const micros = TIME_UNITS.get(unit.toUpperCase())?.micros
  if (micros && micros < MICROS_PER_DAY) return micros * 1000
  const reason = `'${abbreviate(unit)}' is no unit of a TIME. Use HOUR, MINUTE, SECOND, MILLISECOND or MICROSECOND.`
  throw new ExpressionError('INVALID_PARAMETER_VALUE.TIME_UNIT', reason)
}

/** The type of an argument that is a TIME of any precision, or else becomes one. */
function timeArgument(type: DataType, { name, settings }: Resolver, isCast = true): DataType {
  if (type.kind === 'time') return type
  if (type.kind === 'void' || type.kind === 'any' || (isCast && type.kind === 'string')) return TIME
  if (!(isCast && settings.ansi && isDatetime(type))) throw wrongType(name, 'a TIME', type)
  if (type === DATE) throw mismatch('CAST_WITHOUT_SUGGESTION', 'A DATE has no time of day.')
  return TIME
}

function countedIn(unit: string, takesFraction = false): Computed {
  return {
    parameters: anything(`${unit}s`),
    returns([{ type }], { name }) {
      if (takesFraction ? isNumeric(type) : isIntegral(type)) return { parameters: [type], returns: TIME }
      if (['void', 'any', 'number'].includes(type.kind))
        return { parameters: [takesFraction ? NUMBER : BIGINT], returns: TIME }
      throw wrongType(name, takesFraction ? 'a number' : 'an integer', type)
    },
    raises: true,
    work: SLOW,
    implement({ parameters: [type] }) {
      const [length, divisor] = [nanosIn(unit), powerOfTen(type.kind === 'decimal' ? type.scale : 0)]
      const exactly = (scaled: Whole): Whole =>
        remainder(scaled, divisor) === 0 ? quotient(scaled, divisor) : Number.NaN
      return (count: Whole) => {
        const isExact = isWhole(count) && !isFloating(type)
        const nanos = isExact ? exactly(multiply(count, length)) : Math.trunc(Number(count) * length) + 0
        return nanos >= 0 && nanos < NANOS_PER_DAY ? nanos : outOfBounds(`of that many ${unit}s`)
      }
    },
  }
}

function ofTime(returns: DataType, count: (nanos: number) => Whole): Computed {
  return {
    parameters: anything('time'),
    returns: ([{ type }], resolver) => ({ parameters: [timeArgument(type, resolver, false)], returns }),
    work: FIXED,
    implement: () => count,
  }
}

export const unitFunctions: FunctionFamily = {
  /** The start of the time's `'HOUR'`, `'MINUTE'`, `'SECOND'`, `'MILLISECOND'` or `'MICROSECOND'`. */
  time_trunc: {
    parameters: [...typedAs(STRING, 'unit'), ...anything('time')],
    returns([unit, { type }], resolver) {
      const returns = timeArgument(type, resolver)
      return { parameters: [unit.type, returns], returns }
    },
    raises: true,
    work: CONVERT,
    implement: () => (unit: string, nanos: number) => nanos - (nanos % nanosIn(unit)),
  },
  /** The whole units from `start` to `end`. `unit` is a string, as for `time_trunc`. */
  time_diff: {
    parameters: [...typedAs(STRING, 'unit'), ...anything('start', 'end')],
    returns: ([unit, ...times], resolver) => ({
      parameters: [unit.type, ...times.map(({ type }) => timeArgument(type, resolver))],
      returns: BIGINT,
    }),
    raises: true,
    work: CONVERT,
    implement: () => (unit: string, start: number, end: number) => quotient(end - start, nanosIn(unit)),
  },
  /** The time so many seconds, perhaps with a fraction, after midnight. */
  time_from_seconds: countedIn('second', true),
  /** The time so many milliseconds after midnight. */
  time_from_millis: countedIn('millisecond'),
  /** The time so many microseconds after midnight. */
  time_from_micros: countedIn('microsecond'),
  /** The seconds since midnight, with six digits of their fraction. */
  time_to_seconds: ofTime(decimalType(14, 6), (nanos) => roundedQuotient(nanos, 1000)),
  /** The whole milliseconds since midnight. */
  time_to_millis: ofTime(BIGINT, (nanos) => quotient(nanos, 1_000_000)),
  /** The whole microseconds since midnight. */
  time_to_micros: ofTime(BIGINT, (nanos) => quotient(nanos, 1000)),
}
