// Adds to an error what the writer probably meant. It goes by the error's code and the tree, never by the message.

import { dashRemedy } from '../../language/sql/remedies.ts'
import type { Expr } from '../../language/tree/expr.ts'
import type { Typed } from '../../language/tree/typed.ts'
import { abbreviate, ExpressionError, locate, spanOf } from '../../types/errors.ts'
import type { Context } from './context.ts'

/** An error passes through every ancestor of the node that raised it, but only that node may add advice. */
const advised = new WeakSet<object>()

/** The error with its place in the text, and with advice if there is any. `args` is empty for a call. */
export function withAdvice(error: unknown, node: Expr, args: readonly Typed[], context: Context): unknown {
  if (!(error instanceof ExpressionError) || advised.has(error)) return locate(error, node.span)
  const advice = error.code.startsWith('DATATYPE_MISMATCH')
    ? forConcat(node) || forArray(node, args) || forUntypedArithmetic(node, context)
    : forName(node)
  const span = spanOf(error) ?? node.span
  const result = advice ? new ExpressionError(error.code, error.reason + advice, span) : locate(error, span)
  advised.add(result as object)
  return result
}

function forName({ kind, span }: Expr): string {
  return kind === 'column' && span ? dashRemedy(span) : ''
}

/** `a = 1 || b = 2` means `a = (1 || b) = 2`, and fails at the second comparison. */
function forConcat({ args: [left] }: Expr): string {
  const first = left?.kind === 'not' ? left.args[0] : left
  const joined = first?.kind === 'compare' ? first.args[1] : undefined
  const isConcat = joined?.kind === 'call' && joined.isOperator && joined.name === 'concat'
  return isConcat ? ' If || stands for OR, write OR: || joins strings.' : ''
}

/** For `tags = 'vip'`, `'bug' IN (labels)` and `tags IN ('a', 'b')`. */
function forArray(node: Expr, args: readonly Typed[]): string {
  const at = args.findIndex(({ type }) => type.kind === 'array')
  const isTest = node.kind === 'in' || (node.kind === 'compare' && node.operator === '=')
  if (!isTest || at < 0 || args[at ? 0 : 1].type.kind === 'array') return ''
  const texts = node.args.map(({ span }) => (span ? abbreviate(span.text.slice(span.start, span.end)) : '…'))
  const call =
    node.kind === 'in' && at === 0
      ? `arrays_overlap(${texts[0]}, array(${abbreviate(texts.slice(1).join(', '), 200)}))`
      : `array_contains(${texts[at]}, ${texts[at ? 0 : 1]})`
  return ` To look inside the array, write ${call}.`
}

/** Without a schema, arithmetic on columns is taken to give a number. */
function forUntypedArithmetic({ args }: Expr, { environment }: Context): string {
  const readsColumn = (node: Expr): boolean => node.kind === 'column' || node.args.some(readsColumn)
  const isGuessed = !environment.schema && args.some((arg) => arg.kind === 'arithmetic' && readsColumn(arg))
  return isGuessed ? ' For arithmetic on dates, times or intervals, give a schema.' : ''
}
