import { scramble, seeded } from '../data/random.ts'
import { medianNanoseconds } from '../harness/measure.ts'
import { figure, outcomeTable, ratio, targetTable } from '../harness/report.ts'
import { expectAnswer, type Suite, secondFigures, type Trial } from '../harness/suite.ts'
import { loadThresholds, loadTuning, WITH_SCHEMA } from '../scheelite.ts'

const FILTERED = `${WITH_SCHEMA}, Bloom filter`
const BARE = `${WITH_SCHEMA}, table alone`
const ROWS = 1_000_000

function trial(size: number, percentMatching: number, usesFilter: boolean): Trial {
  return async () => {
    const [{ compile }, { THRESHOLDS }] = [await loadTuning(), await loadThresholds()]
    THRESHOLDS.bloomFilter = usesFilter ? 0 : Infinity
    const random = seeded(4)
    let expected = 0
    const x = new Int32Array(ROWS).map(() => {
      const matches = random(100) < percentMatching
      expected += Number(matches)
      return scramble(matches ? random(size) : size + random(100 * ROWS))
    })
    const list = new Int32Array(size).map((_, i) => scramble(i))
    const start = performance.now()
    // The sum keeps short lists from the WebAssembly table, which has no filter.
    const { count } = compile('x + 0 IN (:list)', { schema: 'x INT', params: { list }, ansi: false })
    const second = { value: performance.now() - start }
    expectAnswer(count({ x }), expected)
    return { value: medianNanoseconds(() => count({ x })) / ROWS, second }
  }
}

export const largeSets: Suite = {
  trials: Object.fromEntries(
    [100, 1000, 100_000, 1_000_000, 20_000_000].flatMap((size) =>
      [1, 50].map((percent) => [
        `${size.toLocaleString('en-US')} sparse ints, ${percent}% match`,
        { [FILTERED]: trial(size, percent, true), [BARE]: trial(size, percent, false) },
      ]),
    ),
  ),
  report: (outcomes) => [
    'Probing a hash table with and without a Bloom filter before it.',
    outcomeTable('median ns per row', outcomes),
    outcomeTable('ms to compile', secondFigures(outcomes)),
    targetTable(
      ['list', 'speed with the filter'],
      Object.entries(outcomes).map(([name, row]) => [name, ratio(figure(row[BARE]) / figure(row[FILTERED]))]),
    ),
  ],
}
