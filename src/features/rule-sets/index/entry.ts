import type { Value } from '../../../types/value.ts'
import type { Recipe } from '../sources.ts'

/** One question that the index asks of a row. */
export interface IndexProbe {
  /** Equal for two questions only if they always get the same answer, and compare it in the same way. */
  readonly key: string
  /**
   * What the probe gives: one key to look up, an array of them, or a point that must be at least a rule's bounds on
   * every axis.
   */
  readonly kind: 'key' | 'keys' | 'point'
  readonly probe: Recipe
  /** For keys that a `Map` cannot compare. Neither is NULL. */
  readonly compare?: ((a: Value, b: Value) => number) | undefined
}

/** A question, and the keys or bounds with which a rule can be TRUE. */
export interface RouteStep {
  readonly question: IndexProbe
  readonly keys: ArrayLike<unknown>
}

/** One way for a rule to be TRUE. Only its last step may ask for a point. */
export interface Route {
  readonly steps: readonly RouteStep[]
  /** A row that passes every step makes the rule TRUE. */
  readonly isExact: boolean
}

/** A route of a rule, as the index holds it. */
export interface Entry<Rule> {
  readonly rule: Rule
  /** The rule's, so that a proven match never has to load the rule itself. */
  readonly id: unknown
  /** Where the rule stands among the others. */
  readonly order: number
  /** After this many steps the rule is known to be TRUE. It is -1 if the rule must always be verified. */
  readonly provenAt: number
}
