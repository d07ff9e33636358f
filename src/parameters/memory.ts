import { contains, type Typed } from '../expr/typed.ts'

/**
 * What calls keep from one row to the next, such as a random generator, each in a numbered place. It stands in a slot, so
 * each evaluator, binding and rule has its own, even where they share their code.
 */
export type Memory = unknown[]

const memories = new WeakSet<object>()

export function newMemory(): Memory {
  const memory: Memory = []
  memories.add(memory)
  return memory
}

export function isMemory(value: unknown): boolean {
  return memories.has(value as object)
}

/** Whether a row's result may depend on the rows before it. The tree's slots must have been filled. */
export function hasMemory(root: Typed): boolean {
  return contains(root, (node) => node.kind === 'constant' && isMemory(node.value))
}
