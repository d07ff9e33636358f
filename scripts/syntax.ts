import type { Node } from 'estree'

export type Placed<Kind = Node> = Kind & { start: number; end: number }

/** Every node of a syntax tree, each before its children. */
export function nodesIn(root: unknown, found: Placed[] = []): Placed[] {
  if (typeof root !== 'object' || root === null) return found
  if ('type' in root) found.push(root as Placed)
  for (const child of Object.values(root)) nodesIn(child, found)
  return found
}
