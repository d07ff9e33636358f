import { mismatch } from '../../functions/parameters.ts'
import type { ExprOf } from '../../language/tree/expr.ts'
import type { Typed } from '../../language/tree/typed.ts'
import { normalizeCollation } from '../../types/collation-name.ts'
import { stringType } from '../../types/data-type.ts'
import { ExpressionError, type Span } from '../../types/errors.ts'
import { analyze } from './analyze.ts'
import { coerce, unexpectedType } from './casts.ts'
import { constantValue } from './constants.ts'
import type { Context } from './context.ts'

/** `operand COLLATE name` */
export function collate(operand: Typed, collation: string, span: Span | undefined, context: Context): Typed {
  const type = stringType(collation)
  const { kind } = operand.type
  if (kind !== 'string' && kind !== 'void' && kind !== 'any') throw unexpectedType(operand, 'a string', 'COLLATE')
  return context.operator('collate', [kind === 'string' ? operand : coerce(operand, type, context)], type, span)
}

/** `collate(operand, 'name')` */
export function collateCall({ args, span }: ExprOf<'call'>, context: Context): Typed {
  if (args.length !== 2) {
    throw new ExpressionError('WRONG_NUM_ARGS.WITHOUT_SUGGESTION', `collate takes 2 arguments, not ${args.length}.`)
  }
  const [operand, given] = args.map((arg) => analyze(arg, context))
  const name = constantValue(given, context, true) as string | null | undefined
  const reason = "collate takes a collation's name as a constant string."
  if (name === undefined) throw new ExpressionError('NON_FOLDABLE_ARGUMENT', reason, given.span)
  if (given.type.kind !== 'string') throw new ExpressionError('UNEXPECTED_INPUT_TYPE', reason, given.span)
  if (name === null) throw mismatch('UNEXPECTED_NULL', reason, given.span)
  return collate(operand, normalizeCollation(name.replace(/^system\.builtin\./i, '')), span, context)
}
