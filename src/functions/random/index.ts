import type { FunctionFamily } from '../spec.ts'

export const randomFunctions: FunctionFamily = {}
