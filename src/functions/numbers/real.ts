import { saturate64 } from '../../runtime/cast/to-number.ts'
import { add, MAX_INT64, multiply, wrapToBits } from '../../runtime/numbers/whole-math.ts'
import { BIGINT, DOUBLE, isAnsiInterval } from '../../types/data-type.ts'
import type { Whole } from '../../types/value.ts'
import { anything, integers, mismatch, optional, typedAs } from '../parameters.ts'
import type { Computed, Expanded, FunctionFamily } from '../spec.ts'
import { FIXED, SLOW } from '../work.ts'

function ofDoubles(compute: (...args: number[]) => number | null, names = ['expr']): Computed {
  return { parameters: typedAs(DOUBLE, ...names), returns: DOUBLE, work: FIXED, implement: () => compute }
}

const amountOf: Computed = { parameters: anything('interval'), returns: DOUBLE, work: FIXED, implement: () => Number }

/** Lets the DOUBLE parameters take intervals of one kind instead, as their counts of months or microseconds. */
function alsoOfIntervals(ofNumbers: Computed): Expanded {
  return {
    parameters: ofNumbers.parameters.map((each) => (each.type === DOUBLE ? { ...each, type: 'anything' } : each)),
    parts: { ofNumbers, amountOf },
    expand(args, forms) {
      const numbers = args.map((arg) => (isAnsiInterval(arg.type) ? forms.call(amountOf, arg) : arg))
      const result = forms.call(ofNumbers, ...numbers)
      const amounts = args.filter((_, i) => ofNumbers.parameters[i].type === DOUBLE)
      if (new Set(amounts.map(({ type }) => isAnsiInterval(type) && type.kind)).size === 1) return result
      throw mismatch('DATA_DIFF_TYPES', `${forms.name} takes numbers, or else intervals of one kind.`)
    },
  }
}

function logarithm(compute: (value: number) => number, asymptote = 0): Computed {
  return { ...ofDoubles((value) => (value <= asymptote ? null : compute(value))), nullable: true }
}

function roundToEven(value: number): number {
  const nearest = Math.round(value)
  return nearest - value === 0.5 && nearest % 2 !== 0 ? nearest - 1 : nearest
}

const MAX_FACTORIAL = 20

function bucket(value: number, min: number, max: number, buckets: Whole): Whole | null {
  const hasRange = Number.isFinite(min) && Number.isFinite(max) && min !== max
  if (!hasRange || buckets <= 0 || buckets === MAX_INT64 || Number.isNaN(value)) return null
  const direction = min < max ? 1 : -1
  if (direction * value < direction * min) return 0
  if (direction * value >= direction * max) return add(buckets, 1)
  return wrapToBits(add(saturate64((Number(buckets) * (direction * (value - min))) / Math.abs(max - min)), 1), 64)
}

/** `Math.hypot` scales its arguments first, which costs a digit that Java keeps. */
function hypotenuse(a: number, b: number): number {
  const plain = Math.sqrt(a * a + b * b)
  return plain > 1e-140 && plain < Infinity ? plain : Math.hypot(a, b)
}

