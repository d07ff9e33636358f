import { type DecimalType, typeSql } from '../../../types/data-type.ts'
import type { Numbers } from '../dialect.ts'
import { onlyIf, type Sql, sql } from '../sql.ts'
import type { Call } from '../term.ts'
import type { Translator } from '../translator.ts'
import { MOST_DIGITS } from './values.ts'

/** Up to this many digits, an integer is a double. */
const DOUBLE_DIGITS = 15

/** The digits of a decimal, moved so many places to the left. */
function shifted(value: Sql, { precision }: DecimalType, places: number, node: Call, translator: Translator): Sql {
  if (places < 0 || precision + places > MOST_DIGITS) {
    translator.refuse(node, `it has no decimals, and this ${typeSql(node.type)} cannot be computed in 64 bits`)
  }
  return places === 0 ? value : sql`(${value} * 1${'0'.repeat(places)})`
}

/** Computes on three digits of 22 bits, of which no product overflows. A shift drops what it pushes out. */
function wrapping(operator: '+' | '-' | '*', a: Sql, b: Sql): Sql {
  const mask = 2 ** 22 - 1
  const [x, y] = [a, b].map((value) => [0, 22, 44].map((bits) => sql`((${value} >> ${bits}) & ${mask})`))
  const [low, middle, high] =
    operator === '*'
      ? [
          sql`${x[0]} * ${y[0]}`,
          sql`${x[0]} * ${y[1]} + ${x[1]} * ${y[0]}`,
          sql`${x[0]} * ${y[2]} + ${x[1]} * ${y[1]} + ${x[2]} * ${y[0]}`,
        ]
      : x.map((digit, i) => sql`${digit} ${operator} ${y[i]}`)
  const carried = sql`(${middle} + ((${low}) >> 22))`
  return sql`(((${high} + (${carried} >> 22)) << 44) | ((${carried} & ${mask}) << 22) | ((${low}) & ${mask}))`
}

export const numbers: Numbers = {
  least: 'min',
  greatest: 'max',

  // A result that overflows becomes a REAL.
  int64(operator, a, b, wraps, translator) {
    if (wraps && operator !== 'div') return translator.both(a, b, (x, y) => wrapping(operator, x, y))
    const result = sql`(${a} ${operator === 'div' ? '/' : operator} ${b})`
    return translator.once(result, (x) =>
      wraps ? sql`CASE typeof(${x}) WHEN 'real' THEN 1 << 63 ELSE ${x} END` : onlyIf(sql`typeof(${x}) = 'integer'`, x),
    )
  },

  // A result that would be NaN becomes NULL.
  double: (operator, left, right, translator) =>
    translator.both(left, right, (a, b) => {
      const result = sql`coalesce(CAST(${a} AS REAL) ${operator} ${b}, 'NaN')`
      return sql`CASE WHEN ${a} IS NULL OR ${b} IS NULL THEN NULL WHEN 'NaN' IN (${a}, ${b}) THEN 'NaN' ELSE ${result} END`
    }),

  decimal(operator, node, a, b, translator) {
    if (operator === '*') return sql`(${a} * ${b})`
    const [left, right] = node.args.map(({ type }) => type as DecimalType)
    const shift = right.scale - left.scale + (operator === '/' ? (node.type as DecimalType).scale : 0)
    const x = shifted(a, left, Math.max(shift, 0), node, translator)
    const y = shifted(b, right, Math.max(-shift, 0), node, translator)
    if (operator !== '/') return sql`(${x} ${operator === 'div' ? '/' : operator} ${y})`
    // Twice the quotient is odd just where it rounds away from zero.
    return translator.once(sql`(2 * ${x} / ${y})`, (twice) => sql`(${twice} / 2 + ${twice} % 2)`)
  },

  toDecimal(value, from, to, node, translator) {
    if (to.precision - to.scale < from.precision - from.scale) translator.refuse(node, 'it has no decimals')
    return shifted(value, from, to.scale - from.scale, node, translator)
  },

  decimalToDouble(value, node, translator) {
    const { precision, scale } = node.args[0].type as DecimalType
    if (precision > DOUBLE_DIGITS) translator.refuse(node, 'it has no decimals')
    return sql`(CAST(${value} AS REAL) / 1${'0'.repeat(scale)})`
  },
}
