import { contains, type Typed } from '../tree/typed.ts'

/**
 * What calls keep from one row to the next, such as a random generator, with an index for each call. It is passed in a
 * slot, so each evaluator, binding and rule has its own, even where they share their code.
 */
export type CallState = unknown[]

const states = new WeakSet<object>()

export function newCallState(): CallState {
  const callState: CallState = []
  states.add(callState)
  return callState
}

export function isCallState(value: unknown): boolean {
  return states.has(value as object)
}

/** Whether a row's result may depend on the rows before it. The tree's slots must have been filled. */
export function hasCallState(root: Typed): boolean {
  return contains(root, (node) => node.kind === 'constant' && isCallState(node.value))
}
