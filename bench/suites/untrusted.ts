import { RE2JS } from 're2js'
import { type Hostile, hostileRows, hostileTexts } from '../data/hostile.ts'
import { scramble, sequence, uuid, viaJson } from '../data/random.ts'
import { collectGarbage, medianNanoseconds } from '../harness/measure.ts'
import { figure, outcomeTable, ratio, table } from '../harness/report.ts'
import { expectAnswer, type Grid, mapValues, type Outcome, type Suite, type Trial } from '../harness/suite.ts'
import { loadScheelite, WITH_SCHEMA } from '../scheelite.ts'

const UNTRUSTED = 'untrusted'
const WORST = 'the slowest '

type Library = Awaited<ReturnType<typeof loadScheelite>>

const WORDS = 'order refund invoice shipped delayed payment failed retry customer account'.split(' ')
const word = (n: number): string => WORDS[Math.abs(scramble(n)) % WORDS.length]
const words = (count: number, n: number): string => sequence(count, (i) => word(n * 31 + i)).join(' ')
const terms = (count: number, term: (i: number) => string): string => sequence(count, term).join(' OR ')

const events = (): object[] =>
  sequence(10_000, (n) => ({
    id: uuid(n),
    kind: word(n),
    source: word(n + 1),
    amount: Math.abs(scramble(n)) % 1000,
    at: new Date(1_700_000_000_000 + n * 60_000).toISOString(),
    title: words(5, n),
    tags: sequence(4, (i) => word(n * 7 + i)),
    items: sequence(3, (i) => ({ sku: word(n + i), quantity: (n + i) % 9 })),
  }))
const megabyte = (body: () => string) => (): object[] => [{ body: body() }]
const document = (): string => JSON.stringify({ events: events().slice(0, 3500), total: 7 })

const HONEST: Record<string, readonly [sql: string, rows?: () => object[]]> = {
  comparisons: ["kind = 'refund' AND amount > 500"],
  'two columns': ['kind = source'],
  'a prefix': ["title LIKE 'order%'"],
  'a substring': ["contains(title, 'failed')"],
  'lower case, then a cheap term': ["lower(title) LIKE '%payment f%' AND amount > 900"],
  'a regular expression': ["title RLIKE 'pay\\\\w+ (failed|retry)'"],
  'an hour': ['hour(at) < 6'],
  array_contains: ["array_contains(tags, 'retry')"],
  'a lambda': ["exists(items, item -> item.sku = 'order' AND item.quantity > 4)"],
  '300 terms': [terms(300, (i) => `kind = '${word(i)}' AND amount = ${i}`)],
  '300 substrings': [terms(300, (i) => `title LIKE '%${word(i)} ${word(i + 9)} ${i}%'`)],
  'a list of 5,000': [`id IN (${sequence(5000, (i) => `'${uuid(3 * i)}'`)})`],
  'a search in 1 MB': ["contains(lower(body), 'chargeback')", megabyte(() => words(130_000, 0))],
  'a JSON path in 1 MB': ["get_json_object(body, '$.total') = '7'", megabyte(document)],
}

function honest([sql, makeRows = events]: (typeof HONEST)[string], untrusted: boolean): Trial {
  return async () => {
    const { compile, interpret } = await loadScheelite()
    const rows = viaJson(makeRows())
    const { count } = compile(sql, { untrusted, regexEngine: RE2JS })
    expectAnswer(count(rows), interpret(sql, { regexEngine: RE2JS }).count(rows))
    return { value: medianNanoseconds(() => count(rows)) / rows.length }
  }
}

const optionsOf = ({ sql, row, ...options }: Hostile) => ({ ...options, untrusted: true, regexEngine: RE2JS })

/** Each makes what is timed. Code is generated on first use, so `compile` includes a first row with no values. */
const CALLS: Record<string, (library: Library, sql: string, hostile: Hostile) => () => unknown> = {
  check:
    ({ check }, sql, hostile) =>
    () =>
      check(sql, optionsOf(hostile)),
  compile:
    ({ compile }, sql, hostile) =>
    () =>
      compile(sql, optionsOf(hostile)).test({}),
  set:
    ({ ruleSet }, sql, hostile) =>
    () =>
      ruleSet([], optionsOf(hostile)).set('rule', sql),
  row: ({ compile }, sql, hostile) => onRow(compile(sql, optionsOf(hostile)).test, hostile),
  'row, interpreted': ({ interpret }, sql, hostile) => onRow(interpret(sql, optionsOf(hostile)).test, hostile),
  why: ({ compile }, sql, hostile) => onRow(compile(sql, optionsOf(hostile)).why, hostile),
}

function onRow(method: (row: object) => unknown, { row }: Hostile): () => unknown {
  const given = row?.() ?? {}
  return () => method(given)
}

function slowest(call: string): Trial {
  return async () => {
    const library = await loadScheelite()
    const unlessRefused = <Result>(run: () => Result): Result | undefined => {
      try {
        return run()
      } catch (error) {
        if (error instanceof library.ExpressionError) return undefined
        throw error
      }
    }
    const millisOf = (run: () => unknown): number => {
      const start = performance.now()
      unlessRefused(run)
      return performance.now() - start
    }
    let worst = { value: 0, note: '' }
    for (const [note, hostile] of Object.entries(/row|why/.test(call) ? hostileRows : hostileTexts)) {
      const run = unlessRefused(() => CALLS[call](library, hostile.sql(), hostile))
      if (!run || millisOf(run) < worst.value) continue
      collectGarbage()
      const value = sequence(3, () => millisOf(run)).sort((a, b) => a - b)[1]
      if (value > worst.value) worst = { value, note }
    }
    return worst
  }
}

const trials: Grid<Trial> = mapValues(HONEST, (filter) => ({
  [WITH_SCHEMA]: honest(filter, false),
  [UNTRUSTED]: honest(filter, true),
}))
for (const call of Object.keys(CALLS)) trials[WORST + call] = { [UNTRUSTED]: slowest(call) }

export const untrusted: Suite = {
  trials,
  runsOnce: (workload) => workload.startsWith(WORST),
  report(outcomes) {
    const part = (isWorst: boolean): Grid<Outcome> =>
      Object.fromEntries(Object.entries(outcomes).filter(([workload]) => workload.startsWith(WORST) === isWorst))
    const ratios = Object.entries(part(false)).map(([name, row]) => [
      name,
      ratio(figure(row[UNTRUSTED]) / figure(row[WITH_SCHEMA])),
    ])
    return [
      'Honest filters with and without `untrusted`, with no schema.',
      outcomeTable('median ns per row', part(false)),
      table(['filter', 'time with untrusted, over time without'], ratios),
      'The slowest of the hostile expressions in bench/data/hostile.ts, for each call.',
      outcomeTable('median ms', part(true)),
    ]
  },
}
