import type { Evaluator } from './evaluator.ts'

/** An expression whose parameters get their values later. Its methods work unbound. */
export interface Prepared<Row extends object = object> {
  /** An evaluator that answers, and fails, as `compile` would with these `params` added. The values are copied. */
  readonly bind: (params?: object) => Evaluator<Row>
  /** The name of each parameter, in the order in which they first appear. */
  readonly parameters: readonly string[]
}
