import type { CastDetail } from '../../functions/operators/casts.ts'
import { alwaysFitsDecimal } from '../../types/castable.ts'
import { asDecimal, isExact } from '../../types/coercion.ts'
import { type DataType, isDatetime, isIntegral, sameType, typeSql } from '../../types/data-type.ts'
import { castMoment } from './datetime.ts'
import type { Rule } from './dialect.ts'
import { bitsOf, type Checked, narrowed } from './numbers.ts'
import { sql } from './sql.ts'
import { type Call, called, type Term } from './term.ts'
import type { Translator } from './translator.ts'

const cast: Rule = (node, translator) => {
  const [{ type: from }] = node.args
  const operand = translator.term(node.args[0])
  const result = converted(operand, from, node, translator)
  if (!result) return translator.refuse(node, `it casts ${typeSql(from)} to ${typeSql(node.type)} in another way`)
  return called(node, [operand], result, result.mayOverflow && node.operation.raises)
}

function converted(operand: Term, from: DataType, node: Call, translator: Translator): Checked | undefined {
  const { type: to } = node
  const { numbers } = translator.dialect
  const value = operand.sql
  const same: Checked = { sql: value, bound: operand.bound, mayOverflow: false }
  if (sameType(from, to) || isWidening(from, to)) return same
  if (from.kind === 'array' && to.kind === 'array' && isIntegral(to.element) && isWidening(from.element, to.element)) {
    return { ...same, sql: translator.dialect.typed(value, to) }
  }
  if (isDatetime(from) && isDatetime(to)) return castMoment(operand, from, node, translator)
  if (isIntegral(from) && isIntegral(to)) {
    const wraps = (node.operation.detail as CastDetail).mode === 'legacy'
    return narrowed(operand, bitsOf(to) as number, wraps, translator)
  }
  if (isExact(from) && to.kind === 'decimal') {
    return {
      sql: numbers.toDecimal(value, asDecimal(from), to, node, translator),
      mayOverflow: !alwaysFitsDecimal(from, to),
    }
  }
  if (to.kind === 'double') {
    if (from.kind === 'decimal') return { ...same, sql: numbers.decimalToDouble(value, node, translator) }
    if (isIntegral(from) || from.kind === 'float') return { ...same, sql: sql`CAST(${value} AS DOUBLE PRECISION)` }
  }
  if (from.kind === 'boolean' && isIntegral(to)) return { ...same, sql: sql`CAST(${value} AS INTEGER)`, bound: 1 }
  if (isIntegral(from) && to.kind === 'boolean') return { ...same, sql: sql`(${value} <> 0)` }
  if (isIntegral(from) && to.kind === 'string') return { ...same, sql: translator.dialect.text.of(value) }
  return undefined
}

/** Whether each value stays the same in SQL. */
function isWidening(from: DataType, to: DataType): boolean {
  if (isIntegral(from) && isIntegral(to)) return (bitsOf(from) as number) <= (bitsOf(to) as number)
  if (from.kind === 'year_month' && to.kind === 'year_month') return to.end === 'month' || from.end === 'year'
  const units = ['day', 'hour', 'minute', 'second']
  return from.kind === 'day_time' && to.kind === 'day_time' && units.indexOf(from.end) <= units.indexOf(to.end)
}

export const castRules: Record<string, Rule> = { cast }
