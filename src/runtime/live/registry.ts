// Apart from `liveSet` itself, so that code which only looks for a live set ships none of it.

import type { LiveMembers } from './members.ts'

const insides = new WeakMap<object, LiveMembers>()

export function register(set: object, members: LiveMembers): void {
  insides.set(set, members)
}

/** Undefined unless the value is a live set. */
export function liveMembersOf(value: unknown): LiveMembers | undefined {
  return insides.get(value as object)
}
