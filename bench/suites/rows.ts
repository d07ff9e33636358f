import { cacheFlights, loadFlights, ROW_COUNT, schemaOf } from '../data/flights.ts'
import { affordablePrefix, type Filter, timeFilter } from '../harness/filtering.ts'
import { figure, geometricMean, outcomeTable, ratio, targetTable, verdict } from '../harness/report.ts'
import { type Grid, mapValues, type Outcome, type Suite, type Trial } from '../harness/suite.ts'
import { libraries, rewrites } from '../rows/libraries.ts'
import { scheelite } from '../rows/scheelite.ts'
import { reference } from '../rows/terms.ts'
import { type Task, type Workload, workloads } from '../rows/workloads.ts'
import { WITH_SCHEMA, WITHOUT_SCHEMA } from '../scheelite.ts'

const HAND_TUNED = 'hand-tuned'
const SET = 'set.has'
const SLOW_LIBRARIES = /^(sift|mingo)/

function trials({ dataSet, rewrite, task }: Workload): Record<string, Trial> {
  const onAllRows =
    (build: (task: Task) => Filter | Promise<Filter>): Trial =>
    async () => {
      const rows = loadFlights(dataSet)
      const chosen = task(rows)
      return timeFilter(await build(chosen), rows, reference(chosen.terms))
    }
  return {
    [WITH_SCHEMA]: onAllRows(({ terms }) => scheelite('compile', terms, schemaOf(dataSet))),
    [WITHOUT_SCHEMA]: onAllRows(({ terms }) => scheelite('compile', terms)),
    [HAND_TUNED]: onAllRows(({ handTuned }) => handTuned()),
    [SET]: onAllRows(({ withSet }) => {
      const matches = withSet()
      return (rows) => rows.filter(matches)
    }),
    ...mapValues({ ...libraries, ...(rewrite && rewrites[rewrite]) }, (library) => async () => {
      const rows = loadFlights(dataSet)
      const { terms } = task(rows)
      const filter = await library(terms)
      const prefix = affordablePrefix(filter, rows)
      const measurement = timeFilter(filter, prefix, reference(terms))
      return prefix === rows ? measurement : { value: measurement.value, note: `first ${prefix.length}` }
    }),
  }
}

function fastestLibrary(row: Record<string, Outcome>): number {
  const times = [libraries, ...Object.values(rewrites)]
    .flatMap(Object.keys)
    .map((name) => figure(row[name]))
    .filter(Number.isFinite)
  return times.length > 0 ? Math.min(...times) : Number.NaN
}

function targets(outcomes: Grid<Outcome>, contender: string): string {
  const ratios = Object.entries(outcomes).map(([workload, row]) => {
    const time = figure(row[contender])
    return {
      workload,
      library: fastestLibrary(row) / time,
      set: figure(row[SET]) / time,
      hand: time / figure(row[HAND_TUNED]),
    }
  })
  const mean = (key: 'library' | 'set' | 'hand'): number => geometricMean(ratios.map((row) => row[key]))
  return targetTable(
    [
      contender,
      'speed over the fastest library (2x or more)',
      `speed over ${SET}`,
      `time over ${HAND_TUNED} (1.3x or less)`,
    ],
    [
      ...ratios.map(({ workload, library, set, hand }) => [
        workload,
        verdict(library, { atLeast: 2 }),
        ratio(set),
        verdict(hand, { atMost: 1.3 }),
      ]),
      [
        `geometric mean of ${ratios.length} (5x or more over libraries)`,
        verdict(mean('library'), { atLeast: 5 }),
        ratio(mean('set')),
        ratio(mean('hand')),
      ],
    ],
  )
}

export const rows: Suite = {
  trials: mapValues(workloads, trials),
  async prepare(chosen) {
    for (const name of chosen) await cacheFlights(workloads[name].dataSet)
  },
  runsOnce: (_, contender) => SLOW_LIBRARIES.test(contender),
  report: (outcomes) => [
    `Filtering ${ROW_COUNT.toLocaleString('en-US')} row objects, compile time excluded. ` +
      '"first n" marks a library too slow for all the rows: it was checked and timed on the first n. ' +
      '"rewritten" is ORed equalities for lists of up to 5, and values shifted above zero for sparse ints. ' +
      'The fastest library is the best right answer in any library column.',
    outcomeTable('median ns per row', outcomes),
    targets(outcomes, WITH_SCHEMA),
    targets(outcomes, WITHOUT_SCHEMA),
  ],
}
