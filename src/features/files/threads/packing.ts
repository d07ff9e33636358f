// Structured clone drops classes and refuses functions. These get values and types through it unchanged.

import { parseType } from '../../../language/sql/parse-type.ts'
import { Decimal } from '../../../runtime/numbers/decimal.ts'
import { ANY, type DataType, NUMBER, type StructField, typeSql } from '../../../types/data-type.ts'
import { DEFAULT_LIMITS } from '../../../types/limits.ts'

export type PackedField = readonly [name: string, type: string]

/** Copying more for each worker would take longer than the worker saves. */
const MOST_VALUES = 2_000_000
const DEEPEST = 200

export function packedFields(fields: readonly StructField[]): PackedField[] {
  return fields.map(({ name, type }) => [name, typeSql(type)])
}

export function unpackedFields(fields: readonly PackedField[]): StructField[] {
  return fields.map(([name, text]) => ({ name, type: unpackedType(text) }))
}

/** From the text that `typeSql` gave. */
export function unpackedType(text: string): DataType {
  return [ANY, NUMBER].find((type) => typeSql(type) === text) ?? parseType(text, DEFAULT_LIMITS)
}

/** Whether `packed` keeps all of a value. Functions, live sets, iterators and other classes stay on their thread. */
export function canPack(root: unknown): boolean {
  let count = 0
  function fits(value: unknown, depth: number): boolean {
    if (++count > MOST_VALUES || depth > DEEPEST) return false
    if (typeof value !== 'object' || value === null) return typeof value !== 'function' && typeof value !== 'symbol'
    if (isLeaf(value)) return true
    const parts = Array.isArray(value) || value.constructor === Set ? [...(value as unknown[])] : undefined
    const isPlain = [Object.prototype, null].includes(Object.getPrototypeOf(value))
    return (parts ?? (isPlain ? Object.values(value) : undefined))?.every((part) => fits(part, depth + 1)) ?? false
  }
  return fits(root, 0)
}

// A Decimal travels as a Map, which `canPack` lets no value hold.

export function packed<Value>(value: Value): Value {
  return withLeaves(value, (leaf) => (leaf instanceof Decimal ? new Map([[leaf.unscaled, leaf.scale]]) : leaf)) as Value
}

export function unpacked<Value>(value: Value): Value {
  const decimalOf = ([[unscaled, scale]]: Map<bigint, number>): Decimal => new Decimal(unscaled, scale)
  return withLeaves(value, (leaf) => (leaf instanceof Map ? decimalOf(leaf) : leaf)) as Value
}

function isLeaf(value: object): boolean {
  return value instanceof Decimal || value.constructor === Date || ArrayBuffer.isView(value)
}

function withLeaves(value: unknown, change: (leaf: unknown) => unknown): unknown {
  if (typeof value !== 'object' || value === null) return value
  if (isLeaf(value) || value instanceof Map) return change(value)
  if (Array.isArray(value)) return value.map((item) => withLeaves(item, change))
  if (value instanceof Set) return new Set(Array.from(value, (item) => withLeaves(item, change)))
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, withLeaves(item, change)]))
}
