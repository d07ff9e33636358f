// Rules of one form at a time: what each kind of index gains, what a rule costs, and `count` on a batch.

import { sequence, viaJson } from '../data/random.ts'
import { medianNanoseconds, retainedBytes } from '../harness/measure.ts'
import { expectAnswer, type Grid, type Measurement, mapValues, type Trial } from '../harness/suite.ts'
import { loadScheelite, WITH_SCHEMA } from '../scheelite.ts'
import { STREAMS } from './events.ts'
import { LOOP } from './matching.ts'

type Form = (i: number) => string

const RULES = 1000
const textsOf = (form: Form, count = RULES): [number, string][] => sequence(count, (i) => [i, form(i)])
const dayOf = (i: number): string => new Date(i * 86_400_000).toISOString().slice(0, 10)

const INDEXED: Record<string, Form> = {
  prefix: (i) => `file LIKE 'd${i}/%'`,
  suffix: (i) => `file LIKE '%.e${i}'`,
  'array element': (i) => `array_contains(tags, 't${i}')`,
  UTF8_LCASE: (i) => `name COLLATE UTF8_LCASE = 'n${i}'`,
  'ISO dates without a schema': (i) => `at >= '${dayOf(i)}' AND at < '${dayOf(i + 1)}'`,
}

/** Each event matches one rule of each form. */
function eventTime(match: (event: object) => number[]): Measurement {
  const events = viaJson(
    sequence(RULES, (i) => ({
      file: `d${i}/a.e${i}`,
      tags: ['x', `t${i}`],
      name: `N${i}`,
      at: `${dayOf(i)}T10:00:00Z`,
    })),
  )
  for (const [i, event] of events.entries()) expectAnswer(match(event).join(), `${i}`)
  return { value: medianNanoseconds(() => events.map((event) => match(event))) / events.length / 1000 }
}

/** Microseconds an event. */
export const indexKinds: Grid<Trial> = mapValues(INDEXED, (form) => ({
  [WITH_SCHEMA]: async () => eventTime((await loadScheelite()).ruleSet(textsOf(form)).match),
  async [LOOP]() {
    const { compile } = await loadScheelite()
    const tests = textsOf(form).map(([, sql]) => compile(sql).test)
    return eventTime((event) => {
      const ids: number[] = []
      for (let i = 0; i < tests.length; i++) if (tests[i](event)) ids.push(i)
      return ids
    })
  },
}))

const OPERATORS = ['=', '<>', '<', '<=', '>', '>=']
const COSTED: Record<string, Form> = {
  'a shared shape': (i) => `a = 1 AND b <> ${i} AND c <> 2 AND d <> 3 AND e <> 4`,
  'a shared shape, with an INTERVAL': (i) => `a = 1 AND at > now() - INTERVAL ${i} MINUTES`,
  'a shape of its own': (i) =>
    `a = 1 AND ${['b', 'c', 'd', 'e'].map((name, k) => `${name} + 1 ${OPERATORS[Math.floor(i / 6 ** k) % 6]} ${k}`).join(' AND ')}`,
}

/** Microseconds to set a rule and match it once, and as the second figure its bytes. */
export const ruleCosts: Grid<Trial> = mapValues(COSTED, (form) => ({
  async [WITH_SCHEMA]() {
    const { ruleSet } = await loadScheelite()
    const build = (): object => {
      const rules = ruleSet(viaJson(textsOf(form)))
      rules.match({ a: 1, b: 0, c: 0, d: 0, e: 0, at: new Date(0) })
      return rules
    }
    // The library's own code and caches are not the rules'.
    build()
    const bytes = await retainedBytes(build)
    const nanoseconds = medianNanoseconds(build, { warmupMs: 0, minimumSamples: 3 })
    return { value: nanoseconds / RULES / 1000, second: { value: bytes / RULES } }
  },
}))

function counting(size: number, isBatch: boolean): Trial {
  return async () => {
    const { ruleSet } = await loadScheelite()
    const rows = STREAMS.flights.events() as { origin: string; delay: number }[]
    const batch = { origin: rows.map(({ origin }) => origin), delay: Int32Array.from(rows, ({ delay }) => delay) }
    const { count } = ruleSet(textsOf((i) => `origin = '${rows[i].origin}' AND delay > ${i % 180}`, size))
    expectAnswer([...count(batch)].join(), [...count(rows)].join())
    return { value: medianNanoseconds(() => count(isBatch ? batch : rows)) / rows.length / 1000 }
  }
}

/** Microseconds a row. */
export const counts: Grid<Trial> = Object.fromEntries(
  [10, 24, 25, 1000].map((size) => [`${size} rules`, { Rows: counting(size, false), Batch: counting(size, true) }]),
)
