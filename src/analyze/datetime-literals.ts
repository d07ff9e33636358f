import { abbreviate, ExpressionError, type Span } from '../errors.ts'
import { type ExprOf, NO_ARGS } from '../expr/tree.ts'
import { call, constant, type Typed } from '../expr/typed.ts'
import { planCast } from '../runtime/cast/plan.ts'
import { isTimeOfDay, parseTimeOfDay } from '../runtime/datetime/text.ts'
import { timeZone } from '../runtime/datetime/zone.ts'
import { DATE, type DataType, STRING, TIMESTAMP, TIMESTAMP_NTZ, typeSql } from '../types/data-type.ts'
import type { Value } from '../types/value.ts'
import type { Context } from './context.ts'

const TYPES = { date: DATE, timestamp: TIMESTAMP, timestamp_ltz: TIMESTAMP, timestamp_ntz: TIMESTAMP_NTZ }
const DAYS_FROM_TODAY = new Map(Object.entries({ yesterday: -1, today: 0, tomorrow: 1 }))

export function datetimeLiteral({ type: kind, text, span }: ExprOf<'datetime'>, context: Context): Typed {
  const type = TYPES[kind]
  const special = specialDatetime(text, type, span, context)
  if (special) return special
  const value = convert(text, STRING, type, context)
  if (value !== null) return constant(type, value, span)
  throw new ExpressionError('INVALID_TYPED_LITERAL', `'${abbreviate(text)}' is not a valid ${typeSql(type)}.`, span)
}

/** The value of 'epoch', 'now', 'today', 'yesterday' or 'tomorrow', or of a time without a date. */
export function specialDatetime(
  text: string,
  type: DataType,
  span: Span | undefined,
  context: Context,
): Typed | undefined {
  const word = text.trim().toLowerCase()
  if (word === 'epoch') return constant(type, 0, span)
  const days = DAYS_FROM_TODAY.get(word)
  const isTime = type === TIMESTAMP && isTimeOfDay(text)
  if (word !== 'now' && days === undefined && !isTime) return undefined

  const run = (): Value => {
    const now = context.settings.now()
    if (isTime) return parseTimeOfDay(text, timeZone(context.settings.timeZone), now)
    if (days === undefined) return convert(now, TIMESTAMP, type, context)
    return convert((convert(now, TIMESTAMP, DATE, context) as number) + days, DATE, type, context)
  }
  const operation = context.operation(isTime ? 'today_at' : word, `${typeSql(type)} ${text}`, () => ({
    run,
    readsClock: true,
  }))
  return call(operation, type, NO_ARGS, span)
}

function convert(value: Value, from: DataType, to: DataType, { settings }: Context): Value {
  return planCast(from, to, 'try', settings.timeZone).run(value as never)
}
