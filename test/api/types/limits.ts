import type { Limits } from '../../../src/index.ts'

// A program that lists every limit of an earlier release need not name `work`.
export const limits: Limits = { textLength: 1, depth: 1, nodes: 1, codeSize: 1, valueSize: 1, steps: 1 }
