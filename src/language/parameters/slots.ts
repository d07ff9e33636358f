import type { SlotValues, Value, ValueList } from '../../types/value.ts'
import { isCallState } from './call-state.ts'

/** What a stage may learn about the slots' values. Answers are compared like the keys of a `Map`. */
export type Answer = string | number | bigint | boolean | null | undefined

/**
 * A step as a call of an exported function, `call(value, ...details)`, on one slot's value or on each in its list. A
 * module that is built ahead of time can take only a step of this form.
 */
export interface StepCall {
  readonly id: number
  readonly call: (...args: never[]) => unknown
  readonly details: readonly unknown[]
}

/** One thing that a stage did with the slots' values, recorded so that `bind` can repeat it with others. */
export type BindStep = { readonly asCall: StepCall | undefined } & (
  | { readonly kind: 'derive'; readonly compute: (values: SlotValues) => unknown }
  | { readonly kind: 'ask'; readonly question: (values: SlotValues) => Answer; readonly answer: Answer }
)

/**
 * The values of the parameters. A tree holds only their types and the numbers of their slots. A stage that needs to
 * know more must `ask`, so the tree is valid for any other values that give the same answers.
 */
export class Slots {
  readonly values: unknown[]
  readonly steps: BindStep[] = []

  constructor(values: SlotValues) {
    this.values = [...values]
  }

  /** A new slot, whose value is computed from earlier slots. */
  derive(compute: (values: SlotValues) => unknown, asCall?: StepCall): number {
    this.steps.push({ kind: 'derive', compute, asCall })
    return this.values.push(compute(this.values)) - 1
  }

  ask<Known extends Answer>(question: (values: SlotValues) => Known, asCall?: StepCall): Known {
    const answer = question(this.values)
    this.steps.push({ kind: 'ask', question, answer, asCall })
    return answer
  }
}

/** An answer that tells a value from every other of its type. */
export function fingerprint(value: Value | ValueList | undefined): Answer {
  if (typeof value !== 'object' || value === null) return Object.is(value, -0) ? '-0' : value
  // Two call states are never equal, whatever their contents.
  if (isCallState(value)) return Math.random()
  const parts: ArrayLike<Value> = 'length' in value ? value : [value.keys, value.values]
  return `[${Array.from(parts, (part) => (typeof part === 'string' ? JSON.stringify(part) : String(fingerprint(part))))}]`
}
