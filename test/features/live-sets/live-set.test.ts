// The set itself. live-set-filters.test.ts has what evaluators make of it.
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { liveSet } from '../../../src/index.ts'
import { ordering } from '../../../src/runtime/values/ordering.ts'
import { typeSql } from '../../../src/types/data-type.ts'
import { diceFrom, engineValues } from '../../fuzz/batches.ts'
import { outcome } from '../../fuzz/engines.ts'
import { livePools } from '../../fuzz/live-sets.ts'
import { Values } from '../../generators/values.ts'
import { thrownBy, upTo } from '../../support/engines.ts'

describe('random changes leave it as they leave a plain model', () => {
  test.each(livePools.map((pool) => [typeSql(pool.type), pool]))('a list searched with `=`: %s', (ddl, pool) => {
    const { equal } = ordering(pool.type, 'UTC')
    const read = (member) => engineValues([{ member }], { name: 'member', type: pool.type })[0]
    const isSame = (a, b) => (a === null || b === null ? a === b : equal(a, b))
    const property = fc.property(fc.noShrink(fc.integer()), (seed) => {
      const dice = diceFrom(seed)
      const values = new Values(dice)
      const candidates = [null, ...values.series(pool, 30), ...dice.several(15, 15, () => values.next(pool))].filter(
        (value) => 'value' in outcome(() => read(value)) && (value !== '' || read(value) === ''),
      )
      const set = liveSet(ddl)
      let model = []
      for (let step = 0; step < 250; step++) {
        const value = dice.pick(candidates)
        const member = read(value)
        const had = model.some((other) => isSame(other, member))
        expect(set.has(value)).toBe(had)
        if (dice.chance(0.5)) {
          set.add(value)
          if (!had) model.push(member)
        } else {
          expect(set.delete(value)).toBe(had)
          model = model.filter((other) => !isSame(other, member))
        }
        expect(set.size).toBe(model.length)
      }
      expect([...set].map((member, i) => isSame(read(member), model[i]))).toEqual(model.map(() => true))
    })
    fc.assert(property, { seed: 1, numRuns: 3 })
  })

  // Each reaches another index, or another path in one. Distinct numbers give values that SQL holds distinct.
  const SERIES = [
    ['INT', 'close together', (n) => 3 * n - 500],
    ['INT', 'at both ends of the range', (n) => (2 ** 31 - 700 + n) | 0],
    ['INT', 'far apart', (n) => Math.imul(n, 0x9e3779b1)],
    ['BIGINT', 'alike in their low words', (n) => (BigInt(n) << 32n) * (n % 2 ? 1n : -(2n ** 18n))],
    ['DOUBLE', 'with fractions', (n) => n / 8],
    ['STRING', 'that count up', (n) => `user-${String(n).padStart(9, '0')}@example.com`],
    ['STRING', 'that no few characters tell apart', (n) => `${'x'.repeat(50)}${n + 10_000}${'x'.repeat(50)}`],
    ['STRING COLLATE UTF8_LCASE', 'with a key', (n) => `Name${n}`],
    ['STRING COLLATE UNICODE_CI', 'without a key', (n) => `Name${(n * 7919) % 10_007}`],
  ]

  test.each(SERIES)('a Set, with iterators under way: %s %s', (type, _, nth) => {
    const property = fc.property(fc.noShrink(fc.integer()), (seed) => {
      const dice = diceFrom(seed)
      const both = [liveSet(type), new Set()]
      let iterators = both.map((set) => set[Symbol.iterator]())
      const [got, wanted] = [[], []]
      const compare = (use) => {
        got.push(use(both[0], iterators[0]))
        wanted.push(use(both[1], iterators[1]))
      }
      // The set grows, churns, shrinks to nearly nothing and grows again, among values that drift.
      for (const [phase, addShare] of [0.95, 0.5, 0.02, 0.02, 0.8].entries()) {
        for (let step = 0; step < 2500; step++) {
          const value = dice.chance(0.01) ? null : nth(dice.between(0, 1500) + 100 * phase)
          const adds = dice.chance(addShare)
          compare((set) => [set.has(value), adds ? set.add(value) === set : set.delete(value), set.size].join())
          if (dice.chance(0.1)) compare((_, iterator) => iterator.next().value)
          if (dice.chance(0.002)) iterators = both.map((set) => set[Symbol.iterator]())
          if (dice.chance(0.0001)) compare((set) => set.clear())
        }
        compare((set) => [...set])
      }
      expect(got).toEqual(wanted)
    })
    fc.assert(property, { seed: 2, numRuns: 2 })
  })
})

