import { arquero } from '../columns/arquero.ts'
import { duckdb } from '../columns/duckdb.ts'
import { type Engine, timeEngine } from '../columns/engine.ts'
import { installPolarsBinary, polars } from '../columns/polars.ts'
import { scheelite, scheeliteCompiling } from '../columns/scheelite.ts'
import { SPARK, timeSpark } from '../columns/spark.ts'
import { loadTerms, type Workload, workloads } from '../columns/workloads.ts'
import { BATCH_ROWS, cacheColumns } from '../data/flight-columns.ts'
import { dotChart } from '../harness/chart.ts'
import { figure, geometricMean, outcomeTable, targetTable, verdict } from '../harness/report.ts'
import { type Grid, mapValues, type Outcome, type Suite, secondFigures, type Trial } from '../harness/suite.ts'
import { WITH_SCHEMA } from '../scheelite.ts'

const COMPILING = `${WITH_SCHEMA}, compiling each time`
const DUCKDB = 'DuckDB'
const POLARS = 'Polars'
const ARQUERO = 'Arquero'

function trials(workload: Workload): Record<string, Trial> {
  const engines: Record<string, Engine> = {
    [WITH_SCHEMA]: scheelite,
    ...(workload.longList && { [COMPILING]: scheeliteCompiling }),
    [DUCKDB]: duckdb,
    [POLARS]: polars,
    [ARQUERO]: arquero,
  }
  return {
    ...mapValues(engines, (engine) => () => timeEngine(engine, loadTerms(workload))),
    // Spark has no dictionary type.
    ...(!workload.dictionary && { [SPARK]: () => timeSpark(loadTerms(workload)) }),
  }
}

function targets(outcomes: Grid<Outcome>): string {
  const names = Object.keys(outcomes)
  const speeds = (grid: Grid<Outcome>, contender: string): number[] =>
    names.map(
      (name) => Math.min(figure(grid[name][DUCKDB]), figure(grid[name][POLARS])) / figure(grid[name][contender]),
    )
  const grids = [outcomes, secondFigures(outcomes)]
  const prepared = grids.map((grid) => speeds(grid, WITH_SCHEMA))
  const compiling = grids.map((grid) => speeds(grid, COMPILING))
  return targetTable(
    [
      'speed over the faster of DuckDB and Polars',
      'count',
      'row numbers',
      'count, compiling',
      'row numbers, compiling',
    ],
    [
      ...names.map((name, row) => [
        `${name} (2x or more${workloads[name].longList ? '; compiling, 1x' : ''})`,
        ...prepared.map((column) => verdict(column[row], { atLeast: 2 })),
        ...compiling.map((column) => (workloads[name].longList ? verdict(column[row], { atLeast: 1 }) : '-')),
      ]),
      [
        `geometric mean of ${names.length} (4x or more)`,
        ...prepared.map((column) => verdict(geometricMean(column), { atLeast: 4 })),
        '-',
        '-',
      ],
    ],
  )
}

export const columns: Suite = {
  trials: mapValues(workloads, trials),
  async prepare() {
    installPolarsBinary()
    await cacheColumns()
  },
  runsOnce: (_, contender) => [ARQUERO, SPARK].includes(contender),
  report: (outcomes) => [
    `Filtering ${BATCH_ROWS.toLocaleString('en-US')} flights in columns, on one thread. Data and lists are loaded and ` +
      'statements prepared beforehand. A peer runs the fastest of several forms, named in brackets. DuckDB and Polars ' +
      'cannot keep a hashed list between queries, so for long lists Scheelite is also timed with its compilation. ' +
      'Row numbers arrive in a Uint32Array. The lists from 1k ints on, the sparse ones and the UUIDs filter made-up columns.',
    outcomeTable('count, median ns per row', outcomes),
    outcomeTable('row numbers, median ns per row', secondFigures(outcomes)),
    targets(outcomes),
  ],
  chart: (outcomes) =>
    dotChart(outcomes, {
      title: 'Counting the matches among 1M flights in columns, on one thread',
      axis: 'nanoseconds per row (log scale, less is better)',
      contenders: [WITH_SCHEMA, POLARS, DUCKDB, ARQUERO, SPARK],
    }),
}
