import type { FunctionFamily } from '../spec.ts'

export const digestFunctions: FunctionFamily = {}
