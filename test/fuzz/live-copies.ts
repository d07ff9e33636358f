// A batch gets a constant copy of a live set that has stayed as it is. Here that takes one call, so that the live set
// fuzzer's batches meet copies, and changes right after them.
import { THRESHOLDS } from '../../src/runtime/sets/thresholds.ts'
import { checkLiveSets } from './live-sets.ts'

export function checkLiveCopies(seed: number): void {
  const usual = { ...THRESHOLDS }
  Object.assign(THRESHOLDS, { rowsPerCopy: 1, rowsPerCopiedMember: 0 })
  try {
    checkLiveSets(seed)
  } finally {
    Object.assign(THRESHOLDS, usual)
  }
}
