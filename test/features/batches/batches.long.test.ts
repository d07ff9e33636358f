import { expect, test } from 'vitest'
import { compile } from '../../../src/index.ts'
import { upTo } from '../../support/engines.ts'

test('a batch longer than the scratch mask', () => {
  const x = new Int8Array(17_000_000).map((_, i) => (i % 1000 === 7 ? 1 : 0))
  expect(compile('x = 1').select({ x })).toEqual(Uint32Array.from(upTo(17_000, (i) => 1000 * i + 7)))
})

test('a set holds 20 million values, more than a Set can', () => {
  const scattered = (i: number) => Math.imul(i, 0x9e3779b1)
  const ids = new Int32Array(20_000_000).map((_, i) => scattered(i))
  const x = Int32Array.from(upTo(2000, (i) => scattered(19_999_000 + i)))
  const filter = compile('x IN (:ids)', { params: { ids } })
  expect([...filter.select({ x })]).toEqual(upTo(1000))
  expect([filter.test({ x: x[999] }), filter.test({ x: x[1000] })]).toEqual([true, false])
})
