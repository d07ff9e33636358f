import { isOperator } from '../functions/operators/calls.ts'
import { contains, type Typed, type TypedOf } from '../language/tree/typed.ts'
import { pinSlots } from '../link/fill-slots.ts'
import { addIfNew } from '../runtime/evaluation/memoize.ts'
import { mayRaise } from '../runtime/relations/aggregates.ts'
import { unlessRaises } from '../types/errors.ts'
import type { Context } from './analyze/context.ts'

/** Runs a subquery whose relation has slots: with them if it can, else with their present values. Undefined without slots. */
export function subqueryWithSlots(
  node: Typed,
  relation: Typed,
  run: (node: Typed) => Typed,
  { slots }: Context,
): Typed | undefined {
  if (!usesSlots(relation)) return undefined
  const keepsSlots = !node.raises && mayKeepSlots(relation, isOperator(node, 'onlyValue'))
  return (keepsSlots ? unlessRaises(() => run(node)) : undefined) ?? run(pinSlots(node, slots))
}

function usesSlots(root: Typed): boolean {
  const seen = new Set<Typed>()
  const isOrHolds = (node: Typed): boolean =>
    node.kind === 'closed'
      ? addIfNew(seen, node) && contains(node.query, isOrHolds)
      : node.kind === 'slot' || node.kind === 'slotList'
  return contains(root, isOrHolds)
}

/**
 * A template's subquery can take its slots for outer values, and so get an index on them. That changes when its terms
 * run, so none may raise, and its FROM must be known now, since the rows may decide types. For a subquery that
 * `isValue` they decide none, so its FROM may be the row of its aggregates.
 */
function mayKeepSlots(relation: Typed, isValue: boolean): boolean {
  const select = selectOf(relation)
  const isNested = (node: Typed): boolean => (node.kind === 'closed' || node.kind === 'select') && usesSlots(node)
  const [source, ...parts] = select.args
  const raises = select.raises || select.clauses.aggregates?.some(mayRaise)
  const isAggregated = isValue && selectOf(source).clauses?.aggregates !== undefined
  const isSourceFit = !usesSlots(source) || (isAggregated && mayKeepSlots(source, false))
  return !raises && isSourceFit && !parts.some((part) => contains(part, isNested))
}

function selectOf(relation: Typed): TypedOf<'select'> {
  return (relation.kind === 'closed' ? relation.query : relation) as TypedOf<'select'>
}
