// `npm run generate` writes this file from src/functions.
import type { Column, Operand } from '../column.ts'

export interface Dates {
  /** The date so many months later. A day that the month lacks becomes its last. */
  add_months(date: Operand, months: Operand): Column
  /** What the clocks of `target` show when those of `source` show a TIMESTAMP_NTZ. Without `source`, that is the `timeZone` option. */
  convert_timezone(source: Operand, target: Operand, timestamp?: Operand): Column
  /** The current date in the `timeZone` option. */
  current_date(): Column
  /** The current date in the `timeZone` option. */
  curdate(): Column
  /** The current instant. It stands still for one call of `test`, `filter` or another method. */
  current_timestamp(precision?: Operand): Column
  /** The current instant. It stands still for one call of `test`, `filter` or another method. */
  now(precision?: Operand): Column
  /** The `timeZone` option. */
  current_timezone(): Column
  /** The date so many days later. */
  date_add(date: Operand, days: Operand): Column
  /** The date so many days later. */
  dateadd(date: Operand, days: Operand): Column
  /** The timestamp or TIME as text, by a datetime pattern. */
  date_format(timestamp: Operand, format: Operand): Column
  /** The date so many days after 1970-01-01. */
  date_from_unix_date(days: Operand): Column
  /** The date so many days earlier. */
  date_sub(date: Operand, days: Operand): Column
  /** The start of the timestamp's unit, from `'YEAR'` to `'MICROSECOND'`. NULL for another unit. */
  date_trunc(unit: Operand, timestamp: Operand): Column
  /** The days from `start` to `end`. */
  datediff(end: Operand, start: Operand): Column
  /** The days from `start` to `end`. */
  date_diff(end: Operand, start: Operand): Column
  /** The day of the month. */
  day(date: Operand): Column
  /** The day of the month. */
  dayofmonth(date: Operand): Column
  /** The day of the week in three English letters. */
  dayname(date: Operand): Column
  /** The day of the week, from 1 for Sunday to 7 for Saturday. */
  dayofweek(date: Operand): Column
  /** The day of the year, from 1. */
  dayofyear(date: Operand): Column
  /** `EXTRACT(field FROM source)`: YEAR, YEAROFWEEK, QUARTER, MONTH, WEEK, DAY, DOW, DOW_ISO, DOY, HOUR, MINUTE, or SECOND with its fraction, of a date, a timestamp, a TIME or an interval that has it. `field` is a constant. */
  extract(field: Operand, source: Operand): Column
  /** `EXTRACT(field FROM source)`: YEAR, YEAROFWEEK, QUARTER, MONTH, WEEK, DAY, DOW, DOW_ISO, DOY, HOUR, MINUTE, or SECOND with its fraction, of a date, a timestamp, a TIME or an interval that has it. `field` is a constant. */
  date_part(field: Operand, source: Operand): Column
  /** `EXTRACT(field FROM source)`: YEAR, YEAROFWEEK, QUARTER, MONTH, WEEK, DAY, DOW, DOW_ISO, DOY, HOUR, MINUTE, or SECOND with its fraction, of a date, a timestamp, a TIME or an interval that has it. `field` is a constant. */
  datepart(field: Operand, source: Operand): Column
  /** Seconds since 1970 as text, in `format`, by default `yyyy-MM-dd HH:mm:ss`. */
  from_unixtime(seconds: Operand, format?: Operand): Column
  /** The timestamp whose UTC fields are what the zone's clocks show at this instant. */
  from_utc_timestamp(timestamp: Operand, timezone: Operand): Column
  /** The hour, from 0 to 23. */
  hour(timestamp: Operand): Column
  /** The last day of the date's month. */
  last_day(date: Operand): Column
  /** What the clocks of the `timeZone` option show now, as a TIMESTAMP_NTZ. */
  localtimestamp(precision?: Operand): Column
  /** The date with these fields. */
  make_date(year: Operand, month: Operand, day: Operand): Column
  /** The instant at which the clocks of `timezone`, by default the `timeZone` option, show these fields. It also takes `(date[, time[, timezone]])`. */
  make_timestamp(year: Operand, month?: Operand, day?: Operand, hour?: Operand, minute?: Operand, second?: Operand, timezone?: Operand): Column
  /** Like `make_timestamp`, but a date needs its time. */
  make_timestamp_ltz(year: Operand, month: Operand, day?: Operand, hour?: Operand, minute?: Operand, second?: Operand, timezone?: Operand): Column
  /** The TIMESTAMP_NTZ with these fields. It also takes `(date, time)`. */
  make_timestamp_ntz(year: Operand, month: Operand, day?: Operand, hour?: Operand, minute?: Operand, second?: Operand): Column
  /** The minute. */
  minute(timestamp: Operand): Column
  /** The month, from 1 to 12. */
  month(date: Operand): Column
  /** The month in three English letters. */
  monthname(date: Operand): Column
  /** The months from `start` to `end`, with 31 days to a month in the fraction, rounded to 8 places unless `roundOff` is FALSE. */
  months_between(end: Operand, start: Operand, roundOff?: Operand): Column
  /** The first later date that falls on a day such as `'Mo'`, `'Mon'` or `'Monday'`. */
  next_day(date: Operand, dayOfWeek: Operand): Column
  /** The quarter, from 1 to 4. */
  quarter(date: Operand): Column
  /** The second, without its fraction. */
  second(timestamp: Operand): Column
  /** The start of the bucket that holds `ts`. Buckets are the interval `bucketSize` long, and one starts at `origin`, by default the start of 1970 in the `timeZone` option. Both are constants. */
  time_bucket(bucketSize: Operand, ts: Operand, origin?: Operand): Column
  /** The instant so many microseconds after 1970 began in UTC. */
  timestamp_micros(expr: Operand): Column
  /** The instant so many milliseconds after 1970 began in UTC. */
  timestamp_millis(expr: Operand): Column
  /** The instant so many seconds, perhaps with a fraction, after 1970 began in UTC. */
  timestamp_seconds(seconds: Operand): Column
  /** The timestamp so many units later. `unit` is a bare word from YEAR to MICROSECOND. `dateadd` takes these arguments too. */
  timestampadd(unit: Operand, quantity: Operand, timestamp: Operand): Column
  /** The whole units from `start` to `end`. `unit` is a bare word from YEAR to MICROSECOND. `datediff` takes these arguments too. */
  timestampdiff(unit: Operand, start: Operand, end: Operand): Column
  /** The date of a timestamp, or of a string read by a datetime pattern or else as CAST reads it. */
  to_date(str: Operand, format?: Operand): Column
  /** The timestamp of a date, of seconds since 1970, or of a string read by a datetime pattern or else as CAST reads it. */
  to_timestamp(str: Operand, format?: Operand): Column
  /** The timestamp of a date, of seconds since 1970, or of a string read by a datetime pattern or else as CAST reads it. */
  to_timestamp_ltz(str: Operand, format?: Operand): Column
  /** Like `to_timestamp`, for a TIMESTAMP_NTZ. A zone in the text is ignored. */
  to_timestamp_ntz(str: Operand, format?: Operand): Column
  /** The seconds since 1970 of a date, a timestamp or a string in `format`, by default `yyyy-MM-dd HH:mm:ss`. */
  to_unix_timestamp(str: Operand, format?: Operand): Column
  /** The instant at which the zone's clocks show this timestamp's UTC fields. */
  to_utc_timestamp(timestamp: Operand, timezone: Operand): Column
  /** The first day of the date's `'YEAR'`, `'QUARTER'`, `'MONTH'` or `'WEEK'`. NULL for another unit. */
  trunc(date: Operand, unit: Operand): Column
  /** Like `make_timestamp`, with NULL for fields that make no time. */
  try_make_timestamp(year: Operand, month?: Operand, day?: Operand, hour?: Operand, minute?: Operand, second?: Operand, timezone?: Operand): Column
  /** Like `make_timestamp_ltz`, with NULL for fields that make no time. */
  try_make_timestamp_ltz(year: Operand, month: Operand, day?: Operand, hour?: Operand, minute?: Operand, second?: Operand, timezone?: Operand): Column
  /** Like `make_timestamp_ntz`, with NULL for fields that make no time. */
  try_make_timestamp_ntz(year: Operand, month: Operand, day?: Operand, hour?: Operand, minute?: Operand, second?: Operand): Column
  /** Like `to_date`, with NULL for text that is no date. */
  try_to_date(str: Operand, format?: Operand): Column
  /** Like `to_timestamp`, with NULL for text that is no timestamp. */
  try_to_timestamp(str: Operand, format?: Operand): Column
  /** The days since 1970-01-01. */
  unix_date(expr: Operand): Column
  /** The microseconds since 1970 began in UTC. */
  unix_micros(expr: Operand): Column
  /** The whole milliseconds since 1970 began in UTC. */
  unix_millis(expr: Operand): Column
  /** The whole seconds since 1970 began in UTC. */
  unix_seconds(expr: Operand): Column
  /** Like `to_unix_timestamp`. With no argument, the seconds of the current time. */
  unix_timestamp(str?: Operand, format?: Operand): Column
  /** The day of the week, from 0 for Monday to 6 for Sunday. */
  weekday(date: Operand): Column
  /** The ISO week: weeks start on Monday, and week 1 holds January 4. */
  weekofyear(date: Operand): Column
  /** The year. */
  year(date: Operand): Column
}
