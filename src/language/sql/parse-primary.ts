import { BOOLEAN, STRING, VOID } from '../../types/data-type.ts'
import { ExpressionError } from '../../types/errors.ts'
import { type Expr, literal, NO_ARGS } from '../tree/expr.ts'
import type { Cursor } from './cursor.ts'
import type { Token } from './lexer.ts'
import { numberLiteral, typedLiteral } from './literals.ts'
import { call, structField } from './parse-call.ts'
import { expression } from './parse-expression.ts'
import { intervalLiteral } from './parse-interval.ts'
import { query, startsQuery, unsupportedSql } from './parse-query.ts'
import { keywordRemedy } from './remedies.ts'

/** Spark lets nearly any keyword name a column. These would turn a missing operand into a puzzling error. */
const RESERVED = new Set(['AND', 'OR', 'NOT', 'IN', 'IS', 'WHEN', 'THEN', 'ELSE', 'AS', 'FROM', 'WHERE', 'SELECT'])
const BARE_CALLS = new Set(['CURRENT_DATE', 'CURRENT_TIMESTAMP'])

export function primary(cursor: Cursor): Expr {
  const first = cursor.token
  if (!cursor.at('(')) cursor.countNode()
  if (first.kind === 'number') return numberLiteral(cursor.next().value, first)
  if (first.kind === 'string') return literal(STRING, cursor.text(), cursor.spanFrom(first))
  if (cursor.accept(':')) {
    return { kind: 'parameter', name: cursor.name('a parameter name'), args: NO_ARGS, span: cursor.spanFrom(first) }
  }
  if (cursor.accept('(')) {
    if (startsQuery(cursor)) {
      cursor.countNode()
      const args = [query(cursor)]
      cursor.expect(')')
      return { kind: 'scalarQuery', args, span: cursor.spanFrom(first) }
    }
    const args = cursor.list(() => structField(cursor))
    if (args.length === 1 && args[0].kind === 'alias') throw cursor.unexpected('","')
    cursor.expect(')')
    return args.length === 1
      ? args[0]
      : { kind: 'call', name: 'struct', isOperator: true, args, span: cursor.spanFrom(first) }
  }
  if (!cursor.atName()) throw cursor.unexpected('an expression')
  if (RESERVED.has(first.key) && !isCallOfKeyword(cursor))
    throw cursor.unexpected('an expression', keywordRemedy(first))
  cursor.next()
  return named(cursor, first)
}

function isCallOfKeyword(cursor: Cursor): boolean {
  return ['NOT', 'AND', 'OR', 'IN', 'WHEN'].includes(cursor.token.key) && cursor.peek().key === '('
}

/** What begins with a name: a keyword's construct, a call or a column. */
function named(cursor: Cursor, first: Token): Expr {
  if (first.key === 'NULL') return literal(VOID, null, first)
  if (first.key === 'TRUE' || first.key === 'FALSE') return literal(BOOLEAN, first.key === 'TRUE', first)
  if (first.key === 'CASE' && startsCase(cursor.token)) return caseExpression(cursor, first)
  const interval = first.key === 'INTERVAL' && cursor.checked(first, () => intervalLiteral(cursor))
  if (interval) return { ...interval, span: cursor.spanFrom(first) }
  if (cursor.token.kind === 'string') return typedLiteral(first.key, cursor.next().value, cursor.spanFrom(first))
  if (cursor.accept('(')) {
    const tree = call(cursor, first)
    cursor.expect(')')
    refuseCallClauses(cursor)
    return { ...tree, span: cursor.spanFrom(first) }
  }
  const path = [first.value]
  while (cursor.accept('.')) {
    path.push(cursor.name('a field name'))
    cursor.checkChain(path.length)
  }
  const column: Expr = { kind: 'column', path, args: NO_ARGS, span: cursor.spanFrom(first) }
  return path.length === 1 && BARE_CALLS.has(first.key) ? { ...column, orCall: true } : column
}

function refuseCallClauses(cursor: Cursor): void {
  const { token } = cursor
  if (cursor.at('OVER')) throw unsupportedSql('A window', token)
  if (cursor.at('FILTER') && cursor.peek().key === '(') {
    const reason = 'FILTER is not supported. Write count(CASE WHEN condition THEN x END), or use WHERE.'
    throw new ExpressionError('UNSUPPORTED_FEATURE', reason, token)
  }
}

/** Tells `CASE x WHEN ...` from a column named `case`. */
function startsCase({ kind, key }: Token): boolean {
  if (kind === 'symbol') return ['(', '-', '+', ':', '~', '!'].includes(key)
  return kind !== 'end' && (key === 'WHEN' || key === 'NOT' || !RESERVED.has(key))
}

function caseExpression(cursor: Cursor, first: Token): Expr {
  const hasSubject = !cursor.at('WHEN')
  const args = hasSubject ? [expression(cursor)] : []
  do {
    cursor.expect('WHEN')
    args.push(expression(cursor))
    cursor.expect('THEN')
    args.push(expression(cursor))
  } while (cursor.at('WHEN'))
  if (cursor.accept('ELSE')) args.push(expression(cursor))
  cursor.expect('END')
  return { kind: 'case', hasSubject, args, span: cursor.spanFrom(first) }
}
