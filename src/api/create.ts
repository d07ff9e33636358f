import type { EngineMaker } from '../evaluator/engine.ts'
import { setupOf } from '../evaluator/environment.ts'
import type { Evaluator } from '../evaluator/evaluator.ts'
import type { InterpretOptions } from '../evaluator/options.ts'
import { withinStack } from '../limits.ts'
import { type Prepared, preparedOf } from '../parameters/prepared.ts'
import { evaluatorOf } from '../pipeline.ts'

// Both take options that have been checked.

export function createEvaluator(expression: unknown, options: InterpretOptions, makeEngine: EngineMaker): Evaluator {
  return withinStack(options.limits, () => evaluatorOf(expression, options.params, setupOf(options, makeEngine)))
}

export function createPrepared(expression: unknown, options: InterpretOptions, makeEngine: EngineMaker): Prepared {
  return withinStack(options.limits, () => preparedOf(expression, options.params, setupOf(options, makeEngine)))
}
