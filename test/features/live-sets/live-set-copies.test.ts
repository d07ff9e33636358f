import { expect, test } from 'vitest'
import { compile, liveSet } from '../../../src/index.ts'

const batch = { id: Int32Array.from({ length: 100_000 }, (_, i) => i) }
const members = Array.from({ length: 100 }, (_, i) => 7 * i)

test('a set that stays as it is gets the kernels of a constant list, until it changes', () => {
  const denied = liveSet('INT', members)
  const { count, explain } = compile('id NOT IN (:denied)', { params: { denied } })
  const thrice = () => [count(batch), count(batch), count(batch)]
  expect(explain(batch)).not.toContain('SIMD')
  expect(thrice()).toEqual([99_900, 99_900, 99_900])
  expect(explain(batch)).toContain('SIMD: `id` against a bitmap')

  denied.delete(7)
  expect(explain(batch)).not.toContain('SIMD')
  expect(thrice()).toEqual([99_901, 99_901, 99_901])
  denied.add(null)
  expect(thrice()).toEqual([0, 0, 0])
  denied.clear()
  expect(thrice()).toEqual([100_000, 100_000, 100_000])
})

test('a set that a function may change in the middle of a batch is never copied', () => {
  const seen = liveSet('INT', [-1])
  const note = { args: ['INT'], returns: 'BOOLEAN', call: (id) => seen.add(id + 1).size > 0 }
  const { count } = compile('id NOT IN (:seen) AND note(id)', { params: { seen }, functions: { note } })
  expect(count({ id: Int32Array.from({ length: 300_000 }, (_, i) => i % 10) })).toBe(150_000)
})
