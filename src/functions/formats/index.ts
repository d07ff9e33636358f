import type { FunctionFamily } from '../spec.ts'

export const formatFunctions: FunctionFamily = {}