test("it has SQL's equality", () => {
  const members = (type: string, values: unknown[]) => [...liveSet(type, values)]
  expect(members('DOUBLE', [-0, 0, Number.NaN, 0 / 0, 'NaN', null, null])).toEqual([0, Number.NaN, null])
  expect(members('BIGINT', [7, 7n, '7', 2n ** 60n, String(2n ** 60n)])).toEqual([7n, 2n ** 60n])
  expect(members('DECIMAL(30, 2)', ['1.5', 1.5, '1.50', 2]).map(String)).toEqual(['1.50', '2.00'])
  expect(members('STRING COLLATE UTF8_LCASE', ['Ada', 'ADA', 'ada '])).toEqual(['Ada', 'ada '])
  expect(members('STRING COLLATE UNICODE_CI_AI', ['résumé', 'Resume'])).toEqual(['résumé'])
  expect(members('DATE', ['2024-01-15', new Date('2024-01-15')])).toEqual([new Date('2024-01-15')])
  expect(
    members('TIMESTAMP', ['2024-01-15 10:00:00', '2024-01-15T11:00:00+01:00', '2024-01-15 10:00:00.000001']),
  ).toEqual([new Date('2024-01-15T10:00:00Z'), '2024-01-15T10:00:00.000001Z'])
  expect(members('ARRAY<INT>', [[1, null], [1, null], [1]])).toEqual([[1, null], [1]])
  expect(
    members('STRUCT<a: INT, b: STRING>', [
      { a: 1, b: 'x' },
      { b: 'x', a: 1n },
    ]),
  ).toEqual([{ a: 1, b: 'x' }])
})

test('it shares no memory with what goes in or comes out', () => {
  const bytes = Uint8Array.of(1, 2)
  const [flat, nested] = [liveSet('BINARY', [bytes]), liveSet('ARRAY<BINARY>', [[bytes]])]
  bytes.fill(0)
  for (const member of flat) member.fill(0)
  for (const [element] of nested) element.fill(0)
  expect([flat.has(Uint8Array.of(1, 2)), nested.has([Uint8Array.of(1, 2)])]).toEqual([true, true])
})

test('its methods work unbound, and `add` gives the set', () => {
  const set = liveSet('INT')
  const { add, has, delete: remove, clear, [Symbol.iterator]: iterate } = set
  ;[1, 2, 3].forEach(add)
  expect(add(4)).toBe(set)
  expect([remove(2), remove(2), has(2), has(3), iterate().next().value]).toEqual([true, false, false, true, 1])
  expect([...liveSet('BIGINT', set)]).toEqual([1n, 3n, 4n])
  clear()
  expect(set.size).toBe(0)
})

test.each([
  ['INT', 1, [1.5, 2 ** 31, 'one', '', undefined, {}, Symbol.iterator]],
  ['BIGINT', 1, [2 ** 53, 2n ** 63n, Number.NaN]],
  ['DECIMAL(4, 2)', 1, ['1.005', 100]],
  ['STRING', 'a', [new Date(0), ['a'], Promise.resolve('a')]],
  ['DATE', '2024-01-15', ['2024-01-15 10:00:00', '01/15/2024', 19_737]],
  ['ARRAY<INT>', [1], [[1, 'two'], 1]],
  ['STRUCT<a: INT NOT NULL>', { a: 1 }, [{ a: null }, [1]]],
])('a value that does not fit %s is an error that leaves the set as it was', (type, member, misfits) => {
  const set = liveSet(type, [member])
  const before = [...set]
  for (const value of misfits) {
    for (const method of [set.add, set.delete, set.has, () => liveSet(type, [value])]) {
      expect(thrownBy(() => method(value)).message).toMatch(/^\[INVALID_ARGUMENT\] A live set of .* cannot hold /)
    }
  }
  expect([...set]).toEqual(before)
})

test.each([
  [['MAP<STRING, INT>'], 'IN compares no MAP'],
  [['ARRAY<MAP<STRING, INT>>'], 'IN compares no MAP'],
  [['VOID'], 'VOID has no values'],
  [['BIGGISH'], 'UNSUPPORTED_DATATYPE'],
  [[upTo(3)], "A live set's type must be a string"],
  [['STRING', 'abc'], 'an array or another iterable'],
  [['INT', null], 'an array or another iterable'],
])('liveSet refuses %j', (args, message) => {
  expect(thrownBy(() => liveSet(...args)).message).toContain(message)
})
