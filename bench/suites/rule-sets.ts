import { cacheFlights } from '../data/flights.ts'
import { lineChart } from '../harness/line-chart.ts'
import { figure, outcomeTable, ratio, table } from '../harness/report.ts'
import { type Grid, mapValues, type Outcome, type Suite, secondFigures, type Trial } from '../harness/suite.ts'
import { BUILDERS } from '../rules/building.ts'
import { installEventRuler } from '../rules/event-ruler.ts'
import { STREAMS } from '../rules/events.ts'
import { counts, indexKinds, ruleCosts } from '../rules/forms.ts'
import { CONTENDERS, FROM_TEXT, HAND, JSON_RULES, LOOP, RULER, type Workload } from '../rules/matching.ts'
import { rulesOf, STYLES, type Style } from '../rules/workloads.ts'
import { WITH_SCHEMA } from '../scheelite.ts'

type StreamName = keyof typeof STREAMS

const SIZES = [10, 300, 5000, 100_000]
const BUILT_SIZES = [10_000, 100_000]
const BUILDING = 'building '
const CHARTED = ['flights', 'equalities'] as const

const kinds = Object.keys(STREAMS).flatMap((stream) =>
  Object.keys(STYLES).map((style) => [stream, style] as [StreamName, Style]),
)
const nameOf = (stream: StreamName, style: Style, size: number): string =>
  `${stream}, ${style}, ${size.toLocaleString('en-US')}`

function trialsOf(
  contenders: Record<string, (workload: Workload) => Promise<Outcome>>,
  name: StreamName,
  style: Style,
  size: number,
): Record<string, Trial> {
  return mapValues(contenders, (run) => () => {
    const stream = STREAMS[name]
    const events = stream.events()
    return run({ style, stream, events, rules: rulesOf(style, stream, events, size) })
  })
}

function allTrials(): Grid<Trial> {
  const trials: Grid<Trial> = {}
  for (const [stream, style] of kinds) {
    for (const size of SIZES) {
      // These three take minutes to load the most rules, or to get through the events.
      const { [LOOP]: _loop, [JSON_RULES]: _engine, [RULER]: _ruler, ...quick } = CONTENDERS
      trials[nameOf(stream, style, size)] = trialsOf(size < 100_000 ? CONTENDERS : quick, stream, style, size)
    }
  }
  for (const [stream, style] of kinds) {
    for (const size of BUILT_SIZES)
      trials[BUILDING + nameOf(stream, style, size)] = trialsOf(BUILDERS, stream, style, size)
  }
  for (const [prefix, grid] of Object.entries({ 'index of ': indexKinds, 'count, ': counts, [BUILDING]: ruleCosts })) {
    for (const [name, row] of Object.entries(grid)) trials[prefix + name] = row
  }
  return trials
}

function ratios(outcomes: Grid<Outcome>): string {
  const over = (workload: string, a: string, b: string): string =>
    ratio(figure(outcomes[workload]?.[a]) / figure(outcomes[workload]?.[b]))
  const rows = kinds.map(([stream, style]) => {
    const at = (size: number): string => nameOf(stream, style, size)
    return [
      `${stream}, ${style}`,
      over(at(5000), WITH_SCHEMA, HAND),
      over(at(100_000), WITH_SCHEMA, HAND),
      over(at(5000), RULER, FROM_TEXT),
      over(at(10), LOOP, WITH_SCHEMA),
    ]
  })
  const header = [
    'time over by hand, 5,000',
    'the same, 100,000',
    'speed over Event Ruler, 5,000',
    'speed over the loop, 10',
  ]
  const measured = rows.filter((row) => row.slice(1).some((text) => text !== '-'))
  return measured.length > 0 ? table(['matching', ...header], measured) : ''
}

export const ruleSets: Suite = {
  trials: allTrials(),
  async prepare() {
    await cacheFlights('plain')
    installEventRuler()
  },
  runsOnce: (workload, contender) =>
    contender === JSON_RULES ||
    (contender === LOOP && !workload.endsWith(' 10')) ||
    (contender === RULER && !workload.endsWith(' 5,000')),
  report(outcomes) {
    const part = (isWanted: (name: string) => boolean): Grid<Outcome> =>
      Object.fromEntries(Object.entries(outcomes).filter(([name]) => isWanted(name)))
    const building = part((name) => name.startsWith(BUILDING))
    const matching = part((name) => !name.startsWith(BUILDING))
    return [
      outcomeTable('median µs an event', matching),
      outcomeTable('median µs a rule', building),
      outcomeTable('bytes a rule', secondFigures(building)),
      ratios(outcomes),
    ]
  },
  chart: (outcomes) =>
    lineChart({
      title: 'Flights against rules of the form a = … AND b IN (…) AND c > …',
      across: 'Rules',
      up: 'Microseconds an event',
      lines: Object.fromEntries(
        [JSON_RULES, LOOP, RULER, FROM_TEXT, WITH_SCHEMA, HAND].map((contender) => [
          contender,
          SIZES.map((size): [number, number] => [size, figure(outcomes[nameOf(...CHARTED, size)]?.[contender])]),
        ]),
      ),
    }),
}
