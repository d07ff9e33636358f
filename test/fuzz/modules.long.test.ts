import fc from 'fast-check'
import { expect, test } from 'vitest'
import { families } from '../../src/functions/catalogue.ts'
import { cases } from '../generators/cases.ts'
import { checkModules, checkModulesWithBind } from './modules.ts'
import { picks } from './parameters.ts'
import { seed } from './properties.ts'
import { simpleFilters } from './simple-filters.ts'

const stream = () => fc.sample(picks, { seed, numRuns: 1 })[0]

test.each(Object.entries(families))('a module can call each function of %s', (_, family) => {
  const calls = Object.keys(family).flatMap((name) =>
    fc.sample(cases({ extensions: true, depth: 1, focus: new RegExp(`^${name.replace(/\W/g, '\\$&')}$`) }), {
      seed,
      numRuns: 3,
    }),
  )
  checkModules(calls, stream())
})

test('bind takes most values, so that a refusal cannot pass for agreement', () => {
  const { valid, taken } = checkModulesWithBind(fc.sample(simpleFilters, { seed, numRuns: 100 }), stream())
  expect(taken / valid).toBeGreaterThan(0.6)
})
