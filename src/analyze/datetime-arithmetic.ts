import { ExpressionError, type Span } from '../errors.ts'
import { constant, type Typed } from '../expr/typed.ts'
import { DATE, INT, isDatetime, isInt32, TIMESTAMP } from '../types/data-type.ts'
import { coerce, unexpectedType } from './casts.ts'
import type { Context } from './context.ts'

/** `+` or `-` with a date or timestamp on one side. Undefined where Spark treats it as plain arithmetic. */
export function datetimeArithmetic(
  operator: '+' | '-',
  [left, right]: readonly Typed[],
  span: Span | undefined,
  context: Context,
): Typed | undefined {
  const isSwapped = operator === '+' && !isDatetime(left.type)
  const [moment, amount] = isSwapped ? [right, left] : [left, right]
  if (operator === '-') {
    const meetsText = context.settings.ansi || left.type !== DATE
    const isMoment = ({ type }: Typed): boolean =>
      isDatetime(type) || type.kind === 'void' || (type.kind === 'string' && meetsText)
    if (isMoment(left) && isMoment(right)) {
      const reason = 'The difference of two dates or timestamps is an INTERVAL, which is not supported.'
      throw new ExpressionError('UNSUPPORTED_FEATURE', reason)
    }
    if (!isDatetime(left.type)) throw unexpectedType(left, 'a date or timestamp', operator)
    if (left.type !== DATE) throw unexpectedType(right, 'a timestamp', operator)
  }
  if (amount.type.kind === 'void') return constant(moment.type === DATE ? TIMESTAMP : moment.type, null, span)
  if (moment.type !== DATE && amount.type !== DATE) return undefined

  const isDays = isInt32(amount.type) || amount.type.kind === 'any' || amount.type.kind === 'number'
  if (!isDays) throw unexpectedType(amount, 'a number of days as an INT', operator)
  return context.operator(
    operator === '+' ? 'addDays' : 'subtractDays',
    [moment, coerce(amount, INT, context)],
    DATE,
    span,
  )
}
