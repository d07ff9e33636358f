import { abbreviate, ExpressionError } from '../errors.ts'
import { formatDecimal } from '../runtime/numbers/decimal.ts'
import type { Interval } from '../types/interval.ts'
import type { Cursor } from './cursor.ts'
import type { Token } from './lexer.ts'

const SECOND = 1_000_000n
const DAY = 86_400n * SECOND
const UNITS = new Map<string, Interval>(
  Object.entries({
    YEAR: { unit: 'months', amount: 12n },
    MONTH: { unit: 'months', amount: 1n },
    WEEK: { unit: 'days', amount: 7n },
    DAY: { unit: 'days', amount: 1n },
    HOUR: { unit: 'microseconds', amount: 3600n * SECOND },
    MINUTE: { unit: 'microseconds', amount: 60n * SECOND },
    SECOND: { unit: 'microseconds', amount: SECOND },
    MILLISECOND: { unit: 'microseconds', amount: 1000n },
    MICROSECOND: { unit: 'microseconds', amount: 1n },
  }),
)
/** The fields of `'1 02:03:04' DAY TO SECOND` and the like: what precedes each, and what it stays below unless it is first. */
const FIELDS = [
  ['YEAR', '', 0],
  ['MONTH', '-', 12],
  ['DAY', '', 0],
  ['HOUR', ' ', 24],
  ['MINUTE', ':', 60],
  ['SECOND', ':', 60],
] as const

const unitOf = (word: string): string | undefined =>
  UNITS.has(word.replace(/S$/, '')) ? word.replace(/S$/, '') : undefined
const isAmount = ({ kind }: Token): boolean => kind === 'string' || kind === 'number'

function malformed(what: string): ExpressionError {
  return new ExpressionError(
    'INVALID_INTERVAL_FORMAT',
    `${what} Write, say, INTERVAL 1 DAY 12 HOURS or INTERVAL '1-6' YEAR TO MONTH.`,
  )
}

/** Parses what follows the word INTERVAL. Undefined, with nothing taken, if that word is a column's name. */
export function parseInterval(cursor: Cursor): Interval | undefined {
  const atPart = (): boolean => {
    const amount = cursor.at('-') || cursor.at('+') ? cursor.peek() : cursor.token
    return isAmount(amount) && unitOf(cursor.peek(amount).key) !== undefined
  }
  if (!atPart()) return cursor.token.kind === 'string' ? sum(partsOfText(cursor.text())) : undefined
  const parts: Interval[] = []
  while (atPart()) {
    cursor.countNode()
    const sign = cursor.accept('-') ? -1n : 1n
    cursor.accept('+')
    const text = cursor.next().value.trim()
    const unit = unitOf(cursor.next().key) as string
    const found = cursor.accept('TO') ? partsOfRange(text, unit, cursor.next().key) : [part(text, unit)]
    parts.push(...found.map((each) => ({ ...each, amount: sign * each.amount })))
  }
  return sum(parts)
}

function part(text: string, unitName: string): Interval {
  const { unit, amount } = UNITS.get(unitName) as Interval
  const [, sign, whole, fraction] = /^([+-]?) *(\d{0,19})(?:\.(\d{0,9}))?$/.exec(text) ?? []
  if (!(whole || fraction) || (fraction !== undefined && unitName !== 'SECOND')) {
    throw malformed(`'${abbreviate(text)}' is no number of ${unitName}S.`)
  }
  const size = BigInt(whole) * amount + BigInt((fraction ?? '').padEnd(6, '0').slice(0, 6))
  return { unit, amount: sign === '-' ? -size : size }
}

function partsOfText(text: string): Interval[] {
  const words = text
    .trim()
    .toUpperCase()
    .replace(/^INTERVAL\s/, '')
    .replace(/([+-])\s+/g, '$1')
    .trim()
    .split(/\s+/)
  return Array.from({ length: Math.ceil(words.length / 2) }, (_, i) => {
    const unit = unitOf(words[2 * i + 1] ?? '')
    if (!unit) throw malformed(`'${abbreviate(text)}' is no interval.`)
    return part(words[2 * i], unit)
  })
}

function partsOfRange(text: string, from: string, to: string): Interval[] {
  const [first, last] = [from, to].map((unit) => FIELDS.findIndex(([name]) => name === unit))
  const isYearOrMonth = (unit: string): boolean => unit === 'YEAR' || unit === 'MONTH'
  const isRange = first >= 0 && first < last && isYearOrMonth(from) === isYearOrMonth(to)
  const fields = isRange ? FIELDS.slice(first, last + 1) : []
  const pattern = fields.map(([, lead], i) => (i === 0 ? '(\\d+)' : `${lead}(\\d\\d?(?:\\.\\d+)?)`)).join('')
  const [, sign, ...numbers] = new RegExp(`^([+-]?)${pattern}$`).exec(text) ?? []
  if (numbers.length === 0 || numbers.some((number, i) => i > 0 && Number(number) >= fields[i][2])) {
    throw malformed(`'${abbreviate(text)}' is no interval from ${from} to ${abbreviate(to)}.`)
  }
  return numbers.map((number, i) => part(sign + number, fields[i][0]))
}

function sum(parts: readonly Interval[]): Interval {
  const units = new Set(parts.map(({ unit }) => unit))
  if (units.has('months') && units.size > 1)
    throw malformed('One interval cannot hold both months and days or less. Add them in turn.')
  const unit = units.size > 1 ? 'microseconds' : parts[0].unit
  const amount = parts.reduce((total, each) => total + each.amount * (each.unit === unit ? 1n : DAY), 0n)
  const size = unit === 'days' ? amount * DAY : amount
  if (BigInt.asIntN(unit === 'months' ? 32 : 64, size) !== size) throw malformed('The interval is too long.')
  return { unit, amount }
}

/** SQL text from which Spark and the parser get the same interval. */
export function intervalSql({ unit, amount }: Interval): string {
  if (unit === 'microseconds') return `INTERVAL '${formatDecimal(amount, 6)}' SECOND`
  return `INTERVAL '${amount}' ${unit === 'days' ? 'DAY' : 'MONTH'}`
}
