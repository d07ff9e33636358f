import { arithmetic, NEGATED_DECIMAL_DIGITS, negation } from '../../runtime/numbers/arithmetic.ts'
import { isExact } from '../../types/coercion.ts'
import { type DataType, isIntegral, typeSql } from '../../types/data-type.ts'
import type { BinaryOperator } from '../../types/decimal-arithmetic.ts'
import type { Value } from '../../types/value.ts'
import type { Behaviour } from '../behaviour.ts'
import { FIXED, numeric } from '../work.ts'
import { intervalOperators } from './intervals.ts'

/** `try_add` and its relatives choose their own mode, so it is not always that of the settings. */
export interface ArithmeticDetail {
  readonly ansi: boolean
}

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
