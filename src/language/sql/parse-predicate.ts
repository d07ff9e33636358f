import { BOOLEAN, STRING } from '../../types/data-type.ts'
import { ExpressionError } from '../../types/errors.ts'
import { type Expr, literal, negated } from '../tree/expr.ts'
import { ItemList } from '../tree/item-list.ts'
import type { Cursor } from './cursor.ts'
import { expression, operand } from './parse-expression.ts'
import { query, startsQuery } from './parse-query.ts'

const QUANTIFIERS = new Map(Object.entries({ ANY: 'or', SOME: 'or', ALL: 'and' } as const))

/** An operand, with the IS, IN, BETWEEN or LIKE that may follow it. */
export function predicate(cursor: Cursor): Expr {
  const first = cursor.token
  const value = operand(cursor)
  const isTest = cursor.accept('IS')
  const isNegated = cursor.accept('NOT')
  const test = isTest ? isPredicate(cursor, value) : infixPredicate(cursor, value)
  if (!test) {
    if (isNegated) throw cursor.unexpected('IN, BETWEEN, LIKE or RLIKE')
    return value
  }
  const span = cursor.spanFrom(first)
  // NOT LIKE ANY asks for any pattern that does not match.
  if (test.kind === 'likeMany') return { ...test, isNegated, span }
  return isNegated ? negated({ ...test, span }, span) : { ...test, span }
}

function isPredicate(cursor: Cursor, value: Expr): Expr {
  const first = cursor.token
  const equals = (other: Expr): Expr => ({
    kind: 'compare',
    operator: '<=>',
    args: [value, other],
    span: cursor.spanFrom(value.span ?? first),
  })
  if (cursor.accept('NULL')) return { kind: 'isNull', args: [value] }
  if (cursor.accept('UNKNOWN')) return { kind: 'isNull', isUnknown: true, args: [value] }
  if (cursor.accept('TRUE') || cursor.accept('FALSE')) return equals(literal(BOOLEAN, first.key === 'TRUE', first))
  if (!cursor.accept('DISTINCT')) throw cursor.unexpected('NULL, TRUE, FALSE, UNKNOWN or DISTINCT FROM')
  cursor.expect('FROM')
  return negated(equals(operand(cursor)))
}

function infixPredicate(cursor: Cursor, value: Expr): Expr | undefined {
  if (cursor.accept('IN')) return inList(cursor, value)
  if (cursor.accept('BETWEEN')) {
    const low = operand(cursor)
    cursor.expect('AND')
    return { kind: 'between', args: [value, low, operand(cursor)] }
  }
  if (cursor.at('LIKE') || cursor.at('ILIKE')) return like(cursor, value)
  if (cursor.accept('RLIKE') || cursor.accept('REGEXP')) {
    return { kind: 'call', name: 'rlike', isOperator: true, args: [value, operand(cursor)] }
  }
  return undefined
}

function inList(cursor: Cursor, value: Expr): Expr {
  cursor.expect('(')
  if (startsQuery(cursor)) {
    const subquery = query(cursor)
    cursor.expect(')')
    return { kind: 'inQuery', args: [value, subquery] }
  }
  const items = new ItemList()
  if (!cursor.at(')')) {
    do {
      const item = expression(cursor)
      const before = items.nodeCount
      items.add(item)
      if (item.kind === 'literal' && items.nodeCount === before) cursor.discountNode()
    } while (cursor.accept(','))
  }
  cursor.expect(')')
  return { kind: 'in', args: [value, ...items.finish()] }
}

function like(cursor: Cursor, value: Expr): Expr {
  const name = cursor.next().key.toLowerCase()
  const joiner = QUANTIFIERS.get(cursor.token.key)
  if (joiner && cursor.peek().key === '(') {
    cursor.next()
    cursor.next()
    const patterns = cursor.list(() => expression(cursor))
    cursor.expect(')')
    return { kind: 'likeMany', name, joiner, isNegated: false, args: [value, ...patterns] }
  }
  const args = [value, operand(cursor)]
  if (cursor.accept('ESCAPE')) {
    const first = cursor.token
    const character = cursor.text()
    if (character.length !== 1) throw new ExpressionError('INVALID_ESC', 'ESCAPE takes a single character.', first)
    args.push(literal(STRING, character, first))
  }
  return { kind: 'call', name, isOperator: true, args }
}
