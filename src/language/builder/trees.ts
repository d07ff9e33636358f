// Separate from `Column`, so that code which only accepts a column does not bundle the builder.

import type { Expr } from '../tree/expr.ts'

/** Gives a column's tree when it is first needed, which keeps a long chain of `when` linear. */
const trees = new WeakMap<object, () => Expr>()

export function withTree<Built extends object>(column: Built, tree: () => Expr): Built {
  trees.set(column, tree)
  return column
}

/** Undefined unless the value is a `Column`. */
export function builtTree(value: unknown): Expr | undefined {
  return trees.get(value as object)?.()
}
