import { inList, itemLists, NO_MATCH, POINT_SCHEMA, type Point } from '../data/expressions.ts'
import { distinctInts, scramble, sequence } from '../data/random.ts'
import { medianNanoseconds, retainedBytes } from '../harness/measure.ts'
import { figure, format, outcomeTable, targetTable, verdict } from '../harness/report.ts'
import { expectAnswer, type Grid, mapValues, type Outcome, type Suite, type Trial } from '../harness/suite.ts'
import { loadAlasql } from '../rows/libraries.ts'
import { loadScheelite, WITH_SCHEMA } from '../scheelite.ts'

const MILLION = 1_000_000
const SET = 'new Set'
const ALASQL = 'AlaSQL'
const MEMORY = ', memory'

type PointFilter = (rows: Point[]) => Point[]
type Compiler<Input> = () => Promise<(input: Input) => PointFilter>

/** Something to compile and a row that matches it. Each seed gives another, so that no cache helps. */
type Source<Input> = (seed: number) => { input: Input; hit: Point }

const point = (x: number): Point => ({ x, y: 7, z: 3 })

const fromValues: Record<string, Compiler<number[]>> = {
  async [WITH_SCHEMA]() {
    const { compile, col } = await loadScheelite()
    return (values) => compile(col('x').isin(values), { schema: POINT_SCHEMA }).filter
  },
  [SET]: async () => (values) => {
    const set = new Set(values)
    return (rows) => rows.filter((row) => set.has(row.x))
  },
}

const fromSql: Compiler<string> = async () => {
  const { compile } = await loadScheelite()
  return (sql) => compile(sql, { schema: POINT_SCHEMA }).filter
}

const fromSqlByTest: Compiler<string> = async () => {
  const { compile } = await loadScheelite()
  return (sql) => {
    const { test } = compile(sql, { schema: POINT_SCHEMA })
    return (rows) => rows.filter(test)
  }
}

/** Code may be generated on first use, so a filter is ready only once it has run. */
function ready<Input>(compile: (input: Input) => PointFilter, { input, hit }: ReturnType<Source<Input>>): PointFilter {
  const filter = compile(input)
  expectAnswer(filter([hit]).length, 1)
  return filter
}

function timeToReady<Input>(load: Compiler<Input>, source: Source<Input>, warmupMs = 0): Trial {
  return async () => {
    const compile = await load()
    let seed = 0
    let next = source(seed)
    expectAnswer(ready(compile, next)([point(NO_MATCH)]).length, 0)
    const beforeEach = (): void => {
      next = source(++seed)
    }
    return { value: medianNanoseconds(() => ready(compile, next), { warmupMs, minimumSamples: 3, beforeEach }) / 1e6 }
  }
}

function bytesPerValue(load: Compiler<number[]>, source: Source<number[]>): Trial {
  return async () => {
    const compile = await load()
    ready(compile, { input: [1], hit: point(1) })
    // The list is made inside, so it counts if the filter keeps it.
    return { value: (await retainedBytes(() => ready(compile, source(0)))) / MILLION }
  }
}

const withLastAsHit = (input: number[]): ReturnType<Source<number[]>> => ({
  input,
  hit: point(input[input.length - 1]),
})

const millionInts: Record<string, Source<number[]>> = {
  'isin of 1M dense ints': (seed) => withLastAsHit(distinctInts(MILLION, 10 * MILLION, seed)),
  'isin of 1M sparse ints': (seed) => withLastAsHit(sequence(MILLION, (index) => scramble(seed + index))),
}

function intsAsText(length: number, write: (values: number[]) => string): Source<string> {
  return (seed) => {
    const { input, hit } = withLastAsHit(distinctInts(length, 10 * MILLION, seed))
    return { input: write(input), hit }
  }
}

const literals = (length: number): Source<string> => intsAsText(length, (values) => `x IN (${values.join(', ')})`)

function expressions(shape: string, length: number, write: typeof inList): Source<string> {
  return (seed) => {
    const items = itemLists[shape](length, seed)
    return { input: write(items), hit: point(items[length - 1].value(point(0))) }
  }
}

