// Casts from and to intervals and TIME, but for those to STRING.

import {
  type AnsiIntervalType,
  type DataType,
  decimalType,
  type IntegralKind,
  isAnsiInterval,
  sameType,
  type TimeType,
} from '../../types/data-type.ts'
import type { Value, Whole } from '../../types/value.ts'
import { fromLocalMicros, timestampToDate, toLocalMicros } from '../datetime/convert.ts'
import { UTC, type Zone } from '../datetime/zone.ts'
import { fieldsParser, parseUnits } from '../intervals/parse.ts'
import { MAX_TIME_PRECISION, parseTime, truncateTime } from '../intervals/time-of-day.ts'
import { bitsOf, FIELD_SIZES, stepOf, truncateInterval } from '../intervals/units.ts'
import { doubleToDecimal, powerOfTen, rescale } from '../numbers/decimal.ts'
import { add, fitsBits, INTEGRAL_BITS, multiply, quotient, remainder, roundedQuotient } from '../numbers/whole-math.ts'
import { type Conversion, invalidInput, MICROS_SCALE, outOfRange, overflow, UNCHANGED } from './conversion.ts'

const unlessFault = <Parsed>(parsed: Parsed | string): Parsed | null => (typeof parsed === 'string' ? null : parsed)
const within = (value: Whole, bits: number): Whole | null => (fitsBits(value, bits) ? value : null)

/** Bad text is NULL, under ANSI mode too. */
export const TO_CALENDAR_INTERVAL: Conversion = {
  convert: (text: string) => unlessFault(parseUnits(text)),
  fault: () => undefined,
}

/** A number counts the type's last field. */
export function toInterval(from: DataType, to: AnsiIntervalType): Conversion {
  if (sameType(from, to)) return UNCHANGED
  if (isAnsiInterval(from))
    return stepOf(to) === 1 ? UNCHANGED : { convert: (value: Whole) => truncateInterval(value, to) }
  if (from.kind === 'string') {
    const parse = fieldsParser(to, true)
    return {
      convert: (text: string) => unlessFault(parse(text)),
      fault: (text: string) => String(parse(text)),
      isAlwaysStrict: true,
    }
  }
  if (from.kind === 'double') {
    // Only a number without a schema gets here.
    const exact = decimalType(38, 18)
    const { convert, ...failure } = toInterval(exact, to)
    const viaDecimal = (unscaled: Whole | null): Value => (unscaled === null ? null : convert(unscaled as never))
    return { ...failure, convert: (count: number) => viaDecimal(doubleToDecimal(count, exact)) }
  }
  const unit = powerOfTen(from.kind === 'decimal' ? from.scale : 0)
  const convert = (count: Whole): Whole | null =>
    within(roundedQuotient(multiply(count, FIELD_SIZES[to.end]), unit), bitsOf(to))
  return { convert, fault: overflow, isAlwaysStrict: true }
}

/** To an integer or a decimal. */
export function fromInterval({ end }: AnsiIntervalType, to: DataType): Conversion {
  const count = (value: Whole): Whole => quotient(value, FIELD_SIZES[end])
  if (to.kind === 'decimal') {
    const convert = (value: Whole): Whole | null =>
      end === 'second' ? rescale(value, MICROS_SCALE, to) : rescale(count(value), 0, to)
    return { convert, fault: outOfRange, isAlwaysStrict: true }
  }
  const bits = INTEGRAL_BITS[to.kind as IntegralKind]
  return bits === 64
    ? { convert: count }
    : { convert: (value: Whole) => within(count(value), bits), fault: overflow, isAlwaysStrict: true }
}

export function toTime(from: DataType, { precision }: TimeType, zone: Zone): Conversion {
  if (from.kind === 'time') {
    return from.precision <= precision ? UNCHANGED : { convert: (nanos: number) => truncateTime(nanos, precision) }
  }
  if (from.kind === 'string') {
    const convert = (text: string): number | null => {
      const nanos = parseTime(text)
      return nanos && truncateTime(nanos, precision)
    }
    return { convert, fault: invalidInput }
  }
  const clock = from.kind === 'timestamp' ? zone : UTC
  const convert = (micros: Whole): number => {
    const rest = remainder(toLocalMicros(micros, clock), FIELD_SIZES.day) as number
    return truncateTime((rest < 0 ? rest + FIELD_SIZES.day : rest) * 1000, precision)
  }
  return { convert, throws: from.kind === 'timestamp' }
}

export function timeOnToday(to: DataType, zone: Zone, now: () => Whole): (nanos: number) => Whole {
  return (nanos) => {
    const local = add(multiply(timestampToDate(now(), zone), FIELD_SIZES.day), Math.floor(nanos / 1000))
    return to.kind === 'timestamp' ? fromLocalMicros(local, zone) : local
  }
}

/** A number counts seconds since midnight. */
export function fromTime(to: DataType): Conversion {
  if (to.kind === 'decimal')
    return { convert: (nanos: number) => rescale(nanos, MAX_TIME_PRECISION, to), fault: outOfRange }
  const bits = INTEGRAL_BITS[to.kind as IntegralKind]
  return { convert: (nanos: number) => within(Math.floor(nanos / 1e9), bits), ...(bits < 32 && { fault: overflow }) }
}
