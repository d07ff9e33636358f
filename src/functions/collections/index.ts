import type { FunctionFamily } from '../spec.ts'
import { arrayFunctions } from './arrays.ts'
import { constructorFunctions } from './constructors.ts'
import { lambdaFunctions } from './lambdas.ts'
import { lookupFunctions } from './lookups.ts'

export const collectionFunctions: FunctionFamily = {
  ...constructorFunctions,
  ...lookupFunctions,
  ...arrayFunctions,
  ...lambdaFunctions,
}
