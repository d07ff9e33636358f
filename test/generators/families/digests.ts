import type { Family } from './family.ts'

export const digests: Family = { shapes: {} }
