import { closed } from '../expr/relations.ts'
import { type Expr, literal, type ValueList } from '../expr/tree.ts'
import { constant, type Typed, valueList, withArgs } from '../expr/typed.ts'
import { kept } from '../runtime/evaluation/memoize.ts'
import type { Value } from '../types/value.ts'
import type { SlotValues } from './slots.ts'

/** The tree with a constant in place of each slot. */
export function fillSlots(root: Typed, values: SlotValues): Typed {
  if (values.length === 0) return root
  // A table that WITH defines may stand in many places, and must stay one node so that it is computed once.
  const relations = new Map<Typed, Typed>()
  function fill(node: Typed): Typed {
    if (node.kind === 'slot') return constant(node.type, values[node.id] as Value, node.span)
    if (node.kind === 'slotList') return valueList(node.type, values[node.id] as ValueList, node.span)
    if (node.kind === 'closed') return kept(relations, node, () => closed(fill(node.query)))
    const filled = (): Typed => withArgs(node, node.args.map(fill))
    return node.kind === 'select' ? kept(relations, node, filled) : filled()
  }
  return fill(root)
}

/** The same for an expression as it was written. */
export function fillWritten(node: Expr, values: SlotValues): Expr {
  if (node.kind === 'slot') return literal(node.type, values[node.id] as Value, node.span)
  if (node.kind === 'slotList') return { ...node, kind: 'literals', values: values[node.id] as ValueList }
  return node.args.length === 0 ? node : { ...node, args: node.args.map((arg) => fillWritten(arg, values)) }
}
