import { BOOLEAN } from '../../types/data-type.ts'
import { ExpressionError, type Span } from '../../types/errors.ts'
import type { Limits } from '../../types/limits.ts'
import { type Expr, literal, NO_ARGS } from '../tree/expr.ts'
import { Cursor } from './cursor.ts'
import { expression } from './parse-expression.ts'

const JOIN_WORDS = ['JOIN', 'INNER', 'LEFT', 'RIGHT', 'FULL', 'CROSS', 'NATURAL', 'SEMI', 'ANTI']

/** The clauses that a database has and we lack, by their first word. */
const UNSUPPORTED = new Map([
  ...JOIN_WORDS.map((word) => [word, 'JOIN'] as const),
  ...['GROUP', 'ORDER', 'SORT', 'CLUSTER', 'DISTRIBUTE'].map((word) => [word, `${word} BY`] as const),
  ...'HAVING UNION INTERSECT EXCEPT MINUS OFFSET LATERAL WINDOW OVER QUALIFY PIVOT UNPIVOT TABLESAMPLE'
    .split(' ')
    .map((word) => [word, word] as const),
])

export function unsupportedSql(what: string, span?: Span): ExpressionError {
  return new ExpressionError('UNSUPPORTED_FEATURE', `${what} is not supported: Scheelite filters rows.`, span)
}

export function parseQuery(text: string, limits: Limits, doubleQuotedIdentifiers = false): Expr {
  const cursor = new Cursor(text, limits, doubleQuotedIdentifiers)
  const tree = query(cursor)
  while (cursor.at(';')) cursor.next()
  cursor.expectEnd()
  return tree
}

/** Tells a query from an expression that starts with a column named `with` or `values`. */
export function startsQuery(cursor: Cursor): boolean {
  if (!cursor.at('WITH') && !cursor.at('VALUES')) return cursor.at('SELECT')
  const { kind, key } = cursor.peek()
  return kind !== 'symbol' || (cursor.at('VALUES') && ['(', '-', ':'].includes(key))
}

export function query(cursor: Cursor): Expr {
  return cursor.nested(() => {
    const first = cursor.token
    if (!cursor.accept('WITH')) return limited(cursor)
    if (cursor.at('RECURSIVE') && cursor.peek().key !== 'AS') throw unsupportedSql('RECURSIVE', cursor.token)
    const args = [...cursor.list(() => definition(cursor)), limited(cursor)]
    return { kind: 'with', args, span: cursor.spanFrom(first) }
  })
}

function definition(cursor: Cursor): Expr {
  const first = cursor.token
  const name = cursor.name('a name for the table')
  const columns =
    cursor.at('(') && !['SELECT', 'WITH', 'VALUES'].includes(cursor.peek().key) ? cursor.names() : undefined
  cursor.accept('AS')
  return { kind: 'named', name, columns, args: [enclosedQuery(cursor)], span: cursor.spanFrom(first) }
}

function enclosedQuery(cursor: Cursor): Expr {
  cursor.expect('(')
  const inner = query(cursor)
  cursor.expect(')')
  return inner
}

function limited(cursor: Cursor): Expr {
  const first = cursor.token
  let tree = cursor.at('(') ? enclosedQuery(cursor) : cursor.at('VALUES') ? source(cursor) : select(cursor)
  refuseOtherClauses(cursor)
  if (cursor.accept('LIMIT') && !cursor.accept('ALL')) {
    tree = { kind: 'limit', args: [tree, expression(cursor)], span: cursor.spanFrom(first) }
  }
  refuseOtherClauses(cursor)
  return tree
}

function refuseOtherClauses({ token }: Cursor): void {
  const clause = UNSUPPORTED.get(token.key)
  if (clause) throw unsupportedSql(clause, token)
}

function select(cursor: Cursor): Expr {
  const first = cursor.token
  cursor.expect('SELECT')
  const isDistinct = cursor.accept('DISTINCT')
  if (!isDistinct) cursor.accept('ALL')
  const items = cursor.list(() => item(cursor))
  const from: Expr = cursor.accept('FROM') ? source(cursor) : { kind: 'rows', args: NO_ARGS }
  if (cursor.at(',')) throw unsupportedSql('JOIN', cursor.token)
  const condition = cursor.accept('WHERE') ? expression(cursor) : literal(BOOLEAN, true)
  return { kind: 'select', isDistinct, args: [from, condition, ...items], span: cursor.spanFrom(first) }
}

function item(cursor: Cursor): Expr {
  const first = cursor.token
  const hasTable = cursor.atName() && cursor.peek().key === '.' && cursor.peek(cursor.peek()).key === '*'
  if (hasTable) {
    cursor.next()
    cursor.next()
  }
  if (cursor.accept('*')) {
    cursor.countNode()
    return { kind: 'star', table: hasTable ? first.value : undefined, args: NO_ARGS, span: cursor.spanFrom(first) }
  }
  const value = expression(cursor)
  const name = alias(cursor)
  return name === undefined ? value : { kind: 'alias', name, args: [value], span: cursor.spanFrom(first) }
}

function alias(cursor: Cursor): string | undefined {
  const { key } = cursor.token
  const isBare = cursor.atName() && !['AS', 'FROM', 'WHERE', 'LIMIT'].includes(key) && !UNSUPPORTED.has(key)
  return isBare || cursor.accept('AS') ? cursor.name('a name') : undefined
}

function source(cursor: Cursor): Expr {
  const first = cursor.token
  const relation = unnamedSource(cursor)
  const name = alias(cursor)
  if (name === undefined) return relation
  const columns = cursor.at('(') ? cursor.names() : undefined
  return { kind: 'named', name, columns, args: [relation], span: cursor.spanFrom(first) }
}

function unnamedSource(cursor: Cursor): Expr {
  const first = cursor.token
  if (cursor.at('(')) return enclosedQuery(cursor)
  if (cursor.accept('VALUES')) {
    return { kind: 'rows', args: cursor.list(() => expression(cursor)), span: cursor.spanFrom(first) }
  }
  const parts = cursor.path('a table')
  if (cursor.at('(')) throw unsupportedSql('A table function', first)
  return { kind: 'table', name: parts.join('.'), args: NO_ARGS, span: cursor.spanFrom(first) }
}
