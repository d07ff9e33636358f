import { checkedAmount } from '../../runtime/intervals/arithmetic.ts'
import { bitsOf } from '../../runtime/intervals/units.ts'
import { arithmetic, negation, raiseOverflow } from '../../runtime/numbers/arithmetic.ts'
import { powerOfTen, withinPrecision } from '../../runtime/numbers/decimal.ts'
import { add, fitsBits, INTEGRAL_BITS, magnitude, multiply, subtract } from '../../runtime/numbers/whole-math.ts'
import { isExact } from '../../types/coercion.ts'
import {
  type DataType,
  type DecimalType,
  INT,
  type IntegralKind,
  isAnsiInterval,
  isFloating,
  isInt32,
  isIntegral,
  isNumeric,
} from '../../types/data-type.ts'
import type { BinaryOperator } from '../../types/decimal-arithmetic.ts'
import { arithmeticResultType } from '../../types/decimal-arithmetic.ts'
import type { Whole } from '../../types/value.ts'
import { anything } from '../parameters.ts'
import type { Computed, Expanded, FunctionFamily } from '../spec.ts'
import { numeric } from '../work.ts'
import { ownNumberType } from './arguments.ts'

type Arithmetic = (a: Whole, b: Whole) => Whole | null

const OPERANDS = anything('a', 'b')

const operator = (symbol: BinaryOperator): Expanded => ({
  parameters: OPERANDS,
  expand: ([a, b], forms) => forms.arithmetic(symbol, a, b),
})

/** For a function of the operands of an arithmetic node, which has settled their types. */
function asOperator(symbol: BinaryOperator): Pick<Computed, 'parameters' | 'returns'> {
  return {
    parameters: OPERANDS,
    returns: ([{ type: a }, { type: b }]) => ({ parameters: [a, b], returns: arithmeticResultType(symbol, a, b) }),
  }
}

function positiveRemainder([left, right]: readonly DataType[], result: DataType, ansi: boolean): Arithmetic {
  const remainder = arithmetic('%', left, right, result, ansi) as Arithmetic
  if (result.kind === 'decimal') {
    const toResultScale = powerOfTen(result.scale - (right as DecimalType).scale)
    return (a, b) => {
      const rest = remainder(a, b)
      return rest !== null && rest < 0 && b > 0 ? fitted(add(rest, multiply(b, toResultScale)), result, ansi) : rest
    }
  }
  // Java adds the narrow integers as INTs, so only the wide ones wrap.
  const sumType = isInt32(result) ? INT : result
  const plus = arithmetic('+', sumType, sumType, sumType, false) as Arithmetic
  return (a, b) => {
    const rest = remainder(a, b)
    return rest !== null && rest < 0 ? remainder(plus(rest, b) as Whole, b) : rest
  }
}

function fitted(unscaled: Whole, type: DecimalType, ansi: boolean): Whole | null {
  const value = withinPrecision(unscaled, type.precision)
  return value === null && ansi ? raiseOverflow('NUMERIC_VALUE_OUT_OF_RANGE.WITH_SUGGESTION', 'pmod', type) : value
}

const positiveModulo: Computed = {
  ...asOperator('%'),
  rightFirst: true,
  nullable: ({ settings }) => !settings.ansi,
  raises: ({ settings }) => settings.ansi,
  work: numeric,
  implement: ({ parameters, returns, settings }) => positiveRemainder(parameters, returns, settings.ansi),
  inline({ returns }, { js, args: [a, b], known }) {
    const isByPositiveInt = isInt32(returns) && (known[1] as number) > 0
    // The shift gives all ones for a negative remainder, to which the divisor is then added.
    return isByPositiveInt ? { value: js`(${a} % ${b} | 0) + (${b} & (${a} % ${b} | 0) >> 31) | 0` } : undefined
  },
}

function nullOnOverflow(symbol: BinaryOperator, exact: (a: Whole, b: Whole) => Whole): Computed {
  return {
    ...asOperator(symbol),
    nullable: true,
    work: numeric,
    implement({ returns }) {
      const bits = INTEGRAL_BITS[returns.kind as IntegralKind]
      return (left: Whole, right: Whole) => {
        const value = exact(left, right)
        return fitsBits(value, bits) ? value : null
      }
    },
  }
}

function attempted(symbol: BinaryOperator, exact?: (a: Whole, b: Whole) => Whole): Expanded {
  const ofIntegers = exact && nullOnOverflow(symbol, exact)
  return {
    parameters: OPERANDS,
    parts: ofIntegers && { ofIntegers },
    expand([a, b], forms) {
      // Beside anything but a number, Spark also hides the errors of the operands.
      const areNumbers = [a, b].every(({ type }) => isNumeric(type) || type.kind === 'any')
      if (!areNumbers) return forms.orNull(forms.arithmetic(symbol, a, b, true))
      const lenient = forms.arithmetic(symbol, a, b, false)
      return ofIntegers && isIntegral(lenient.type) ? forms.call(ofIntegers, ...lenient.args) : lenient
    },
  }
}

export const operatorFunctions: FunctionFamily = {
  /** `a % b`: the remainder, with the sign of `a`. */
  mod: operator('%'),
  /** `a div b`: the quotient without its fraction, as a BIGINT. */
  div: operator('div'),
  /** The remainder of `a` by `b`, never negative if `b` is positive. */
  pmod: {
    parameters: OPERANDS,
    parts: { positiveModulo },
    expand: ([a, b], forms) => forms.call(positiveModulo, ...forms.arithmetic('%', a, b).args),
  },
  /** `-expr`. */
  negative: { parameters: anything('expr'), expand: ([value], forms) => forms.sign('-', value) },
  /** `+expr`. */
  positive: { parameters: anything('expr'), expand: ([value], forms) => forms.sign('+', value) },
  /** The absolute value of a number or an interval. That of the least integer overflows. */
  abs: {
    parameters: anything('expr'),
    returns([{ type }], { name }) {
      const returns = isAnsiInterval(type) ? type : ownNumberType(name, type)
      return { parameters: [returns], returns }
    },
    raises: ({ returns }) => isExact(returns) || isAnsiInterval(returns),
    work: numeric,
    implement({ returns, settings }) {
      if (isFloating(returns)) return Math.abs
      if (isAnsiInterval(returns)) return (amount: Whole) => checkedAmount(magnitude(amount), bitsOf(returns))
      const negate = negation(returns, settings.ansi) as (value: Whole) => Whole
      return (value: Whole) => (value < 0 ? negate(value) : value === 0 ? 0 : value)
    },
    inline: ({ returns }, { js, args: [a], result }) =>
      returns === INT ? { value: js`(${a} ^ ${a} >> 31) - (${a} >> 31) | 0`, unless: js`${result} < 0` } : undefined,
  },
  /** `a + b`, or NULL where ANSI mode would raise. */
  try_add: attempted('+', add),
  /** `a - b`, or NULL where ANSI mode would raise. */
  try_subtract: attempted('-', subtract),
  /** `a * b`, or NULL where ANSI mode would raise. */
  try_multiply: attempted('*', multiply),
  /** `a / b`, or NULL where ANSI mode would raise. */
  try_divide: attempted('/'),
  /** `a % b`, or NULL where ANSI mode would raise. */
  try_mod: attempted('%'),
}
