import type { Context } from '../../compiler/analyze/context.ts'
import type { Runner } from '../../compiler/seam.ts'
import { isClosed, ROWS, requireFewColumns } from '../../language/tree/relations.ts'
import { type Clauses, constant, hasSlots, type Typed, typed } from '../../language/tree/typed.ts'
import type { Finish } from '../../runtime/relations/finish.ts'
import type { Value } from '../../types/value.ts'

/** The parts of a `select` node, whose own subqueries have been dealt with. */
export interface Query extends Clauses {
  /** A constant, unless the rows depend on an outer row or on the time. */
  readonly source: Typed
  readonly condition: Typed
  readonly outputs: readonly Typed[]
}

export interface PlannedRows {
  /** A constant if the query could run at once. */
  readonly node: Typed
  /** It gives the same few arrays again and again, so each is worth an index. */
  readonly isStable: boolean
}

export function rowOf(nodes: readonly Typed[], context: Context): Typed {
  requireFewColumns(nodes.length)
  return context.operator('row', nodes, ROWS)
}

export function finishOf({ outputs, isDistinct, limit, aggregates }: Query): Finish {
  return { types: outputs.map(({ type }) => type), isDistinct, limit, aggregates }
}

/** Whether the node can be evaluated now, given only a row of the query's own FROM. A slot counts as an outer value. */
export function needsOnlyOwnRow(node: Typed, { origin }: Query, { environment }: Context): boolean {
  return isClosed(node, [origin], environment.runsOnce) && !hasSlots(node)
}

/** Filters and projects the rows of FROM now, in one loop. */
export function scan({ source }: Query, condition: Typed, result: Typed, limit: number, runner: Runner): Value[] {
  if (source.kind !== 'constant') throw new Error('The rows of FROM are not known yet')
  const root = typed({ kind: 'case' }, result.type, [condition, result, constant(result.type, null)])
  return limit === 0 ? [] : runner.project(root, source.value as Value[], limit)
}
