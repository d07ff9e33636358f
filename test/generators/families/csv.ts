import type { Family } from './family.ts'

export const csv: Family = { shapes: {} }
