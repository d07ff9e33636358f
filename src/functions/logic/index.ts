import type { FunctionFamily } from '../spec.ts'
import { conditionalFunctions } from './conditionals.ts'
import { conversionFunctions } from './conversions.ts'
import { errorFunctions } from './errors.ts'
import { predicateFunctions } from './predicates.ts'

export const logicFunctions: FunctionFamily = {
  ...predicateFunctions,
  ...conditionalFunctions,
  ...conversionFunctions,
  ...errorFunctions,
}
