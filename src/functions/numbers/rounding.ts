import type { Typed } from '../../language/tree/typed.ts'
import { saturate64 } from '../../runtime/cast/to-number.ts'
import { isWhole, raiseOverflow } from '../../runtime/numbers/arithmetic.ts'
import { formatDecimal, withinPrecision } from '../../runtime/numbers/decimal.ts'
import {
  digitDropper,
  downwards,
  floatingRounder,
  halfEven,
  halfUp,
  type Rounding,
  upwards,
} from '../../runtime/numbers/rounding.ts'
import { fitsBits, INTEGRAL_BITS, wrapToBits } from '../../runtime/numbers/whole-math.ts'
import { isExact } from '../../types/coercion.ts'
import {
  BIGINT,
  type DataType,
  type DecimalType,
  DOUBLE,
  decimalType,
  FLOAT,
  INT,
  type IntegralKind,
  isFloating,
  isIntegral,
  MAX_PRECISION,
  NUMBER,
} from '../../types/data-type.ts'
import { ExpressionError } from '../../types/errors.ts'
import type { Implementation, Whole } from '../../types/value.ts'
import type { Forms } from '../forms.ts'
import { anything, mismatch, optional } from '../parameters.ts'
import type { Computed, Expanded, FunctionFamily } from '../spec.ts'
import { SLOW } from '../work.ts'
import { decimalFor, ownNumberType } from './arguments.ts'

function roundedType({ precision, scale }: DecimalType, places: number): DecimalType {
  const wholeDigits = Math.max(precision - scale + 1, 1 - places)
  const kept = Math.max(0, Math.min(scale, places))
  return decimalType(Math.min(wholeDigits + kept, MAX_PRECISION), kept)
}

function decimalRounder(from: DecimalType, to: DecimalType, places: number, rounding: Rounding): Implementation {
  const round = digitDropper(from.scale - places, Math.max(0, -places), rounding)
  return (value: Whole) =>
    withinPrecision(round(value), to.precision) ??
    raiseOverflow('NUMERIC_VALUE_OUT_OF_RANGE.WITHOUT_SUGGESTION', `rounding ${formatDecimal(value, from.scale)}`, to)
}

function rounder(type: DataType, places: number, rounding: Rounding, ansi: boolean): Implementation {
  const floating = floatingRounder(places, rounding, type === FLOAT)
  if (isFloating(type)) return floating
  const round = digitDropper(-places, -places, rounding)
  const bits = INTEGRAL_BITS[type.kind as IntegralKind] ?? 64
  return (value: Whole) => {
    if (!isWhole(value)) return floating(value as number)
    const rounded = round(value)
    if (fitsBits(rounded, bits)) return rounded
    if (type === NUMBER) return rounded
    return ansi ? raiseOverflow('ARITHMETIC_OVERFLOW', `rounding ${value}`, type) : wrapToBits(rounded, bits)
  }
}

/** Takes the number of places as a constant second argument. */
const roundingTo = (rounding: Rounding): Computed => ({
  parameters: anything('expr', 'scale'),
  returns([{ type }, scale]) {
    const places = Number(scale.constant())
    return { parameters: [type, INT], returns: type.kind === 'decimal' ? roundedType(type, places) : type }
  },
  raises: ({ returns }) => isExact(returns),
  work: SLOW,
  implement({ parameters: [from], returns, settings }) {
    const build = (places: number): Implementation =>
      from.kind === 'decimal'
        ? decimalRounder(from, returns as DecimalType, places, rounding)
        : rounder(from, places, rounding, settings.ansi)
    let [prepared, round]: [number, Implementation] = [0, build(0)]
    return (value: never, places: number) => {
      if (places !== prepared) [prepared, round] = [places, build(places)]
      return round(value)
    }
  },
})

function toNearest(rounding: Rounding): Expanded {
  const withScale = roundingTo(rounding)
  return {
    parameters: [...anything('expr'), optional('scale', INT)],
    parts: { withScale },
    expand([value, scale], forms) {
      const number = forms.coerce(value, ownNumberType(forms.name, value.type))
      const places = scale ? forms.valueOf(scale, true) : 0
      if (places === undefined) throw mismatch('NON_FOLDABLE_INPUT', `The scale of ${forms.name} must be a constant.`)
      const rounded = forms.call(withScale, number, forms.constant(INT, places))
      return places === null ? forms.constant(rounded.type, null) : rounded
    },
  }
}

function constantScale(scale: Typed, forms: Forms): Typed {
  const places = forms.valueOf(scale)
  if (scale.type === INT && typeof places === 'number') return forms.constant(INT, places)
  throw new ExpressionError('NON_FOLDABLE_ARGUMENT', `The scale of ${forms.name} must be a constant INT.`)
}

function toWholeNumber(rounding: Rounding, ofDouble: (value: number) => number): Expanded {
  const withScale = roundingTo(rounding)
  const plain: Computed = {
    parameters: anything('expr'),
    returns([{ type }], { name }) {
      if (type.kind === 'decimal')
        return { parameters: [type], returns: type.scale === 0 ? type : roundedType(type, 0) }
      const own = ownNumberType(name, type)
      return { parameters: [isIntegral(own) ? BIGINT : own === NUMBER ? own : DOUBLE], returns: BIGINT }
    },
    raises: ({ parameters: [from], settings }) => settings.ansi && !isExact(from),
    work: SLOW,
    implement({ parameters: [from], settings: { ansi } }) {
      if (from.kind === 'decimal') return digitDropper(from.scale, 0, rounding)
      return (value: Whole) => {
        if (typeof value === 'bigint') return value
        if (ansi && (value >= 2 ** 63 || value < -(2 ** 63)))
          raiseOverflow('ARITHMETIC_OVERFLOW', `rounding ${value}`, BIGINT)
        return saturate64(ofDouble(value))
      }
    },
  }
  return {
    parameters: [...anything('expr'), optional('scale', 'anything')],
    parts: { plain, withScale },
    expand([value, scale], forms) {
      if (!scale) return forms.call(plain, value)
      const places = constantScale(scale, forms)
      return forms.call(withScale, forms.coerce(value, decimalFor(forms.name, value.type)), places)
    },
  }
}

export const roundingFunctions: FunctionFamily = {
  /** The number rounded to `scale` decimal places, a half away from zero. `scale` is a constant, 0 by default. */
  round: toNearest(halfUp),
  /** Like `round`, but a half goes to the even neighbour. */
  bround: toNearest(halfEven),
  /** The greatest whole number that is not above this one. With a constant `scale`, a DECIMAL of that many places. */
  floor: toWholeNumber(downwards, Math.floor),
  /** The least whole number that is not below this one. With a constant `scale`, a DECIMAL of that many places. */
  ceil: { ...toWholeNumber(upwards, Math.ceil), aliases: ['ceiling'] },
}
