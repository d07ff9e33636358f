import fc from 'fast-check'
import { afterEach, describe, expect, onTestFinished, test, vi } from 'vitest'
import { Slots } from '../../src/language/parameters/slots.ts'
import { isLongRun, sampleOf } from '../support/length.ts'
import { properties, seed } from './properties.ts'

/** Keeps `npm test` short, however many cases a property gets in a long run. */
const MOST_SAMPLED_RUNS = 25

test.each(Object.entries(properties))('the property holds: %s', async (_, { property, runs }) => {
  await fc.assert(property, { seed, numRuns: isLongRun ? runs : Math.min(Math.ceil(runs / 10), MOST_SAMPLED_RUNS) })
})

describe('a planted bug is caught, shrunk and replayed', () => {
  afterEach(() => vi.unstubAllGlobals())

  const bugs = [
    ['a bitmap is read at the wrong word', 'sets', />>> 5 & /g, '>>> 6 & '],
    ['HAS_NULL is lost between helpers', 'chains', /(= scan\w+\([^)]*)\bstate\d*/g, '$1NOT_MATCHED'],
    ['a validity bitmap is read without its offset', 'batches with simple filters', /firstBit\d* \+ start/g, 'start'],
    ['NaN differs from NaN', 'expressions', /\b(\w+) !== \1\b/g, 'false'],
    ['a number is compared with a numeral as text', 'no schema, beside text', /typeof \w+ === "string"/g, 'true'],
  ]

  test.each(sampleOf(bugs, bugs.length))('%s', (_, name, pattern, replacement) => {
    const sabotage = (target: FunctionConstructor, args: string[]) =>
      new target(...args.map((text) => text.replace(pattern, replacement)))
    vi.stubGlobal('Function', new Proxy(Function, { construct: sabotage }))
    const { property, runs } = properties[name]

    const found = fc.check(property, { seed, numRuns: 5 * runs })
    expect(String(found.errorInstance)).toMatch(/codegen.* gave .* the reference/s)
    expect(found.numShrinks).toBeGreaterThan(0)
    const replayed = fc.check(property, { seed, path: found.counterexamplePath ?? '', endOnFailure: true })
    expect(replayed.counterexample).toEqual(found.counterexample)
  })
})

test('a template that is used for values which it is not right for is caught', () => {
  // Nothing is recorded, so the first template serves every binding of its types.
  const forgetful = vi.spyOn(Slots.prototype, 'ask').mockImplementation(function (question) {
    return question(this.values)
  })
  onTestFinished(() => forgetful.mockRestore())
  const found = fc.check(properties.parameters.property, { seed, numRuns: 500, endOnFailure: true })
  expect(found.failed).toBe(true)
})
