import { sharing } from '../batch/decode.ts'
import type { BatchFilter } from '../batch/filter.ts'
import { countMatches, type Scan, selectMatches } from '../batch/masks.ts'
import { type OpenBatch, openBatch } from '../batch/open.ts'
import { type Storage, storageOf, stretchesOf } from '../batch/stretches.ts'
import { usualStorages } from '../batch/usual.ts'
import type { Typed } from '../expr/typed.ts'
import { boundedCache } from '../runtime/evaluation/memoize.ts'
import { ANY, typeSql } from '../types/data-type.ts'
import type { Plan } from './plan.ts'

const TREES_KEPT = 8
const FILTERS_KEPT = 32

/** Runs one predicate over batches, with code for each way of storing its columns that it meets. */
export class Batches {
  private readonly plan: Plan
  private readonly trees = boundedCache<Typed>(TREES_KEPT)
  private readonly filters = boundedCache<BatchFilter>(FILTERS_KEPT)

  constructor(plan: Plan) {
    this.plan = plan
  }

  count(batch: unknown): number {
    return countMatches(this.scans(batch))
  }

  select(batch: unknown): Uint32Array {
    return selectMatches(this.scans(batch), this.plan.engine.expand)
  }

  /** The tree for a batch, and how its first rows are filtered. */
  describe(batch: unknown): { root: Typed; steps: readonly string[] } {
    const { length, columns } = openBatch(batch, this.plan.columns)
    const storages = columns.map(({ layout, chunks }) => storageOf(layout, chunks[0], length))
    const root = this.treeFor(columns)
    return { root, steps: this.filterFor(root, storages).steps }
  }

  /** The steps for columns that are stored as is usual for their types, if any step is a SIMD kernel. */
  usualSimdSteps(root: Typed): readonly string[] | undefined {
    const { engine, columns } = this.plan
    const { steps, usesSimd } = engine.batchFilter(root, columns, usualStorages(root, columns))
    return usesSimd ? steps : undefined
  }

  private scans(batch: unknown): Scan[] {
    const opened = openBatch(batch, this.plan.columns)
    const root = this.treeFor(opened.columns)
    const shared = sharing()
    return stretchesOf(opened).map((stretch) => ({
      length: stretch.length,
      open: () => this.filterFor(root, stretch.pieces).bind(stretch, shared),
    }))
  }

  private treeFor(columns: OpenBatch['columns']): Typed {
    const { predicate, predicateFor, columns: names } = this.plan
    if (!predicateFor || columns.every(({ layout }) => layout.type === ANY)) return predicate()
    const key = columns.map(({ layout }) => typeSql(layout.type)).join()
    return this.trees(key, () => predicateFor(new Map(columns.map(({ layout }, i) => [names[i], layout.type]))))
  }

  private filterFor(root: Typed, storages: readonly Storage[]): BatchFilter {
    const key = storages.map(({ layout, hasNulls, hasFewEntries }) => layout.key + hasNulls + hasFewEntries).join()
    // The code outlives the batch, so it gets none of the batch's memory.
    const bare = (): Storage[] =>
      storages.map(({ layout, hasNulls, hasFewEntries }) => ({ layout, hasNulls, hasFewEntries }))
    return this.filters(key, () => this.plan.engine.batchFilter(root, this.plan.columns, bare()))
  }
}
