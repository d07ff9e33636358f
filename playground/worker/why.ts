// A row's reasons as text, since a decimal or an interval would lose its class on the way to the page.
import type { Reason } from 'scheelite'
import type { Outcome } from './program.ts'
import { shorten, textOf } from './values.ts'

/** A line of a row's explanation. */
export interface Step {
  /** Undefined if it was not reached. */
  readonly verdict: Outcome['kind'] | undefined
  readonly sql: string
  readonly remarks: readonly string[]
  readonly parts: readonly Step[]
}

/** Such an operand says its own value. */
const LITERAL = /^(-?[\d.]+|null|true|false|(\w+ ?)?'(\\.|[^'\\])*'|"[^"]*")$/i

function sqlText(value: unknown): string {
  if (typeof value === 'string') return `'${shorten(value).replace(/['\\]/g, '\\$&')}'`
  return value === null || typeof value === 'boolean' ? String(value).toUpperCase() : shorten(textOf(value))
}

export function stepOf({ sql, value, reached, parts, operands, item }: Reason): Step {
  const telling = operands.filter((each) => each.value !== undefined && !LITERAL.test(each.sql))
  const remarks = telling.map((each) => `${shorten(each.sql)} is ${sqlText(each.value)}`)
  if (item) remarks.push(item.value === null ? 'the list holds a NULL' : `it matches ${sqlText(item.value)}`)
  const verdict = value === null ? 'NULL' : value ? 'TRUE' : 'FALSE'
  return { verdict: reached ? verdict : undefined, sql: shorten(sql), remarks, parts: parts.map(stepOf) }
}
