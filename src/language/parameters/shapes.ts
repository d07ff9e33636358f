// The shape of a parameter is all that its value decides about the written tree: its types, and which parts are slots.

import { liveMembersOf } from '../../runtime/live/registry.ts'
import { fitsInt64, toWhole } from '../../runtime/numbers/whole.ts'
import { isDate, millisToMicros } from '../../runtime/values/js-values.ts'
import { BIGINT, type DataType, STRING, TIMESTAMP, typeSql } from '../../types/data-type.ts'
import type { Expr, ExprOf } from '../tree/expr.ts'
import { typeOfNumber } from '../tree/js-literal.ts'

/** Equal for two values exactly when they give the same written tree. */
export type Shape = DataType | string

/** A longer list of integers takes the general path, since its `Int32Array` is worth the cost. */
const MOST_QUICK_ITEMS = 64

/**
 * The fast path for a common value or list, which needs at most one slot. Converts `values[at]` in place to the
 * engines' form, and returns its shape. `Arguments` handles any value, but is many times slower.
 */
export function convertQuickly(values: unknown[], at: number, isList: boolean): Shape | undefined {
  const value = values[at]
  if (isList && Array.isArray(value)) return convertList(value, values, at)
  const type = quickType(value)
  if (type) {
    values[at] = isList ? [quickForm(value)] : quickForm(value)
    return type
  }
  if (!isList) return value === null || typeof value === 'boolean' ? `${value}` : undefined
  const members = liveMembersOf(value)
  if (members) values[at] = members
  return members?.shape
}

function convertList(list: readonly unknown[], values: unknown[], at: number): DataType | undefined {
  if (list.length === 0 || list.length > MOST_QUICK_ITEMS) return undefined
  const copy = list.slice()
  const type = quickType(copy[0])
  if (type === undefined) return undefined
  for (let i = 1; i < copy.length; i++) if (quickType(copy[i]) !== type) return undefined
  values[at] = type === BIGINT || type === TIMESTAMP ? copy.map(quickForm) : copy
  return type
}

export function quickType(value: unknown): DataType | undefined {
  if (typeof value === 'string') return STRING
  if (typeof value === 'number') return typeOfNumber(value)
  if (typeof value === 'bigint') return fitsInt64(value) ? BIGINT : undefined
  return isDate(value) && !Number.isNaN(value.getTime()) ? TIMESTAMP : undefined
}

export function quickForm(value: unknown): unknown {
  if (typeof value === 'bigint') return toWhole(value)
  return typeof value === 'object' ? millisToMicros((value as Date).getTime()) : value
}

/** The shape of the expressions that `Arguments` gave for a value. */
export function shapeOf(items: readonly Expr[]): string {
  // A value may contain the same part many times.
  const numbers = new Map<Expr, number>()
  const spell = (node: Expr): string => {
    if (node.kind === 'slot' || node.kind === 'slotList') return typeSql(node.type)
    if (node.kind === 'liveSlot') return `live ${typeSql(node.type)}`
    if (node.kind === 'literal') return JSON.stringify(node.value)
    if (numbers.has(node)) return `#${numbers.get(node)}`
    numbers.set(node, numbers.size)
    return `${(node as ExprOf<'call'>).name}(${node.args.map(spell)})`
  }
  return `[${items.map(spell)}]`
}
