import { ExpressionError } from '../errors.ts'
import type { Expr, ExprOf } from '../expr/tree.ts'
import { constant, type Typed } from '../expr/typed.ts'
import { MICROS_PER_DAY } from '../runtime/datetime/shifts.ts'
import { toWhole } from '../runtime/numbers/whole.ts'
import { intervalType } from '../types/data-type.ts'
import { binaryArithmetic, sign } from './arithmetic.ts'
import type { Context } from './context.ts'

const FIELDS = { months: 'month', days: 'day', microseconds: 'second' } as const

/** Analyzes arithmetic, whose operands may be INTERVAL literals. */
export function intervalArithmetic(
  { operator, args, span }: ExprOf<'arithmetic'>,
  analyze: (node: Expr) => Typed,
  context: Context,
): Typed {
  const operand = (node: Expr): Typed => {
    if (node.kind === 'sign') return sign(node.operator, operand(node.args[0]), node.span, context)
    if (node.kind !== 'interval') return analyze(node)
    const { unit, amount } = node.interval
    return constant(intervalType(FIELDS[unit]), toWhole(unit === 'days' ? amount * BigInt(MICROS_PER_DAY) : amount))
  }
  return binaryArithmetic(operator, args.map(operand), span, context)
}

export function strayInterval(): ExpressionError {
  const reason = 'An INTERVAL can only be added to a date or timestamp, or subtracted from one.'
  return new ExpressionError('UNSUPPORTED_FEATURE', reason)
}
