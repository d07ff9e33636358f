// Values as a person writes them. Each is read back as the same value of the same type.

import { valueSql } from '../../language/sql/print-value.ts'
import { literalNode } from '../../language/stored/write-literal.ts'
import type { DataType } from '../../types/data-type.ts'
import type { Value } from '../../types/value.ts'

/** What cannot be seen, or changes the order in which the text around it is shown. */
const UNSEEN = /[\p{Cc}\p{Cs}\u200b\u2028-\u202e\u2066-\u2069\ufeff]/gu
const SHORT_ESCAPES: Record<string, string> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' }

export function readableString(text: string): string {
  const fitsRaw = !text.includes("'") && text.search(UNSEEN) < 0
  if (fitsRaw && text.includes('\\')) return `r'${text}'`
  const escaped = (character: string): string =>
    SHORT_ESCAPES[character] ?? `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`
  return `'${text.replace(/['\\]/g, '\\$&').replace(UNSEEN, escaped)}'`
}

export function readableValue(value: Value, type: DataType): string {
  if (typeof value === 'string') return readableString(value)
  // The count of a TIME's digits gives its type, where `valueSql` would write a cast.
  const time = type.kind === 'time' && value !== null ? literalNode(value, type) : undefined
  if (time) return `TIME '${(time as { text: string }).text}'`
  const text = valueSql(value, type)
  if (type.kind === 'bigint' && (Number(value) | 0) !== value) return text.slice(0, -'L'.length)
  if (type.kind === 'double' && text.includes('E') && text.endsWith('D')) return text.slice(0, -'D'.length)
  const [, count, unit] = /^INTERVAL '(-?\d+)' (\w+)$/.exec(text) ?? []
  return unit ? `INTERVAL ${BigInt(count)} ${unit}${Math.abs(Number(count)) === 1 ? '' : 'S'}` : text
}
