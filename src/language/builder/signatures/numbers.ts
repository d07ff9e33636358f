// `npm run generate` writes this file from src/functions.
import type { Column, Operand } from '../column.ts'

export interface Numbers {
  /** The absolute value of a number or an interval. That of the least integer overflows. */
  abs(expr: Operand): Column
  /** The inverse cosine, in radians. */
  acos(expr: Operand): Column
  /** The inverse hyperbolic cosine. */
  acosh(expr: Operand): Column
  /** The inverse sine, in radians. */
  asin(expr: Operand): Column
  /** The inverse hyperbolic sine. */
  asinh(expr: Operand): Column
  /** The inverse tangent, in radians. */
  atan(expr: Operand): Column
  /** The angle of the point (`x`, `y`), in radians. */
  atan2(y: Operand, x: Operand): Column
  /** The inverse hyperbolic tangent. */
  atanh(expr: Operand): Column
  /** A BIGINT in binary digits. A negative one has all 64. */
  bin(expr: Operand): Column
  /** How many bits are set, in the value as a BIGINT. */
  bit_count(expr: Operand): Column
  /** The bit at a position, 0 being the lowest. */
  bit_get(expr: Operand, pos: Operand): Column
  /** The bit at a position, 0 being the lowest. */
  getbit(expr: Operand, pos: Operand): Column
  /** The number's position, from 0, in the bitmap that `bitmap_bucket_number` names. */
  bitmap_bit_position(expr: Operand): Column
  /** Which bitmap of 32,768 bits holds the number. The numbers from 1 start in bitmap 1. */
  bitmap_bucket_number(expr: Operand): Column
  /** How many bits are set in the bytes. */
  bitmap_count(bitmap: Operand): Column
  /** Like `round`, but a half goes to the even neighbour. */
  bround(expr: Operand, scale?: Operand): Column
  /** The cube root. */
  cbrt(expr: Operand): Column
  /** The least whole number that is not below this one. With a constant `scale`, a DECIMAL of that many places. */
  ceil(expr: Operand, scale?: Operand): Column
  /** The least whole number that is not below this one. With a constant `scale`, a DECIMAL of that many places. */
  ceiling(expr: Operand, scale?: Operand): Column
  /** A 64-bit number in another base from 2 to 36, read up to the first character that is no digit. It is unsigned unless `toBase` is negative. */
  conv(num: Operand, fromBase: Operand, toBase: Operand): Column
  /** The cosine of an angle in radians. */
  cos(expr: Operand): Column
  /** The hyperbolic cosine. */
  cosh(expr: Operand): Column
  /** `1 / tan(expr)`. */
  cot(expr: Operand): Column
  /** The CRC-32 checksum of the bytes, or of a string's UTF-8. */
  crc32(expr: Operand): Column
  /** `1 / sin(expr)`. */
  csc(expr: Operand): Column
  /** Radians as degrees. */
  degrees(expr: Operand): Column
  /** `a div b`: the quotient without its fraction, as a BIGINT. */
  div(a: Operand, b: Operand): Column
  /** Euler's number. */
  e(): Column
  /** e to the power of the number. */
  exp(expr: Operand): Column
  /** `exp(expr) - 1`, precise near 0. */
  expm1(expr: Operand): Column
  /** The product of the numbers from 1 to `n`; NULL outside 0 to 20. */
  factorial(n: Operand): Column
  /** The greatest whole number that is not above this one. With a constant `scale`, a DECIMAL of that many places. */
  floor(expr: Operand, scale?: Operand): Column
  /** Spark's 32-bit Murmur3 hash of the arguments, never NULL. It depends on their types, so a number needs a schema or a cast. */
  hash(expr: Operand, ...more: Operand[]): Column
  /** The square root of `a * a + b * b`. */
  hypot(a: Operand, b: Operand): Column
  /** The natural logarithm; NULL unless the number is above 0. */
  ln(expr: Operand): Column
  /** The logarithm of `expr` to a base, or the natural one of a single argument; NULL unless they are above 0. */
  log(base: Operand, expr?: Operand): Column
  /** The logarithm to base 10; NULL unless the number is above 0. */
  log10(expr: Operand): Column
  /** `ln(1 + expr)`, precise near 0. */
  log1p(expr: Operand): Column
  /** The logarithm to base 2; NULL unless the number is above 0. */
  log2(expr: Operand): Column
  /** `a % b`: the remainder, with the sign of `a`. */
  mod(a: Operand, b: Operand): Column
  /** `-expr`. */
  negative(expr: Operand): Column
  /** π. */
  pi(): Column
  /** The remainder of `a` by `b`, never negative if `b` is positive. */
  pmod(a: Operand, b: Operand): Column
  /** `+expr`. */
  positive(expr: Operand): Column
  /** `base` to the power of `exponent`. */
  pow(base: Operand, exponent: Operand): Column
  /** `base` to the power of `exponent`. */
  power(base: Operand, exponent: Operand): Column
  /** Degrees as radians. */
  radians(expr: Operand): Column
  /** The nearest whole number as a DOUBLE, a half going to the even neighbour. */
  rint(expr: Operand): Column
  /** The number rounded to `scale` decimal places, a half away from zero. `scale` is a constant, 0 by default. */
  round(expr: Operand, scale?: Operand): Column
  /** `1 / cos(expr)`. */
  sec(expr: Operand): Column
  /** The bits moved left. The distance counts modulo 32, or 64 for a BIGINT. */
  shiftleft(expr: Operand, bits: Operand): Column
  /** The bits moved right, keeping the sign. */
  shiftright(expr: Operand, bits: Operand): Column
  /** The bits moved right, with zeros coming in. */
  shiftrightunsigned(expr: Operand, bits: Operand): Column
  /** -1, 0 or 1, as the number or interval is negative, zero or positive. */
  sign(expr: Operand): Column
  /** -1, 0 or 1, as the number or interval is negative, zero or positive. */
  signum(expr: Operand): Column
  /** The sine of an angle in radians. */
  sin(expr: Operand): Column
  /** The hyperbolic sine. */
  sinh(expr: Operand): Column
  /** The square root; NaN for a negative number. */
  sqrt(expr: Operand): Column
  /** The tangent of an angle in radians. */
  tan(expr: Operand): Column
  /** The hyperbolic tangent. */
  tanh(expr: Operand): Column
  /** `a + b`, or NULL where ANSI mode would raise. */
  try_add(a: Operand, b: Operand): Column
  /** `a / b`, or NULL where ANSI mode would raise. */
  try_divide(a: Operand, b: Operand): Column
  /** `a % b`, or NULL where ANSI mode would raise. */
  try_mod(a: Operand, b: Operand): Column
  /** `a * b`, or NULL where ANSI mode would raise. */
  try_multiply(a: Operand, b: Operand): Column
  /** `a - b`, or NULL where ANSI mode would raise. */
  try_subtract(a: Operand, b: Operand): Column
  /** The cosine of the angle between two arrays of FLOAT of one length. NULL if either is all zeros or holds a NULL. */
  vector_cosine_similarity(a: Operand, b: Operand): Column
  /** The dot product of two arrays of FLOAT of one length. NULL if an element is. */
  vector_inner_product(a: Operand, b: Operand): Column
  /** The Euclidean distance between two arrays of FLOAT of one length. NULL if an element is. */
  vector_l2_distance(a: Operand, b: Operand): Column
  /** The norm of an array of FLOAT. The degree is a FLOAT too: `1F`, `2F`, the default, or `float('inf')`. */
  vector_norm(vector: Operand, degree?: Operand): Column
  /** An array of FLOAT divided by its `vector_norm`. NULL if it is all zeros. */
  vector_normalize(vector: Operand, degree?: Operand): Column
  /** Which of so many equal buckets from `min` to `max` holds the value, from 1. 0 is before them, `buckets + 1` after. */
  width_bucket(expr: Operand, min: Operand, max: Operand, buckets: Operand): Column
  /** Spark's 64-bit xxHash of the arguments, never NULL. It depends on their types, so a number needs a schema or a cast. */
  xxhash64(expr: Operand, ...more: Operand[]): Column
}
