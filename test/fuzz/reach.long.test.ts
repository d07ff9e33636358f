// The fuzzer proves nothing about a fast path that its cases never take.
import fc from 'fast-check'
import { expect, test, vi } from 'vitest'
import * as keyProbes from '../../src/codegen/simd/key-probes.ts'
import * as plans from '../../src/codegen/simd/plan.ts'
import * as sieves from '../../src/codegen/simd/probes.ts'
import * as risks from '../../src/codegen/simd/risks.ts'
import { SMALL_TABLE_BYTES } from '../../src/codegen/simd/table-space.ts'
import * as textProbes from '../../src/codegen/simd/text-probes.ts'
import { slotRules } from '../../src/compiler/optimize/slots.ts'
import { compile } from '../../src/index.ts'
import type { Layout } from '../../src/runtime/batch/layout.ts'
import * as stretches from '../../src/runtime/batch/stretches.ts'
import * as affixes from '../../src/runtime/strings/many/affixes.ts'
import * as forms from '../../src/runtime/strings/many/forms.ts'
import * as substrings from '../../src/runtime/strings/many/substrings.ts'
import * as besideSets from '../../src/runtime/values/untyped-text-set.ts'
import * as dates from '../../src/runtime/values/untyped-vs-date.ts'
import * as texts from '../../src/runtime/values/untyped-vs-text.ts'
import { chainCases } from './chain-cases.ts'
import { outcome } from './engines.ts'
import { orderCases } from './order-cases.ts'
import { patternCases } from './pattern-cases.ts'
import { properties, seed } from './properties.ts'
import { setCases } from './set-cases.ts'
import { besideTextCases, checkBesideText } from './untyped-vs-text.ts'
import {
  checkUsualNumeral,
  checkUsualTimestamp,
  decimalSizes,
  numeralTexts,
  timestampTexts,
  zoneIds,
} from './usual-text.ts'

test('the set cases reach every structure', () => {
  const plans = fc
    .sample(setCases, { seed, numRuns: properties.sets.runs })
    .map(({ sql, schema, options }) => compile(sql, { ...options, schema }).explain())
  for (const strategy of [
    'chain',
    'range',
    'bitmap',
    'int32 table',
    'int64 table',
    'string table',
    'hash table',
    'sorted',
  ]) {
    expect(
      plans.some((plan) => plan.includes(`InSet (${strategy})`)),
      strategy,
    ).toBe(true)
  }
})

test('the batch cases reach every kernel and shortcut', () => {
  const sources: string[] = []
  const note = (target: FunctionConstructor, args: string[]) => sources.push(args.join()) && new target(...args)
  vi.stubGlobal('Function', new Proxy(Function, { construct: note }))
  const { property, runs } = properties['batches with simple filters']
  fc.assert(property, { seed, numRuns: runs })
  vi.unstubAllGlobals()
  const kernels = [
    'rangeInt16',
    'rangeInt32',
    'rangeInt64',
    'rangeDouble',
    'listInt16',
    'listInt32',
    'listInt64',
    'listDouble',
  ]
  const names = [
    ...kernels.map((name) => `${name}Kernel`),
    'probe',
    'lookUp',
    'loadText32s',
    'loadText64s',
    'loadTexts',
    'loadBits',
    'testEntry',
    'matches',
    'compareBytes',
    'quotient',
    'viewed',
  ]
  // A name is called, indexed or assigned, and has a number after it from its second use on.
  const isUsed = (name: string) => sources.some((source) => new RegExp(`\\b${name}\\d*( =|[([])`).test(source))
  expect(names.filter((name) => !isUsed(name))).toEqual([])
})

test('the long lists reach each probe, and blocks that the kernels give up', () => {
  const probes = {
    bitmap: vi.spyOn(sieves, 'bitmapProbe'),
    cuckoo: vi.spyOn(keyProbes, 'cuckooProbe'),
    large: vi.spyOn(keyProbes, 'largeTableProbe'),
    fitsTable: vi.spyOn(textProbes, 'fitsTable'),
    text: vi.spyOn(textProbes, 'textProbe'),
  }
  const divide = vi.spyOn(plans, 'divide')
  const { property, runs } = properties['batches with long lists']
  fc.assert(property, { seed, numRuns: runs })
  const kinds = (found: unknown[]) => [...new Set(found)].sort()
  expect({
    largeBitmaps: kinds(probes.bitmap.mock.calls.map(([, { words }]) => words.byteLength > SMALL_TABLE_BYTES)),
    cuckooWidths: kinds(probes.cuckoo.mock.calls.map(([, { width }]) => width)),
    largeWidths: kinds(probes.large.mock.calls.map(([, { width }]) => width)),
    textsFit: kinds(probes.fitsTable.mock.results.map(({ value }) => value)),
    hashesEnds: kinds(
      probes.text.mock.calls.map(
        ([machine, members]) => textProbes.quickestHash(machine, members).hash === machine.kernels.hashEnds,
      ),
    ),
    fallback: kinds(divide.mock.calls.map(([, { isFallback }]) => isFallback)),
  }).toEqual({
    largeBitmaps: [false, true],
    cuckooWidths: [1, 2],
    largeWidths: [1, 2],
    textsFit: [false, true],
    hashesEnds: [false, true],
    fallback: [false, true],
  })
  vi.restoreAllMocks()
})

