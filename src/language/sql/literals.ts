import { planCast } from '../../runtime/cast/plan.ts'
import { MAX_TIME_PRECISION, parseTime } from '../../runtime/intervals/time-of-day.ts'
import { parseDecimal } from '../../runtime/numbers/decimal.ts'
import { MAX_FLOAT } from '../../runtime/numbers/float.ts'
import { toWhole } from '../../runtime/numbers/whole.ts'
import {
  BIGINT,
  BINARY,
  type DataType,
  DOUBLE,
  FLOAT,
  INT,
  MAX_PRECISION,
  SMALLINT,
  STRING,
  TIME,
  TINYINT,
  timeType,
  typeSql,
} from '../../types/data-type.ts'
import { abbreviate, ExpressionError, locate, type Span } from '../../types/errors.ts'
import { type DatetimeKind, type Expr, type Literal, literal, NO_ARGS } from '../tree/expr.ts'
import { decimalLiteral, tooManyDigits } from '../tree/js-literal.ts'
import { literalRemedy } from './remedies.ts'

const INTEGER_SUFFIXES: Record<string, [DataType, bits: number]> = {
  Y: [TINYINT, 8],
  S: [SMALLINT, 16],
  L: [BIGINT, 64],
}
/** Reading millions of digits into a bigint takes seconds. */
const LONGEST_EXACT_NUMBER = 1000
const DATETIME_KEYWORDS = new Set(['DATE', 'TIMESTAMP', 'TIMESTAMP_LTZ', 'TIMESTAMP_NTZ'])

/** The literal for a number's text, its minus sign included: that is how -2147483648 comes to be an INT. */
export function numberLiteral(text: string, span?: Span): Literal {
  if (/^-?\d{1,15}$/.test(text)) {
    // Adding 0 turns -0 into 0.
    const value = Number(text) + 0
    return literal((value | 0) === value ? INT : BIGINT, value, span)
  }
  try {
    return { ...longNumberLiteral(text.toUpperCase()), span }
  } catch (error) {
    throw locate(error, span)
  }
}

function longNumberLiteral(text: string): Literal {
  const suffix = /(BD|[DFLSY])?$/.exec(text.slice(-2))?.[0] ?? ''
  const digits = text.slice(0, text.length - suffix.length)
  if (suffix === 'F' || suffix === 'D' || (suffix === '' && digits.includes('E'))) {
    const type = suffix === 'F' ? FLOAT : DOUBLE
    const value = planCast(STRING, type, 'legacy', 'UTC').run(digits as never) as number
    if (Math.abs(Number(digits)) > (type === FLOAT ? MAX_FLOAT : Number.MAX_VALUE)) throw outOfRange(text, type)
    return literal(type, value)
  }

  const exact = digits.length <= LONGEST_EXACT_NUMBER && parseDecimal(digits)
  if (!exact) throw tooManyDigits(digits.length)
  const { unscaled, scale } = exact
  const fits = (bits: number): boolean => BigInt.asIntN(bits, unscaled) === unscaled
  if (suffix in INTEGER_SUFFIXES) {
    const [type, bits] = INTEGER_SUFFIXES[suffix]
    if (!fits(bits)) throw outOfRange(text, type)
    return literal(type, toWhole(unscaled))
  }
  if (suffix === '' && !digits.includes('.') && fits(64)) return literal(fits(32) ? INT : BIGINT, toWhole(unscaled))
  if (-scale > MAX_PRECISION) throw tooManyDigits(-scale)
  return scale < 0 ? decimalLiteral(unscaled * 10n ** BigInt(-scale), 0) : decimalLiteral(unscaled, scale)
}

function outOfRange(text: string, type: DataType): ExpressionError {
  return new ExpressionError('INVALID_NUMERIC_LITERAL_RANGE', `${abbreviate(text)} does not fit ${typeSql(type)}.`)
}

/** The literal for a keyword followed by a string, such as `DATE '2024-01-15'` or `X'1F'`. */
export function typedLiteral(keyword: string, text: string, span?: Span): Expr {
  if (DATETIME_KEYWORDS.has(keyword)) {
    return { kind: 'datetime', args: NO_ARGS, type: keyword.toLowerCase() as DatetimeKind, text, span }
  }
  if (keyword === 'TIME') return timeLiteral(text, span)
  if (keyword !== 'X') {
    const reason = `${abbreviate(keyword)} is not a kind of literal.${literalRemedy(keyword)}`
    throw new ExpressionError('UNSUPPORTED_TYPED_LITERAL', reason, span)
  }
  if (!/^[\da-f]*$/i.test(text)) {
    throw new ExpressionError('INVALID_TYPED_LITERAL', 'A binary literal holds only hexadecimal digits.', span)
  }
  const digits = text.length % 2 ? `0${text}` : text
  const bytes = new Uint8Array(digits.length / 2).map((_, i) => Number.parseInt(digits.slice(2 * i, 2 * i + 2), 16))
  return literal(BINARY, bytes, span)
}

function timeLiteral(text: string, span: Span | undefined): Literal {
  const digits = /\.(\d*)/.exec(text)?.[1].length ?? 0
  if (digits > MAX_TIME_PRECISION) {
    throw new ExpressionError('INVALID_TIME_LITERAL_PRECISION', 'A TIME has at most 9 fraction digits.', span)
  }
  const nanos = parseTime(text)
  if (nanos !== null) return literal(digits > TIME.precision ? timeType(digits) : TIME, nanos, span)
  throw new ExpressionError('INVALID_TYPED_LITERAL', `'${abbreviate(text)}' is not a valid TIME.`, span)
}
