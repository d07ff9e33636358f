// A probe of a large tuple table mostly waits for memory. If it is a filter's last term, the loop only gathers the
// tuples, and then looks up those of the whole block together.

import { isOperator } from '../functions/operators/calls.ts'
import { constant, predicate, type Typed } from '../language/tree/typed.ts'
import type { Linker } from '../link/linker.ts'
import { THRESHOLDS } from '../runtime/sets/thresholds.ts'
import type { Bulk } from '../runtime/sets/tuple-index.ts'
import { BOOLEAN } from '../types/data-type.ts'

export interface BulkProbe {
  /** The terms before it. */
  readonly before: Typed
  readonly tuple: Typed
  /** The set or function that has the `bulk`. */
  readonly prober: object
  /** The answer with which a row matches. */
  readonly wanted: boolean
}

export function bulkProbeIn(root: Typed, linker: Linker): BulkProbe | undefined {
  const terms = root.kind === 'and' ? root.args : [root]
  const last = terms[terms.length - 1]
  const test = last.kind === 'not' ? last.args[0] : last
  const probe = isOperator(test, 'hasRows') ? test.args[0] : test
  const [tuple, rows] = isOperator(probe, 'lookUp') ? probe.args.toReversed() : probe.args
  // A probe that is charged for its work cannot be deferred.
  if (probe.args.length !== 2 || tuple.nullable || linker.budget.isLimited) return undefined
  const prober =
    rows.kind === 'values' ? linker.setOf(rows) : probe.kind === 'call' && linker.implementationOf(probe.operation)
  const bulk = prober && (prober as { bulk?: Bulk }).bulk
  if (!bulk || bulk.index.table.size < THRESHOLDS.bulkProbes) return undefined
  const before = predicate('and', [constant(BOOLEAN, true), ...terms.slice(0, -1)])
  return { before, tuple, prober, wanted: test === last }
}
