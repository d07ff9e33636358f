import { freeVariables, type Typed, typed, withArgs } from '../../language/tree/typed.ts'
import type { Identities } from './identities.ts'

/** Marks common subexpressions. Each stays in place, so it still runs only if it is reached. */
export function shareRepeats(root: Typed, identities: Identities): Typed {
  const uses = new Map<number, number>()
  let hasRepeats = false
  const count = (node: Typed): void => {
    if (node.args.length === 0) return
    const id = identities.of(node)
    const earlier = uses.get(id) ?? 0
    uses.set(id, earlier + 1)
    hasRepeats ||= earlier > 0
    // The children of a shared subexpression are counted only once.
    if (earlier === 0 || !isShareable(node)) node.args.forEach(count)
  }
  count(root)
  if (!hasRepeats) return root

  const numbers = new Map<number, number>()
  const rewrite = (node: Typed): Typed => {
    if (node.args.length === 0) return node
    const id = identities.of(node)
    const rewritten = withArgs(node, node.args.map(rewrite))
    if (uses.get(id) === 1 || !isShareable(node)) return rewritten
    if (!numbers.has(id)) numbers.set(id, numbers.size)
    return typed({ kind: 'shared', id: numbers.get(id) as number }, node.type, [rewritten], node.span)
  }
  return rewrite(root)
}

/** Some nodes are cheaper to recompute than to cache, and one with a variable may have several values for one row. */
function isShareable(node: Typed): boolean {
  const isCheap =
    node.kind === 'call' ? node.operation.keepsValue : ['compare', 'not', 'isNull', 'lambda'].includes(node.kind)
  return !isCheap && !node.volatile && freeVariables(node).size === 0
}
