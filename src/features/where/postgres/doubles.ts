// Where a result overflows to infinity or underflows to zero, Postgres raises an error. These forms find such operands
// first. They scale by powers of two, which is exact, and NaN is above every number here.

import { DOUBLE } from '../../../types/data-type.ts'
import { type Getter, type Sql, sql } from '../sql.ts'
import type { Translator } from '../translator.ts'

const INFINITY = "'Infinity'::float8"

const powerOfTwo = (exponent: number): string => `'${2 ** exponent}'::float8`

export function double(
  operator: '+' | '-' | '*' | '/',
  left: Sql,
  right: Sql,
  translator: Translator,
  hasWholeOperand: boolean,
): Sql {
  return translator.both(left, right, (a, b) => {
    if (operator === '*') return product(a, b, hasWholeOperand, translator)
    return operator === '/' ? quotient(a, b) : sum(operator, a, b)
  })
}

function sum(operator: '+' | '-', a: Sql, b: Sql): Sql {
  const [result, half] = [sql`${a} ${operator} ${b}`, sql`(${a} / 2 ${operator} ${b} / 2)`]
  const isSafe = sql`abs(${a}) < 1e290::float8 OR abs(${b}) < 1e290::float8`
  return sql`CASE WHEN ${isSafe} THEN ${result} WHEN abs${half} < ${powerOfTwo(1023)} THEN ${result} ELSE ${half} * ${INFINITY} END`
}

function product(a: Sql, b: Sql, hasWholeOperand: boolean, translator: Translator): Sql {
  const result = sql`${a} * ${b}`
  const scaledDown = sql`(${a} * ${powerOfTwo(-512)}) * (${b} * ${powerOfTwo(-512)})`
  const large = sql`CASE WHEN abs(${scaledDown}) < 1 THEN ${result} ELSE ${scaledDown} * ${INFINITY} END`
  const isLarge = sql`abs(${a}) > 1 AND abs(${b}) > 1`
  if (hasWholeOperand) return sql`CASE WHEN ${isLarge} THEN ${large} ELSE ${result} END`
  const [x, y] = [sql`(abs(${a}) * ${powerOfTwo(537)})`, sql`(abs(${b}) * ${powerOfTwo(538)})`]
  // The product is zero up to 2^-1075 exactly, so one that rounds to this needs a closer look.
  const isAboveHalf = translator.both(x, y, (p, q) => sql`(${roundingError(p, q, translator)} > 0)`)
  const small = sql`CASE WHEN ${x} * ${y} > 1 THEN ${result} WHEN ${x} * ${y} < 1 THEN 0 WHEN ${isAboveHalf} THEN ${result} ELSE 0 END`

  const isSmall = sql`abs(${a}) < 1 AND abs(${b}) < 1 AND least(abs(${a}), abs(${b})) < 1e-100::float8`
  return sql`CASE WHEN ${isLarge} THEN ${large} WHEN ${isSmall} THEN ${small} ELSE ${result} END`
}

/** `x * y - 1` without rounding, for a product that rounds to 1. It is Dekker's: each factor is split into halves. */
function roundingError(x: Sql, y: Sql, translator: Translator): Sql {
  const upperHalf = (value: Sql): Sql => sql`(${value} * 134217729 - (${value} * 134217729 - ${value}))`
  return translator.both(upperHalf(x), upperHalf(y), (p, q) => {
    const [r, s] = [sql`(${x} - ${p})`, sql`(${y} - ${q})`]
    return sql`(${p} * ${q} - 1 + ${p} * ${s} + ${r} * ${q} + ${r} * ${s})`
  })
}

function quotient(a: Sql, b: Sql): Sql {
  const result = sql`${a} / ${b}`
  const overflows = sql`abs(${a}) >= abs(${b}) * ${powerOfTwo(512)} * ${powerOfTwo(512)}`
  const underflows = sql`abs(${a}) * ${powerOfTwo(537)} * ${powerOfTwo(538)} <= abs(${b})`
  const large = sql`CASE WHEN ${overflows} THEN ${a} * sign(${b}) * ${INFINITY} ELSE ${result} END`
  const small = sql`CASE WHEN ${underflows} THEN 0 ELSE ${result} END`
  return sql`CASE WHEN abs(${b}) < 1 THEN ${large} WHEN abs(${a}) < ${powerOfTwo(-51)} AND ${b} <> 'NaN' THEN ${small} ELSE ${result} END`
}

/** With a known factor, the sizes at which the result leaves the range are known too. */
export function scaleDouble(operator: '*' | '/', value: Sql, factor: Getter<number>, translator: Translator): Sql {
  const apply = (a: number, b: number): number => (operator === '*' ? a * b : a / b)
  const derived = (compute: (factor: number) => number): Sql =>
    translator.parameter({ type: DOUBLE, get: (binding) => compute(factor(binding)) })
  const tooLarge = derived((k) => leastWhere((size) => !Number.isFinite(apply(size, k))))
  const largeEnough = derived((k) => leastWhere((size) => apply(size, k) !== 0))
  const [infinite, exact] = [derived((k) => apply(Infinity, k)), derived((k) => k)]
  return translator.once(
    value,
    (a) =>
      sql`CASE WHEN abs(${a}) >= ${tooLarge} THEN ${a} * ${infinite} WHEN abs(${a}) < ${largeEnough} THEN 0 ELSE ${a} ${operator} ${exact} END`,
  )
}

/** The least double from 0 up that passes a test, which all greater ones pass too. It bisects the exponent first. */
function leastWhere(passes: (size: number) => boolean): number {
  if (passes(0)) return 0
  let [low, high] = [Number.MIN_VALUE, Number.MAX_VALUE]
  if (passes(low)) return low
  if (!passes(high)) return Infinity
  for (;;) {
    const middle = high > 4 * low ? Math.sqrt(low) * Math.sqrt(high) : low + (high - low) / 2
    if (middle === low || middle === high) return high
    if (passes(middle)) high = middle
    else low = middle
  }
}
