import type { FunctionFamily } from '../spec.ts'
import { editingFunctions } from './editing.ts'
import { readingFunctions } from './reading.ts'

export const variantFunctions: FunctionFamily = { ...readingFunctions, ...editingFunctions }
