import { STRING } from '../../../src/types/data-type.ts'
import {
  bigints,
  clockTimes,
  decimalPools,
  integralPools,
  numericPools,
  pool,
  timePools,
  timestamps,
} from '../pools.ts'
import { clock, hours, seconds } from './dates.ts'
import { alike, type Family, type Shape } from './family.ts'

const units = pool('clockunit', STRING, ['HOUR', 'minute', 'Second', 'MILLISECOND', 'microsecond'], [['DAY', 'h', '']])
const texts = pool(
  'clocktext',
  STRING,
  ['09:00:00', '12:30:45.5', '1:02', '12.10.05'],
  [['24:00:00', '23:59:60', '01:30 PM', '12:30:45.123456789', '2024-01-15 09:00:00', ' 09:00:00 ', '7', '']],
)
const formats = pool(
  'clockformat',
  STRING,
  ['HH:mm:ss', 'HH:mm:ss[.SSS]', 'H:mm', 'HH.mm.ss'],
  [['hh:mm a', 'H', 'm', 'HH:mm:ss.SSSSSSSSS', 'yyyy-MM-dd HH:mm:ss', 'bad', '']],
)

export const times: Family = {
  shapes: {
    make_time: [[clockTimes, hours, hours, seconds]],
    time: [texts, timestamps, ...timePools].map((each) => [clockTimes, each]),
    ...alike('to_time try_to_time', [
      [clockTimes, texts],
      [clockTimes, texts, formats],
    ]),
    time_trunc: timePools.map((each) => [each, units, each]),
    time_diff: timePools.map((each) => [bigints, units, each, clockTimes]),
    time_from_seconds: numericPools.map((each) => [clockTimes, each]),
    ...alike(
      'time_from_millis time_from_micros',
      integralPools.map((each) => [clockTimes, each]),
    ),
    time_to_seconds: timePools.map((each) => [decimalPools[1], each]),
    ...alike(
      'time_to_millis time_to_micros',
      timePools.map((each): Shape => [bigints, each]),
    ),
  },
  productions: [clock('current_time', clockTimes), clock('localtime', clockTimes, 'localtime(3)')],
}
