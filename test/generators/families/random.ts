import type { Family } from './family.ts'

export const random: Family = { shapes: {} }
