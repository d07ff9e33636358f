import { STRING } from '../../types/data-type.ts'
import { type Expr, literal } from '../tree/expr.ts'
import type { Cursor } from './cursor.ts'
import type { Token } from './lexer.ts'

/** What follows the colon in `raw:a.b[0]['c d']`, as a call with the path that `variant_get` would take. */
export function variantPath(cursor: Cursor, first: Token, base: Expr): Expr {
  const start = cursor.token
  // As in Spark, a dot inside backticks still goes to a field.
  const field = (): string => `.${cursor.name('a field name')}`
  let path = `$${bracketed(cursor) ?? field()}`
  for (let step: string | undefined = ''; step !== undefined; step = cursor.accept('.') ? field() : bracketed(cursor)) {
    path += step
  }
  const args = [base, literal(STRING, path, cursor.spanFrom(start))]
  return { kind: 'call', name: ':', isOperator: true, args, span: cursor.spanFrom(first) }
}

function bracketed(cursor: Cursor): string | undefined {
  if (!cursor.at('[')) return undefined
  const inside = cursor.peek()
  const isIndex = inside.kind === 'number' && /^\d+$/.test(inside.value)
  if (!(isIndex || inside.kind === 'string') || cursor.peek(inside).key !== ']') return undefined
  cursor.next()
  cursor.next()
  cursor.next()
  const quote = isIndex ? '' : inside.value.includes("'") ? '"' : "'"
  return `[${quote}${inside.value}${quote}]`
}
