// The interpreter's fast paths are closures, which no spy can see, so V8's own counters tell whether the cases run them.
import { Session } from 'node:inspector/promises'
import fc from 'fast-check'
import { expect, onTestFinished, test } from 'vitest'

test('the interpreter cases run every closure of the specialized interpreter', async () => {
  const session = new Session()
  session.connect()
  onTestFinished(() => session.disconnect())
  await session.post('Profiler.enable')
  await session.post('Profiler.startPreciseCoverage', { callCount: true })
  const { properties, seed } = await import('./properties.ts')
  const { property, runs } = properties.interpreter
  fc.assert(property, { seed, numRuns: runs })

  const { result } = await session.post('Profiler.takePreciseCoverage')
  const files = result.filter(({ url }) => /src\/interp\/(columns|predicates|specialize)\.ts$/.test(url))
  expect(files).toHaveLength(3)
  const unreached = files.flatMap(({ url, functions }) =>
    functions.flatMap(({ functionName, ranges: [whole] }) =>
      whole.count === 0 ? `${url} ${functionName} at ${whole.startOffset}` : [],
    ),
  )
  expect(unreached).toEqual([])
})
