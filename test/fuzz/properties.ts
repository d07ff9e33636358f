import fc from 'fast-check'
import { lit } from '../../src/index.ts'
import { cases } from '../generators/cases.ts'
import { booleans } from '../generators/pools.ts'
import { type SubqueryCase, subqueryCases } from '../generators/subqueries.ts'
import { anyText, checkAnyText } from './any-text.ts'
import { checkBatches, layoutSeeds } from './batches.ts'
import { chainCases } from './chain-cases.ts'
import { checkCsv } from './csv.ts'
import { checkEngines } from './engines.ts'
import { awkwardTexts, checkFormat } from './format.ts'
import { checkInjection, hostileText } from './injection.ts'
import { checkInterpreter, columnCases, holderPicks } from './interpreter.ts'
import { checkJsonLines, checkJsonPredicate } from './json-lines.ts'
import { checkLenient, withMisfits } from './lenient.ts'
import { checkLiveCopies } from './live-copies.ts'
import { checkLiveSets } from './live-sets.ts'
import { longLists } from './long-lists.ts'
import { checkModules, checkModulesWithBind } from './modules.ts'
import { orderCases } from './order-cases.ts'
import { checkParameters, picks } from './parameters.ts'
import { checkParquet } from './parquet.ts'
import { brokenPatternCases, patternCases } from './pattern-cases.ts'
import { checkPrinting } from './printing.ts'
import { checkPruning } from './pruning.ts'
import { riskyTerms } from './risky-terms.ts'
import { checkRowBytes } from './row-bytes.ts'
import { ruleCases } from './rule-cases.ts'
import { checkRuleSet, checkVariants } from './rule-sets.ts'
import { setCases } from './set-cases.ts'
import { simpleFilters } from './simple-filters.ts'
import { checkBuilt, checkDamaged, checkRoundTrip, damages, literalCases, valueLists } from './stored.ts'
import { checkCheck, checkWhy } from './tools.ts'
import { checkTuples } from './tuples.ts'
import { besideTextCases, checkBesideText } from './untyped-vs-text.ts'
import {
  checkUsualNumeral,
  checkUsualTimestamp,
  decimalSizes,
  numeralTexts,
  timestampTexts,
  zoneIds,
} from './usual-text.ts'
import { checkUsualUrl, urlTexts } from './usual-urls.ts'
import { checkWork, withLimit } from './work/same-work.ts'
import { checkZstd } from './zstd.ts'

export interface Property {
  property: fc.IRawProperty<unknown[]>
  /** How many cases `npm run test:long` tries, and `npm run fuzz` in each round. `npm test` tries a part of them. */
  runs: number
}

/** The tests' seed. `npm run fuzz` draws fresh ones. */
export const seed = 20_240_115

const expressions = cases({ extensions: true, depth: 4 })
const calls = cases({ extensions: true, depth: 2, focus: /./ })
const subqueries = subqueryCases({ isOursAlone: true })
const predicates = fc.oneof(
  { weight: 6, arbitrary: cases({ extensions: true, depth: 3 }, booleans) },
  { weight: 1, arbitrary: subqueries },
  { weight: 1, arbitrary: setCases.filter(({ schema }) => schema !== undefined) },
)
const withoutSchemas = ({ options, ...rest }: SubqueryCase) => ({
  ...rest,
  schema: undefined,
  options: { ...options, tables: { t: options.tables.t.rows } },
})
const ODD_VALUES = [undefined, '5', '1e3', 'x', '', 1.5, -0, 7n, 2n ** 64n, true, new Date(0), [1], { a: 1 }]

const withOddValues = fc.tuple(expressions, fc.infiniteStream(fc.nat(3 * ODD_VALUES.length))).map(([drawn, picks]) => {
  const spoil = ([name, value]: [string, unknown]) => {
    const pick = picks.next().value
    return [name, pick < ODD_VALUES.length ? ODD_VALUES[pick] : value]
  }
  return { ...drawn, rows: drawn.rows.map((row) => Object.fromEntries(Object.entries(row).map(spoil))) }
})

const forTools = fc
  .tuple(fc.oneof(expressions, calls, predicates, simpleFilters, withOddValues), fc.nat(3))
  .map(([drawn, pick]) => (pick === 0 ? { ...drawn, schema: undefined } : drawn))

