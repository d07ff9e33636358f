import { DAYS_FROM_TODAY, isSpecialDatetime } from '../../language/sql/special-datetimes.ts'
import { type ExprOf, NO_ARGS } from '../../language/tree/expr.ts'
import { constant, type Typed } from '../../language/tree/typed.ts'
import { planCast } from '../../runtime/cast/plan.ts'
import { isTimeOfDay } from '../../runtime/datetime/text.ts'
import { DATE, type DataType, STRING, TIMESTAMP, TIMESTAMP_NTZ, typeSql } from '../../types/data-type.ts'
import { abbreviate, ExpressionError, type Span } from '../../types/errors.ts'
import type { Context } from './context.ts'

const TYPES = { date: DATE, timestamp: TIMESTAMP, timestamp_ltz: TIMESTAMP, timestamp_ntz: TIMESTAMP_NTZ }

export function datetimeLiteral({ type: kind, text, span }: ExprOf<'datetime'>, context: Context): Typed {
  const type = TYPES[kind]
  if (isSpecialDatetime(text, type)) return specialDatetime(text, type, span, context)
  const value = planCast(STRING, type, 'try', context.settings.timeZone).run(text as never)
  if (value !== null) return constant(type, value, span)
  throw new ExpressionError('INVALID_TYPED_LITERAL', `'${abbreviate(text)}' is not a valid ${typeSql(type)}.`, span)
}

export function specialDatetime(text: string, type: DataType, span: Span | undefined, context: Context): Typed {
  const word = text.trim().toLowerCase()
  if (word === 'epoch') return constant(type, 0, span)
  const moment = { daysFromToday: DAYS_FROM_TODAY.get(word), timeOfDay: isTimeOfDay(text) ? text : undefined }
  return context.operator('relativeMoment', NO_ARGS, type, span, moment)
}
