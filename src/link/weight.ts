import type { Typed } from '../language/tree/typed.ts'
import { THRESHOLDS } from '../runtime/sets/thresholds.ts'

/** The most that goes into one generated function, unless a test says otherwise. */
export const HELPER_WEIGHT = 400

const weights = new WeakMap<Typed, number>()

/** How much code a node needs, were none of it moved to a helper. */
export function weightOf(node: Typed): number {
  if (node.kind === 'column') return 3 * node.readers.length
  if (node.kind === 'values') return node.values.length <= THRESHOLDS.stringChain ? 1 + node.values.length : 4
  if (node.kind === 'slotList') return 1 + (node.width ?? 3)
  if (node.args.length === 0) return 1
  let weight = weights.get(node)
  if (weight === undefined) {
    weight = 2 + totalWeight(node.args)
    weights.set(node, weight)
  }
  return weight
}

export function totalWeight(nodes: readonly Typed[]): number {
  let total = 0
  for (const node of nodes) total += weightOf(node)
  return total
}
