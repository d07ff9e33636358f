import { liveSupport } from '../../compiler/live-support.ts'
import type { Plan } from '../../compiler/plan.ts'
import type { Typed } from '../../language/tree/typed.ts'
import { sharing } from '../../runtime/batch/decode.ts'
import type { BatchFilter } from '../../runtime/batch/filter.ts'
import type { Layout } from '../../runtime/batch/layout.ts'
import { countMatches, type MaskLoop, type Scan, selectMatches } from '../../runtime/batch/masks.ts'
import { type OpenBatch, openBatch } from '../../runtime/batch/open.ts'
import { type Storage, storageOf, stretchesOf } from '../../runtime/batch/stretches.ts'
import { boundedCache } from '../../runtime/evaluation/memoize.ts'
import { typeSql } from '../../types/data-type.ts'
import { atRow, ExpressionError } from '../../types/errors.ts'

const TREES_KEPT = 8
const FILTERS_KEPT = 32

type Predicate = Pick<Plan, 'engine' | 'columns' | 'predicateFor'> & Partial<Pick<Plan, 'setup'>>

interface Tree {
  readonly root: Typed
  /** For a batch of this length, what runs the same tree with constants in place of its live sets. */
  readonly copyFor: ((rows: number) => Batches | undefined) | undefined
}

/** Runs one predicate over batches, with separate code for each storage layout of its columns. */
export class Batches {
  private readonly plan: Predicate
  private readonly trees = boundedCache<Tree>(TREES_KEPT)
  private readonly filters = boundedCache<BatchFilter>(FILTERS_KEPT)
  /** Most batches have the layouts of the previous one, and checking that is much faster than making a cache key. */
  private lastTree: { readonly layouts: readonly Layout[]; readonly tree: Tree } | undefined
  private lastFilter: { readonly storages: readonly Storage[]; readonly filter: BatchFilter } | undefined

  constructor(plan: Predicate) {
    this.plan = plan
  }

  count(batch: unknown): number {
    return countMatches(this.scans(batch))
  }

  select(batch: unknown): Uint32Array {
    return selectMatches(this.scans(batch), this.plan.engine.batches.expander())
  }

  /** The tree for a batch, and how its first rows are filtered. */
  describe(batch: unknown): { root: Typed; steps: readonly string[] } {
    const { length, columns } = openBatch(batch, this.plan.columns)
    const storages = columns.map(({ layout, chunks }) => storageOf(layout, chunks[0], length))
    const { root, copyFor } = this.treeFor(columns)
    const copy = copyFor?.(0)
    if (copy) return { root, steps: copy.describe(batch).steps }
    return { root, steps: this.filterFor(root, storages).steps }
  }

  /** A loop for each stretch of the batch. */
  scans(batch: unknown): Scan[] {
    const opened = openBatch(batch, this.plan.columns)
    const { root, copyFor } = this.treeFor(opened.columns)
    const copy = copyFor?.(opened.length)
    if (copy) return copy.scans(batch)
    const shared = sharing()
    let rowsSoFar = 0
    return stretchesOf(opened).map((stretch) => {
      const firstRow = rowsSoFar
      rowsSoFar += stretch.length
      const open = (): MaskLoop => countingFrom(firstRow, this.filterFor(root, stretch.pieces).bind(stretch, shared))
      return { length: stretch.length, open }
    })
  }

  private treeFor(columns: OpenBatch['columns']): Tree {
    if (this.lastTree?.layouts.every(({ key }, i) => key === columns[i].layout.key)) return this.lastTree.tree
    const layouts = columns.map(({ layout }) => layout)
    const types = layouts.map(({ type }) => type)
    const tree = this.trees(types.map(typeSql).join(), () => this.treeOf(this.plan.predicateFor(types)))
    this.lastTree = { layouts, tree }
    return tree
  }

  private treeOf(root: Typed): Tree {
    const { engine, columns, setup } = this.plan
    const running = (copy: Typed): Batches => new Batches({ engine, columns, predicateFor: () => copy })
    return {
      root,
      copyFor: setup?.optimizes ? liveSupport.copier?.(root, setup.environment.linker, running) : undefined,
    }
  }

  private filterFor(root: Typed, pieces: readonly Storage[]): BatchFilter {
    if (this.lastFilter?.storages.every((storage, i) => isStoredAlike(storage, pieces[i])))
      return this.lastFilter.filter
    // The code outlives the batch, so it gets none of the batch's memory.
    const storages = pieces.map(({ layout, hasNulls, hasFewEntries }) => ({ layout, hasNulls, hasFewEntries }))
    const key = storages.map(({ layout, hasNulls, hasFewEntries }) => layout.key + hasNulls + hasFewEntries).join()
    const filter = this.filters(key, () => this.plan.engine.batches.filter(root, this.plan.columns, storages))
    this.lastFilter = { storages, filter }
    return filter
  }
}

function isStoredAlike(a: Storage, b: Storage): boolean {
  return a.layout.key === b.layout.key && a.hasNulls === b.hasNulls && a.hasFewEntries === b.hasFewEntries
}

/** A loop counts rows from the start of its stretch, and an error must name the row of the whole batch. */
function countingFrom(firstRow: number, loop: MaskLoop): MaskLoop {
  if (firstRow === 0) return loop
  return (start, end, mask, at) => {
    try {
      return loop(start, end, mask, at)
    } catch (error) {
      const index = error instanceof ExpressionError ? error.rowIndex : undefined
      throw index === undefined ? error : atRow(error, firstRow + index)
    }
  }
}
