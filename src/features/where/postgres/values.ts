// Each value is a string, a number, a boolean or bytes, since drivers and query builders agree on no others.

import { formatDecimal } from '../../../runtime/numbers/decimal.ts'
import type { DataType } from '../../../types/data-type.ts'
import type { Value, Whole } from '../../../types/value.ts'
import { type Part, type Sql, sql } from '../sql.ts'

const TYPE_NAMES: Record<string, string> = {
  void: 'boolean',
  boolean: 'boolean',
  tinyint: 'integer',
  smallint: 'integer',
  int: 'integer',
  bigint: 'bigint',
  float: 'real',
  double: 'float8',
  decimal: 'numeric',
  string: 'text',
  binary: 'bytea',
  date: 'integer',
  timestamp: 'bigint',
  timestamp_ntz: 'bigint',
  year_month: 'integer',
  day_time: 'bigint',
  variant: 'jsonb',
  struct: 'jsonb',
  map: 'jsonb',
}

const ELEMENT_KINDS = ['boolean', 'tinyint', 'smallint', 'int', 'bigint', 'float', 'double', 'decimal', 'string']

export function holds(type: DataType): boolean {
  return type.kind === 'array' ? ELEMENT_KINDS.includes(type.element.kind) : Object.hasOwn(TYPE_NAMES, type.kind)
}

export function typeName(type: DataType): string {
  return type.kind === 'array' ? `${typeName(type.element)}[]` : TYPE_NAMES[type.kind]
}

export const typed = (value: Part, type: DataType): Sql => sql`${value}::${typeName(type)}`

export const quote = (name: string): string => `"${name.replaceAll('"', '""')}"`

/** The cast lets a uuid or an enum stand for text. In UTF-8, the order of bytes is that of code points. */
export const asText = (value: Sql): Sql => sql`(${value}::text COLLATE "C")`

export function encoder(type: DataType): (value: Value) => unknown {
  if (type.kind === 'decimal') return (value) => formatDecimal(value as Whole, type.scale)
  if (type.kind === 'array') return (elements) => arrayLiteral(elements as readonly Value[], encoder(type.element))
  if (type.kind === 'binary') return (bytes) => Uint8Array.from(bytes as Uint8Array)
  return (value) =>
    typeof value === 'bigint' || (typeof value === 'number' && !Number.isFinite(value)) ? String(value) : value
}

export function arrayLiteral(values: readonly Value[], encode: (value: Value) => unknown): string {
  const element = (value: Value): unknown => {
    if (value === null) return 'NULL'
    const encoded = encode(value)
    if (typeof encoded !== 'string') return encoded
    return `"${/["\\]/.test(encoded) ? encoded.replace(/["\\]/g, '\\$&') : encoded}"`
  }
  return `{${values.map(element).join(',')}}`
}
