import { ExpressionError, type Span } from '../errors.ts'
import { constant, type Typed } from '../expr/typed.ts'
import { DATE, type DataType, INT, isDatetime, isInt32, TIMESTAMP } from '../types/data-type.ts'
import { builtInCall } from './calls.ts'
import { coerce, unexpectedType } from './casts.ts'
import { isCollated } from './collations.ts'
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
  if (moment.type === DATE && passesForDays(amount)) {
    return builtInCall(operator === '+' ? 'date_add' : 'date_sub', [moment, amount], span, context)
  }
  if (operator === '-') requireDateMinusDays(left, right, context)
  if (amount.type.kind === 'void') return constant(typeAfterNullInterval(moment.type), null, span)
  if (moment.type !== DATE && amount.type !== DATE) return undefined

  const isDays = isInt32(amount.type) || amount.type.kind === 'any' || amount.type.kind === 'number'
  if (!isDays) throw unexpectedType(amount, 'a number of days as an INT', operator)
  const days = coerce(amount, INT, context)
  return context.operator(operator === '+' ? 'addDays' : 'subtractDays', [moment, days], DATE, span)
}

/** Spark's rules for a string beside a date overlook one that has a collation, and so it reaches `date_add`. */
function passesForDays(amount: Typed): boolean {
  return amount.type.kind === 'string' && isCollated(amount)
}

/** Spark takes a NULL that is added to a moment for an interval of time, which makes a timestamp of a date. */
function typeAfterNullInterval(moment: DataType): DataType {
  return moment === DATE ? TIMESTAMP : moment
}

/** Every other subtraction gives an interval, or is refused by Spark too. */
function requireDateMinusDays(left: Typed, right: Typed, context: Context): void {
  if (subtractsMoments(left.type, right.type, context.settings.ansi)) {
    const reason = 'The difference of two dates or timestamps is an INTERVAL, which is not supported.'
    throw new ExpressionError('UNSUPPORTED_FEATURE', reason)
  }
  if (!isDatetime(left.type)) throw unexpectedType(left, 'a date or timestamp', '-')
  if (left.type !== DATE) throw unexpectedType(right, 'a timestamp', '-')
}

function subtractsMoments(left: DataType, right: DataType, ansi: boolean): boolean {
  // Without ANSI mode, a string counts as a moment only when a date is taken from it.
  const stringIsMoment = ansi || right === DATE
  const isMoment = (type: DataType): boolean =>
    isDatetime(type) || type.kind === 'void' || (type.kind === 'string' && stringIsMoment)
  return isMoment(left) && isMoment(right)
}
