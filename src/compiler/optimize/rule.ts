import type { Slots } from '../../language/parameters/slots.ts'
import type { Typed, TypedOf } from '../../language/tree/typed.ts'
import type { Linker } from '../../link/linker.ts'
import { addIfNew } from '../../runtime/evaluation/memoize.ts'
import type { DataType } from '../../types/data-type.ts'
import type { SlotValues, Value, ValueList } from '../../types/value.ts'
import type { Identities } from './identities.ts'

export interface RuleContext {
  readonly linker: Linker
  readonly slots: Slots
  readonly slotRules: SlotRules | undefined
  readonly identities: Identities
  /** The size of all that has been folded so far. */
  foldedSize: number
}

/**
 * Rewrites one node whose arguments are already optimized, or returns it as it is. A rule keeps the result and the
 * error of every row. It may drop the read of a column, but never adds one that would not have run.
 */
export type Rule = (node: Typed, context: RuleContext) => Typed

/** Rules for a tree that still has slots. The caller passes them in, so a bundle with only `compile` omits them. */
export interface SlotRules {
  readonly rowsToList: Rule
  readonly fold: Rule
  prepare(node: TypedOf<'call'>, prepares: readonly number[], context: RuleContext): Typed
  item(type: DataType, run: readonly Typed[], context: RuleContext): Typed
}

/** Keeps the first of each set of equal nodes. */
export function withoutRepeats(nodes: readonly Typed[], { identities }: RuleContext): Typed[] {
  const seen = new Set<number>()
  return nodes.filter((node) => addIfNew(seen, identities.of(node)))
}

/** The values of constants, slots and lists of either, in one list. */
export function joined(run: readonly Typed[], values: SlotValues): Value[] {
  const list: Value[] = []
  for (const node of run) {
    if (node.kind === 'values') for (const value of node.values) list.push(value)
    else if (node.kind === 'slotList') for (const value of values[node.id] as ValueList) list.push(value)
    else list.push(knownValue(node, values) as Value)
  }
  return list
}

export function knownValue(node: Typed, values: SlotValues): Value | undefined {
  return node.kind === 'constant' ? node.value : node.kind === 'slot' ? (values[node.id] as Value) : undefined
}
