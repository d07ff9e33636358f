// Parameters that stand side by side in an IN list become one list, so that their number adds no code.

import { type Expr, literal } from '../../language/tree/expr.ts'
import { isStruct, type Use, usesIn } from '../../language/tree/normalize.ts'
import { VOID } from '../../types/data-type.ts'
import type { Limits } from '../../types/limits.ts'

/** Two keep their own variants, and so may be of different kinds. */
const FEWEST_JOINED = 3

/** `parts` has the parameters behind the name of each joined list. */
export function withJoinedLists(
  root: Expr,
  isOpen: (name: string) => boolean,
  limits: Limits,
): { joined: Expr; parts: Map<string, Use[]> } {
  const parts = new Map<string, Use[]>()

  /** Undefined unless the item is an open parameter, or a field of one. */
  function useOf(item: Expr): Use | undefined {
    if (item.kind !== 'parameter' && item.kind !== 'field' && item.kind !== 'subscript') return undefined
    const { uses, normalized } = usesIn({ kind: 'in', args: [literal(VOID, null), item] }, limits)
    return normalized.args[1].kind === 'literal' && isOpen(uses[0].node.name) ? uses[0] : undefined
  }

  function join(run: readonly (readonly [Expr, Use])[]): Expr[] {
    if (run.length < FEWEST_JOINED) return run.map(([item]) => item)
    const uses = run.map(([, use]) => use)
    const name = uses.map(({ node, path }) => [node.name, ...path].join('.')).join(', :')
    parts.set(name, uses)
    return [{ ...uses[0].node, name }]
  }

  function items([subject, ...given]: readonly Expr[]): Expr[] {
    const found = [subject]
    const run: [Expr, Use][] = []
    for (const item of given) {
      const use = useOf(item)
      if (use) run.push([item, use])
      else found.push(...join(run.splice(0)), item)
    }
    return [...found, ...join(run)]
  }

  function visit(node: Expr): Expr {
    const args = (node.kind === 'in' && !isStruct(node.args[0]) ? items(node.args) : node.args).map(visit)
    const isSame = args.length === node.args.length && args.every((arg, i) => arg === node.args[i])
    return isSame ? node : { ...node, args }
  }

  return { joined: visit(root), parts }
}
