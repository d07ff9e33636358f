import type { FunctionFamily } from '../spec.ts'
import { pathFunctions } from './paths.ts'
import { recordFunctions } from './records.ts'

export const jsonFunctions: FunctionFamily = { ...pathFunctions, ...recordFunctions }
