import type { BatchFilter } from '../batch/filter.ts'
import type { Expand } from '../batch/masks.ts'
import type { Storage } from '../batch/stretches.ts'
import type { Generated, Unit } from '../codegen/unit.ts'
import type { Typed } from '../expr/typed.ts'
import type { Linker } from '../link/linker.ts'
import type { SlotValues } from '../parameters/slots.ts'
import type { CountLoop, FilterLoop, ProjectLoop } from '../runtime/evaluation/blocks.ts'
import type { Value } from '../types/value.ts'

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
  /** The host is about to refuse generated code, so what is not built now will be interpreted. */
  readonly mustBuildAtOnce: boolean
  build<Method extends keyof RowFunctions>(method: Method, root: Typed): RowFunctions[Method]
  source(method: keyof RowFunctions, root: Typed): string
  /** Reads these properties of a plain object quickly. Undefined where it cannot be sure that they are its own. */
  picker(names: readonly string[]): (object: unknown) => unknown[] | undefined
  /** `names` are the batch's columns, in the order of `storages` and of a stretch's pieces. */
  batchFilter(root: Typed, names: readonly string[], storages: readonly Storage[]): BatchFilter
  expander(): Expand
  /** Loads the code of a generator that not every bundle needs. Absent, or undefined, where none can be generated. */
  loadOptional?<Loaded>(generate: (unit: Unit) => Generated): Loaded | undefined
}

export type EngineMaker = (linker: Linker) => Engine
