import type { FunctionFamily } from '../spec.ts'

export const timeFunctions: FunctionFamily = {}
