import type { Budget } from './budget.ts'
import type { Clock } from './clock.ts'

/**
 * Gives each call of the method its own time and its own budget of steps. A user's function may call an evaluator in
 * the middle of a call, which then goes on as it was.
 */
export function isolated<Args extends unknown[], Output>(
  method: (...args: Args) => Output,
  budget: Budget,
  clock: Clock,
): (...args: Args) => Output {
  return (...args) => {
    const { loops, spent, work } = budget
    const { instant } = clock
    budget.loops = 0
    clock.instant = undefined
    try {
      return method(...args)
    } finally {
      budget.loops = loops
      budget.spent = spent
      // A row of the inner call has reset the count.
      budget.work = Math.max(work, budget.work)
      clock.instant = instant
    }
  }
}
