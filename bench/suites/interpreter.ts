import { cacheFlights, type Flight, loadFlights, ROW_COUNT, schemaOf } from '../data/flights.ts'
import { sequence } from '../data/random.ts'
import { affordablePrefix, timeFilter } from '../harness/filtering.ts'
import { medianNanosecondsAwaited } from '../harness/measure.ts'
import { figure, geometricMean, outcomeTable, targetTable, verdict } from '../harness/report.ts'
import {
  expectAnswer,
  type Grid,
  mapValues,
  type Outcome,
  type Suite,
  secondFigures,
  type Trial,
} from '../harness/suite.ts'
import { interpreters, jsonRulesEngine } from '../rows/interpreters.ts'
import type { Library } from '../rows/libraries.ts'
import { scheelite } from '../rows/scheelite.ts'
import { reference, type Term } from '../rows/terms.ts'
import { type Workload, workloads } from '../rows/workloads.ts'
import { loadScheelite, WITH_SCHEMA, WITHOUT_SCHEMA } from '../scheelite.ts'

const OTHER_NAMES = 40
const CROWDED = `Scheelite, after ${OTHER_NAMES} other names`
const JSON_RULES = 'json-rules-engine'
const JSON_RULES_ROWS = 500
const PEERS = [...Object.keys(interpreters), JSON_RULES]
const SLOW_PEERS = /^(sift|mingo|CASL|json-rules)/
const TARGET = { atLeast: 2.5 }

/** An interpreter's code is shared by all its filters, so V8 can specialize it less once it has run several. */
const OTHER_FILTERS: Term[][] = [
  [{ column: 'destination', values: ['ATL', 'DEN'] }],
  [{ column: 'destination', values: sequence(30, (i) => `A${i}`), negated: true }],
  [{ column: 'distance', values: [337, 1846] }],
  [{ column: 'distance', values: sequence(200, (i) => 7 * i) }],
  [{ column: 'id', values: sequence(50, (i) => 40_000_000 * i) }],
  [{ column: 'id', min: 1000, max: 5_000_000 }],
  [
    { column: 'distance', min: 100, max: 900 },
    { column: 'date', values: ['2001-01-01'], negated: true },
    { column: 'destination', values: ['SFO'] },
  ],
]

function trials({ dataSet, task }: Workload): Record<string, Trial> {
  const trialOf =
    (library: Library, mayTakePrefix = false): Trial =>
    async () => {
      const all = loadFlights(dataSet)
      const { terms } = task(all)
      const filter = await library(terms)
      const rows = mayTakePrefix ? affordablePrefix(filter, all) : all
      const first = timeFilter(filter, rows, reference(terms))
      for (const other of OTHER_FILTERS) (await library(other))(all.slice(0, 5000))
      // The first filter may keep the machine code that V8 made for it alone.
      const second = timeFilter(await library(terms), rows, reference(terms))
      if (rows === all) return { ...first, second }
      const note = `first ${rows.length}`
      return { value: first.value, note, second: { value: second.value, note } }
    }
  const withSchema = trialOf((terms) => scheelite('interpret', terms, schemaOf(dataSet)))
  return {
    [WITH_SCHEMA]: withSchema,
    [WITHOUT_SCHEMA]: trialOf((terms) => scheelite('interpret', terms)),
    async [CROWDED]() {
      const { interpret } = await loadScheelite()
      for (const name of sequence(OTHER_NAMES, (i) => `c${i}`)) {
        interpret(`${name} > 0`).count(sequence(100, (i) => ({ [name]: i })))
      }
      return withSchema()
    },
    ...mapValues(interpreters, (library) => trialOf(library, true)),
    async [JSON_RULES]() {
      const all = loadFlights(dataSet)
      const { terms } = task(all)
      const rows = all.slice(0, terms.some(isHuge) ? 10 : JSON_RULES_ROWS)
      const filter = await jsonRulesEngine(terms)
      const idsOf = (found: Flight[]): string => found.map(({ id }) => id).join()
      expectAnswer(idsOf(await filter(rows)), idsOf(rows.filter(reference(terms))))
      return { value: (await medianNanosecondsAwaited(() => filter(rows))) / rows.length, note: `first ${rows.length}` }
    },
  }
}

const isHuge = (term: Term): boolean => 'values' in term && term.values.length > 1000

function speedOverPeers(row: Record<string, Outcome>, contender: string): number {
  const times = PEERS.map((name) => figure(row[name])).filter(Number.isFinite)
  return times.length > 0 ? Math.min(...times) / figure(row[contender]) : Number.NaN
}

function targets(outcomes: Grid<Outcome>): string {
  const ours = [WITH_SCHEMA, WITHOUT_SCHEMA, CROWDED]
  const rows = Object.entries(outcomes)
  const mean = (contender: string): number => geometricMean(rows.map(([, row]) => speedOverPeers(row, contender)))
  return targetTable(
    [`speed over the fastest peer (${TARGET.atLeast}x or more)`, ...ours],
    [
      ...rows.map(([workload, row]) => [workload, ...ours.map((name) => verdict(speedOverPeers(row, name), TARGET))]),
      [`geometric mean of ${rows.length}`, ...ours.map((name) => verdict(mean(name), TARGET))],
    ],
  )
}

export const interpreter: Suite = {
  trials: mapValues(workloads, trials),
  async prepare(chosen) {
    for (const name of chosen) await cacheFlights(workloads[name].dataSet)
  },
  runsOnce: (_, contender) => SLOW_PEERS.test(contender),
  report: (outcomes) => [
    `\`interpret\` against the libraries that generate no code, on ${ROW_COUNT.toLocaleString('en-US')} row objects. ` +
      '"first n" marks a library too slow for all the rows: it was checked and timed on the first n. ' +
      `"after ${OTHER_NAMES} other names" is a process that has used up the interpreter's quick property reads.`,
    outcomeTable('median ns per row', outcomes),
    targets(outcomes),
    `The same filters built again, after each contender but ${JSON_RULES} has run ${OTHER_FILTERS.length} others.`,
    outcomeTable('median ns per row', secondFigures(outcomes)),
    targets(secondFigures(outcomes)),
  ],
}
