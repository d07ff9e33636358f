import { civilFromDays } from '../../runtime/datetime/calendar.ts'
import { dateToTimestamp, timestampToDate } from '../../runtime/datetime/convert.ts'
import { MICROS_PER_DAY, plusMicros, plusMonths } from '../../runtime/datetime/shifts.ts'
import type { Zone } from '../../runtime/datetime/zone.ts'
import { checkedAmount } from '../../runtime/intervals/arithmetic.ts'
import { downwards } from '../../runtime/numbers/rounding.ts'
import { add, multiply, subtract } from '../../runtime/numbers/whole-math.ts'
import { DAY_TO_SECOND, type DataType, isAnsiInterval, TIMESTAMP, TIMESTAMP_NTZ } from '../../types/data-type.ts'
import type { Whole } from '../../types/value.ts'
import { zoneOf } from '../clocks.ts'
import { anything, mismatch, optional, wrongType } from '../parameters.ts'
import type { Computed, FunctionFamily } from '../spec.ts'
import { zoned } from '../work.ts'

function startByMonths(size: number, micros: Whole, origin: Whole, zone: Zone): Whole {
  const [from, to] = [origin, micros].map((each) => civilFromDays(timestampToDate(each, zone)))
  const index = Math.floor(((to.year - from.year) * 12 + to.month - from.month) / size)
  const start = plusMonths(origin, index * size, zone)
  return start > micros ? plusMonths(origin, (index - 1) * size, zone) : start
}

function startByMicros(size: Whole, micros: Whole, origin: Whole, zone: Zone): Whole {
  const offset = multiply(downwards(checkedAmount(subtract(micros, origin), 64), size), size)
  if (size < MICROS_PER_DAY) return checkedAmount(add(origin, checkedAmount(offset, 64)), 64)
  // Days go by the calendar, so where the clocks have changed it may be the bucket before or the one after.
  const startOf = (step: number): Whole =>
    plusMicros(origin, checkedAmount(add(offset, multiply(step, size)), 64), zone)
  if (startOf(0) > micros) return startOf(-1)
  return startOf(startOf(1) <= micros ? 1 : 0)
}

const isOpen = ({ kind }: DataType): boolean => kind === 'void' || kind === 'any'
const isTimestamp = (type: DataType): boolean => type === TIMESTAMP || type === TIMESTAMP_NTZ

const timeBucket: Computed = {
  parameters: [...anything('bucketSize', 'ts'), optional('origin', 'anything')],
  returns([size, ...moments], { name }) {
    const sizeType = size.type.kind === 'void' ? DAY_TO_SECOND : size.type
    if (!isAnsiInterval(sizeType)) throw wrongType(name, 'an INTERVAL', sizeType)
    const types = moments.map(({ type }) => type).filter((type) => !isOpen(type))
    const stray = types.find((type) => !isTimestamp(type))
    if (stray) throw wrongType(name, 'a timestamp', stray)

    const amount = size.constant(true) as Whole | null | undefined
    if (amount !== undefined && amount !== null && amount <= 0) {
      throw mismatch('VALUE_OUT_OF_RANGE', `The size of ${name} must be above zero.`)
    }
    if (amount === undefined || (moments[1] && moments[1].constant(true) === undefined)) {
      throw mismatch('NON_FOLDABLE_INPUT', `The size and the origin of ${name} must be constants.`)
    }
    const [returns = TIMESTAMP, ofOrigin = returns] = types
    if (ofOrigin !== returns) throw wrongType(name, 'one kind of timestamp', ofOrigin)
    return { parameters: [sizeType, ...moments.map(() => returns)], returns }
  },
  raises: true,
  work: zoned,
  implement(call) {
    const zone = zoneOf(call, call.returns)
    const start = call.parameters[0].kind === 'year_month' ? startByMonths : startByMicros
    const epoch = dateToTimestamp(0, zone)
    return (size: number, micros: Whole, origin = epoch) => start(size, micros, origin, zone)
  },
}

export const bucketFunctions: FunctionFamily = {
  /**
   * The start of the bucket that holds `ts`. Buckets are the interval `bucketSize` long, and one starts at `origin`, by
   * default the start of 1970 in the `timeZone` option. Both are constants.
   */
  time_bucket: timeBucket,
}
