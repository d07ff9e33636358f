import type { FunctionFamily } from '../spec.ts'
import { arrayFunctions } from './arrays.ts'
import { constructorFunctions } from './constructors.ts'
import { editingFunctions } from './editing.ts'
import { lambdaFunctions } from './lambdas.ts'
import { lookupFunctions } from './lookups.ts'
import { mapLambdaFunctions } from './map-lambdas.ts'
import { mapFunctions } from './maps.ts'
import { sequenceFunctions } from './sequences.ts'
import { sortingFunctions } from './sorting.ts'

export const collectionFunctions: FunctionFamily = {
  ...constructorFunctions,
  ...sequenceFunctions,
  ...lookupFunctions,
  ...arrayFunctions,
  ...editingFunctions,
  ...sortingFunctions,
  ...lambdaFunctions,
  ...mapFunctions,
  ...mapLambdaFunctions,
}