const anyCases = fc
  .tuple(
    fc.oneof(
      { weight: 12, arbitrary: calls },
      { weight: 6, arbitrary: fc.oneof(expressions, withOddValues, simpleFilters) },
      { weight: 5, arbitrary: fc.oneof(subqueries, setCases, besideTextCases, patternCases, orderCases) },
    ),
    fc.nat(3),
  )
  .map(([drawn, pick]) => (pick === 0 ? { ...drawn, schema: undefined } : drawn))

/** Bundling is what takes the time, so each run has many cases. */
const bundlesOf = (maxLength: number) => fc.array(anyCases, { minLength: 1, maxLength, size: 'max' })

export const properties = {
  expressions: { runs: 1500, property: fc.property(expressions, checkEngines) },
  functions: { runs: 1500, property: fc.property(calls, checkEngines) },
  'functions without a schema': {
    runs: 700,
    property: fc.property(calls, (drawn) => checkEngines({ ...drawn, schema: undefined })),
  },
  'no schema': {
    runs: 700,
    property: fc.property(expressions, (drawn) => checkEngines({ ...drawn, schema: undefined })),
  },
  'no schema, beside text': {
    runs: 400,
    property: fc.property(besideTextCases, layoutSeeds, (...drawn) => void checkBesideText(...drawn)),
  },
  'odd row values': { runs: 300, property: fc.property(withOddValues, checkEngines) },
  lenient: { runs: 1500, property: fc.property(withMisfits(fc.oneof(anyCases, predicates)), checkLenient) },
  'lenient parameters': { runs: 500, property: fc.property(withMisfits(expressions), picks, checkParameters) },
  'lenient why': { runs: 500, property: fc.property(withMisfits(predicates), checkWhy) },
  'lenient modules': {
    runs: 10,
    property: fc.property(fc.array(withMisfits(anyCases), { minLength: 20 }), picks, checkModules),
  },
  interpreter: { runs: 1500, property: fc.property(fc.oneof(columnCases, anyCases), holderPicks, checkInterpreter) },
  work: { runs: 1200, property: fc.property(fc.oneof(anyCases, orderCases, predicates), checkWork) },
  'work in batches': {
    runs: 400,
    property: fc.property(fc.oneof(predicates, simpleFilters).map(withLimit), layoutSeeds, checkBatches),
  },
  'work with parameters': {
    runs: 400,
    property: fc.property(fc.oneof(expressions, calls).map(withLimit), picks, checkParameters),
  },
  'work in why': { runs: 400, property: fc.property(forTools.map(withLimit), checkWhy) },
  subqueries: { runs: 400, property: fc.property(subqueries, checkEngines) },
  'subqueries without a schema': { runs: 200, property: fc.property(subqueries.map(withoutSchemas), checkEngines) },
  parameters: { runs: 1500, property: fc.property(fc.oneof(expressions, calls, setCases), picks, checkParameters) },
  'parameters without a schema': {
    runs: 700,
    property: fc.property(fc.oneof(expressions, calls), picks, (drawn, stream) =>
      checkParameters({ ...drawn, schema: undefined }, stream),
    ),
  },
  'parameters in subqueries': {
    runs: 600,
    property: fc.property(fc.oneof(subqueries, subqueries.map(withoutSchemas)), picks, checkParameters),
  },
  toSql: { runs: 1500, property: fc.property(fc.oneof(expressions, calls, subqueries, setCases), checkPrinting) },
  check: { runs: 1500, property: fc.property(forTools, checkCheck) },
  why: { runs: 1500, property: fc.property(forTools, checkWhy) },
  'stored expressions': { runs: 1500, property: fc.property(fc.oneof(anyCases, subqueries), checkRoundTrip) },
  'stored literals': { runs: 2000, property: fc.property(literalCases, checkRoundTrip) },
  'stored columns': { runs: 300, property: fc.property(valueLists, checkBuilt) },
  format: {
    runs: 1500,
    property: fc.property(fc.oneof(anyCases, subqueries, literalCases), ({ sql }) => checkFormat(sql)),
  },
  'format with awkward names': { runs: 4000, property: fc.property(awkwardTexts, checkFormat) },
  'format of columns': {
    runs: 300,
    property: fc.property(valueLists, (values) => checkFormat(lit(values).isin(values))),
  },
  'stored and damaged': {
    runs: 1500,
    property: fc.property(fc.oneof(anyCases, subqueries), damages, (...drawn) => void checkDamaged(...drawn)),
  },
  'any text': { runs: 3000, property: fc.property(anyText, checkAnyText) },
  injection: { runs: 60, property: fc.property(hostileText, hostileText, checkInjection) },
  batches: { runs: 700, property: fc.property(predicates, layoutSeeds, checkBatches) },
  'batches with simple filters': { runs: 1200, property: fc.property(simpleFilters, layoutSeeds, checkBatches) },
  'batches with long lists': { runs: 300, property: fc.property(longLists, layoutSeeds, checkBatches) },
  'batches with terms that can raise': { runs: 600, property: fc.property(riskyTerms, layoutSeeds, checkBatches) },
  pruning: {
    runs: 2500,
    property: fc.property(fc.oneof(predicates, simpleFilters), layoutSeeds, (...drawn) => void checkPruning(...drawn)),
  },
  'rule sets': { runs: 100, property: fc.property(ruleCases, checkRuleSet) },
  'rule sets of any predicates': {
    runs: 500,
    property: fc.property(predicates, fc.boolean(), layoutSeeds, checkVariants),
  },
  'many patterns': {
    runs: 250,
    property: fc.property(fc.oneof(patternCases, patternCases, brokenPatternCases), checkEngines),
  },
  'many patterns in batches': { runs: 100, property: fc.property(patternCases, layoutSeeds, checkBatches) },
  'many patterns as parameters': { runs: 80, property: fc.property(patternCases, picks, checkParameters) },
  'many patterns, pruned': {
    runs: 200,
    property: fc.property(patternCases, layoutSeeds, (...drawn) => void checkPruning(...drawn)),
  },
  'cheap terms first': { runs: 300, property: fc.property(orderCases, checkEngines) },
  'usual timestamps': {
    runs: 10_000,
    property: fc.property(timestampTexts, zoneIds, (...drawn) => void checkUsualTimestamp(...drawn)),
  },
  'usual numerals': {
    runs: 10_000,
    property: fc.property(numeralTexts, decimalSizes, (...drawn) => void checkUsualNumeral(...drawn)),
  },
  'usual URLs': {
    runs: 10_000,
    property: fc.property(urlTexts, (text) => void checkUsualUrl(text)),
  },
  sets: { runs: 400, property: fc.property(setCases, checkEngines) },
  'live sets': { runs: 800, property: fc.property(layoutSeeds, (drawn) => void checkLiveSets(drawn)) },
  'copies of live sets': { runs: 400, property: fc.property(layoutSeeds, checkLiveCopies) },
  tuples: { runs: 300, property: fc.property(layoutSeeds, checkTuples) },
  CSV: { runs: 1000, property: fc.property(layoutSeeds, (drawn) => void checkCsv(drawn)) },
  'JSON lines': { runs: 1500, property: fc.property(layoutSeeds, (drawn) => void checkJsonLines(drawn)) },
  'JSON lines with any predicate': { runs: 600, property: fc.property(predicates, fc.boolean(), checkJsonPredicate) },
  Parquet: { runs: 80, property: fc.asyncProperty(layoutSeeds, async (drawn) => void (await checkParquet(drawn))) },
  'rows as bytes': { runs: 1500, property: fc.property(layoutSeeds, checkRowBytes) },
  Zstandard: { runs: 200, property: fc.asyncProperty(layoutSeeds, checkZstd) },
  'built modules': { runs: 30, property: fc.property(bundlesOf(100), picks, checkModules) },
  'work in built modules': {
    runs: 10,
    property: fc.property(
      fc.array(predicates.map(withLimit), { minLength: 20 }),
      picks,
      (...drawn) => void checkModulesWithBind(...drawn),
    ),
  },
  'built modules with bind': {
    runs: 10,
    property: fc.property(bundlesOf(40), picks, (...drawn) => void checkModulesWithBind(...drawn)),
  },
  chains: { runs: 40, property: fc.property(chainCases, checkEngines) },
} as Record<string, Property>
