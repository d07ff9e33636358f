// The trials that time the building of rules, and weigh them.

import { viaJson } from '../data/random.ts'
import { medianNanoseconds, retainedBytes } from '../harness/measure.ts'
import { expectAnswer, type Measurement } from '../harness/suite.ts'
import { loadScheelite, WITH_SCHEMA } from '../scheelite.ts'
import { asSql } from './languages.ts'
import type { Workload } from './matching.ts'
import { matchingIds } from './workloads.ts'

export const COMPILE = 'compile and a first call'

/** Each evaluator is on its own, so a sample tells what one costs. */
const COMPILED = 1000

type Texts = [id: string, sql: string][]

/** Microseconds a rule, and as the second figure its bytes, with its id and text. */
async function measured(
  { events, rules }: Workload,
  build: (texts: Texts, event: object) => [object, string[]],
): Promise<Measurement> {
  const texts: Texts = viaJson(rules.map((rule) => [rule.id, asSql(rule)]))
  const expected = matchingIds(rules, events[0])
  const weighed = await retainedBytes(() => {
    const [built, ids] = build(viaJson(texts), events[0])
    expectAnswer(ids.join(), expected.join())
    return built
  })
  const nanoseconds = medianNanoseconds(() => build(texts, events[0]), { warmupMs: 0, minimumSamples: 3 })
  return { value: nanoseconds / texts.length / 1000, second: { value: weighed / texts.length } }
}

export const BUILDERS: Record<string, (workload: Workload) => Promise<Measurement>> = {
  async [WITH_SCHEMA](workload) {
    const { ruleSet } = await loadScheelite()
    return measured(workload, (texts, event) => {
      const rules = ruleSet(texts, { schema: workload.stream.schema })
      return [rules, rules.match(event)]
    })
  },
  async [COMPILE](workload) {
    const { compile } = await loadScheelite()
    return measured({ ...workload, rules: workload.rules.slice(0, COMPILED) }, (texts, event) => {
      const evaluators = texts.map(([, sql]) => compile(sql, { schema: workload.stream.schema }))
      return [evaluators, texts.filter((_, i) => evaluators[i].test(event)).map(([id]) => id)]
    })
  },
}
