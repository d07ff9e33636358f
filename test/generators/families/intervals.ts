import type { Family } from './family.ts'

export const intervals: Family = { shapes: {} }
