import { ExpressionError, type Span } from '../errors.ts'
import type { Expr, ExprOf } from '../expr/tree.ts'
import type { Typed } from '../expr/typed.ts'
import { DATE, isDatetime, TIMESTAMP, TIMESTAMP_NTZ, typeSql } from '../types/data-type.ts'
import type { Interval } from '../types/interval.ts'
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
  const moved = context.operator('shift', [coerce(moment, type, context)], type, span, interval)
  return isText ? coerce(moved, from, context) : moved
}

export function strayInterval(): ExpressionError {
  const reason = 'An INTERVAL can only be added to a date or timestamp, or subtracted from one.'
  return new ExpressionError('UNSUPPORTED_FEATURE', reason)
}
