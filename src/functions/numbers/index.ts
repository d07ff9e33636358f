import type { FunctionFamily } from '../spec.ts'
import { baseFunctions } from './bases.ts'
import { bitOperatorFunctions } from './bit-operators.ts'
import { bitFunctions } from './bits.ts'
import { hashFunctions } from './hashes.ts'
import { operatorFunctions } from './operators.ts'
import { realFunctions } from './real.ts'
import { roundingFunctions } from './rounding.ts'
import { vectorFunctions } from './vectors.ts'

export const numberFunctions: FunctionFamily = {
  ...operatorFunctions,
  ...roundingFunctions,
  ...realFunctions,
  ...bitOperatorFunctions,
  ...bitFunctions,
  ...baseFunctions,
  ...hashFunctions,
  ...vectorFunctions,
}
