import type { Behaviour } from '../behaviour.ts'
import { arithmeticOperators } from './arithmetic.ts'
import { castOperators } from './casts.ts'
import { extractionOperators } from './extraction.ts'
import type { liveOperators } from './live.ts'
import { momentOperators } from './moments.ts'
import { patternOperators } from './patterns.ts'
import { relationOperators } from './relations.ts'
import { untypedOperators } from './untyped.ts'
import { wrapperOperators } from './wrappers.ts'

/** What the analyzer builds from syntax. SQL cannot call these by name, and their types are settled in src/compiler/analyze. */
export const operators = {
  ...arithmeticOperators,
  ...castOperators,
  ...extractionOperators,
  ...momentOperators,
  ...patternOperators,
  ...relationOperators,
  ...untypedOperators,
  ...wrapperOperators,
}

/** `liveSet` brings those for live sets. */
type Operators = typeof operators & typeof liveOperators

export type OperatorName = keyof Operators

export type DetailOf<Name extends OperatorName> = Operators[Name] extends Behaviour<infer Detail> ? Detail : never
