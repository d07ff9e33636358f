import { tableFromArrays } from 'apache-arrow'
import { describe, expect, test } from 'vitest'
import { compileTuned } from '../../src/api/compiling.ts'
import { compile, filterJsonLines, fn, interpret, prepare, ruleSet } from '../../src/index.ts'

const schema = 'x INT, s STRING'
const rows = Array.from({ length: 4500 }, (_, i) => ({ x: (i * 7) % 10, s: `k${i % 3}` }))
const columns = { x: Int32Array.from(rows, ({ x }) => x), s: rows.map(({ s }) => s) }
const positions = (holds) => rows.flatMap((row, i) => (holds(row) ? [i] : []))
const draws = (evaluator, count) => Array.from({ length: count }, () => evaluator.evaluate({}))

describe.each([
  'rand(1) < 0.5',
  'rand(1) < 0.5 AND x > 6',
  "x IN (1, 2, 3) AND rand(1) < 0.5 AND s = 'k1'",
  'x = 1 OR rand(1) < 0.3 OR x = 2',
  'rand(1) < 0.5 OR rand(1) < 0.5',
  'rand(1) + x > 5.5 AND rand(1) + x < 8.5',
  'rand(1) BETWEEN 0.25 AND 0.5',
  'uniform(0, 4, 1) = 1 OR uniform(0, 4, 1) = 2 OR uniform(0, 4, 1) = 0 OR uniform(0, 4, 1) = 9',
  "concat(s, randstr(1, 1)) RLIKE '[a-z]$'",
  "uuid(1) LIKE '%a' OR shuffle(array(x, 1, 2), 1)[0] = 1",
  'exists(array(x, 3), each -> each < 10 * rand(1))',
  'x IN (SELECT e FROM VALUES 1, 2, 3, 4, 5, 6 t(e) WHERE rand(1) < 0.5)',
  'uniform(0, 9, 1) IN (SELECT e FROM VALUES 1, 2, 3 t(e) WHERE e > 1)',
])('%s', (sql) => {
  const wanted = positions(interpret(sql, { schema, optimize: false }).test)

  test('matches the same rows in every engine and method', async () => {
    expect(wanted.length).toBeGreaterThan(0)
    expect(wanted.length).toBeLessThan(rows.length)
    const makers = [
      () => compile(sql, { schema }),
      () => compile(sql),
      () => interpret(sql, { schema }),
      () => compileTuned(sql, { schema }, { helperWeight: 60, tableRun: 4 }),
      () => prepare(sql, { schema }).bind(),
    ]
    for (const make of makers) {
      expect(positions(make().test)).toEqual(wanted)
      expect(make().filter(rows)).toEqual(wanted.map((i) => rows[i]))
      expect([...make().select(columns)]).toEqual(wanted)
      expect([...make().select(tableFromArrays(columns))]).toEqual(wanted)
    }
    const lines = (some) => some.map((row) => `${JSON.stringify(row)}\n`).join('')
    let text = ''
    for await (const chunk of filterJsonLines(compile(sql), [Buffer.from(lines(rows))])) text += Buffer.from(chunk)
    expect(text).toBe(lines(wanted.map((i) => rows[i])))
  })

  test('goes on from one method to the next, and explaining draws nothing', () => {
    for (const evaluator of [compile(sql), prepare(sql).bind()]) {
      const first = evaluator.count(rows.slice(0, 100))
      evaluator.explain(columns)
      evaluator.mightMatch({ x: { min: 0, max: 9 } })
      const rest = evaluator.select({ x: columns.x.slice(100), s: columns.s.slice(100) })
      expect([first, ...rest]).toEqual([
        wanted.filter((i) => i < 100).length,
        ...wanted.filter((i) => i >= 100).map((i) => i - 100),
      ])
    }
  })

  test('starts afresh for each rule', () => {
    const { match } = ruleSet({ a: sql, other: 'x = 1', b: sql }, { schema })
    const matches = rows.map((row) => match(row))
    for (const id of ['a', 'b']) expect(matches.flatMap((ids, i) => (ids.includes(id) ? [i] : []))).toEqual(wanted)
  })
})

test('each binding has a sequence of its own', () => {
  const prepared = prepare('rand(:seed)')
  const [a, b, c] = [0, 0, 1].map((seed) => prepared.bind({ seed }))
  const [first, second] = draws(compile('rand(0)'), 2)
  expect(first).toBe(0.7604953758285915)
  expect([a, b, c, a].map(({ evaluate }) => evaluate())).toEqual([first, first, compile(fn.rand(1)).evaluate(), second])
})

test('why draws as evaluate does', () => {
  const [explained, evaluated] = [compile('rand(1) < 0.5 OR rand(2) < 0.5'), compile('rand(1) < 0.5 OR rand(2) < 0.5')]
  expect(Array.from({ length: 40 }, (_, i) => (i % 2 ? explained.why({}).value : explained.evaluate()))).toEqual(
    draws(evaluated, 40),
  )
})

test('bindings share no sequence beside a subquery with parameters', () => {
  const prepared = prepare('uniform(0, 4, 1) IN (SELECT e FROM VALUES 1, 2, 3 t(e) WHERE e > :least)')
  expect(draws(prepared.bind({ least: 1 }), 50)).toEqual(draws(prepared.bind({ least: 1 }), 50))
})

test.each([
  'rand()',
  'randn()',
  'uniform(0D, 1D)',
  'randstr(20)',
  'uuid()',
  'uuid(NULL)',
  'string(shuffle(sequence(1, 30)))',
])('%s differs for each row, call, evaluator and binding', (call) => {
  const prepared = prepare(`array(${call}, ${call})`)
  const evaluators = [
    compile(`array(${call}, ${call})`),
    interpret(`array(${call}, ${call})`),
    prepared.bind(),
    prepared.bind(),
  ]
  expect(new Set(evaluators.flatMap((evaluator) => draws(evaluator, 3).flat())).size).toBe(24)
})
