import { expect, test } from 'vitest'
import { isLongRun } from '../length.ts'
import { logOf } from './small-heap.ts'

const compiles = isLongRun ? 100_000 : 2000

test(`${compiles} distinct compiles leave the heap flat`, () => {
  const [early, late] = logOf('test/safety/compile-many.ts', [String(compiles)]).map(Number)
  // In the long run, keeping one short string for each would take more. In the short one, keeping an evaluator would.
  expect(late - early).toBeLessThan(2_000_000)
})
