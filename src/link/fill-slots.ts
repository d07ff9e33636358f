import { fingerprint, type Slots } from '../language/parameters/slots.ts'
import { type Expr, literal, liveSetItem, NO_ARGS } from '../language/tree/expr.ts'
import { closed } from '../language/tree/relations.ts'
import { constant, type Typed, type TypedOf, typed, valueList, withArgs } from '../language/tree/typed.ts'
import { addIfNew, getOrCreate } from '../runtime/evaluation/memoize.ts'
import type { LiveList, LiveMembers } from '../runtime/live/members.ts'
import type { SlotValues, Value, ValueList } from '../types/value.ts'
import type { Linker } from './linker.ts'

type Slot = TypedOf<'slot' | 'slotList' | 'live'>

/** The tree with a constant in place of each slot. A live set is registered with the linker. */
export function fillSlots(root: Typed, values: SlotValues, linker: Linker): Typed {
  if (values.length === 0) return root
  return withEachSlot(root, (node) => {
    if (node.kind !== 'live') return constantFor(node, values)
    return typed({ ...node, value: linker.tokenFor(values[node.id] as LiveList) }, node.type, NO_ARGS, node.span)
  })
}

/**
 * Fills the slots of a part of a template, which is then valid only for these exact values. A live set's slot stays.
 */
export function pinSlots(root: Typed, slots: Slots): Typed {
  const pinned = new Set<number>()
  return withEachSlot(root, (node) => {
    if (node.kind === 'live') return node
    if (addIfNew(pinned, node.id)) slots.ask((values) => fingerprint(values[node.id] as Value | ValueList))
    return constantFor(node, slots.values)
  })
}

function constantFor({ kind, type, id, span }: TypedOf<'slot' | 'slotList'>, values: SlotValues): Typed {
  return kind === 'slot' ? constant(type, values[id] as Value, span) : valueList(type, values[id] as ValueList, span)
}

function withEachSlot(root: Typed, replace: (slot: Slot) => Typed): Typed {
  // A table that WITH defines may be used in many places, and must stay one node so that it is computed once.
  const relations = new Map<Typed, Typed>()
  function fill(node: Typed): Typed {
    if (node.kind === 'slot' || node.kind === 'slotList' || node.kind === 'live') return replace(node)
    if (node.kind === 'closed') return getOrCreate(relations, node, () => closed(fill(node.query)))
    const filled = (): Typed => withArgs(node, node.args.map(fill))
    return node.kind === 'select' ? getOrCreate(relations, node, filled) : filled()
  }
  return fill(root)
}

/** Like `fillSlots`, for an expression as it was written. */
export function fillWritten(node: Expr, values: SlotValues, filled = new Map<Expr, Expr>()): Expr {
  if (node.kind === 'slot') return literal(node.type, values[node.id] as Value, node.span)
  if (node.kind === 'slotList') return { ...node, kind: 'literals', values: values[node.id] as ValueList }
  if (node.kind === 'liveSlot') return liveSetItem(values[node.id] as LiveMembers)
  if (node.args.length === 0) return node
  // A parameter's value may contain the same part many times.
  return getOrCreate(filled, node, () => ({ ...node, args: node.args.map((arg) => fillWritten(arg, values, filled)) }))
}
