import { checkLimit, type Limits } from '../limits.ts'
import type { Expr, ExprOf } from './tree.ts'

/** Gives the expressions that stand for a parameter. */
export interface ParameterSource {
  valueOf(node: ExprOf<'parameter'>): Expr
  /** For one that is an item of IN. */
  itemsOf(node: ExprOf<'parameter'>): readonly Expr[]
}

/**
 * Brings parsed and built expressions to one form: parameters are slots, chains of AND and OR are flat, and the size
 * is within the limits, so that later passes may recurse freely.
 */
export function normalize(root: Expr, parameters: ParameterSource, limits: Limits): Expr {
  let nodes = 0

  function count(node: Expr): void {
    checkLimit(limits, 'nodes', ++nodes, node.span)
  }

  function visit(node: Expr, depth: number): Expr {
    count(node)
    checkLimit(limits, 'depth', depth, node.span)
    if (node.kind === 'parameter') return { ...visit(parameters.valueOf(node), depth), span: node.span }
    if (node.args.length === 0) return node
    const args = node.kind === 'and' || node.kind === 'or' ? terms(node) : node.kind === 'in' ? items(node) : node.args
    return { ...node, args: args.map((arg) => visit(arg, depth + 1)) }
  }

  /** Iterative, since the builder nests a chain once for each term. */
  function terms(chain: Expr): Expr[] {
    const found: Expr[] = []
    const pending = [chain]
    for (let node = pending.pop(); node; node = pending.pop()) {
      if (node.kind !== chain.kind) found.push(node)
      else {
        count(node)
        for (let i = node.args.length - 1; i >= 0; i--) pending.push(node.args[i])
      }
    }
    return found
  }

  function items({ args }: Expr): readonly Expr[] {
    return args.flatMap((item, i) => (i > 0 && item.kind === 'parameter' ? parameters.itemsOf(item) : item))
  }

  return visit(root, 1)
}
