import { expect, it } from 'vitest'
import { sampleOf } from '../support/length.ts'
import { compare, differs } from './compare.ts'
import { readCorpus } from './corpus.ts'
import { explanation, knownDifferences } from './known/index.ts'
import { FAILING_CAST, LOST_NULL, verdictOn } from './subqueries.ts'
import { differences } from './written/differences.ts'

const { expressions, subqueries } = readCorpus()

const text = (value) => ({ type: 'string', value: JSON.stringify(value) })
const engines = ['compiled', 'interpreted', 'reference']
const overflow = { type: 'string', error: 'ARITHMETIC_OVERFLOW' }

it.each([
  ['error-from-folded-constant', { ours: text('a'), spark: overflow, plain: text('a'), optimizerRaised: true }],
  [undefined, { ours: text('b'), spark: overflow, plain: text('a'), optimizerRaised: true }],
  ['error-only-when-optimized', { ours: text('a'), spark: overflow, plain: text('a') }],
  [undefined, { ours: text('a'), spark: overflow }],
  [undefined, { ours: text('a'), spark: overflow, plain: text('a'), engines: ['compiled'] }],
  ['error-from-shared-subexpression', { ours: text('a'), spark: overflow, unshared: text('a') }],
  ['error-optimized-away', { ours: overflow, spark: text('a'), plain: overflow }],
  [undefined, { ours: overflow, spark: text('a'), plain: text('a') }],
  [undefined, { ours: text('a'), spark: text('b'), plain: text('a') }],
  ['java-17-spare-digits', { ours: text('[2.1474836E9]'), spark: text('[2.14748365E9]') }],
  ['java-17-spare-digits', { ours: text('2.0E23'), spark: text('1.9999999999999998E23') }],
  [undefined, { ours: text('2.14748365E9'), spark: text('2.1474836E9') }],
  [undefined, { ours: text('2.1474836E9'), spark: text('2.147483648E9') }],
])('explains only what a rule names (%s, %#)', (name, answers) => {
  expect(
    explanation({
      sql: 'x',
      schema: 'x STRING',
      row: {},
      options: {},
      engines,
      plain: answers.spark,
      unshared: answers.spark,
      ...answers,
    })?.name,
  ).toBe(name)
})

it('needs every rule for a recorded case', () => {
  const texts = new Set(differences.map(({ sql }) => sql))
  const recorded = expressions.filter(({ sql }) => texts.has(sql))
  const used = new Set(recorded.flatMap(compare).filter(differs).map(explanation))
  expect(knownDifferences.filter((rule) => !used.has(rule)).map(({ name }) => name)).toEqual([])
})

it.each([FAILING_CAST, LOST_NULL])('needs this for a recorded subquery: %s', (verdict) => {
  expect(subqueries.some((each) => verdictOn(each) === verdict)).toBe(true)
})

it('does not blame a cast where none can fail', () => {
  const withoutStrings = subqueries.filter(({ schema, options }) => !/STRING/.test(schema + options.tables.t.schema))
  const verdicts = sampleOf(withoutStrings, 5).map((each) => verdictOn({ ...each, inWhere: 'CAST_INVALID_INPUT' }))
  expect(new Set(verdicts)).toEqual(new Set(['DIFFERENT']))
})