test('the terms that can raise are passed, and hold others back', () => {
  const rowsAtRisk = vi.spyOn(risks, 'rowsAtRisk')
  fc.assert(properties['batches with terms that can raise'].property, { seed, numRuns: 200 })
  const found = new Set(rowsAtRisk.mock.results.map(({ value }) => value?.kind))
  expect([undefined, 'range', 'not', 'or'].filter((kind) => !found.has(kind))).toEqual([])
  rowsAtRisk.mockRestore()
})

test('the batch cases reach every layout', () => {
  const met = new Set<string>()
  const note = ({ encoding, children }: Layout) => {
    met.add(encoding)
    children.forEach(note)
  }
  const { property, runs } = properties.batches
  const stretchesOf = vi.spyOn(stretches, 'stretchesOf')
  fc.assert(property, { seed, numRuns: runs })
  for (const [{ columns }] of stretchesOf.mock.calls) for (const { layout } of columns) note(layout)
  stretchesOf.mockRestore()
  expect([...met].sort().join(', ')).toBe(
    'array, bits, byte views, bytes, dictionary, fixed bytes, fixed list, float16, interval parts, list, list views, map, numbers, runs, struct, words',
  )
})

test('the chain cases reach unsplit code, helpers and tables', () => {
  const forms = fc.sample(chainCases, { seed, numRuns: properties.chains.runs }).map(({ sql, schema, options }) => {
    const { source } = compile(sql, { ...options, schema })
    return source.includes('for (') ? 'table' : /^function /m.test(source) ? 'helpers' : 'unsplit'
  })
  expect(new Set(forms)).toEqual(new Set(['table', 'helpers', 'unsplit']))
})

test('the cases beside text reach each reading, as a comparison and as a set, and rule blocks out', () => {
  const drawn = fc.sample(besideTextCases, { seed, numRuns: properties['no schema, beside text'].runs })
  const sets = vi.spyOn(besideSets, 'untypedTextSet')
  const comparers = [
    vi.spyOn(texts, 'comparerWithText'),
    vi.spyOn(dates, 'comparerWithDate'),
    vi.spyOn(dates, 'comparerWithTime'),
  ]
  for (const { sql, options } of drawn) compile(sql, options).test({})
  expect(new Set(sets.mock.calls.map(([type]) => type.comparedWith))).toEqual(new Set(['text', 'date', 'time']))
  for (const comparer of comparers) expect(comparer).toHaveBeenCalled()
  vi.restoreAllMocks()
  const skipped = drawn.slice(0, 50).map((each, seed) => checkBesideText(each, seed))
  expect(skipped.reduce((sum, count) => sum + count)).toBeGreaterThan(100)
})

test('the pattern cases reach each search and kind of pass, on strings, on bytes and with parameters', () => {
  const [anywhere, atEdges] = [vi.spyOn(substrings, 'substringSearch'), vi.spyOn(affixes, 'affixSearch')]
  const [onBytes, inSlots] = [vi.spyOn(forms, 'anyBytePattern'), vi.spyOn(slotRules, 'prepare')]
  for (const { sql, schema } of fc.sample(patternCases, { seed, numRuns: properties['many patterns'].runs })) {
    outcome(() => compile(sql, { schema }).test({}))
  }
  for (const name of ['many patterns in batches', 'many patterns as parameters']) {
    fc.assert(properties[name].property, { seed, numRuns: properties[name].runs })
  }
  const plans = anywhere.mock.calls.map(([keys]) => substrings.passesFor(keys))
  const widths = plans.flat().flatMap((pass) => pass.widths)
  expect(new Set(widths.map((width) => Math.min(width, 9))).size).toBe(9)
  expect(new Set(plans.flat().map(({ stride }) => stride)).size).toBe(8)
  expect(plans.some((passes) => passes.length > 1)).toBe(true)
  expect(new Set(atEdges.mock.calls.map(([, direction]) => direction))).toEqual(new Set([1, -1]))
  expect(onBytes).toHaveBeenCalled()
  expect(inSlots.mock.calls.some(([{ operation }]) => operation.entry === 'likeAny')).toBe(true)
  vi.restoreAllMocks()
})

test('the order cases move a term in about half of the filters', () => {
  const drawn = fc.sample(orderCases, { seed, numRuns: 200 })
  const moved = drawn.filter(({ sql, schema, options }) =>
    compile(sql, { ...options, schema }).source.includes('attempt'),
  )
  expect(moved.length).toBeGreaterThan(50)
  expect(moved.length).toBeLessThan(180)
})

test('the usual texts fall on both sides of the quick paths', () => {
  const options = { seed, numRuns: 1000 }
  const timestamps = fc
    .sample(fc.tuple(timestampTexts, zoneIds), options)
    .filter((drawn) => checkUsualTimestamp(...drawn))
  const numerals = fc
    .sample(fc.tuple(numeralTexts, decimalSizes), options)
    .filter((drawn) => checkUsualNumeral(...drawn))
  for (const { length } of [timestamps, numerals]) expect(length > 100 && length < 900, String(length)).toBe(true)
})
