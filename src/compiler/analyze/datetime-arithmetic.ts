import { mismatch } from '../../functions/parameters.ts'
import type { Typed } from '../../language/tree/typed.ts'
import {
  type AnsiIntervalType,
  CALENDAR_INTERVAL,
  DATE,
  DAY_TO_SECOND,
  type DataType,
  INT,
  intervalType,
  isDatetime,
  isInt32,
  TIME,
  TIMESTAMP,
  TIMESTAMP_NTZ,
  timeType,
} from '../../types/data-type.ts'
import type { Span } from '../../types/errors.ts'
import { builtInCall } from './calls.ts'
import { coerce, coerceArgument, unexpectedType } from './casts.ts'
import { isCollated } from './collations.ts'
import type { Context } from './context.ts'
import { isInterval, negatedInterval } from './interval-arithmetic.ts'

type Place = Span | undefined

const isMoment = (type: DataType): boolean => isDatetime(type) || type.kind === 'time'
const isTimestamp = ({ type }: Typed): boolean => type === TIMESTAMP || type === TIMESTAMP_NTZ

/** `+` or `-` that moves a date, a timestamp or a time, or takes one from another. Undefined for any other. */
export function datetimeArithmetic(
  operator: '+' | '-',
  operands: readonly Typed[],
  span: Place,
  context: Context,
  ansi: boolean,
): Typed | undefined {
  const [moment, given] = operator === '+' && hasMomentLast(operands) ? operands.toReversed() : operands
  const amount = operator === '+' && passesForInterval(given, moment) ? coerce(given, DAY_TO_SECOND, context) : given
  if (movesByInterval(moment.type, amount.type)) {
    const signed = operator === '+' ? amount : negatedInterval(amount, span, context, ansi)
    return shifted(moment, signed, span, context, ansi)
  }
  if (moment.type === DATE && passesForDays(amount)) {
    return builtInCall(operator === '+' ? 'date_add' : 'date_sub', [moment, amount], span, context)
  }
  const elapsed = operator === '-' ? difference(operands, span, context) : undefined
  if (elapsed || (moment.type !== DATE && amount.type !== DATE)) return elapsed

  const isDays = isInt32(amount.type) || amount.type.kind === 'any' || amount.type.kind === 'number'
  if (!isDays) throw unexpectedType(amount, 'a number of days as an INT', operator)
  const days = coerce(amount, INT, context)
  return context.operator(operator === '+' ? 'addDays' : 'subtractDays', [moment, days], DATE, span)
}

function hasMomentLast([{ type: left }, { type: right }]: readonly Typed[]): boolean {
  if (isMoment(left) || (left.kind === 'year_month' && isInterval(right))) return false
  return isMoment(right) || isInterval(left)
}

/** A NULL added to a date or time is an interval. So is an untyped column, except that with a date it counts days. */
function passesForInterval({ type }: Typed, moment: Typed): boolean {
  return isMoment(moment.type) && (type.kind === 'void' || (type.kind === 'any' && moment.type !== DATE))
}

/** Spark's rules for a string added to a date miss a string with a collation, so that one reaches `date_add`. */
function passesForDays(amount: Typed): boolean {
  return amount.type.kind === 'string' && isCollated(amount)
}

/** Whether Spark treats the first operand as a date or time, even if it is neither. */
function movesByInterval(moment: DataType, amount: DataType): boolean {
  if (amount.kind === 'year_month') return isDatetime(moment) || moment.kind === 'any'
  if (amount.kind === 'day_time') return moment.kind !== 'day_time' && moment.kind !== 'void'
  return amount === CALENDAR_INTERVAL && moment !== CALENDAR_INTERVAL
}

function shifted(moment: Typed, interval: Typed, span: Place, context: Context, ansi: boolean): Typed {
  const from = moment.type
  const { kind, start, end } = interval.type as AnsiIntervalType
  if (from.kind === 'time' && kind === 'day_time') {
    const type = timeType(Math.max(from.precision, end === 'second' ? TIME.precision : 0))
    return context.operator('shiftTime', [moment, interval], type, span)
  }
  if (from === DATE && (kind !== 'day_time' || (start === 'day' && end === 'day'))) {
    return context.operator('shiftDate', [moment, interval], DATE, span, ansi)
  }
  if (from.kind === 'void') throw mismatch('CAST_WITHOUT_SUGGESTION', 'Cast the NULL to a type.', moment.span)
  if (!isDatetime(from) && from.kind !== 'any' && from.kind !== 'string') {
    throw unexpectedType(moment, 'a date or timestamp', 'An INTERVAL')
  }
  const type = from === TIMESTAMP_NTZ ? from : TIMESTAMP
  const moved = context.operator('shift', [coerce(moment, type, context), interval], type, span)
  return from.kind === 'string' ? coerce(moved, from, context) : moved
}

/** The difference of two dates or times. Undefined for any other subtraction. */
function difference(operands: readonly Typed[], span: Place, context: Context): Typed | undefined {
  const [left, right] = operands
  const { ansi } = context.settings
  const isOpen = ({ type: { kind } }: Typed): boolean => kind === 'void' || (kind === 'string' && ansi)
  const measured = (type: DataType, returns: DataType): Typed => {
    const args = operands.map((node) =>
      node.type.kind === type.kind ? node : coerceArgument(node, type, '-', context),
    )
    return context.operator('difference', args, returns, span)
  }

  if (operands.some(isTimestamp) || (left.type.kind === 'any' && right.type === DATE)) {
    const stray = operands.find((node) => !isDatetime(node.type) && node.type.kind !== 'any' && !isOpen(node))
    if (stray) throw unexpectedType(stray, 'a date or timestamp', '-')
    return measured(operands.some(({ type }) => type === TIMESTAMP_NTZ) ? TIMESTAMP_NTZ : TIMESTAMP, DAY_TO_SECOND)
  }
  if (right.type === DATE || (left.type === DATE && isOpen(right))) return measured(DATE, intervalType('day'))
  const time = operands.find(({ type }) => type.kind === 'time')
  const areTimes = operands.every((node) => node.type.kind === 'time' || node.type.kind === 'any' || isOpen(node))
  return time && areTimes ? measured(time.type, intervalType('hour', 'second')) : undefined
}
