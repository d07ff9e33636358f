// Types for the columns whose files give none: those of JSON, and the numbers of CSV.

import { isIsoDatetime } from '../../../runtime/datetime/text.ts'
import { Decimal } from '../../../runtime/numbers/decimal.ts'
import {
  ANY,
  arrayType,
  BIGINT,
  BINARY,
  BOOLEAN,
  containsType,
  type DataType,
  DOUBLE,
  decimalType,
  isDatetime,
  MAX_PRECISION,
  STRING,
  type StructField,
  structType,
  TIMESTAMP,
  VOID,
} from '../../../types/data-type.ts'
import { mergedType } from './columns.ts'

export type Row = Readonly<Record<string, unknown>>

/** An object with more keys, or that lies deeper, is a map or a document and no struct. */
const MOST_FIELDS = 1000
const DEEPEST = 32

export function isOpen(type: DataType): boolean {
  return containsType(type, ({ kind }) => kind === 'any' || kind === 'number')
}

export function cellOf(row: Row, name: string): unknown {
  return (Object.hasOwn(row, name) ? row[name] : null) ?? null
}

/**
 * The columns, and any others that the rows have, in the order of the rows' keys. An open type becomes the one that
 * holds its values: `any` if none does, and VOID if all are NULL.
 */
export function typedByValues(columns: readonly StructField[], rows: readonly Row[]): StructField[] {
  const given = new Map(columns.map(({ name, type }) => [name, type]))
  const found = new Set<string>()
  for (const row of rows) for (const name in row) found.add(name)
  const isKnown = [...found].every((name) => given.has(name))
  const names = isKnown ? given.keys() : new Set([...found, ...given.keys()])
  return Array.from(names, (name) => {
    const type = given.get(name) ?? ANY
    const values = isOpen(type) ? rows.map((row) => cellOf(row, name)) : undefined
    return { name, type: values ? typeOfValues(values, 0) : type }
  })
}

function typeOfValues(values: readonly unknown[], depth: number): DataType {
  const present = values.filter((value) => value !== null && value !== undefined)
  if (present.length === 0) return VOID
  if (depth > DEEPEST) return ANY
  if (present.every(Array.isArray)) return arrayType(typeOfValues(present.flat(), depth + 1))
  if (!present.every(isObject)) return present.map(typeOfScalar).reduce(mergedType)
  const members = new Map<string, unknown[]>()
  for (const object of present) {
    for (const [name, value] of Object.entries(object)) members.get(name)?.push(value) ?? members.set(name, [value])
    if (members.size > MOST_FIELDS) return ANY
  }
  if (members.size === 0) return ANY
  return structType(Array.from(members, ([name, inner]) => ({ name, type: typeOfValues(inner, depth + 1) })))
}

function isObject(value: unknown): value is Row {
  return Object.getPrototypeOf(value) === Object.prototype
}

function typeOfScalar(value: unknown): DataType {
  if (typeof value === 'string') return STRING
  if (typeof value === 'number') return Number.isSafeInteger(value) ? BIGINT : DOUBLE
  if (typeof value === 'boolean') return BOOLEAN
  if (typeof value === 'bigint') return BigInt.asIntN(64, value) === value ? BIGINT : typeOfDigits(value, 0)
  if (value instanceof Decimal) return typeOfDigits(value.unscaled, value.scale)
  if (value instanceof Date) return TIMESTAMP
  return value instanceof Uint8Array ? BINARY : ANY
}

function typeOfDigits(unscaled: bigint, scale: number): DataType {
  const digits = Math.max(String(unscaled).replace('-', '').length, scale)
  return digits > MAX_PRECISION ? ANY : decimalType(scale === 0 ? MAX_PRECISION : digits, scale)
}

/** CSV whose dates are in doubt gives them as text. Such a column, of whose values none is a date, is STRING. */
export function withoutDoubtfulDates(fields: readonly StructField[], rows: readonly Row[]): StructField[] {
  return fields.map((field) => {
    const values = isDatetime(field.type) ? rows.flatMap((row) => cellOf(row, field.name) ?? []) : []
    const isText = values.length > 0 && values.every((value) => typeof value === 'string' && !isIsoDatetime(value))
    return isText ? { ...field, type: STRING } : field
  })
}
