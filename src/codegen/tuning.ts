/** When code is generated, and when long lists are split. Weights are roughly a node each. */
export interface Tuning {
  /** The most that goes into one function: V8 never optimizes one above 60 KB of bytecode. */
  readonly helperWeight: number
  /** From this many terms on, terms that differ only in their constants become a loop over a table. */
  readonly tableRun: number
  /** Whether batches may use WebAssembly. */
  readonly simd: boolean
  /** A first call of `filter` or `count` with at most this many rows is interpreted. */
  readonly interpretedRows: number
}

export const DEFAULT_TUNING: Tuning = { helperWeight: 400, tableRun: 3000, simd: true, interpretedRows: 1000 }
