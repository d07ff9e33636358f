// Plugs the compiler, evaluators and rule sets into the readers of files.

import type { Tools } from '../features/files/scan/request.ts'
import { ruleSetOf, templatesOf } from '../features/rule-sets/rule-set.ts'
import { compiling } from './compiling.ts'
import { LazyEvaluator } from './evaluator.ts'
import { host } from './files-host.ts'

export function fileTools(): Tools {
  return {
    host,
    edition: compiling(),
    evaluatorOf: (plan) => new LazyEvaluator(plan),
    rulesOf(given, options, makeSetup) {
      const rules = ruleSetOf<string, unknown>(given, options, makeSetup, (plan) => new LazyEvaluator(plan))
      return { match: rules.match, count: rules.count, templates: templatesOf(rules) }
    },
  }
}
