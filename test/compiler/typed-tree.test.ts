import fc from 'fast-check'
import { expect, test } from 'vitest'
import { interpreting } from '../../src/api/interpreting.ts'
import { analyze } from '../../src/compiler/analyze/analyze.ts'
import { Context } from '../../src/compiler/analyze/context.ts'
import { setupOf } from '../../src/compiler/options/setup.ts'
import { finish, parse, withData } from '../../src/compiler/pipeline.ts'
import { Arguments } from '../../src/language/parameters/arguments.ts'
import { normalize } from '../../src/language/tree/normalize.ts'
import { unlessRaises } from '../../src/types/errors.ts'
import { cases } from '../generators/cases.ts'

function stages(sql: string, options) {
  const setup = setupOf(options, interpreting)
  const { settings } = setup.environment.linker
  const args = new Arguments(options.params, options)
  const written = normalize(parse(sql, settings), args, settings.limits)
  const context = new Context(setup.environment, args.values)
  const analyzed = analyze(written, context)
  return { analyzed, finished: () => finish(withData(analyzed, context, setup), context, setup) }
}

/** The keys under which a function or an instance of a class is held. Every type has a `toString`. */
function notPlain(value, key = ''): string[] {
  if (typeof value === 'function') return key === 'toString' ? [] : [key]
  if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value)) return []
  if (!Array.isArray(value) && value.constructor !== Object) return [key]
  return Object.entries(value).flatMap(([name, part]) => notPlain(part, name))
}

test('the tree is plain data at every stage', () => {
  const written = [
    'EXISTS (SELECT 1 FROM t WHERE n = a AND n > b) AND (a, b) IN (SELECT n, n FROM t WHERE n > :least)',
    "u.name LIKE :pattern AND a IN (:list) AND mine(a) > 1 AND b > now() - INTERVAL 1 DAY AND c > '2024-01-01'",
  ]
  const options = {
    tables: { t: [{ n: 1 }, { n: 2 }] },
    params: { least: 1, pattern: 'a%', list: [1, 5, 9, 70] },
    functions: { mine: { args: ['INT'], returns: 'INT', call: Number } },
  }
  const generated = fc.sample(cases({ depth: 3 }), { seed: 1, numRuns: 300 })
  const trees = [
    ...written.map((sql) => stages(sql, options)),
    ...generated.flatMap(({ sql, schema }) => unlessRaises(() => stages(sql, { schema })) ?? []),
  ]
  expect(trees.length).toBeGreaterThan(150)
  for (const { analyzed, finished } of trees) expect(notPlain([analyzed, finished()])).toEqual([])
})

test('analysis neither runs a subquery nor depends on the values of plain parameters', () => {
  let calls = 0
  const options = (least: number, names: string[]) => ({
    schema: 'a INT, s STRING',
    tables: { t: { rows: [{ n: 1 }, { n: 2 }], schema: 'n INT' } },
    params: { least, names },
    functions: { counted: { args: ['INT'], returns: 'INT', call: () => ++calls } },
  })
  const sql = 'a IN (SELECT counted(n) FROM t WHERE n > :least) AND s IN (:names)'
  const [one, other] = [stages(sql, options(0, ['x'])), stages(sql, options(1, ['y', 'z']))]
  expect(other.analyzed).toEqual(one.analyzed)
  expect(calls).toBe(0)
  one.finished()
  expect(calls).toBe(2)
})
