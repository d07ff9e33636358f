import type { ValueSpec } from '../value-cache.ts'

/** A value that the index computes from a row, to look rules up by. */
export interface IndexProbe {
  /**
   * What the value is: one key; several keys, in an array or a `Set`; or a point, which must be at least a rule's
   * bounds on every axis.
   */
  readonly kind: 'key' | 'keys' | 'point'
  readonly value: ValueSpec
}

/** A probe, and the keys or bounds with which a rule can be TRUE. */
export interface PathStep {
  readonly probe: IndexProbe
  readonly keys: ArrayLike<unknown>
}

/** One way for a rule to be TRUE. Only the last step may probe for a point. */
export interface IndexPath {
  readonly steps: readonly PathStep[]
  /** A row that passes every step makes the rule TRUE, so the rule need not run. */
  readonly isExact: boolean
}

/** One path of a rule, as the index holds it. */
export interface Entry {
  readonly rank: number
  readonly ruleNumber: number
}

/** Entries sort in the order of their rules, and within a rule those that do not prove it TRUE come first. */
export function rankOf(order: number, isProof: boolean): number {
  return 2 * order + Number(isProof)
}

/** The rank of the same rule, but as one that must be run. */
export function unproven(rank: number): number {
  return rank - (rank & 1)
}
