import type { Expr } from '../tree/expr.ts'
import { rewrite } from '../tree/rewrite.ts'

/** These nodes give a query's column a name without an alias. */
function hasName({ kind, args: [, key] }: Expr): boolean {
  if (kind === 'subscript') return key.kind === 'literal' && key.type.kind === 'string'
  return ['column', 'field', 'alias', 'star'].includes(kind)
}

/**
 * An item of SELECT without a name is named by its text, as in ``SELECT `a + 1` FROM (SELECT a + 1)``. The JSON form
 * has no text, so an item whose text is used in that way gets it as its alias.
 */
export function withTextNames(root: Expr): Expr {
  const used = new Set<string>()
  let hasQuery = false
  rewrite(root, (node) => {
    if (node.kind === 'column') for (const name of node.path) used.add(name.toLowerCase())
    hasQuery ||= node.kind === 'select'
    return node
  })
  function named(item: Expr): Expr {
    const name = item.span?.text.slice(item.span.start, item.span.end)
    return name && !hasName(item) && used.has(name.toLowerCase()) ? { kind: 'alias', name, args: [item] } : item
  }
  const withAliases = (node: Expr): Expr =>
    node.kind === 'select' ? { ...node, args: node.args.map((arg, i) => (i < 2 ? arg : named(arg))) } : node
  return hasQuery ? rewrite(root, withAliases) : root
}
