import { fieldsParser, parseUnits } from '../../runtime/intervals/parse.ts'
import { type CalendarInterval, dayTimeOf, INTERVAL_FIELDS, UNITS } from '../../runtime/intervals/units.ts'
import { fitsBits } from '../../runtime/numbers/whole-math.ts'
import {
  type AnsiIntervalType,
  CALENDAR_INTERVAL,
  type DataType,
  type IntervalField,
  intervalType,
  typeSql,
} from '../../types/data-type.ts'
import { abbreviate, ExpressionError } from '../../types/errors.ts'
import { type Literal, literal } from '../tree/expr.ts'
import type { Cursor } from './cursor.ts'
import type { Token } from './lexer.ts'

/** `-'1 02' DAY TO HOUR` or `5 MINUTES`. The sign is part of the text. */
interface Term {
  readonly text: string
  readonly isString: boolean
  readonly unit: string
  readonly to: IntervalField | undefined
}

const isUnit = ({ kind, key }: Token): boolean =>
  kind === 'word' && (UNITS.has(key.toLowerCase().replace(/s$/, '')) || /^NANOSECONDS?$/.test(key))
const isAmount = ({ kind, value }: Token): boolean => kind === 'string' || (kind === 'number' && /^[\d.]+$/.test(value))
const fieldOf = ({ key }: Token): IntervalField | undefined =>
  INTERVAL_FIELDS.find((field) => field.toUpperCase() === key)

function malformed(code: string, what: string): ExpressionError {
  return new ExpressionError(code, `${what} Write, say, INTERVAL 1 DAY 12 HOURS or INTERVAL '1-6' YEAR TO MONTH.`)
}

/** Parses what follows the word INTERVAL in a literal. Undefined, with nothing taken, if that word is a column's name. */
export function intervalLiteral(cursor: Cursor): Literal | undefined {
  const terms: Term[] = []
  for (let term = nextTerm(cursor); term; term = nextTerm(cursor)) terms.push(term)
  if (terms.length === 0) return cursor.token.kind === 'string' ? fromText(cursor.next().value) : undefined
  if (cursor.at('TO')) throw cursor.unexpected('the end of the interval', ' Write the units around TO in the singular.')
  if (terms.some(({ to }) => to)) {
    if (terms.length > 1) throw malformed('_LEGACY_ERROR_TEMP_0024', 'An interval with TO can have no other part.')
    return fromRange(terms[0])
  }
  const lettered = terms.find(({ text }) => /\p{L}/u.test(text))
  if (lettered) throw malformed('_LEGACY_ERROR_TEMP_0026', `'${abbreviate(lettered.text)}' is no number.`)
  const text = terms.map((term) => `${term.text} ${term.unit}`).join(' ')
  const parts = parseUnits(text)
  if (typeof parts === 'string') throw malformed(parts, whyNoInterval(text, parts))
  return fromUnits(parts, text)
}

function whyNoInterval(text: string, code: string): string {
  const why = code.endsWith('ARITHMETIC_EXCEPTION') ? 'is too long an interval' : 'is no interval'
  return `'${abbreviate(text)}' ${why}.${code.endsWith('FRACTION') ? ' Only seconds can have a fraction.' : ''}`
}

function nextTerm(cursor: Cursor): Term | undefined {
  const amount = cursor.at('-') || cursor.at('+') ? cursor.peek() : cursor.token
  if (!isAmount(amount)) return undefined
  let after = cursor.peek(amount)
  while (amount.kind === 'string' && after.kind === 'string') after = cursor.peek(after)
  if (!isUnit(after)) return undefined
  cursor.countNode()
  const isNegated = cursor.accept('-')
  cursor.accept('+')
  const value = amount.kind === 'string' ? cursor.text() : cursor.next().value
  const text = isNegated ? `-${value}`.replace(/^--/, '') : value
  const unit = cursor.next()
  const to = fieldOf(unit) && cursor.accept('TO') ? field(cursor) : undefined
  return { text, isString: amount.kind === 'string', unit: unit.key.toLowerCase(), to }
}

function field(cursor: Cursor): IntervalField {
  const found = fieldOf(cursor.token)
  if (!found) throw cursor.unexpected('MONTH, HOUR, MINUTE or SECOND')
  cursor.next()
  return found
}

function fromText(text: string): Literal {
  const parts = parseUnits(text)
  if (typeof parts === 'string') throw malformed('INVALID_TYPED_LITERAL', whyNoInterval(text, parts))
  return fromUnits(parts, text)
}

/** The type runs from the greatest unit that the text names to the least. */
function fromUnits(parts: CalendarInterval, text: string): Literal {
  const named = new Set(
    text
      .toLowerCase()
      .split(/s?(?:\s|$)/)
      .map((word) => UNITS.get(word)?.[2]),
  )
  const fields = INTERVAL_FIELDS.filter((each) => named.has(each))
  const type = intervalType(fields[0], fields.at(-1))
  if (type.kind !== intervalType(type.end).kind) {
    throw malformed(
      '_LEGACY_ERROR_TEMP_0029',
      'One interval cannot hold both months and days or less. Add them in turn.',
    )
  }
  const value = type.kind === 'year_month' ? parts[0] : dayTimeOf(parts)
  if (!fitsBits(value, 64))
    throw new ExpressionError('INTERVAL_ARITHMETIC_OVERFLOW.WITHOUT_SUGGESTION', 'The interval is too long.')
  return literal(type, value)
}

function fromRange({ text, isString, unit, to }: Term): Literal {
  if (!isString) throw malformed('_LEGACY_ERROR_TEMP_0027', 'An interval with TO needs its value in quotes.')
  const type = rangeType(unit as IntervalField, to as IntervalField)
  const value = fieldsParser(type)(text)
  if (typeof value !== 'string') return literal(type, value)
  const code = type.kind === 'day_time' && value.endsWith('INTERVAL_PARSING') ? '_LEGACY_ERROR_TEMP_0063' : value
  throw malformed(code, `'${abbreviate(text)}' is no ${typeSql(type)}.`)
}

function rangeType(start: IntervalField, end: IntervalField): AnsiIntervalType {
  const type = intervalType(start, end)
  if (type.kind === intervalType(end).kind && INTERVAL_FIELDS.indexOf(start) < INTERVAL_FIELDS.indexOf(end)) return type
  throw malformed('INVALID_INTERVAL_FORMAT.UNSUPPORTED_FROM_TO_EXPRESSION', `There is no ${typeSql(type)}.`)
}

/** Parses what follows the word INTERVAL in a type. */
export function intervalDataType(cursor: Cursor): DataType {
  const first = cursor.token
  if (!fieldOf(first)) return CALENDAR_INTERVAL
  const start = field(cursor)
  if (!cursor.accept('TO')) return intervalType(start)
  const next = fieldOf(cursor.token)
  const canEnd = next && next !== 'year' && next !== 'day' && intervalType(next).kind === intervalType(start).kind
  if (!canEnd) throw cursor.unexpected(intervalType(start).kind === 'year_month' ? 'MONTH' : 'HOUR, MINUTE or SECOND')
  const end = field(cursor)
  return cursor.checked(first, () => rangeType(start, end))
}
