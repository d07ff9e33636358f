import type { ExprOf } from '../../language/tree/expr.ts'
import { ExpressionError } from '../../types/errors.ts'

/** With a bare unit before two operands, the parser makes `timestampadd` or `timestampdiff` of these. */
const TAKES_A_BARE_UNIT = /^(date_?add|date_?diff|timediff)$/

/** Spark knows `dateadd('DAY', 1, d)` from other dialects, and blames the quotes and not the count of arguments. */
export function refuseQuotedUnit({ name, args }: ExprOf<'call'>): void {
  const [unit] = args
  if (args.length !== 3 || unit.kind !== 'literal' || unit.type.kind !== 'string') return
  if (!TAKES_A_BARE_UNIT.test(name)) return
  const reason = `With three arguments, ${name} starts with a unit that is not in quotes, such as DAY or HOUR.`
  throw new ExpressionError('INVALID_PARAMETER_VALUE.DATETIME_UNIT', reason, unit.span)
}
