// The index evaluates subjects apart from their rules, so it must not become a way around `limits.work`. Each costly
// subject gets a small share of one budget. If it needs more, the rules that need it run in full, each on its own budget.

import type { Setup } from '../../../compiler/seam.ts'
import type { Typed } from '../../../language/tree/typed.ts'
import type { Engine, RowFunctions } from '../../../link/engine.ts'
import { isCharged } from '../../../link/linker.ts'
import type { Budget } from '../../../runtime/evaluation/budget.ts'
import type { Value } from '../../../types/value.ts'

/** The index evaluates no more costly subjects than this for one rule. Together they get half a budget. */
export const MOST_COSTLY_SUBJECTS = 16

export function isCostly(subject: Typed, { environment }: Setup): boolean {
  return environment.linker.budget.isLimited && isCharged(subject)
}

export function buildWithShare(subject: Typed, engine: Engine, budget: Budget): RowFunctions['evaluate'] {
  const share = budget.limits.work / (2 * MOST_COSTLY_SUBJECTS)
  // Unlike `evaluate`, this loop does not start a fresh budget.
  const project = engine.build('project', subject)
  return (row, slots) => {
    const results: Value[] = []
    const outer = budget.work
    budget.work = budget.limits.work - share
    try {
      project([row], 0, 1, results, 1, slots)
    } finally {
      budget.work = outer
    }
    return results[0] ?? null
  }
}
