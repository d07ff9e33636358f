import type { Family } from './family.ts'

export const formats: Family = { shapes: {} }
