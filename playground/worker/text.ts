// Values and reasons as text, since a decimal or an interval would lose its class on the way to the page.
import type { Reason } from '../../src/index.ts'
import type { Outcome } from './program.ts'

/** A line of a row's explanation. */
export interface Step {
  /** Undefined if it was not reached. */
  readonly verdict: Outcome['kind'] | undefined
  readonly sql: string
  readonly remarks: readonly string[]
  readonly parts: readonly Step[]
}

const MOST_CHARACTERS = 300
/** Such an operand says its own value. */
const LITERAL = /^(-?[\d.]+|null|true|false|(\w+ ?)?'(\\.|[^'\\])*'|"[^"]*")$/i

function shorten(text: string): string {
  return text.length > MOST_CHARACTERS ? `${text.slice(0, MOST_CHARACTERS)}…` : text
}

/** As a decimal and an interval have. */
function hasOwnText(value: object): boolean {
  return !Array.isArray(value) && typeof value.toString === 'function' && value.toString !== Object.prototype.toString
}

export function cellText(value: unknown): string {
  if (value instanceof Date) return value.toISOString().replace('T00:00:00.000Z', '')
  if (typeof value !== 'object' || value === null || hasOwnText(value)) return shorten(String(value))
  const plain = (_: string, part: unknown): unknown =>
    typeof part === 'bigint' ? String(part) : part instanceof Map ? [...part] : part
  return shorten(JSON.stringify(value, plain))
}

function sqlText(value: unknown): string {
  if (typeof value === 'string') return `'${shorten(value).replace(/['\\]/g, '\\$&')}'`
  return value === null || typeof value === 'boolean' ? String(value).toUpperCase() : cellText(value)
}

export function stepOf({ sql, value, reached, parts, operands, item }: Reason): Step {
  const telling = operands.filter((each) => each.value !== undefined && !LITERAL.test(each.sql))
  const remarks = telling.map((each) => `${shorten(each.sql)} is ${sqlText(each.value)}`)
  if (item) remarks.push(item.value === null ? 'the list holds a NULL' : `it matches ${sqlText(item.value)}`)
  const verdict = value === null ? 'NULL' : value ? 'TRUE' : 'FALSE'
  return { verdict: reached ? verdict : undefined, sql: shorten(sql), remarks, parts: parts.map(stepOf) }
}
