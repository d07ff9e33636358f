// What the functions that take a lambda share.

import type { Budget } from '../../runtime/evaluation/budget.ts'
import { BOOLEAN, type DataType } from '../../types/data-type.ts'
import { ExpressionError } from '../../types/errors.ts'
import type { Value } from '../../types/value.ts'
import { wrongType } from '../parameters.ts'
import type { Argument } from '../spec.ts'

/** The types of a lambda's parameters, if it names from `fewest` to all of them. What is no lambda names none. */
export function taking(
  name: string,
  count: number,
  types: readonly DataType[],
  fewest = types.length,
): readonly DataType[] {
  if (count === 0 || (count >= fewest && count <= types.length)) return types
  const expected = fewest < types.length ? `${fewest} or ${types.length}` : fewest
  const reason = `This lambda of ${name} takes ${expected} parameter${expected === 1 ? '' : 's'}, not ${count}.`
  throw new ExpressionError('INVALID_LAMBDA_FUNCTION_CALL.NUM_ARGS_MISMATCH', reason)
}

export function predicateType(name: string, { type }: Argument): DataType {
  if (['boolean', 'void', 'any'].includes(type.kind)) return BOOLEAN
  throw wrongType(name, 'a BOOLEAN lambda', type)
}

/** Runs a loop of so many rounds, all of whose work draws on one count of steps. */
export function looping(budget: Budget, rounds: number, loop: () => Value): Value {
  budget.enterLoop(rounds)
  try {
    return loop()
  } finally {
    budget.leaveLoop()
  }
}
