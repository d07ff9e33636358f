import type { Expr } from './expr.ts'

/**
 * Rebuilds a tree from its leaves up. `replace` gets each node with its children already replaced, and a node whose
 * children stay the same is kept as it is. A built tree is not yet checked against the limits: it may be very deep, or
 * use one branch many times. So this keeps a stack of its own, and visits each node once.
 */
export function rewrite(root: Expr, replace: (node: Expr) => Expr): Expr {
  const done = new Map<Expr, Expr>()
  const pending = [root]
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (done.has(node)) continue
    const waiting = node.args.filter((arg) => !done.has(arg))
    if (waiting.length > 0) {
      pending.push(node)
      for (const arg of waiting) pending.push(arg)
      continue
    }
    const before = node.args
    const args = before.map((arg) => done.get(arg) as Expr)
    const isUnchanged = args.every((arg, i) => arg === before[i])
    done.set(node, replace(isUnchanged ? node : { ...node, args }))
  }
  return done.get(root) as Expr
}
