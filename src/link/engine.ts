import type { Typed } from '../language/tree/typed.ts'
import type { BatchFilter } from '../runtime/batch/filter.ts'
import type { Expand } from '../runtime/batch/masks.ts'
import type { Storage } from '../runtime/batch/stretches.ts'
import type { CountLoop, FilterLoop, ProjectLoop } from '../runtime/evaluation/blocks.ts'
import type { SlotValues, Value } from '../types/value.ts'
import type { Linker } from './linker.ts'

/** `slots` has the values of the tree's slots. A function for a tree that has none never looks at it. */
export interface RowFunctions {
  readonly evaluate: (row: unknown, slots: SlotValues) => Value
  readonly test: (row: unknown, slots: SlotValues) => boolean
  readonly filter: FilterLoop
  readonly count: CountLoop
  readonly project: ProjectLoop
}

/** Turns a tree into functions. */
export interface Engine {
  readonly name: 'codegen' | 'interpreter'
  /** The name, and why this engine runs if another was asked for. */
  readonly description: string
  /** The host will soon refuse generated code, so whatever is not built now will be interpreted. */
  readonly mustBuildAtOnce: boolean
  build<Method extends keyof RowFunctions>(method: Method, root: Typed): RowFunctions[Method]
  source(method: keyof RowFunctions, root: Typed): string
  /** Reads these properties of a plain object quickly. Undefined where it cannot be sure that they are its own. */
  picker(names: readonly string[]): (object: unknown) => unknown[] | undefined
  readonly batches: BatchEngine
}

/** Turns a predicate into loops over columns. */
export interface BatchEngine {
  /** `names` are the batch's columns, in the order of `storages` and of a stretch's pieces. */
  filter(root: Typed, names: readonly string[], storages: readonly Storage[]): BatchFilter
  /** The steps for columns that are stored as is usual for their types, if any step is a SIMD kernel. */
  usualSimdSteps?(root: Typed, names: readonly string[]): readonly string[] | undefined
  /** What turns a mask of matches into row numbers. */
  expander(): Expand
}

export type EngineMaker = (linker: Linker) => Engine
