import { cacheFlights } from '../data/flights.ts'
import { lineChart } from '../harness/line-chart.ts'
import { figure, format, outcomeTable, ratio, targetTable, verdict } from '../harness/report.ts'
import { type Grid, mapValues, type Outcome, type Suite, secondFigures, type Trial } from '../harness/suite.ts'
import { BUILDERS, COMPILE } from '../rules/building.ts'
import { installEventRuler } from '../rules/event-ruler.ts'
import { STREAMS } from '../rules/events.ts'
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
  return trials
}

function targets(outcomes: Grid<Outcome>): string[] {
  const of = (workload: string, contender: string): number => figure(outcomes[workload]?.[contender])
  const over = (workload: string, a: string, b: string): number => of(workload, a) / of(workload, b)
  const matching = kinds.map(([stream, style]) => {
    const at = (size: number): string => nameOf(stream, style, size)
    const overHand = (size: number): string => {
      const times = over(at(size), WITH_SCHEMA, HAND)
      return style === 'equalities' ? verdict(times, { atMost: 4 }) : ratio(times)
    }
    return [
      `${stream}, ${style}`,
      overHand(5000),
      overHand(100_000),
      verdict(over(at(5000), RULER, FROM_TEXT), { atLeast: 5 }),
      verdict(over(at(10), LOOP, WITH_SCHEMA), { atLeast: 1 }),
    ]
  })
  const building = kinds.map(([stream, style]) => {
    const [few, many] = BUILT_SIZES.map((size) => BUILDING + nameOf(stream, style, size))
    return [
      `${stream}, ${style}`,
      ratio(of(many, WITH_SCHEMA) / of(few, WITH_SCHEMA)),
      verdict(over(many, COMPILE, WITH_SCHEMA), { atLeast: 10 }),
      verdict(figure(secondFigures(outcomes)[many]?.[WITH_SCHEMA]), { atMost: 2000 }, format),
    ]
  })
  return [
    targetTable(
      [
        'matching',
        'time over by hand, 5,000',
        'the same, 100,000',
        'speed over Event Ruler, 5,000',
        'speed over the loop, 10',
      ],
      matching,
    ),
    targetTable(['building 100,000', 'time a rule, over 10,000', 'speed over compile', 'bytes a rule'], building),
  ]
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
    const part = (isBuilding: boolean): Grid<Outcome> =>
      Object.fromEntries(Object.entries(outcomes).filter(([name]) => name.startsWith(BUILDING) === isBuilding))
    return [
      outcomeTable('median µs an event', part(false)),
      outcomeTable('median µs a rule', part(true)),
      outcomeTable('bytes a rule', secondFigures(part(true))),
      ...targets(outcomes),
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
