import { alwaysFitsDecimal } from '../../../types/castable.ts'
import { type DecimalType, INT, MAX_PRECISION } from '../../../types/data-type.ts'
import type { Numbers, Rule } from '../dialect.ts'
import { plain } from '../numbers.ts'
import { onlyIf, type Sql, sql } from '../sql.ts'
import { called, nameOf } from '../term.ts'
import type { Translator } from '../translator.ts'
import { double, scaleDouble } from './doubles.ts'

/** Rounds half up, and gives NULL where the result has too many digits. */
export function fitted(value: Sql, { precision, scale }: DecimalType, translator: Translator): Sql {
  return translator.once(sql`round(${value}::numeric, ${scale})`, (x) =>
    onlyIf(sql`abs(${x}) < 1e${precision - scale}`, x),
  )
}

export function asBigint(value: Sql, bits: number, translator: Translator): Sql {
  const limit = 2n ** BigInt(bits - 1)
  return translator.once(value, (x) =>
    onlyIf(sql`${x} BETWEEN -${String(limit)} AND ${String(limit - 1n)}`, sql`${x}::bigint`),
  )
}

export const numbers: Numbers = {
  least: 'least',
  greatest: 'greatest',
  double,
  scaleDouble,

  int64(operator, a, b, wraps, translator) {
    const exact = operator === 'div' ? sql`div(${a}, ${b})` : sql`(${a}::numeric ${operator} ${b})`
    if (!wraps) return asBigint(exact, 64, translator)
    // Adding a multiple of 2^64 first makes the remainder positive.
    const [half, modulus, lift] = [63n, 64n, 127n].map((exponent) => String(2n ** exponent))
    return sql`((${exact} + ${lift} + ${half}) % ${modulus} - ${half})::bigint`
  },

  decimal(operator, node, a, b, translator) {
    if (operator === 'div') {
      const [left, right] = node.args.map(({ type }) => type as DecimalType)
      if (left.precision - left.scale + right.scale > 18) translator.refuse(node, 'the quotient may not fit a BIGINT')
      return sql`div(${a}, ${b})::bigint`
    }
    const type = node.type as DecimalType
    // Postgres picks the digits of a quotient itself. With one digit more than the type has, it is rounded only once.
    const exact =
      operator === '/'
        ? sql`round(div(${a} * 1e${type.scale + 1}::numeric, ${b}) * 1e-${type.scale + 1}, ${type.scale})`
        : sql`(${a}::numeric ${operator} ${b})`
    return type.precision < MAX_PRECISION ? exact : fitted(exact, type, translator)
  },

  toDecimal(value, from, to, _node, translator) {
    return alwaysFitsDecimal(from, to) && to.scale >= from.scale ? value : fitted(value, to, translator)
  },

  decimalToDouble: (value) => sql`${value}::float8`,
}

function ofDecimal(rule: Rule): Rule {
  return (node, translator) =>
    node.args[0].type.kind === 'decimal'
      ? rule(node, translator)
      : translator.refuse(node, `its ${nameOf(node)} is the same only for a DECIMAL`)
}

const round: Rule = (node, translator) => {
  const operand = translator.term(node.args[0])
  const scale = translator.known<number>(node.args[1])
  if (!scale || translator.ask((binding) => scale.get(binding) < 0 || scale.get(binding) > MAX_PRECISION)) {
    return translator.refuse(node, `the scale of round must be from 0 to ${MAX_PRECISION}`)
  }
  const rounded = sql`round(${operand.sql}::numeric, ${translator.parameter({ ...scale, type: INT })})`
  return called(node, [operand], { sql: fitted(rounded, node.type as DecimalType, translator) }, true)
}

export const decimalRules: Record<string, Rule> = {
  'numbers.round.withScale': ofDecimal(round),
  'numbers.floor.plain': ofDecimal(plain(([value]) => sql`floor(${value}::numeric)`)),
  'numbers.ceil.plain': ofDecimal(plain(([value]) => sql`ceil(${value}::numeric)`)),
}
