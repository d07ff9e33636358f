import type { FunctionFamily } from '../spec.ts'
import { makingFunctions } from './making.ts'
import { unitFunctions } from './units.ts'

export const timeFunctions: FunctionFamily = { ...makingFunctions, ...unitFunctions }
