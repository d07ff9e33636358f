// Finds what may raise in a term. So that no error is hidden, the index skips a rule only after it has evaluated all
// such parts that come before the condition which rules it out.

import { contains, type Typed, type TypedOf, withArgs } from '../../../language/tree/typed.ts'
import { isUntyped } from '../../../runtime/values/untyped.ts'
import { isUntypedVsText } from '../../../types/coercion.ts'

/** Inlining a larger value could multiply the size of the tree. */
const LARGEST_INLINED = 64

/** The columns, any of which may hold a bad value, and the outermost parts that may raise. */
export function fallibleParts(node: Typed): Typed[] {
  if (node.kind === 'column' || raisesItself(node)) return [node]
  const body = node.kind === 'let' && inlined(node)
  if (body) return [...fallibleParts(node.args[0]), ...fallibleParts(body)]
  // A part that uses a variable cannot be evaluated apart from what binds it.
  const binds = node.kind === 'let' || node.args.some(({ kind }) => kind === 'lambda')
  return binds && contains(node, raisesItself) ? [node] : node.args.flatMap(fallibleParts)
}

function raisesItself(node: Typed): boolean {
  if (node.kind === 'call' && (node.operation.raises || node.operation.volatile || node.operation.readsClock))
    return true
  // Values without a schema may raise when they are compared or passed to a function.
  const usesValues = node.kind === 'call' ? !node.operation.keepsValue : node.kind === 'compare' || node.kind === 'in'
  return usesValues && node.args.some(({ type }) => isUntyped(type) && !isUntypedVsText(type))
}

/** The body with the value in place of its variable, as in `abs(x) BETWEEN 1 AND 5`. */
export function inlined({ id, args: [value, body] }: TypedOf<'let'>): Typed | undefined {
  if (value.size > LARGEST_INLINED || contains(value, ({ kind }) => kind === 'let' || kind === 'variable'))
    return undefined
  const fill = (node: Typed): Typed =>
    node.kind === 'variable' && node.id === id ? value : withArgs(node, node.args.map(fill))
  return fill(body)
}
