import type { CurrentRow, ValueCache } from '../value-cache.ts'
import type { Candidates } from './candidates.ts'
import { type Entry, type IndexPath, rankOf } from './entry.ts'
import { lookUp } from './lookup.ts'
import { addAt, deleteAt, Node, type Step } from './nodes.ts'

/** An entry with its path, by which it is found again when its rule is deleted. */
export interface IndexedPath extends Entry {
  first: Step | undefined
}

export class RuleIndex {
  private readonly root = new Node()
  private readonly values: ValueCache

  constructor(values: ValueCache) {
    this.values = values
  }

  add(ruleNumber: number, order: number, { steps, isExact }: IndexPath): IndexedPath {
    const entry: IndexedPath = { rank: rankOf(order, isExact), ruleNumber, first: undefined }
    for (const { probe, keys } of steps.toReversed()) {
      const value = this.values.take(probe.value)
      entry.first = { kind: probe.kind, value, keys: withInternedTexts(keys), next: entry.first, entry }
    }
    addAt(this.root, entry, entry.first)
    return entry
  }

  delete(entry: IndexedPath): void {
    deleteAt(this.root, entry, entry.first)
    for (let step = entry.first; step; step = step.next) this.values.release(step.value)
  }

  find(current: CurrentRow, found: Candidates): void {
    lookUp(this.root, current, found)
  }
}

/** V8 holds a literal as a slice of the rule's text, which is slow to compare. A property's name is flat and unique. */
function withInternedTexts(keys: ArrayLike<unknown>): ArrayLike<unknown> {
  if (!Array.isArray(keys) || !keys.some((key) => typeof key === 'string')) return keys
  return keys.map((key) => {
    if (typeof key !== 'string') return key
    const holder = Object.create(null)
    holder[key] = true
    return Object.keys(holder)[0]
  })
}
