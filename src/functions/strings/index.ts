import type { FunctionFamily } from '../spec.ts'
import { basicFunctions } from './basic.ts'
import { buildingFunctions } from './building.ts'
import { charsetFunctions } from './charsets.ts'
import { concatFunctions } from './concat.ts'
import { encodingFunctions } from './encoding.ts'
import { patternFunctions } from './patterns.ts'
import { regexFunctions } from './regexes.ts'
import { rlikeFunctions } from './rlike.ts'
import { searchingFunctions } from './searching.ts'
import { sensitiveFunctions } from './sensitive.ts'

export const stringFunctions: FunctionFamily = {
  ...basicFunctions,
  ...buildingFunctions,
  ...searchingFunctions,
  ...encodingFunctions,
  ...charsetFunctions,
  ...sensitiveFunctions,
  ...patternFunctions,
  ...regexFunctions,
  ...rlikeFunctions,
  ...concatFunctions,
}
