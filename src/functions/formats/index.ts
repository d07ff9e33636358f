import type { FunctionFamily } from '../spec.ts'
import { javaFormatFunctions } from './java-formats.ts'
import { numberFormatFunctions } from './number-formats.ts'

export const formatFunctions: FunctionFamily = { ...numberFormatFunctions, ...javaFormatFunctions }
