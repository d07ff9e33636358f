import { closed, isClosed, ROWS, requireFewColumns } from '../../../language/tree/relations.ts'
import { type Typed, typed } from '../../../language/tree/typed.ts'
import type { Context } from '../context.ts'
import type { Select } from './select.ts'

/** The node for a query's rows. */
export function rowsOf({ from, condition, outputs, isDistinct, limit, aggregates }: Select, context: Context): Typed {
  requireFewColumns(outputs.length)
  const args = [from.source.rows(), condition, ...outputs.map(({ node }) => node)]
  return closedIfPossible(
    typed({ kind: 'select', clauses: { origin: from.origin, isDistinct, limit, aggregates } }, ROWS, args),
    context,
  )
}

/** Marks a relation as closed if it depends on neither an outer row nor the time, so that it is computed once. */
export function closedIfPossible(relation: Typed, { environment }: Context): Typed {
  return isClosed(relation, [], environment.runsOnce) ? closed(relation) : relation
}
