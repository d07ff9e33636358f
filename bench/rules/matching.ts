// The trials that time one event.

import { collectGarbage, medianNanoseconds, medianNanosecondsAwaited } from '../harness/measure.ts'
import { expectAnswer, type Measurement, type Outcome } from '../harness/suite.ts'
import { loadScheelite, WITH_SCHEMA, WITHOUT_SCHEMA } from '../scheelite.ts'
import { BY_HAND, type Match } from './by-hand.ts'
import { runEventRuler } from './event-ruler.ts'
import type { Stream } from './events.ts'
import { asConditions, asSql, OWN_OPERATORS } from './languages.ts'
import { matchingIds, type Rule, type Style } from './workloads.ts'

export interface Workload {
  style: Style
  stream: Stream
  events: object[]
  rules: Rule[]
}

export const HAND = 'By hand'
export const LOOP = 'Loop of evaluators'
export const JSON_RULES = 'json-rules-engine'
export const FROM_TEXT = `${WITH_SCHEMA}, from text`
export const RULER = 'Event Ruler, from text'

/** How many events a contender that tries every rule gets through, if it can afford this many tests. */
const affordable = ({ rules, events }: Workload, tests: number): object[] =>
  events.slice(0, Math.max(2, Math.ceil(tests / rules.length)))
const checkedEvents = (workload: Workload): object[] => affordable(workload, 3e6)

/** Checks the answers for the first events, and gives the share of the rules that one of them meets. */
function check({ rules, events }: Workload, answers: string[][], isOrdered = true): number {
  const spelt = (ids: string[]): string => (isOrdered ? ids : ids.toSorted()).join()
  for (const [i, ids] of answers.entries()) expectAnswer(spelt(ids), spelt(matchingIds(rules, events[i])))
  return answers.flat().length / answers.length / rules.length
}

function timed<Input>(workload: Workload, match: (input: Input) => string[], inputs: Input[]): Measurement {
  const answers = (): string[][] => inputs.slice(0, checkedEvents(workload).length).map((input) => match(input))
  const first = answers()
  const selectivity = check(workload, first)
  const pass = (): number => {
    let matches = 0
    for (let i = 0; i < inputs.length; i++) matches += match(inputs[i]).length
    return matches
  }
  collectGarbage()
  const nanoseconds = medianNanoseconds(pass)
  // A small rule set changes its method once it is warm.
  expectAnswer(answers().join(' '), first.join(' '))
  return { value: nanoseconds / inputs.length / 1000, selectivity }
}

async function ruleSetOf({ rules }: Workload, schema: string | undefined): Promise<Match> {
  const { ruleSet } = await loadScheelite()
  return ruleSet(new Map(rules.map((rule) => [rule.id, asSql(rule)])), { schema }).match
}

async function loopOfEvaluators(workload: Workload): Promise<Measurement> {
  const { compile } = await loadScheelite()
  const { rules, stream } = workload
  const allIds = rules.map(({ id }) => id)
  const tests = rules.map((rule) => compile(asSql(rule), { schema: stream.schema }).test)
  const match: Match = (event) => {
    const ids: string[] = []
    for (let i = 0; i < tests.length; i++) if (tests[i](event)) ids.push(allIds[i])
    return ids
  }
  return timed(workload, match, affordable(workload, 1e6))
}

async function jsonRulesEngine(workload: Workload): Promise<Measurement> {
  const { Engine } = await import('json-rules-engine')
  const { owner, kind, level, size, text, tags } = workload.stream
  const engine = new Engine(
    workload.rules.map((rule) => ({ conditions: asConditions(rule), event: { type: rule.id } })),
  )
  for (const [name, test] of Object.entries(OWN_OPERATORS)) engine.addOperator(name, test)
  const fields = [owner, kind, level, size, text, ...(tags ? [tags] : [])]
  const factsOf = (event: object) => Object.fromEntries(fields.map(({ path, of }) => [path, of(event as never)]))
  const facts = affordable(workload, 3000).map(factsOf)
  const pass = async (): Promise<string[][]> => {
    const answers: string[][] = []
    for (const each of facts) answers.push((await engine.run(each)).events.map(({ type }) => type))
    return answers
  }
  check(workload, await pass(), false)
  return { value: (await medianNanosecondsAwaited(pass, { minimumSamples: 1 })) / facts.length / 1000 }
}

async function eventRuler(workload: Workload): Promise<Outcome> {
  const result = await runEventRuler(workload, checkedEvents(workload).length)
  if (!result) return { failure: 'gave up', reason: 'it took too long' }
  check(workload, result.answers, false)
  return { value: result.nanoseconds / 1000 }
}

/** Each gives microseconds for an event. */
export const CONTENDERS: Record<string, (workload: Workload) => Promise<Outcome>> = {
  [WITH_SCHEMA]: async (workload) =>
    timed(workload, await ruleSetOf(workload, workload.stream.schema), workload.events),
  [WITHOUT_SCHEMA]: async (workload) => timed(workload, await ruleSetOf(workload, undefined), workload.events),
  [HAND]: async (workload) =>
    timed(workload, BY_HAND[workload.style](workload.rules, workload.stream), workload.events),
  [LOOP]: loopOfEvaluators,
  [JSON_RULES]: jsonRulesEngine,
  async [FROM_TEXT](workload) {
    const match = await ruleSetOf(workload, workload.stream.schema)
    const texts = workload.events.map((event) => Buffer.from(JSON.stringify(event)).toString())
    return timed(workload, (text: string) => match(JSON.parse(text)), texts)
  },
  [RULER]: eventRuler,
}
