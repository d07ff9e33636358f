import type { Expression } from 'estree'
import { arithmetic, NEGATED_DECIMAL_DIGITS, negation } from '../../runtime/numbers/arithmetic.ts'
import { isExact } from '../../types/coercion.ts'
import { type DataType, isFloating, isIntegral, typeSql } from '../../types/data-type.ts'
import type { BinaryOperator } from '../../types/decimal-arithmetic.ts'
import type { Value } from '../../types/value.ts'
import type { Behaviour, CallSite, Inline, InlineKit } from '../behaviour.ts'
import { FIXED, numeric } from '../work.ts'
import { areNumbers, inlineWholes, isUnsafe } from './inline-wholes.ts'
import { intervalOperators } from './intervals.ts'

/** `try_add` and its relatives choose their own mode, so it is not always that of the settings. */
export interface ArithmeticDetail {
  readonly ansi: boolean
}

type Site = CallSite<ArithmeticDetail>

function arithmeticOperator(symbol: BinaryOperator): Behaviour<ArithmeticDetail> {
  const divides = symbol === '/' || symbol === '%' || symbol === 'div'
  return {
    label: ({ returns }) => `${symbol}: ${typeSql(returns)}`,
    rightFirst: divides,
    raises: ({ detail, returns }) => detail.ansi && (divides || isExact(returns)),
    nullable: ({ detail, parameters }) =>
      !detail.ansi && (divides || parameters.every(({ kind }) => kind === 'decimal')),
    work: numeric,
    implement: ({ parameters: [left, right], returns, detail }) =>
      arithmetic(symbol, left, right, returns, detail.ansi),
    inline: (call, code) => (symbol === 'div' ? undefined : inlineArithmetic(symbol, call, code)),
  }
}

function inlineArithmetic(symbol: Exclude<BinaryOperator, 'div'>, call: Site, code: InlineKit): Inline | undefined {
  const { js, args, known, result, math } = code
  const [a, b] = args
  const plain: Expression = { type: 'BinaryExpression', operator: symbol, left: a, right: b }
  const isByZero = known[1] === undefined ? js`${b} === 0` : js`${known[1] === 0}`
  const byZero = symbol === '/' || symbol === '%' ? isByZero : undefined

  switch (call.returns.kind) {
    case 'double':
      return { value: plain, unless: byZero }
    case 'float':
      return { value: js`${math('fround')}(${plain})`, unless: byZero }
    case 'int':
      if (symbol === '%') return { value: js`${plain} | 0`, unless: byZero }
      if (!call.detail.ansi) return { value: symbol === '*' ? js`${math('imul')}(${a}, ${b})` : js`${plain} | 0` }
      // Adding 0 turns the -0 of `0 * -1` into 0.
      return { value: symbol === '*' ? js`${plain} + 0` : plain, unless: js`(${result} | 0) !== ${result}` }
    case 'bigint':
      return inlineWholes(symbol, code)
    case 'number':
      // The sign of a zero depends on whether the operands are whole, which the implementation works out.
      return {
        value: js`${areNumbers(code)} ? ${plain} : 0 / 0`,
        unless: js`${isUnsafe(code)} || (${result} === 0 && 1 / ${result} < 0)`,
      }
    default:
      return undefined
  }
}

/** Spark rounds a negated decimal to fewer digits than a DECIMAL can have, which may carry it out of its type. */
function mayRoundUp(type: DataType): boolean {
  return type.kind === 'decimal' && type.precision > NEGATED_DECIMAL_DIGITS
}

const negate: Behaviour = {
  raises: ({ returns, settings }) => (settings.ansi && isIntegral(returns)) || mayRoundUp(returns),
  work: numeric,
  implement: ({ returns, settings }) => negation(returns, settings.ansi),
  inline: ({ returns }, { js, args: [a] }) => (isFloating(returns) ? { value: js`-${a}` } : undefined),
}

/** Where a zero divisor gives NULL, Spark does not evaluate the dividend, and so raises none of its errors. */
const nullIfZero: Behaviour = {
  nullable: true,
  work: FIXED,
  implement: () => (value: Value) => (value === 0 ? null : value),
}

export const arithmeticOperators = {
  add: arithmeticOperator('+'),
  subtract: arithmeticOperator('-'),
  multiply: arithmeticOperator('*'),
  divide: arithmeticOperator('/'),
  remainder: arithmeticOperator('%'),
  quotient: arithmeticOperator('div'),
  negate,
  nullIfZero,
  ...intervalOperators,
}
