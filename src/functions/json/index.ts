import type { FunctionFamily } from '../spec.ts'
import { pathFunctions } from './paths.ts'

export const jsonFunctions: FunctionFamily = { ...pathFunctions }
