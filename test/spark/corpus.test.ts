import { expect, it } from 'vitest'
import { catalogue } from '../../src/functions/catalogue.ts'
import { sampleOf } from '../support/length.ts'
import { isFailure } from './answers.ts'
import { compare, differs } from './compare.ts'
import { readCorpus, unrecorded } from './corpus.ts'
import { explanation } from './known/index.ts'
import { details } from './report.ts'
import { describeSubquery, verdictOn } from './subqueries.ts'
import { written } from './written/index.ts'

// `npm run test:spark -- --record NAME` adds to the corpus.
const { expressions, subqueries } = readCorpus()

it("gives Spark's recorded answers on all three engines", () => {
  const comparisons = sampleOf(expressions, 13).flatMap(compare)
  const unexplained = comparisons.filter((comparison) => differs(comparison) && !explanation(comparison))
  expect(comparisons.length).toBeGreaterThan(1000)
  expect(unexplained.slice(0, 10).map(details), `${unexplained.length} differences`).toEqual([])
})

it("gives Spark's recorded answers to subqueries", () => {
  expect(subqueries.length).toBeGreaterThan(100)
  expect(
    sampleOf(subqueries, 5)
      .filter((each) => verdictOn(each) === 'DIFFERENT')
      .map(describeSubquery),
  ).toEqual([])
})

it("holds Spark's answers to every written case", () => {
  expect(unrecorded(written, expressions).map(({ sql }) => sql)).toEqual([])
})

it('holds a value from Spark for every function that it can judge', () => {
  const withValues = expressions.filter(
    ({ verdict }) =>
      'optimized' in verdict && verdict.optimized.some((answer) => answer !== null && !isFailure(answer)),
  )
  const called = new Set(withValues.flatMap(({ sql }) => sql.toLowerCase().match(/\w+(?=\()/g) ?? []))
  expect([...catalogue.keys()].filter((name) => /^\w+$/.test(name) && !called.has(name))).toEqual([])
})
