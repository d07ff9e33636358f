import fc from 'fast-check'
import { expect, test } from 'vitest'
import { toModule } from '../../../src/build.ts'
import { prepare } from '../../../src/index.ts'
import { outcome } from '../../fuzz/engines.ts'
import { moduleFor } from './load.ts'

const SCHEMA = 'id BIGINT, n INT, price DECIMAL(10,2), t STRING, day DATE, ok BOOLEAN'
const dayOf = (i: number) => new Date(Date.UTC(2024, 0, i))

/** What a row or a tuple may hold for each column. */
const VALUES: Record<string, unknown[]> = {
  id: [1, 2, 3e9, 2n ** 60n, null],
  n: [1, 2, null],
  price: [1, 1.5, null],
  t: ['a', 'b', '1', null],
  day: [dayOf(1), dayOf(2), null],
  ok: [true, false, null],
}
const ROWS = fc.sample(
  fc.record(Object.fromEntries(Object.entries(VALUES).map(([name, values]) => [name, fc.constantFrom(...values)]))),
  { seed: 1, numRuns: 60 },
)

test('an open list of tuples binds, and its types say what it takes', () => {
  const sql = '(id, t) IN (:user.keys)'
  const { bind } = moduleFor(sql, { schema: SCHEMA })
  const keys = Array.from({ length: 1000 }, (_, i) => [i, i % 2 ? 'a' : 'b'])
  const { filter } = bind({ user: { keys } })
  keys.length = 0
  expect(filter([{ id: 1, t: 'a' }, { id: 1, t: 'b' }, { id: 1 }])).toEqual([{ id: 1, t: 'a' }])
  expect(toModule(sql, { schema: SCHEMA }).types).toContain('readonly [number | bigint | null, string | null]')
  for (const unfit of [[[1]], [['a', 1]], [1, 'a']]) {
    expect(() => bind({ user: { keys: unfit } })).toThrow('a list of arrays like [numbers, text] as :user.keys')
  }
})

test.each([
  ['id, t', SCHEMA],
  ['t, t', SCHEMA],
  ['price, day', SCHEMA],
  ['n, ok, t', SCHEMA],
  ['n, t, day, ok', SCHEMA],
  ['id, t', undefined],
  ['day, ok', undefined],
])('(%s) with the schema %s answers as prepare does', (names, schema) => {
  const tuple = fc.tuple(...names.split(', ').map((name) => fc.constantFrom(...VALUES[name])))
  const lists = fc.array(fc.option(tuple, { freq: 30 }), { maxLength: 24, size: 'max' })
  const answers = new Set()
  for (const ansi of [true, false]) {
    const [module, prepared] = [moduleFor, prepare].map((make) => make(`(${names}) NOT IN (:keys)`, { schema, ansi }))
    for (const keys of [[], null, ...fc.sample(lists, { seed: 2, numRuns: 60 })]) {
      const [own, expected] = [module, prepared].map(({ bind }) => {
        const { evaluate } = bind({ keys })
        return ROWS.map((row) => outcome(() => evaluate(row)))
      })
      expect(own, `${keys}`).toEqual(expected)
      for (const { value } of own) answers.add(value)
    }
  }
  expect(answers).toEqual(new Set([true, false, null]))
})
