// What users get for an interval and for a TIME. The fields are named so that Temporal's `from` takes these objects.

import { type DataType, isAnsiInterval } from '../../types/data-type.ts'
import type { Value, Whole } from '../../types/value.ts'
import { quotient, remainder } from '../numbers/whole-math.ts'
import { formatCalendarInterval, formatInterval, formatIsoDuration } from './format.ts'
import { formatTime } from './time-of-day.ts'
import { type CalendarInterval, FIELD_SIZES, toCalendarInterval } from './units.ts'

/** A value together with its type, so that it is the same when it comes back as a parameter. */
export class TypedValue {
  readonly #value: Value
  readonly #type: DataType

  constructor(value: Value, type: DataType) {
    this.#value = value
    this.#type = type
  }

  static open(typed: TypedValue): [value: Value, type: DataType] {
    return [typed.#value, typed.#type]
  }
}

function partsOf(value: Value, type: DataType): CalendarInterval {
  return isAnsiInterval(type) ? toCalendarInterval(value as Whole, type) : (value as CalendarInterval)
}

/** An interval of any of the three kinds. It is the sum of its fields. */
export class Interval extends TypedValue {
  readonly months: number
  readonly days: number
  readonly seconds: number
  readonly microseconds: number

  constructor(value: Value, type: DataType) {
    super(value, type)
    const [months, days, micros] = partsOf(value, type)
    this.months = months
    this.days = days
    this.seconds = quotient(micros, FIELD_SIZES.second) as number
    this.microseconds = remainder(micros, FIELD_SIZES.second) as number
    Object.freeze(this)
  }

  /** Spark's text: `INTERVAL '1 02' DAY TO HOUR`. */
  override toString(): string {
    const [value, type] = TypedValue.open(this)
    return isAnsiInterval(type) ? formatInterval(value as Whole, type) : formatCalendarInterval(partsOf(value, type))
  }

  /** ISO 8601: `P1DT2H`. */
  toJSON(): string {
    return formatIsoDuration(partsOf(...TypedValue.open(this)))
  }
}

export class Time extends TypedValue {
  readonly hour: number
  readonly minute: number
  readonly second: number
  readonly millisecond: number
  readonly microsecond: number
  readonly nanosecond: number

  constructor(nanos: number, type: DataType) {
    super(nanos, type)
    this.hour = Math.floor(nanos / 3600e9)
    this.minute = Math.floor(nanos / 60e9) % 60
    this.second = Math.floor(nanos / 1e9) % 60
    this.millisecond = Math.floor(nanos / 1e6) % 1000
    this.microsecond = Math.floor(nanos / 1e3) % 1000
    this.nanosecond = nanos % 1000
    Object.freeze(this)
  }

  /** Spark's text, which is ISO 8601 too: `09:30:00.5`. */
  override toString(): string {
    return formatTime(TypedValue.open(this)[0] as number)
  }

  toJSON(): string {
    return this.toString()
  }
}
