import type { BinaryOperator } from '../../types/decimal-arithmetic.ts'
import type { Limits } from '../../types/limits.ts'
import { type ComparisonOperator, type Expr, negated } from '../tree/expr.ts'
import { Cursor } from './cursor.ts'
import type { Token } from './lexer.ts'
import { numberLiteral } from './literals.ts'
import { predicate } from './parse-predicate.ts'
import { primary } from './parse-primary.ts'
import { collationName, dataType } from './parse-type.ts'
import { variantPath } from './variant-path.ts'

const COMPARISONS = new Map<string, ComparisonOperator | '<>'>([
  ...(['=', '<=>', '<', '<=', '>', '>=', '<>'] as const).map((symbol) => [symbol, symbol] as const),
  ['==', '='],
  ['!=', '<>'],
  ['!>', '<='],
  ['!<', '>='],
])

const ARITHMETIC = ['+', '-', '*', '/', '%', 'DIV']

/** How tightly each infix operator binds. All associate to the left. */
export const PRECEDENCE = new Map(
  [[...COMPARISONS.keys()], ['|'], ['^'], ['&'], ['<<', '>>', '>>>'], ['+', '-', '||'], ['*', '/', '%', 'DIV']].flatMap(
    (symbols, level) => symbols.map((symbol) => [symbol, level + 1]),
  ),
)

export function parseExpression(text: string, limits: Limits, doubleQuotedIdentifiers = false): Expr {
  const cursor = new Cursor(text, limits, doubleQuotedIdentifiers)
  const tree = expression(cursor)
  cursor.expectEnd()
  return tree
}

export function expression(cursor: Cursor): Expr {
  return cursor.nested(disjunction)
}

function disjunction(cursor: Cursor): Expr {
  return chain(cursor, 'OR', conjunction)
}

function conjunction(cursor: Cursor): Expr {
  return chain(cursor, 'AND', negation)
}

function chain(cursor: Cursor, keyword: 'AND' | 'OR', term: (cursor: Cursor) => Expr): Expr {
  const first = cursor.token
  const args = [term(cursor)]
  while (cursor.accept(keyword)) args.push(term(cursor))
  return args.length === 1 ? args[0] : { kind: keyword === 'AND' ? 'and' : 'or', args, span: cursor.spanFrom(first) }
}

function negation(cursor: Cursor): Expr {
  const first = cursor.token
  if (!cursor.accept('NOT') && !cursor.accept('!')) return predicate(cursor)
  cursor.countNode()
  return negated(cursor.nested(negation), cursor.spanFrom(first))
}

/** An expression without AND, OR, NOT or a predicate at its top. */
export function operand(cursor: Cursor, minimum = 1): Expr {
  const first = cursor.token
  let left = signed(cursor)
  for (let links = 1; ; links++) {
    const precedence = PRECEDENCE.get(cursor.token.key) ?? 0
    if (precedence < minimum) return left
    cursor.checkChain(links)
    cursor.countNode()
    const symbol = cursor.next().key
    const args = [left, operand(cursor, precedence + 1)]
    const span = cursor.spanFrom(first)
    const comparison = COMPARISONS.get(symbol)
    if (comparison === '<>') left = negated({ kind: 'compare', operator: '=', args, span }, span)
    else if (comparison) left = { kind: 'compare', operator: comparison, args, span }
    else if (ARITHMETIC.includes(symbol)) {
      left = { kind: 'arithmetic', operator: symbol.toLowerCase() as BinaryOperator, args, span }
    } else if (symbol === '||') {
      while (cursor.accept('||')) args.push(operand(cursor, precedence + 1))
      left = { kind: 'call', name: 'concat', isOperator: true, args, span: cursor.spanFrom(first) }
    } else left = { kind: 'call', name: symbol, isOperator: true, args, span }
  }
}

function signed(cursor: Cursor): Expr {
  const first = cursor.token
  if (cursor.accept('~')) {
    cursor.countNode()
    return { kind: 'call', name: '~', isOperator: true, args: [cursor.nested(signed)], span: cursor.spanFrom(first) }
  }
  if (first.key !== '-' && first.key !== '+') return suffixed(cursor, first, primary(cursor))
  cursor.countNode()
  cursor.next()
  if (first.key === '-' && cursor.token.kind === 'number') {
    return suffixed(cursor, first, numberLiteral(`-${cursor.next().value}`, cursor.spanFrom(first)))
  }
  return { kind: 'sign', operator: first.key, args: [cursor.nested(signed)], span: cursor.spanFrom(first) }
}

function suffixed(cursor: Cursor, first: Token, base: Expr): Expr {
  for (let value = base, links = 0; ; links++) {
    if (links > 0) cursor.countNode()
    cursor.checkChain(links)
    if (cursor.accept('.')) {
      value = { kind: 'field', name: cursor.name('a field name'), args: [value], span: cursor.spanFrom(first) }
    } else if (cursor.accept('[')) {
      const index = cursor.nested(operand)
      cursor.expect(']')
      value = { kind: 'subscript', args: [value, index], span: cursor.spanFrom(first) }
    } else if (cursor.accept('COLLATE')) {
      value = { kind: 'collate', collation: collationName(cursor), args: [value], span: cursor.spanFrom(first) }
    } else if (cursor.accept('::')) {
      value = { kind: 'cast', type: dataType(cursor), isTry: false, args: [value], span: cursor.spanFrom(first) }
    } else if (cursor.accept(':')) {
      value = variantPath(cursor, first, value)
    } else return value
  }
}
