import { expect, test } from 'vitest'
import { isLongRun } from '../length.ts'
import { logOf } from './small-heap.ts'

// The first count is past most of V8's own warming up, whose code lives on the heap too.
const [warmUp, compiles] = isLongRun ? [10_000, 100_000] : [1000, 2000]

test(`${compiles} distinct compiles leave the heap flat`, () => {
  const [early, late] = logOf('test/safety/compile-many.ts', [`${warmUp}`, `${compiles}`]).map(Number)
  // In the long run, keeping one short string for each would take more. In the short one, keeping an evaluator would.
  expect(late - early).toBeLessThan(2_000_000)
})
