import type { EngineMaker } from '../evaluator/engine.ts'
import { setupOf } from '../evaluator/environment.ts'
import type { Evaluator } from '../evaluator/evaluator.ts'
import type { InterpretOptions } from '../evaluator/options.ts'
import { withinStack } from '../limits.ts'
import { type Prepared, preparedOf } from '../parameters/prepared.ts'
import { evaluatorOf } from '../pipeline.ts'
import { type RuleSet, type RuleSetOptions, ruleSetOf } from '../rules/rule-set.ts'

// All take options that have been checked.

export function createEvaluator(expression: unknown, options: InterpretOptions, makeEngine: EngineMaker): Evaluator {
  return withinStack(options.limits, () => evaluatorOf(expression, options.params, setupOf(options, makeEngine)))
}

export function createPrepared(expression: unknown, options: InterpretOptions, makeEngine: EngineMaker): Prepared {
  return withinStack(options.limits, () => preparedOf(expression, options.params, setupOf(options, makeEngine)))
}

export function createRuleSet<Id>(
  rules: unknown,
  options: InterpretOptions & RuleSetOptions<Id>,
  makeEngine: EngineMaker,
): RuleSet<Id> {
  const setup = withinStack(options.limits, () => setupOf(options, makeEngine))
  return ruleSetOf(rules, options.params, options.onError, setup)
}
