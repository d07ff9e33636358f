import { closed } from '../expr/relations.ts'
import { type Expr, literal, type ValueList } from '../expr/tree.ts'
import { constant, type Typed, valueList, withArgs } from '../expr/typed.ts'
import { addIfNew, kept } from '../runtime/evaluation/memoize.ts'
import type { Value } from '../types/value.ts'
import { fingerprint, type Slots, type SlotValues } from './slots.ts'

/** The tree with a constant in place of each slot. `onFill` hears of each. */
export function fillSlots(root: Typed, values: SlotValues, onFill?: (id: number) => void): Typed {
  if (values.length === 0) return root
  // A table that WITH defines may stand in many places, and must stay one node so that it is computed once.
  const relations = new Map<Typed, Typed>()
  function fill(node: Typed): Typed {
    if (node.kind === 'slot' || node.kind === 'slotList') onFill?.(node.id)
    if (node.kind === 'slot') return constant(node.type, values[node.id] as Value, node.span)
    if (node.kind === 'slotList') return valueList(node.type, values[node.id] as ValueList, node.span)
    if (node.kind === 'closed') return kept(relations, node, () => closed(fill(node.query)))
    const filled = (): Typed => withArgs(node, node.args.map(fill))
    return node.kind === 'select' ? kept(relations, node, filled) : filled()
  }
  return fill(root)
}

/** Fills the slots of a part of a template, which is then right only for these very values. */
export function pinSlots(root: Typed, slots: Slots): Typed {
  const pinned = new Set<number>()
  return fillSlots(root, slots.values, (id) => {
    if (addIfNew(pinned, id)) slots.ask((values) => fingerprint(values[id] as Value | ValueList))
  })
}

/** Like `fillSlots`, for an expression as it was written. */
export function fillWritten(node: Expr, values: SlotValues, filled = new Map<Expr, Expr>()): Expr {
  if (node.kind === 'slot') return literal(node.type, values[node.id] as Value, node.span)
  if (node.kind === 'slotList') return { ...node, kind: 'literals', values: values[node.id] as ValueList }
  if (node.args.length === 0) return node
  // A parameter's value may hold one part many times over.
  return kept(filled, node, () => ({ ...node, args: node.args.map((arg) => fillWritten(arg, values, filled)) }))
}
