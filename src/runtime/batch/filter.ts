import type { Shared } from './decode.ts'
import type { MaskLoop } from './masks.ts'
import type { Stretch } from './stretches.ts'

/** A predicate, prepared for columns that are stored in one way. */
export interface BatchFilter {
  /** How it runs, for `explain()`. */
  readonly steps: readonly string[]
  readonly usesSimd: boolean
  bind(stretch: Stretch, shared: Shared): MaskLoop
}
