// The fuzzer proves nothing about a fast path that its cases never take.
import fc from 'fast-check'
import { expect, test, vi } from 'vitest'
import type { Layout } from '../../src/batch/layout.ts'
import * as stretches from '../../src/batch/stretches.ts'
import { compile } from '../../src/index.ts'
import { chainCases } from './chain-cases.ts'
import { properties, seed } from './properties.ts'
import { setCases } from './set-cases.ts'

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
    ...kernels,
    'probe',
    'lookUp',
    'loadTexts',
    'loadBits',
    'testEntry',
    'matches',
    'compareBytes',
    'quotient',
    'viewed',
  ]
  expect(
    names.filter(
      (name) => !sources.some((source) => source.includes(`const ${name}`) || source.includes(`function ${name}`)),
    ),
  ).toEqual([])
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
    'array, bits, byte views, bytes, dictionary, fixed bytes, fixed list, float16, list, list views, map, numbers, runs, struct, words',
  )
})

test('the chain cases reach unsplit code, helpers and tables', () => {
  const forms = fc.sample(chainCases, { seed, numRuns: properties.chains.runs }).map(({ sql, schema, options }) => {
    const { source } = compile(sql, { ...options, schema })
    return source.includes('for (') ? 'table' : /^function /m.test(source) ? 'helpers' : 'unsplit'
  })
  expect(new Set(forms)).toEqual(new Set(['table', 'helpers', 'unsplit']))
})
