// Arithmetic whose operands are intervals, or an interval and a number.

import {
  calendarScaling,
  checkedAmount,
  eachField,
  OVERFLOW,
  SUM_OVERFLOW,
  scaling,
} from '../../runtime/intervals/arithmetic.ts'
import { bitsOf, type CalendarInterval } from '../../runtime/intervals/units.ts'
import { arithmetic } from '../../runtime/numbers/arithmetic.ts'
import { add, subtract, wrapToBits } from '../../runtime/numbers/whole-math.ts'
import { type AnsiIntervalType, BIGINT, isAnsiInterval, typeSql } from '../../types/data-type.ts'
import type { Whole } from '../../types/value.ts'
import type { Behaviour } from '../behaviour.ts'
import { SLOW } from '../work.ts'

/** The detail says whether the call works as in ANSI mode, which matters only to a calendar interval and to `div`. */
type Operator = Behaviour<boolean>

function labelled(symbol: string): Pick<Operator, 'label' | 'raises'> {
  return {
    label: ({ returns }) => `${symbol}: ${typeSql(returns)}`,
    raises: ({ returns, detail }) => detail || isAnsiInterval(returns),
  }
}

function sum(symbol: '+' | '-', exact: (a: Whole, b: Whole) => Whole): Operator {
  return {
    ...labelled(symbol),
    work: SLOW,
    implement({ returns, detail }) {
      if (isAnsiInterval(returns)) {
        return (a: Whole, b: Whole) => checkedAmount(exact(a, b), bitsOf(returns), SUM_OVERFLOW)
      }
      return (a: CalendarInterval, b: CalendarInterval) => eachField((field) => exact(a[field], b[field]), detail)
    },
  }
}

function scaled(symbol: '*' | '/'): Operator {
  return {
    ...labelled(symbol),
    nullable: ({ returns, detail }) => symbol === '/' && !detail && !isAnsiInterval(returns),
    work: SLOW,
    implement: ({ parameters: [, by], returns, detail }) =>
      isAnsiInterval(returns) ? scaling(symbol, returns, by) : calendarScaling(symbol, detail),
  }
}

const negateInterval: Operator = {
  ...labelled('-'),
  work: SLOW,
  implement: ({ returns, detail }) =>
    isAnsiInterval(returns)
      ? (amount: Whole) => checkedAmount(subtract(0, amount), bitsOf(returns), OVERFLOW)
      : (interval: CalendarInterval) => eachField((field) => subtract(0, interval[field]), detail),
}

/** Only a zero divisor is an error: the least interval divided by minus one unit wraps around in either mode. */
const intervalQuotient: Operator = {
  ...labelled('div'),
  rightFirst: true,
  nullable: ({ detail }) => !detail,
  work: SLOW,
  implement({ parameters: [type], detail }) {
    const divide = arithmetic('div', BIGINT, BIGINT, BIGINT, detail) as (a: Whole, b: Whole) => Whole | null
    return (a: Whole, b: Whole) =>
      b === -1 ? wrapToBits(subtract(0, a), bitsOf(type as AnsiIntervalType)) : divide(a, b)
  },
}

export const intervalOperators = {
  addIntervals: sum('+', add),
  subtractIntervals: sum('-', subtract),
  multiplyInterval: scaled('*'),
  divideInterval: scaled('/'),
  intervalQuotient,
  negateInterval,
}
