import { STRING } from '../../types/data-type.ts'
import { type Expr, literal, NO_ARGS } from '../tree/expr.ts'
import type { Cursor } from './cursor.ts'
import type { Token } from './lexer.ts'
import { expression, operand } from './parse-expression.ts'
import { query, startsQuery } from './parse-query.ts'
import { dataType } from './parse-type.ts'

const TRIM_SIDES = new Map(Object.entries({ BOTH: 'trim', LEADING: 'ltrim', TRAILING: 'rtrim' }))
export const AGGREGATE = /^(?:count|min|max|sum|avg|mean)$/
export const TIME_UNIT = /^(?:YEAR|QUARTER|MONTH|WEEK|DAY|DAYOFYEAR|HOUR|MINUTE|(?:MILLI|MICRO)?SECOND)$/i
const UNIT_FUNCTION = /^(?:timestamp|date_?|time(?=diff))(add|diff)$/

const callOf = (name: string, args: readonly Expr[]): Expr => ({ kind: 'call', name, args })

/** What stands between the parentheses of a call. */
export function call(cursor: Cursor, name: Token): Expr {
  const lowerName = name.value.toLowerCase()
  if (cursor.at(')')) return callOf(lowerName, [])
  if (startsQuantifier(cursor)) {
    const isDistinct = cursor.next().key === 'DISTINCT'
    return { kind: 'call', name: lowerName, args: cursor.list(() => argument(cursor)), isDistinct }
  }
  switch (name.key) {
    case 'CAST':
    case 'TRY_CAST': {
      const args = [expression(cursor)]
      cursor.expect('AS')
      return { kind: 'cast', args, type: dataType(cursor), isTry: name.key === 'TRY_CAST' }
    }
    case 'STRUCT':
      return callOf(
        lowerName,
        cursor.list(() => structField(cursor)),
      )
    case 'EXISTS':
      return startsQuery(cursor) ? { kind: 'exists', args: [query(cursor)] } : plainCall(cursor, lowerName)
    case 'EXTRACT':
      return extract(cursor)
    case 'TRIM':
      return trim(cursor)
    case 'POSITION':
      return callOf(lowerName, separated(cursor, [cursor.nested(operand)], ['IN']))
    case 'SUBSTR':
    case 'SUBSTRING':
      return callOf(lowerName, separated(cursor, [expression(cursor)], ['FROM', 'FOR']))
    case 'OVERLAY':
      return callOf(lowerName, separated(cursor, [expression(cursor)], ['PLACING', 'FROM', 'FOR']))
    default:
      return plainCall(cursor, lowerName)
  }
}

/** Tells `count(DISTINCT a)` and `sum(ALL a)` from a call on a column with such a name. */
function startsQuantifier(cursor: Cursor): boolean {
  if (!cursor.at('DISTINCT') && !cursor.at('ALL')) return false
  const { kind, key } = cursor.peek()
  if (kind !== 'symbol') return !/^(?:AS|AND|OR|NOT|IN|IS|BETWEEN|[IR]?LIKE|REGEXP|DIV|COLLATE|FROM|PLACING)$/.test(key)
  return cursor.at('DISTINCT') && ['(', '*', '-', ':'].includes(key)
}

/** A field of a struct, which may be given a name. */
export function structField(cursor: Cursor): Expr {
  const first = cursor.token
  const value = expression(cursor)
  if (!cursor.accept('AS')) return value
  return { kind: 'alias', name: cursor.name('a name'), args: [value], span: cursor.spanFrom(first) }
}

function plainCall(cursor: Cursor, name: string): Expr {
  const first = cursor.token
  const args = cursor.list(() => argument(cursor))
  // In `dateadd(DAY, 1, ts)`, DAY is not a column.
  const hasUnit = args.length === 3 && TIME_UNIT.test(first.key) && args[0].span?.end === first.end
  const verb = hasUnit && UNIT_FUNCTION.exec(name)?.[1]
  return verb ? callOf(`timestamp${verb}`, args.with(0, literal(STRING, first.key, first))) : callOf(name, args)
}

function argument(cursor: Cursor): Expr {
  const first = cursor.token
  if (cursor.accept('*')) return { kind: 'star', table: undefined, args: NO_ARGS, span: first }
  if (startsLambda(cursor)) return lambda(cursor)
  if (!cursor.atName() || cursor.peek().key !== '=>') return expression(cursor)
  cursor.countNode()
  cursor.next()
  cursor.next()
  return { kind: 'namedArgument', name: first.value, args: [expression(cursor)], span: cursor.spanFrom(first) }
}

/** The arguments after the first, each led by its keyword, or else all by commas. */
function separated(cursor: Cursor, args: Expr[], keywords: readonly string[]): Expr[] {
  for (const keyword of keywords) {
    if (!cursor.accept(keyword)) break
    args.push(expression(cursor))
  }
  if (args.length === 1) while (cursor.accept(',')) args.push(argument(cursor))
  return args
}

function extract(cursor: Cursor): Expr {
  const field = cursor.token
  if (!(cursor.atName() && cursor.peek().key === 'FROM')) return plainCall(cursor, 'extract')
  cursor.next()
  cursor.next()
  return callOf('extract', [literal(STRING, field.value, field), expression(cursor)])
}

/** As a plain call, the characters to trim come first too. */
function trim(cursor: Cursor): Expr {
  const side = [')', ',', '.'].includes(cursor.peek().key) ? undefined : TRIM_SIDES.get(cursor.token.key)
  if (side) cursor.next()
  const args = cursor.at('FROM') ? [] : cursor.list(() => expression(cursor))
  if (side || (args.length < 2 && cursor.at('FROM'))) {
    cursor.expect('FROM')
    args.push(expression(cursor))
  }
  return callOf(side ?? 'trim', args)
}

function startsLambda(cursor: Cursor): boolean {
  if (!cursor.at('(')) return cursor.atName() && cursor.peek().key === '->'
  let token = cursor.token
  do {
    token = cursor.peek(token)
    if (token.kind !== 'word' && token.kind !== 'quoted') return false
    token = cursor.peek(token)
  } while (token.key === ',')
  return token.key === ')' && cursor.peek(token).key === '->'
}

function lambda(cursor: Cursor): Expr {
  const first = cursor.token
  const parameters = cursor.at('(') ? cursor.names() : [cursor.next().value]
  cursor.expect('->')
  return { kind: 'lambda', parameters, args: [expression(cursor)], span: cursor.spanFrom(first) }
}
