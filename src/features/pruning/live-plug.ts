import type { liveOutcomes } from './live-lists.ts'

/** `liveSet` plugs this in, so that a bundle without it holds none of that code. */
export const livePruning: { outcomes?: typeof liveOutcomes } = {}
