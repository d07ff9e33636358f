import type { FunctionFamily } from '../spec.ts'
import { arithmeticFunctions } from './arithmetic.ts'
import { bucketFunctions } from './buckets.ts'
import { dayFunctions } from './days.ts'
import { epochFunctions } from './epoch.ts'
import { fieldFunctions } from './fields.ts'
import { makingFunctions } from './making.ts'
import { parsingFunctions } from './parsing.ts'
import { truncationFunctions } from './truncation.ts'
import { zoneFunctions } from './zones.ts'

export const dateFunctions: FunctionFamily = {
  ...fieldFunctions,
  ...arithmeticFunctions,
  ...dayFunctions,
  ...truncationFunctions,
  ...bucketFunctions,
  ...makingFunctions,
  ...parsingFunctions,
  ...epochFunctions,
  ...zoneFunctions,
}
