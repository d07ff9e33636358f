import { RE2JS } from 're2js'
import { beforeAll, describe, expect, test } from 'vitest'
import { hostileRows, hostileTexts } from '../../bench/data/hostile.ts'
import { compile } from '../../src/index.ts'
import { workOf } from '../fuzz/work/same-work.ts'
import { logOf } from './small-heap.ts'

/** The 100 MB that are promised, and the library. */
const HEAP_MEGABYTES = 128

describe(`with untrusted, in a ${HEAP_MEGABYTES} MB heap`, () => {
  let outcomes: Record<string, Record<string, string>>
  beforeAll(() => {
    const lines = logOf('test/safety/run-hostile.ts', [], HEAP_MEGABYTES)
    outcomes = Object.fromEntries(lines.map((line) => JSON.parse(line)))
  }, 200_000)

  test.each(Object.keys({ ...hostileRows, ...hostileTexts }))('%s ends alike on both engines', (name) => {
    const { check, compile, generated, interpreted } = outcomes[name]
    expect(Object.values(outcomes[name]).join()).not.toContain('CRASH')
    expect(interpreted).toBe(generated)
    if (compile !== 'ends') expect(check).not.toBe('ends')
  })
})

// A charge that is lost or lowered shows here, where a full run would still end in LIMIT_EXCEEDED, only later.
test('the work of one round of each hostile loop', async () => {
  const lines = Object.entries(hostileRows).map(([name, { sql, row, ...options }]) => {
    const once = sql().replace('sequence(1, 2000)', 'sequence(1, 1)').replace('i + 999', 'i')
    const evaluator = compile(once, { ...options, untrusted: true, regexEngine: RE2JS })
    return `${name}: ${workOf(evaluator, ({ test }) => test(row?.() ?? {})).toExponential(0)}\n`
  })
  await expect(lines.join('')).toMatchFileSnapshot('hostile-work.txt')
})
