// Operators whose one argument is a lambda without parameters, so that they decide when and how it runs.

import { ExpressionError } from '../../types/errors.ts'
import type { Value } from '../../types/value.ts'
import type { Behaviour } from '../behaviour.ts'
import { CATCH, FIXED } from '../work.ts'

type Compute = () => Value

/** Faults of the caller's setup or data, which Spark would never have met and so would not hide. */
const NEVER_HIDDEN = /^(INVALID_(ROW_VALUE|OPTION|FUNCTION_RESULT)|LIMIT_EXCEEDED|UNSUPPORTED_FEATURE)$/

/** Spark's TryEval: an error becomes NULL. */
const orNull: Behaviour = {
  nullable: true,
  work: CATCH,
  implement: () => (compute: Compute) => {
    try {
      return compute()
    } catch (error) {
      if (error instanceof ExpressionError && !NEVER_HIDDEN.test(error.code)) return null
      throw error
    }
  },
}

/** Makes all that a row builds draw on one budget of steps. */
const withinSteps: Behaviour = {
  nullable: true,
  label: () => 'Within limits.steps',
  work: FIXED,
  implement:
    ({ budget }) =>
    (compute: Compute) => {
      budget.enterLoop(0)
      try {
        return compute()
      } finally {
        budget.leaveLoop()
      }
    },
}

/** For a subquery that depends on nothing but the time. The detail tells one such subquery from another. */
const oncePerInstant: Behaviour<number> = {
  readsClock: true,
  buildsNothing: true,
  label: () => 'Run again when the time moves on',
  work: FIXED,
  implement: ({ clock }) => clock.perInstant((compute: Compute) => compute()),
}

export const wrapperOperators = { orNull, withinSteps, oncePerInstant }
