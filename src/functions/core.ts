import { familiesByName } from '../language/family-of.ts'
import { constructorFunctions } from './collections/constructors.ts'
import { dayFunctions } from './dates/days.ts'
import { Directory } from './directory.ts'
import { bitOperatorFunctions } from './numbers/bit-operators.ts'
import { concatFunctions } from './strings/concat.ts'
import { patternFunctions } from './strings/patterns.ts'
import { rlikeFunctions } from './strings/rlike.ts'

/** The functions that an operator, a tuple or the value of a parameter stands for. */
export const coreLanguage: Directory = new Directory(
  {
    strings: { ...patternFunctions, ...rlikeFunctions, ...concatFunctions },
    numbers: bitOperatorFunctions,
    dates: dayFunctions,
    collections: constructorFunctions,
  },
  familiesByName,
)
