import type { Family } from './family.ts'

export const urls: Family = { shapes: {} }
