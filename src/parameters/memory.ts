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
