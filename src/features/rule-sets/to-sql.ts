import { printSql } from '../../language/sql/print.ts'
import { literalOf } from '../../language/tree/js-literal.ts'
import { fillWritten } from '../../link/fill-slots.ts'
import { BOOLEAN } from '../../types/data-type.ts'
import { ExpressionError } from '../../types/errors.ts'
import type { Settings } from '../../types/value.ts'
import { errorInRule } from './errors.ts'
import type { Rule } from './matcher.ts'

/** An array with each rule's id where the rule is TRUE and NULL where it is not, and then without the NULLs. */
export function rulesToSql(rules: readonly Rule[], settings: Settings): string {
  if (rules.length === 0) return 'CAST(array() AS ARRAY<STRING>)'
  // An array has one type, so numbers among texts become text.
  const areNumbers = rules.every(({ id }) => typeof id === 'number' || typeof id === 'bigint')
  const caseFor = ({ id, code: { template }, slots, timeZone = settings.timeZone }: Rule): string => {
    if (timeZone !== settings.timeZone) {
      const reason = `Spark runs an expression in one time zone, so toSql() cannot keep this rule's own (${timeZone}).`
      throw new ExpressionError('INVALID_ARGUMENT', reason)
    }
    const condition = printSql(fillWritten(template.written, slots), settings)
    const isBoolean = template.root.type === BOOLEAN
    const value = printSql(literalOf(areNumbers ? id : textOf(id)), settings)
    return `CASE WHEN ${isBoolean ? condition : `CAST(${condition} AS BOOLEAN)`} THEN ${value} END`
  }
  const elementFor = (rule: Rule): string => {
    try {
      return caseFor(rule)
    } catch (error) {
      // A span of the shared tree is no place in the rule's text.
      throw error instanceof ExpressionError ? errorInRule(error, rule.id, undefined) : error
    }
  }
  // `filter` would do the same, but Spark allows no subquery in its arguments.
  return `array_except(array(${rules.map(elementFor).join(', ')}), array(NULL))`
}

function textOf(id: unknown): string {
  if (['string', 'number', 'bigint'].includes(typeof id)) return String(id)
  throw new ExpressionError('INVALID_ARGUMENT', 'Only a string or a number can be an id in SQL.')
}
