import { HELPER_WEIGHT } from '../link/weight.ts'

/** When long lists are split, and whether kernels run. Weights are roughly a node each. */
export interface Tuning {
  /** The most that goes into one function: V8 never optimizes one above 60 KB of bytecode. */
  readonly helperWeight: number
  /** From this many terms on, terms that differ only in their constants become a loop over a table. */
  readonly tableRun: number
  /** Whether batches may use WebAssembly. */
  readonly simd: boolean
}

export const DEFAULT_TUNING: Tuning = { helperWeight: HELPER_WEIGHT, tableRun: 3000, simd: true }
