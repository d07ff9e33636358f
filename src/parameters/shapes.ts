// The shape of a parameter is all that its value decides about the written tree: its types, and which parts are slots.

import { typeOfNumber } from '../expr/js-literal.ts'
import type { Expr, ExprOf } from '../expr/tree.ts'
import { liveMembersOf } from '../live/registry.ts'
import { type DataType, STRING, typeSql } from '../types/data-type.ts'

/** Equal for two values exactly when they are written alike. */
export type Shape = DataType | string

/** A longer list of integers is worth the `Int32Array` that the general way makes. */
const MOST_QUICK_ITEMS = 64

/**
 * For an everyday value or list, which fills one slot: adds it to `values` and gives its shape. `Arguments` does the
 * same for any value, many times more slowly.
 */
export function addQuickly(value: unknown, isList: boolean, values: unknown[]): Shape | undefined {
  if (!isList || !Array.isArray(value)) {
    const type = quickType(value)
    if (type) values.push(isList ? [value] : value)
    return type ?? (isList ? addLiveSet(value, values) : undefined)
  }
  if (value.length === 0 || value.length > MOST_QUICK_ITEMS) return undefined
  const copy = value.slice()
  const type = quickType(copy[0])
  for (let i = 1; i < copy.length; i++) if (quickType(copy[i]) !== type) return undefined
  if (type) values.push(copy)
  return type
}

function addLiveSet(value: unknown, values: unknown[]): Shape | undefined {
  const members = liveMembersOf(value)
  if (members) values.push(members)
  return members?.shape
}

function quickType(value: unknown): DataType | undefined {
  return typeof value === 'string' ? STRING : typeof value === 'number' ? typeOfNumber(value) : undefined
}

/** The shape of the expressions that `Arguments` gave for a value. */
export function shapeOf(items: readonly Expr[]): string {
  // A value may hold one part many times over.
  const numbers = new Map<Expr, number>()
  const spell = (node: Expr): string => {
    if (node.kind === 'slot' || node.kind === 'slotList') return typeSql(node.type)
    if (node.kind === 'liveSlot') return `live ${typeSql(node.type)}`
    if (node.kind === 'literal') return JSON.stringify(node.value)
    if (numbers.has(node)) return `#${numbers.get(node)}`
    numbers.set(node, numbers.size)
    return `${(node as ExprOf<'call'>).name}(${node.args.map(spell)})`
  }
  return items.map(spell).join()
}
