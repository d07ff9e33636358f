// The public types of the classes in runtime/intervals/public-values.ts.

/** The value of an interval of any of the three kinds. It is the sum of its fields. */
export interface Interval {
  readonly months: number
  readonly days: number
  readonly seconds: number
  readonly microseconds: number
  /** Spark's text: `INTERVAL '1 02' DAY TO HOUR`. */
  toString(): string
  /** ISO 8601: `P1DT2H`. */
  toJSON(): string
}

/** The value of a TIME. */
export interface Time {
  readonly hour: number
  readonly minute: number
  readonly second: number
  readonly millisecond: number
  readonly microsecond: number
  readonly nanosecond: number
  /** Spark's text, which is ISO 8601 too: `09:30:00.5`. */
  toString(): string
  /** The same text. */
  toJSON(): string
}
