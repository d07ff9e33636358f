import type { FunctionFamily } from '../spec.ts'

export const intervalFunctions: FunctionFamily = {}