const threeTerms: Source<string> = (seed) => ({
  input: `x IN (${seed}, ${seed + 5}, ${seed + 11}) AND y > ${seed % 7} AND z < ${seed + 4}`,
  hit: point(seed),
})

const growing: Record<string, { lengths: number[]; source(length: number): Source<string> }> = {
  literals: { lengths: [10_000, 100_000, MILLION], source: literals },
  'ORed equalities': {
    lengths: [2000, 20_000],
    source: (length) => intsAsText(length, (values) => values.map((value) => `x = ${value}`).join(' OR ')),
  },
  'ORed ranges': {
    lengths: [2000, 20_000],
    source: (length) =>
      intsAsText(length, (values) => values.map((value) => `x BETWEEN ${value} AND ${value + 9}`).join(' OR ')),
  },
  ...Object.fromEntries(
    Object.keys(itemLists).map((shape) => [
      `expressions of ${shape}`,
      { lengths: [2000, 20_000], source: (length: number) => expressions(shape, length, inList) },
    ]),
  ),
}

const trials: Grid<Trial> = {}
for (const [name, source] of Object.entries(millionInts)) {
  trials[name] = mapValues(fromValues, (load) => timeToReady(load, source))
  trials[name + MEMORY] = mapValues(fromValues, (load) => bytesPerValue(load, source))
}
for (const [name, { lengths, source }] of Object.entries(growing)) {
  for (const length of lengths) trials[`${length} ${name}`] = { [WITH_SCHEMA]: timeToReady(fromSql, source(length)) }
}
trials['100000 literals'][ALASQL] = timeToReady(loadAlasql, literals(100_000))
trials['three terms'] = mapValues({ [WITH_SCHEMA]: fromSql, [ALASQL]: loadAlasql }, (load: Compiler<string>) =>
  timeToReady(load, threeTerms, 500),
)

// `test` has less code to generate than `filter`, with its loops.
trials['three terms, by test'] = {
  [WITH_SCHEMA]: timeToReady(fromSqlByTest, threeTerms, 500),
  [ALASQL]: trials['three terms'][ALASQL],
}

function targets(outcomes: Grid<Outcome>): string[][] {
  const measured = (workload: string, contender = WITH_SCHEMA): number => figure(outcomes[workload]?.[contender])
  const speedOver = (peer: string, workload: string, atLeast: number): string[] => [
    `${workload}: speed over ${peer} (${atLeast}x or more)`,
    verdict(measured(workload, peer) / measured(workload), { atLeast }),
  ]
  return [
    ...Object.keys(millionInts).flatMap((name) => [
      speedOver(SET, name, 1),
      [`${name}: bytes a value (16 or less)`, verdict(measured(name + MEMORY), { atMost: 16 }, format)],
    ]),
    speedOver(ALASQL, '100000 literals', 20),
    speedOver(ALASQL, 'three terms', 2),
    speedOver(ALASQL, 'three terms, by test', 2),
    // At ten times the length, the time per item is 1x if linear and 10x if quadratic.
    ...Object.entries(growing).flatMap(([name, { lengths }]) => {
      const perItem = (length: number): number => measured(`${length} ${name}`) / length
      return lengths
        .slice(1)
        .map((length, previous) => [
          `${name}: time per item at ${length} over ${lengths[previous]} (linear: 2x or less)`,
          verdict(perItem(length) / perItem(lengths[previous]), { atMost: 2 }),
        ])
    }),
  ]
}

export const compileTime: Suite = {
  trials,
  runsOnce: (workload, contender) =>
    workload.endsWith(MEMORY) || (contender === ALASQL && !workload.startsWith('three terms')),
  report(outcomes) {
    const part = (memory: boolean): Grid<Outcome> =>
      Object.fromEntries(Object.entries(outcomes).filter(([workload]) => workload.endsWith(MEMORY) === memory))
    return [
      'Compiling and then filtering one row, with a new input each time.',
      outcomeTable('median ms', part(false)),
      outcomeTable('retained bytes a value', part(true)),
      targetTable(['target', WITH_SCHEMA], targets(outcomes)),
    ]
  },
}
