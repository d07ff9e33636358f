import type { FunctionFamily } from '../spec.ts'

export const urlFunctions: FunctionFamily = {}
