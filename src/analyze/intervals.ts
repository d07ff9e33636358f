import { ExpressionError, type Span } from '../errors.ts'
import type { Expr, ExprOf } from '../expr/tree.ts'
import { call, type Typed } from '../expr/typed.ts'
import { addMonths, MICROS_PER_DAY, plusMicros, plusMonths } from '../runtime/datetime/shifts.ts'
import { timeZone, UTC } from '../runtime/datetime/zone.ts'
import { toWhole } from '../runtime/numbers/whole.ts'
import { intervalSql } from '../sql/interval.ts'
import { DATE, type DataType, isDatetime, TIMESTAMP, TIMESTAMP_NTZ, typeSql } from '../types/data-type.ts'
import type { Interval } from '../types/interval.ts'
import type { Implementation, Whole } from '../types/value.ts'
import { coerce, typeMismatch } from './casts.ts'
import type { Context } from './context.ts'

const signed = (interval: Interval, operator: string): Interval =>
  operator === '-' ? { ...interval, amount: -interval.amount } : interval

function intervalOf(node: Expr): Interval | undefined {
  if (node.kind !== 'sign') return node.kind === 'interval' ? node.interval : undefined
  const inner = intervalOf(node.args[0])
  return inner && signed(inner, node.operator)
}

/** Analyzes a node that adds an INTERVAL to a moment or subtracts one. Undefined for any other node. */
export function intervalArithmetic(
  { operator, args: [left, right], span }: ExprOf<'arithmetic'>,
  analyze: (node: Expr) => Typed,
  context: Context,
): Typed | undefined {
  if (operator !== '+' && operator !== '-') return undefined
  const [after, before] = [intervalOf(right), operator === '+' ? intervalOf(left) : undefined]
  if (after) return shifted(analyze(left), signed(after, operator), span, context)
  return before && shifted(analyze(right), before, span, context)
}

function shifted(moment: Typed, interval: Interval, span: Span | undefined, context: Context): Typed {
  const from = moment.type
  if (from.kind === 'void') throw strayInterval()
  const isText = from.kind === 'string' && interval.unit !== 'months'
  if (!isDatetime(from) && from.kind !== 'any' && !isText) {
    const kind = interval.unit === 'months' ? 'BINARY_OP_DIFF_TYPES' : 'UNEXPECTED_INPUT_TYPE'
    throw typeMismatch(kind, `This INTERVAL can move a date or a timestamp, but not ${typeSql(from)}.`)
  }
  const type = from === TIMESTAMP_NTZ || (from === DATE && interval.unit !== 'microseconds') ? from : TIMESTAMP
  const operation = context.operation('shift', `${type} ${intervalSql(interval)}`, () => ({
    run: mover(type, interval, context),
    raises: true,
    label: `+ ${intervalSql(interval)}`,
  }))
  const moved = call(operation, type, [coerce(moment, type, context)], span)
  return isText ? coerce(moved, from, context) : moved
}

function mover(type: DataType, { unit, amount }: Interval, { settings }: Context): Implementation {
  const count = Number(amount)
  if (type === DATE)
    return unit === 'months' ? (days: number) => addMonths(days, count) : (days: number) => (days + count) | 0
  const zone = type === TIMESTAMP ? timeZone(settings.timeZone) : UTC
  if (unit === 'months') return (micros: Whole) => plusMonths(micros, count, zone)
  const elapsed = toWhole(unit === 'days' ? amount * BigInt(MICROS_PER_DAY) : amount)
  return (micros: Whole) => plusMicros(micros, elapsed, zone)
}

export function strayInterval(): ExpressionError {
  const reason = 'An INTERVAL can only be added to a date or timestamp, or subtracted from one.'
  return new ExpressionError('UNSUPPORTED_FEATURE', reason)
}
