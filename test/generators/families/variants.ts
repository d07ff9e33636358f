import type { Family } from './family.ts'

export const variants: Family = { shapes: {} }
