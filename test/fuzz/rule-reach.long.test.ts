// The fuzzer proves nothing about a part of the index that its rule sets never reach.
import fc from 'fast-check'
import { expect, test, vi } from 'vitest'
import { FusedRules } from '../../src/features/rule-sets/fused-rules.ts'
import * as boundsTree from '../../src/features/rule-sets/index/bounds-tree.ts'
import { Candidates } from '../../src/features/rule-sets/index/candidates.ts'
import { properties, seed } from './properties.ts'

test('the rule sets reach every structure', () => {
  const unseen = new Set<string>()
  const watch = (owner: object, method: string, counts = (_result: unknown) => true) => {
    const original = owner[method]
    unseen.add(method)
    vi.spyOn(owner, method).mockImplementation(function (...args) {
      const result = original.apply(this, args)
      if (counts(result)) unseen.delete(method)
      return result
    })
  }
  const isFork = (tree: unknown) => tree !== undefined && !Array.isArray(tree)
  watch(boundsTree, 'withItem', isFork)
  watch(boundsTree, 'withoutItem', isFork)
  watch(boundsTree, 'itemsOf')
  watch(Candidates.prototype, 'sortByDigits')
  watch(Candidates.prototype, 'isProvenAt', Boolean)
  watch(FusedRules.prototype, 'match', (ids) => ids?.length > 1)

  const { property, runs } = properties['rule sets']
  for (let round = 0; round < runs / 10 && unseen.size > 0; round++)
    fc.assert(property, { seed: seed + round, numRuns: 10 })
  expect([...unseen]).toEqual([])
})
