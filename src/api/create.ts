import type { InterpretOptions } from '../compiler/options/options.ts'
import { setupOf } from '../compiler/options/setup.ts'
import { planOf } from '../compiler/pipeline.ts'
import type { Edition } from '../compiler/seam.ts'
import { type Checked, checkOf } from '../features/check/check.ts'
import { preparedOf } from '../features/prepare/prepared.ts'
import { type RuleSetOptions, ruleSetOf } from '../features/rule-sets/rule-set.ts'
import { withinStack } from '../types/limits.ts'
import { BoundEvaluator } from './bound-evaluator.ts'
import { type Evaluator, LazyEvaluator } from './evaluator.ts'
import type { Prepared } from './prepared.ts'
import type { RuleSet } from './rule-set.ts'

// These functions all take options that have been checked.

export function createEvaluator(expression: unknown, options: InterpretOptions, edition: Edition): Evaluator {
  return withinStack(
    options.limits,
    () => new LazyEvaluator(planOf(expression, options.params, setupOf(options, edition))),
  )
}

export function createPrepared(expression: unknown, options: InterpretOptions, edition: Edition): Prepared {
  return withinStack(options.limits, () =>
    preparedOf(expression, options.params, setupOf(options, edition), BoundEvaluator),
  )
}

export function createRuleSet<Id>(
  rules: unknown,
  options: InterpretOptions & RuleSetOptions<Id>,
  edition: Edition,
): RuleSet<Id> {
  return ruleSetOf(
    rules,
    options,
    (own) => setupOf(own, edition),
    (plan) => new LazyEvaluator(plan),
  )
}

export function createCheck(expression: unknown, options: InterpretOptions, edition: Edition): Checked {
  const setup = withinStack(options.limits, () => setupOf(options, edition))
  return checkOf(expression, options.params, setup)
}
