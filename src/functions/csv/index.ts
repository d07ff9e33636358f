import type { FunctionFamily } from '../spec.ts'

export const csvFunctions: FunctionFamily = {}
