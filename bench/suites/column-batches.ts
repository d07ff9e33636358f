import { arrowTable } from '../columns/arrow.ts'
import { timeEngine } from '../columns/engine.ts'
import { installPolarsBinary, polars } from '../columns/polars.ts'
import { compilerOf } from '../columns/scheelite.ts'
import { loadTerms, matchingRows, type Term, workloads } from '../columns/workloads.ts'
import { cacheColumns } from '../data/flight-columns.ts'
import { sequence } from '../data/random.ts'
import { medianNanoseconds } from '../harness/measure.ts'
import { outcomeTable } from '../harness/report.ts'
import { expectAnswer, type Measurement, type Suite, secondFigures } from '../harness/suite.ts'
import { WITH_SCHEMA } from '../scheelite.ts'

const SIZES = [100, 1000, 10_000]
/** One for each way in which a column is read. */
const CHOSEN = ['two ranges', '100k sparse ints', '1k routes, dictionary', '10k UUIDs, plain']
/** Batches take turns, so that the processor cannot learn one by heart. */
const BATCHES = 20

function batchesOf(name: string, rows: number): Term[][] {
  const terms = loadTerms(workloads[name])
  return sequence(BATCHES, (i) => terms.map((term) => ({ ...term, cells: term.cells.slice(i * rows, (i + 1) * rows) })))
}

async function timeScheelite(batches: Term[][]): Promise<Measurement> {
  const tables = await Promise.all(batches.map(arrowTable))
  const { count, select } = (await compilerOf(batches[0]))()
  for (const [i, table] of tables.entries()) {
    const expected = matchingRows(batches[i])
    expectAnswer(count(table), expected.length)
    expectAnswer(select(table).join(), expected.join())
  }
  const microseconds = (method: (table: (typeof tables)[number]) => unknown): number =>
    medianNanoseconds(() => tables.map((table) => method(table))) / BATCHES / 1000
  return { value: microseconds(count), second: { value: microseconds(select) } }
}

async function timePolars([terms]: Term[][]): Promise<Measurement> {
  const perRow = await timeEngine(polars, terms)
  const microseconds = ({ value }: Measurement): number => (value * terms[0].cells.length) / 1000
  return { value: microseconds(perRow), second: { value: microseconds(perRow.second as Measurement) } }
}

export const columnBatches: Suite = {
  trials: Object.fromEntries(
    CHOSEN.flatMap((name) =>
      SIZES.map((rows) => [
        `${name}: ${rows} rows`,
        { [WITH_SCHEMA]: () => timeScheelite(batchesOf(name, rows)), Polars: () => timePolars(batchesOf(name, rows)) },
      ]),
    ),
  ),
  async prepare() {
    installPolarsBinary()
    await cacheColumns()
  },
  report: (outcomes) => [
    `Short batches, where the fixed cost of a call shows. Scheelite takes ${BATCHES} Arrow tables in turn. Polars ` +
      'filters the first again and again, and hashes its list each time.',
    outcomeTable('count, median µs per batch', outcomes),
    outcomeTable('row numbers, median µs per batch', secondFigures(outcomes)),
  ],
}
