import { compile, interpret, type Options } from 'scheelite'
import { Bench } from 'tinybench'
import { readDataset } from './datasets.ts'

const SHOWN_ROWS = 5

function demonstrate(dataset: string, sql: string, options: Options, shownColumns: string[]): void {
  const rows = readDataset(dataset)
  const compiled = compile(sql, options)
  const interpreted = interpret(sql, options)
  const matches = compiled.filter(rows)
  if (interpreted.count(rows) !== matches.length) throw new Error('The engines disagree.')

  console.log(
    `\n=== ${dataset} ===\n\n${sql}\n\n${matches.length} of ${rows.length} rows match. The first ${SHOWN_ROWS}:`,
  )
  console.table(matches.slice(0, SHOWN_ROWS), shownColumns)
  console.log(`\n${compiled.explain()}\n\nGenerated code:\n\n${compiled.source}`)

  const bench = new Bench({ time: 300, warmupTime: 200, iterations: 10, warmupIterations: 5, throws: true })
  bench.add('compiled', () => compiled.filter(rows)).add('interpreted', () => interpreted.filter(rows))
  const [fast, slow] = bench
    .runSync()
    .map(({ result }) => ('latency' in result ? (result.latency.p50 * 1e6) / rows.length : NaN))
  console.log(
    `Compiled: ${fast.toFixed(1)} ns a row. Interpreted: ${slow.toFixed(1)} ns a row (${(slow / fast).toFixed(1)}x).`,
  )
}

demonstrate(
  'flights-20k.json',
  "origin IN (:hubs) AND destination NOT IN ('LAS', 'PHX') AND delay > 60",
  { schema: 'origin STRING, destination STRING, delay INT', params: { hubs: ['SFO', 'LAX', 'SEA', 'ORD', 'JFK'] } },
  ['date', 'origin', 'destination', 'delay'],
)

// No schema here. A few titles are numbers, and a movie whose rating is NULL is not "NOT IN" anything.
demonstrate(
  'movies.json',
  "Title IN ('1776', '300', 'Jaws') OR (`Major Genre` IN ('Western', 'Musical')\n" +
    "  AND `MPAA Rating` NOT IN ('R', 'NC-17') AND `IMDB Rating` >= 7.5)",
  {},
  ['Title', 'Major Genre', 'MPAA Rating', 'IMDB Rating'],
)