export const realFunctions: FunctionFamily = {
  /** -1, 0 or 1, as the number or interval is negative, zero or positive. */
  sign: { ...alsoOfIntervals(ofDoubles(Math.sign)), aliases: ['signum'] },
  /** The nearest whole number as a DOUBLE, a half going to the even neighbour. */
  rint: ofDoubles(roundToEven),
  /** `base` to the power of `exponent`. */
  pow: { ...ofDoubles(Math.pow, ['base', 'exponent']), aliases: ['power'] },
  /** The square root; NaN for a negative number. */
  sqrt: ofDoubles(Math.sqrt),
  /** The cube root. */
  cbrt: ofDoubles(Math.cbrt),
  /** The square root of `a * a + b * b`. */
  hypot: ofDoubles(hypotenuse, ['a', 'b']),
  /** e to the power of the number. */
  exp: ofDoubles(Math.exp),
  /** `exp(expr) - 1`, precise near 0. */
  expm1: ofDoubles(Math.expm1),
  /** The natural logarithm; NULL unless the number is above 0. */
  ln: logarithm(Math.log),
  /** The logarithm of `expr` to a base, or the natural one of a single argument; NULL unless they are above 0. */
  log: {
    parameters: [...typedAs(DOUBLE, 'base'), optional('expr', DOUBLE)],
    returns: DOUBLE,
    nullable: true,
    work: FIXED,
    implement: ({ parameters }) =>
      parameters.length === 1
        ? (value: number) => (value <= 0 ? null : Math.log(value))
        : (base: number, value: number) => (base <= 0 || value <= 0 ? null : Math.log(value) / Math.log(base)),
  },
  /** The logarithm to base 10; NULL unless the number is above 0. */
  log10: logarithm(Math.log10),
  /** The logarithm to base 2; NULL unless the number is above 0. */
  log2: logarithm((value) => Math.log(value) / Math.LN2),
  /** `ln(1 + expr)`, precise near 0. */
  log1p: logarithm(Math.log1p, -1),
  /** The sine of an angle in radians. */
  sin: ofDoubles(Math.sin),
  /** The cosine of an angle in radians. */
  cos: ofDoubles(Math.cos),
  /** The tangent of an angle in radians. */
  tan: ofDoubles(Math.tan),
  /** `1 / tan(expr)`. */
  cot: ofDoubles((angle) => 1 / Math.tan(angle)),
  /** `1 / cos(expr)`. */
  sec: ofDoubles((angle) => 1 / Math.cos(angle)),
  /** `1 / sin(expr)`. */
  csc: ofDoubles((angle) => 1 / Math.sin(angle)),
  /** The inverse sine, in radians. */
  asin: ofDoubles(Math.asin),
  /** The inverse cosine, in radians. */
  acos: ofDoubles(Math.acos),
  /** The inverse tangent, in radians. */
  atan: ofDoubles(Math.atan),
  /** The angle of the point (`x`, `y`), in radians. */
  atan2: ofDoubles((y, x) => Math.atan2(y + 0, x + 0), ['y', 'x']),
  /** The hyperbolic sine. */
  sinh: ofDoubles(Math.sinh),
  /** The hyperbolic cosine. */
  cosh: ofDoubles(Math.cosh),
  /** The hyperbolic tangent. */
  tanh: ofDoubles(Math.tanh),
  /** The inverse hyperbolic sine. */
  asinh: ofDoubles(Math.asinh),
  /** The inverse hyperbolic cosine. */
  acosh: ofDoubles(Math.acosh),
  /** The inverse hyperbolic tangent. */
  atanh: ofDoubles((value) => 0.5 * (Math.log1p(value) - Math.log1p(-value))),
  /** Radians as degrees. */
  degrees: ofDoubles((angle) => angle * (180 / Math.PI)),
  /** Degrees as radians. */
  radians: ofDoubles((angle) => angle * (Math.PI / 180)),
  /** π. */
  pi: ofDoubles(() => Math.PI, []),
  /** Euler's number. */
  e: ofDoubles(() => Math.E, []),
  /** The product of the numbers from 1 to `n`; NULL outside 0 to 20. */
  factorial: {
    parameters: integers('n'),
    returns: BIGINT,
    nullable: true,
    work: SLOW,
    implement: () => (n: number) =>
      n < 0 || n > MAX_FACTORIAL ? null : Array.from({ length: n }, (_, i): Whole => i + 1).reduce(multiply, 1),
  },
  /** Which of so many equal buckets from `min` to `max` holds the value, from 1. 0 is before them, `buckets + 1` after. */
  width_bucket: alsoOfIntervals({
    parameters: [...typedAs(DOUBLE, 'expr', 'min', 'max'), ...typedAs(BIGINT, 'buckets')],
    returns: BIGINT,
    nullable: true,
    work: SLOW,
    implement: () => bucket,
  }),
}
