import type { Family } from './family.ts'

export const json: Family = { shapes: {} }
