import { type Checked, checkOf } from '../check/check.ts'
import { type Edition, setupOf } from '../evaluator/environment.ts'
import type { Evaluator } from '../evaluator/evaluator.ts'
import type { InterpretOptions } from '../evaluator/options.ts'
import { withinStack } from '../limits.ts'
import { type Prepared, preparedOf } from '../parameters/prepared.ts'
import { evaluatorOf } from '../pipeline.ts'
import { type RuleSet, type RuleSetOptions, ruleSetOf } from '../rules/rule-set.ts'

// All take options that have been checked.

export function createEvaluator(expression: unknown, options: InterpretOptions, edition: Edition): Evaluator {
  return withinStack(options.limits, () => evaluatorOf(expression, options.params, setupOf(options, edition)))
}

export function createPrepared(expression: unknown, options: InterpretOptions, edition: Edition): Prepared {
  return withinStack(options.limits, () => preparedOf(expression, options.params, setupOf(options, edition)))
}

export function createRuleSet<Id>(
  rules: unknown,
  options: InterpretOptions & RuleSetOptions<Id>,
  edition: Edition,
): RuleSet<Id> {
  const setup = withinStack(options.limits, () => setupOf(options, edition))
  return ruleSetOf(rules, options.params, options.onError, setup)
}

export function createCheck(expression: unknown, options: InterpretOptions, edition: Edition): Checked {
  const setup = withinStack(options.limits, () => setupOf(options, edition))
  return checkOf(expression, options.params, setup)
}
