import { constructorFunctions } from './collections/constructors.ts'
import { Directory } from './directory.ts'
import { patternFunctions } from './strings/patterns.ts'

export const coreLanguage: Directory = new Directory({ strings: patternFunctions, collections: constructorFunctions })
