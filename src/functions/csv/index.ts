import type { FunctionFamily } from '../spec.ts'
import { recordFunctions } from './records.ts'

export const csvFunctions: FunctionFamily = { ...recordFunctions }
