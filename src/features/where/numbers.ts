import type { ArithmeticDetail } from '../../functions/operators/arithmetic.ts'
import { bare } from '../../language/tree/typed.ts'
import { INTEGRAL_BITS } from '../../runtime/numbers/whole-math.ts'
import { type DataType, type IntegralKind, isIntegral, typeSql } from '../../types/data-type.ts'
import type { BinaryOperator } from '../../types/decimal-arithmetic.ts'
import type { Value } from '../../types/value.ts'
import type { Rule } from './dialect.ts'
import { onlyIf, type Sql, sql } from './sql.ts'
import { type Call, called, nameOf, type Term, unlessFails } from './term.ts'
import type { Translator } from './translator.ts'

/** Bounds are doubles, so this stays well below 2^63. */
const FITS_64_BITS = 2 ** 62 * 1.5

/** A result within these powers of two is neither too large for a double nor too small. */
const FITS_DOUBLE = 2 ** 1000

const COUNT_BITS: Record<string, number> = { date: 32, year_month: 32, timestamp: 64, timestamp_ntz: 64, day_time: 64 }

/** For a type whose values are integers in SQL. */
export function bitsOf({ kind }: DataType): number | undefined {
  return INTEGRAL_BITS[kind as IntegralKind] ?? COUNT_BITS[kind]
}

export function boundOfType(type: DataType): number {
  if (type.kind === 'decimal') return 10 ** type.precision
  return type.kind === 'float' ? 2 ** 150 : 2 ** ((bitsOf(type) ?? Infinity) - 1)
}

/** One of a few bounds, so that most values share a clause. */
export function boundOfValue(value: Value, type: DataType): number {
  const size = Math.abs(Number(value))
  const spread = size === 0 ? 1 : Math.max(size, 1 / size)
  const bound = [2 ** 14, 2 ** 30, 2 ** 58].find((each) => spread <= each) ?? Infinity
  return Math.min(bound, boundOfType(type))
}

export const whole = (value: number): Term => ({ sql: sql`(${value})`, bound: Math.abs(value), isNeverNull: true })

/** An integer that is NULL, if it `mayOverflow`, where it would not fit. */
export interface Checked extends Term {
  readonly mayOverflow: boolean
}

export function integerOperation(
  operator: '+' | '-' | '*' | 'div',
  a: Term,
  b: Term,
  { bits, wraps }: { bits: number; wraps: boolean },
  translator: Translator,
): Checked {
  const [x, y] = [a.bound ?? Infinity, b.bound ?? Infinity]
  const bound = operator === 'div' ? x : operator === '*' ? x * y : x + y
  if (!(bound <= FITS_64_BITS)) {
    const wide = translator.dialect.numbers.int64(operator, a.sql, b.sql, wraps, translator)
    const narrow = bits < 64 ? narrowed({ sql: wide }, bits, wraps, translator).sql : wide
    return { sql: narrow, bound: 2 ** (bits - 1), mayOverflow: !wraps }
  }
  const exact = sql`(CAST(${a.sql} AS BIGINT) ${operator === 'div' ? '/' : operator} ${b.sql})`
  return narrowed({ sql: exact, bound }, bits, wraps, translator)
}

export function narrowed(
  { sql: value, bound = 2 ** 63 }: Term,
  bits: number,
  wraps: boolean,
  translator: Translator,
): Checked {
  const limit = 2 ** (bits - 1)
  if (bound < limit || bits === 64) return { sql: value, bound, mayOverflow: false }
  const result = wraps
    ? sql`((((CAST(${value} AS BIGINT) & ${2 * limit - 1}) + ${limit}) & ${2 * limit - 1}) - ${limit})`
    : translator.once(value, (x) => onlyIf(sql`${x} BETWEEN ${-limit} AND ${limit - 1}`, x))
  return { sql: result, bound: limit, mayOverflow: !wraps }
}

const nonZero = (divisor: Term): Term => ({ sql: sql`nullif(${divisor.sql}, 0)`, bound: divisor.bound })

/** A known divisor needs no check. */
function mayBeZero(node: Call, translator: Translator): boolean {
  const known = translator.known(node.args[1])
  return !known || translator.ask((binding) => known.get(binding) === 0)
}

function arithmetic(operator: BinaryOperator): Rule {
  return (node, translator) => {
    const [a, b] = node.args.map((arg) => translator.term(arg))
    const { ansi } = node.operation.detail as ArithmeticDetail
    const checksDivisor = ['/', '%', 'div'].includes(operator) && mayBeZero(node, translator)
    const result = operationOf(operator, node, a, checksDivisor ? nonZero(b) : b, translator)
    return called(node, [a, b], result, ansi && (checksDivisor || result.mayOverflow))
  }
}

function operationOf(operator: BinaryOperator, node: Call, a: Term, b: Term, translator: Translator): Checked {
  const { type } = node.args[0]
  if (type.kind === 'decimal') {
    const mayOverflow = node.type.kind === 'decimal' && node.type.precision === 38
    return { sql: translator.dialect.numbers.decimal(operator, node, a.sql, b.sql, translator), mayOverflow }
  }
  if (isIntegral(type) && operator !== '/') {
    if (operator === '%') return { sql: sql`(${a.sql} % ${b.sql})`, bound: b.bound, mayOverflow: false }
    const wraps = !(node.operation.detail as ArithmeticDetail).ansi
    return integerOperation(operator, a, b, { bits: bitsOf(node.type) as number, wraps }, translator)
  }
  if (type.kind === 'double' && operator !== '%' && operator !== 'div') {
    return { ...doubleOperation(operator, node, a, b, translator), mayOverflow: false }
  }
  return translator.refuse(node, `it has no ${operator} for ${typeSql(type)}`)
}

