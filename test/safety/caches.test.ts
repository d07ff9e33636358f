import { expect, test } from 'vitest'
import { logOf } from './small-heap.ts'

// The first count is past most of V8's own warming up, whose code lives on the heap too.
const [warmUp, compiles] = [10_000, 100_000]

test(`${compiles} distinct compiles leave the heap flat`, () => {
  const [early, late] = logOf('test/safety/compile-many.ts', [`${warmUp}`, `${compiles}`]).map(Number)
  // Keeping one short string for each would take more.
  expect(late - early).toBeLessThan(2_000_000)
})
