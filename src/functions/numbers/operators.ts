import type { BinaryOperator } from '../../expr/tree.ts'
import type { Typed } from '../../expr/typed.ts'
import { arithmetic, negation, raiseOverflow } from '../../runtime/numbers/arithmetic.ts'
import { powerOfTen, withinPrecision } from '../../runtime/numbers/decimal.ts'
import { add, fitsBits, INTEGRAL_BITS, multiply, subtract } from '../../runtime/numbers/whole-math.ts'
import { isExact } from '../../types/coercion.ts'
import {
  type DataType,
  type DecimalType,
  INT,
  type IntegralKind,
  isFloating,
  isInt32,
  isIntegral,
  isNumeric,
} from '../../types/data-type.ts'
import type { Whole } from '../../types/value.ts'
import type { Forms } from '../forms.ts'
import { anything } from '../parameters.ts'
import type { Computed, Expanded, FunctionFamily } from '../spec.ts'
import { ownNumberType } from './arguments.ts'

type Arithmetic = (a: Whole, b: Whole) => Whole | null

const OPERANDS = anything('a', 'b')

const operator = (symbol: BinaryOperator): Expanded => ({
  parameters: OPERANDS,
  expand: ([a, b], forms) => forms.arithmetic(symbol, a, b),
})

/** Computes something else on the operands of an arithmetic node, which has settled their types and the result's. */
function instead({ args, type }: Typed, forms: Forms, spec: Omit<Computed, 'parameters' | 'returns'>): Typed {
  return forms.call({ ...spec, parameters: OPERANDS, returns: type }, ...args)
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

function attempted(symbol: BinaryOperator, exact?: (a: Whole, b: Whole) => Whole): Expanded {
  return {
    parameters: OPERANDS,
    expand([a, b], forms) {
      // Beside anything but a number, Spark also hides the errors of the operands.
      const areNumbers = [a, b].every(({ type }) => isNumeric(type) || type.kind === 'any')
      if (!areNumbers) return forms.orNull(forms.arithmetic(symbol, a, b, true))
      const lenient = forms.arithmetic(symbol, a, b, false)
      if (!exact || !isIntegral(lenient.type)) return lenient
      const bits = INTEGRAL_BITS[lenient.type.kind as IntegralKind]
      return instead(lenient, forms, {
        nullable: true,
        implement: () => (left: Whole, right: Whole) => {
          const value = exact(left, right)
          return fitsBits(value, bits) ? value : null
        },
      })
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
    expand: ([a, b], forms) =>
      instead(forms.arithmetic('%', a, b), forms, {
        rightFirst: true,
        nullable: !forms.settings.ansi,
        raises: forms.settings.ansi,
        implement: ({ parameters, returns, settings }) => positiveRemainder(parameters, returns, settings.ansi),
      }),
  },
  /** `-expr`. */
  negative: { parameters: anything('expr'), expand: ([value], forms) => forms.sign('-', value) },
  /** `+expr`. */
  positive: { parameters: anything('expr'), expand: ([value], forms) => forms.sign('+', value) },
  /** The absolute value. That of the least integer overflows. */
  abs: {
    parameters: anything('expr'),
    returns([{ type }], { name }) {
      const returns = ownNumberType(name, type)
      return { parameters: [returns], returns }
    },
    raises: ({ returns }) => isExact(returns),
    implement({ returns, settings }) {
      if (isFloating(returns)) return Math.abs
      const negate = negation(returns, settings.ansi) as (value: Whole) => Whole
      return (value: Whole) => (value < 0 ? negate(value) : value === 0 ? 0 : value)
    },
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
