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

/** One path of a rule, as the index holds it. It repeats the rule's id and order to save a cache miss. */
export interface Entry<Rule> {
  readonly rule: Rule
  readonly id: unknown
  readonly order: number
  readonly isExact: boolean
}
