// Each structure of a constant list, at the sizes where it changes, which a sample of the fuzzer seldom draws.
import { describe, expect, test } from 'vitest'
import { compileTuned } from '../../src/api/compiling.ts'
import { compile, interpret } from '../../src/index.ts'
import { THRESHOLDS } from '../../src/runtime/sets/thresholds.ts'
import { evaluate, upTo } from '../support/engines.ts'

const scattered = (i: number) => Math.imul(i, 0x9e3779b1)
/** Small tables are kept nearly empty. From this size on, one is sized by how full it may get. */
const CROWDED = 33_000

// Each member is made from its own number, and 0 gives the zero that marks an empty slot.
describe.each([
  ['INT', 'int32 table', scattered],
  ['BIGINT', 'int64 table', (i) => BigInt(scattered(i)) << BigInt(i % 2 ? 30 : 12)],
  ['DOUBLE', 'int64 table', (i) => i / 7],
  ['STRING', 'string table', (i) => `key ${scattered(i)}`],
])('a list for a %s', (type, strategy, member) => {
  const sizes = [20, THRESHOLDS.bloomFilter - 1, THRESHOLDS.bloomFilter, CROWDED]

  test.each(sizes)('of %d finds its members and nothing else', (size) => {
    const step = Math.ceil(size / 500)
    const probed = upTo(Math.floor((2 * size) / step), (i) => i * step)
    const rows = probed.map((i) => ({ i, x: member(i) }))
    for (const first of [0, 1]) {
      const options = { schema: `x ${type}`, params: { list: upTo(size, (i) => member(first + i)) } }
      const { explain, filter } = (first === 0 ? interpret : compile)('x IN (:list)', options)
      expect(explain()).toContain(strategy)
      expect(filter(rows).map(({ i }) => i)).toEqual(probed.filter((i) => i >= first && i < first + size))
    }
  })
})

test('a table of 64-bit integers is probed by the words of a column', () => {
  const values = upTo(64, (bit) => (1n << BigInt(bit)) - 1n).flatMap((value) => [value, -value - 1n])
  const list = values.filter((_, i) => i % 3 === 0)
  const { select, explain } = compileTuned('x IN (:list)', { params: { list } }, { simd: false })
  const batch = { x: BigInt64Array.from(values) }
  expect(explain(batch)).toContain('two 32-bit words')
  expect([...select(batch)]).toEqual(upTo(list.length, (i) => 3 * i))
})

test.each([2, 20])('without a schema, a list of %d finds a large integer as a number and as a bigint', (size) => {
  for (const member of [2 ** 60, 2n ** 60n]) {
    const params = { list: [member, ...upTo(size - 1)] }
    const answers = [2 ** 60, 2n ** 60n, 2n ** 60n + 1n].map((x) => evaluate('x IN (:list)', { x }, { params }))
    expect(answers).toEqual([true, true, false])
  }
})
