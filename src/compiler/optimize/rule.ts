import type { Slots } from '../../language/parameters/slots.ts'
import type { Typed } from '../../language/tree/typed.ts'
import type { Linker } from '../../link/linker.ts'
import { addIfNew } from '../../runtime/evaluation/memoize.ts'
import type { Identities } from './identities.ts'

export interface RuleContext {
  readonly linker: Linker
  readonly slots: Slots
  readonly identities: Identities
  /** The size of all that has been folded so far. */
  foldedSize: number
}

/**
 * Rewrites one node whose arguments are already optimized, or returns it as it is. A rule keeps the result and the
 * error of every row. It may drop the read of a column, but never adds one that would not have run.
 */
export type Rule = (node: Typed, context: RuleContext) => Typed

/** Keeps the first of each set of equal nodes. */
export function withoutRepeats(nodes: readonly Typed[], { identities }: RuleContext): Typed[] {
  const seen = new Set<number>()
  return nodes.filter((node) => addIfNew(seen, identities.of(node)))
}
