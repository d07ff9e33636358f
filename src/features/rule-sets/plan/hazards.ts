// What may raise in a term. The index passes a rule over only after it has met, without an error, all that the rule's own
// test would have met before the condition that rules it out.

import { contains, type Typed, type TypedOf, withArgs } from '../../../language/tree/typed.ts'
import { isUntyped } from '../../../runtime/values/untyped.ts'
import { isUntypedVsText } from '../../../types/coercion.ts'

/** A larger value is not put in for its variable, which would multiply its size. */
const LARGEST_INLINED = 64

/** The columns, any of which may hold a bad value, and the outermost parts that may raise. */
export function hazardsIn(node: Typed): Typed[] {
  if (node.kind === 'column' || raisesItself(node)) return [node]
  const body = node.kind === 'let' && inlined(node)
  if (body) return [...hazardsIn(node.args[0]), ...hazardsIn(body)]
  // A part that uses a variable cannot be evaluated apart from what binds it.
  const binds = node.kind === 'let' || node.args.some(({ kind }) => kind === 'lambda')
  return binds && contains(node, raisesItself) ? [node] : node.args.flatMap(hazardsIn)
}

function raisesItself(node: Typed): boolean {
  if (node.kind === 'call' && (node.operation.raises || node.operation.volatile || node.operation.readsClock))
    return true
  // Values without a schema may turn out to be bad only when they meet.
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
