import type { Case } from '../../generators/cases.ts'
import { column, constant } from './over.ts'

export const times: Case[] = [
  ...column('TIME(9)', ['00:00:00', '13:04:05.123456789', '23:59:59.999999999'])`
    x - TIME '12:00:00'
    x + INTERVAL 1 HOUR
    x - INTERVAL 106751991 DAYS
    array(hour(x), minute(x), second(x))
    extract(SECOND FROM x)
    extract(SECOND FROM CAST(x AS TIME(2)))
    extract(DAY FROM x)
    date_format(x, 'h:mm a[ yyyy] SSSSSSSSS')
    date_format(x, 'yyyy')
    date_format(x, 'HHH')
    time_trunc('millisecond', x)
    time_trunc('DAY', x)
    time_diff('MINUTE', TIME '12:00:00', x)
    time_to_seconds(x)
    time_to_millis(x)
    time_to_micros(x)
    time(x)
    make_timestamp(DATE '2024-03-10', x, 'America/Los_Angeles')
    make_timestamp_ltz(DATE '2024-03-10', x)
    try_make_timestamp(DATE '2024-03-10', x, 'Nowhere')
    try_make_timestamp_ltz(DATE '2024-03-10', x, '+01:00')
    make_timestamp_ntz(DATE '2024-03-10', x)
    try_make_timestamp_ntz(DATE '+999999-03-10', x)`,
  ...column('STRING', ['1:02:03.123456789', '02-30 10', '24:00:00'])`
    to_time(x)
    try_to_time(x)
    to_time(x, 'H:mm:ss.SSSSSSSSS')
    try_to_time(x, 'MM-dd HH')
    time_to_micros(x)`,
  ...column('INT', [0, 59, 60, -1, 86400])`
    make_time(1, x, x)
    time_from_seconds(x)
    time_from_seconds(x + 0.0000000001)
    time_from_seconds(x / 7)
    time_from_millis(x)
    time_from_micros(x)
    typeof(current_time(x))`,
  ...constant`
    typeof(current_time)
    typeof(current_time())
    typeof(localtime(1 + 2))
    typeof(current_time(10))
    typeof(now(6))
    typeof(localtimestamp(3))
    make_timestamp(DATE '2024-03-10')
    make_timestamp_ltz(DATE '2024-03-10')`,
]
