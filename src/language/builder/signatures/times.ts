// `npm run generate` writes this file from src/functions.
import type { Column, Operand } from '../column.ts'

export interface Times {
  /** What the clocks of the `timeZone` option show now, with `precision` digits of a second's fraction, by default 6. */
  current_time(precision?: Operand): Column
  /** What the clocks of the `timeZone` option show now, with `precision` digits of a second's fraction, by default 6. */
  localtime(precision?: Operand): Column
  /** The TIME with these fields. Fields that make none are an error in either mode. */
  make_time(hour: Operand, minute: Operand, second: Operand): Column
  /** `CAST(expr AS TIME)`. */
  time(expr: Operand): Column
  /** The whole units from `start` to `end`. `unit` is a string, as for `time_trunc`. */
  time_diff(unit: Operand, start: Operand, end: Operand): Column
  /** The time so many microseconds after midnight. */
  time_from_micros(microseconds: Operand): Column
  /** The time so many milliseconds after midnight. */
  time_from_millis(milliseconds: Operand): Column
  /** The time so many seconds, perhaps with a fraction, after midnight. */
  time_from_seconds(seconds: Operand): Column
  /** The whole microseconds since midnight. */
  time_to_micros(time: Operand): Column
  /** The whole milliseconds since midnight. */
  time_to_millis(time: Operand): Column
  /** The seconds since midnight, with six digits of their fraction. */
  time_to_seconds(time: Operand): Column
  /** The start of the time's `'HOUR'`, `'MINUTE'`, `'SECOND'`, `'MILLISECOND'` or `'MICROSECOND'`. */
  time_trunc(unit: Operand, time: Operand): Column
  /** The TIME of a string, read by a datetime pattern or else as CAST reads it. Other text is an error in either mode. */
  to_time(str: Operand, format?: Operand): Column
  /** Like `to_time`, with NULL for text that is no time. */
  try_to_time(str: Operand, format?: Operand): Column
}
