import type { FunctionFamily } from '../spec.ts'

export const variantFunctions: FunctionFamily = {}
