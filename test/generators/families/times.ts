import type { Family } from './family.ts'

export const times: Family = { shapes: {} }
