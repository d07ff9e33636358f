import type { CompactNode } from './compact-node.ts'

/** Replaces parse.ts in the built package, where each template's first part is its compact node. */
export function compactNodeOf(parts: readonly string[]): CompactNode {
  return JSON.parse(parts[0])
}