function doubleOperation(operator: '+' | '-' | '*' | '/', node: Call, a: Term, b: Term, translator: Translator): Term {
  const { numbers } = translator.dialect
  const [x, y] = [a.bound ?? Infinity, b.bound ?? Infinity]
  // A difference may be as small as the last bit of an operand.
  const bound = operator === '+' || operator === '-' ? Math.max(x, y) * 2 ** 53 : x * y * 2
  if (bound < FITS_DOUBLE) return { sql: sql`(CAST(${a.sql} AS DOUBLE PRECISION) ${operator} ${b.sql})`, bound }
  if (numbers.scaleDouble && (operator === '*' || operator === '/')) {
    const isMirrored = operator === '*' && translator.isKnown(node.args[0])
    const factor = translator.known<number>(node.args[isMirrored ? 0 : 1])?.get
    if (factor && translator.ask((binding) => factor(binding) !== 0)) {
      return { sql: numbers.scaleDouble(operator, isMirrored ? b.sql : a.sql, factor, translator) }
    }
  }
  const hasWholeOperand = node.args.some((arg) => isIntegral(bare(arg).type))
  return { sql: numbers.double(operator, a.sql, b.sql, translator, hasWholeOperand) }
}

/** `try_add` and its relatives, on integers. */
function tried(operator: '+' | '-' | '*'): Rule {
  return (node, translator) => {
    const [a, b] = node.args.map((arg) => translator.term(arg))
    if (a.fails || b.fails) translator.refuse(node, `an argument of ${nameOf(node)} may raise an error`)
    return integerOperation(operator, a, b, { bits: bitsOf(node.type) as number, wraps: false }, translator)
  }
}

/** Negation, or for `abs` the negation of what is below zero. */
function signChange(onlyNegative: boolean): Rule {
  return (node, translator) => {
    const operand = translator.term(node.args[0])
    const { type } = node
    const bits = bitsOf(type)
    // Spark rounds a decimal of more digits when it negates it.
    if (type.kind === 'decimal' && type.precision > 34)
      translator.refuse(node, 'Spark rounds a decimal of so many digits')
    const wraps = isIntegral(type) && !translator.settings.ansi
    let mayOverflow = false
    const negated = (x: Sql): Sql => {
      if (!bits) return type.kind === 'double' ? sql`CASE WHEN ${x} = 'NaN' THEN ${x} ELSE -${x} END` : sql`(-${x})`
      const result = integerOperation('-', whole(0), { sql: x, bound: operand.bound }, { bits, wraps }, translator)
      mayOverflow = result.mayOverflow
      return result.sql
    }
    const value = translator.once(operand.sql, (x) =>
      onlyNegative ? sql`CASE WHEN ${x} < 0 THEN ${negated(x)} ELSE ${x} END` : negated(x),
    )
    return called(node, [operand], { sql: value, bound: operand.bound }, mayOverflow)
  }
}

const positiveModulo: Rule = (node, translator) => {
  if (!isIntegral(node.type)) translator.refuse(node, `it has no pmod for ${typeSql(node.type)}`)
  const [a, b] = node.args.map((arg) => translator.term(arg))
  const divisor = translator.known<number>(node.args[1])
  if (!divisor || translator.ask((binding) => divisor.get(binding) <= 0)) {
    translator.refuse(node, 'the divisor of pmod must be known and above zero')
  }
  const value = translator.once(
    sql`(${a.sql} % ${b.sql})`,
    (x) => sql`CASE WHEN ${x} < 0 THEN ${x} + ${b.sql} ELSE ${x} END`,
  )
  return called(node, [a, b], { sql: value, bound: b.bound })
}

/** A call whose SQL never fails, and is NULL if an argument is. */
export function plain(write: (args: Sql[], translator: Translator) => Sql, bound?: number): Rule {
  return (node, translator) => {
    const terms = node.args.map((arg) => translator.term(arg))
    const args = terms.map((term) => term.sql)
    return called(node, terms, { sql: write(args, translator), bound })
  }
}

const isNotANumber: Rule = (node, translator) => {
  const { sql: value, fails } = translator.term(node.args[0])
  return unlessFails(sql`coalesce(${value} = 'NaN', ${translator.dialect.false})`, fails)
}

export const numberRules: Record<string, Rule> = {
  add: arithmetic('+'),
  subtract: arithmetic('-'),
  multiply: arithmetic('*'),
  divide: arithmetic('/'),
  remainder: arithmetic('%'),
  quotient: arithmetic('div'),
  nullIfZero: plain(([value]) => nonZero({ sql: value }).sql),
  negate: signChange(false),
  'numbers.abs': signChange(true),
  'numbers.pmod.positiveModulo': positiveModulo,
  'numbers.try_add.ofIntegers': tried('+'),
  'numbers.try_subtract.ofIntegers': tried('-'),
  'numbers.try_multiply.ofIntegers': tried('*'),
  'numbers.&': plain(([a, b]) => sql`(${a} & ${b})`),
  'numbers.|': plain(([a, b]) => sql`(${a} | ${b})`),
  'logic.isnan.isNaNTest': isNotANumber,
}
