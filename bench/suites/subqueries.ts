import { cacheFlights, ID_LIMIT, loadFlights, schemaOf } from '../data/flights.ts'
import { distinctInts, seeded, sequence } from '../data/random.ts'
import { timeFilter } from '../harness/filtering.ts'
import { medianNanoseconds } from '../harness/measure.ts'
import { figure, outcomeTable, ratio, table } from '../harness/report.ts'
import {
  expectAnswer,
  type Grid,
  mapValues,
  type Outcome,
  type Suite,
  secondFigures,
  type Trial,
} from '../harness/suite.ts'
import { loadScheelite, WITH_SCHEMA, WITHOUT_SCHEMA } from '../scheelite.ts'
import { DUCKDB, FILES, fileTrials, writeFiles } from '../tuples/files.ts'
import { BY_HAND, rowTrials } from '../tuples/rows.ts'

const MILLION = '1M values'
const SUBQUERY = `${WITH_SCHEMA}, IN (SELECT ...)`
const ISIN = `${WITH_SCHEMA}, isin`
const SMALL = `${WITH_SCHEMA}, 10k by 10k`
const LARGE = `${WITH_SCHEMA}, 100k by 100k`

interface Pair {
  a: number | null
  b: number | null
}

function millionValues(isSubquery: boolean): Trial {
  return async () => {
    const { compile, col } = await loadScheelite()
    const ids = distinctInts(1_000_000, ID_LIMIT, 3)
    const schema = schemaOf('plain')
    const { filter } = isSubquery
      ? compile('id IN (SELECT id FROM allowed)', {
          schema,
          tables: { allowed: { schema: 'id INT', rows: ids.map((id) => ({ id })) } },
        })
      : compile(col('id').isin(ids), { schema })
    const set = new Set(ids)
    return timeFilter(filter, loadFlights('plain'), ({ id }) => set.has(id))
  }
}

/** One row in ten has a NULL, in either column but not in both. */
function pairs(count: number, seed: number): Pair[] {
  const random = seeded(seed)
  return sequence(count, () => {
    const gap = random(20)
    return { a: gap === 0 ? null : random(2 * count), b: gap === 1 ? null : random(2 * count) }
  })
}

const mayEqual = (x: number | null, y: number | null): boolean => x === null || y === null || x === y

/** Each with the obvious, quadratic, predicate. */
const JOINS: Record<string, [sql: string, keeps: (row: Pair, table: Pair[]) => boolean]> = {
  IN: ['a IN (SELECT a FROM t)', ({ a }, t) => a !== null && t.some((other) => other.a === a)],
  'two-column NOT IN with NULLs': [
    '(a, b) NOT IN (SELECT a, b FROM t)',
    ({ a, b }, t) => !t.some((other) => mayEqual(a, other.a) && mayEqual(b, other.b)),
  ],
  'correlated NOT EXISTS': [
    'NOT EXISTS (SELECT 1 FROM t WHERE t.a = r.a AND t.b > r.b)',
    ({ a, b }, t) => a === null || b === null || !t.some((other) => other.a === a && other.b !== null && other.b > b),
  ],
}

const CHECKED_ROWS = 500

function join([sql, keeps]: (typeof JOINS)[string], count: number): Trial {
  return async () => {
    const { compile } = await loadScheelite()
    const [rows, others, schema] = [pairs(count, 1), pairs(count, 2), 'a INT, b INT']
    const run = (): Pair[] => compile(sql, { schema, alias: 'r', tables: { t: { schema, rows: others } } }).filter(rows)
    const kept = new Set(run())
    for (const row of rows.slice(0, CHECKED_ROWS)) expectAnswer(kept.has(row), keeps(row, others))
    return { value: medianNanoseconds(run) / 1e6, selectivity: kept.size / count }
  }
}

export const subqueries: Suite = {
  trials: {
    [MILLION]: { [SUBQUERY]: millionValues(true), [ISIN]: millionValues(false) },
    ...mapValues(JOINS, (each) => ({ [SMALL]: join(each, 10_000), [LARGE]: join(each, 100_000) })),
    ...rowTrials,
    ...fileTrials,
  },
  async prepare(workloads) {
    if (workloads.includes(MILLION)) await cacheFlights('plain')
    if (workloads.includes(FILES)) writeFiles()
  },
  report(outcomes) {
    const part = (names: string[]): Grid<Outcome> =>
      Object.fromEntries(Object.entries(outcomes).filter(([name]) => names.includes(name)))
    const ratios = (grid: Grid<Outcome>, title: string, pairs: [over: string, under: string][]): string =>
      table(
        ['workload', ...pairs.map(([, under]) => `${title} ${under}`)],
        Object.entries(grid).map(([name, row]) => [
          name,
          ...pairs.map(([over, under]) => ratio(figure(row[over]) / figure(row[under]))),
        ]),
      )
    const [million, joins, rows, files] = [[MILLION], Object.keys(JOINS), Object.keys(rowTrials), [FILES]].map(part)
    const section = (grid: Grid<Outcome>, ...blocks: string[]): string[] => (Object.keys(grid).length > 0 ? blocks : [])
    return [
      ...section(million, outcomeTable('median ns per row', million), ratios(million, 'time over', [[SUBQUERY, ISIN]])),
      ...section(
        joins,
        outcomeTable('median ms to compile and filter', joins),
        ratios(joins, 'time over', [[LARGE, SMALL]]),
      ),
      ...section(
        rows,
        'Two columns of 500,000 row objects against as many.',
        outcomeTable('median ms to compile and filter', rows),
        ratios(rows, 'speed over that by hand:', [
          [BY_HAND, WITH_SCHEMA],
          [BY_HAND, WITHOUT_SCHEMA],
        ]),
      ),
      ...section(
        files,
        'Whole processes, on two Parquet files of 2M rows each. DuckDB runs in Node, on two threads.',
        outcomeTable('median ms', files),
        outcomeTable('peak MB', secondFigures(files)),
        ratios(files, "speed over DuckDB's:", [[DUCKDB, WITH_SCHEMA]]),
      ),
    ]
  },
}
