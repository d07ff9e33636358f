// Separate from `liveSet`, so that code which only checks for a live set does not bundle it.

import type { LiveMembers } from './members.ts'

const insides = new WeakMap<object, LiveMembers>()

export function register(set: object, members: LiveMembers): void {
  insides.set(set, members)
}

/** Undefined unless the value is a live set. */
export function liveMembersOf(value: unknown): LiveMembers | undefined {
  return insides.get(value as object)
}
