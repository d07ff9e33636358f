import { type Comparison, isUnanimous } from '../compare.ts'
import { collations } from './collations.ts'
import { collections } from './collections.ts'
import { dates } from './dates.ts'
import { evaluationOrder } from './evaluation-order.ts'
import { intervalText } from './interval-text.ts'
import { javaExceptions } from './java-exceptions.ts'
import { numbers } from './numbers.ts'
import { records } from './records.ts'
import { severalFaults } from './several-faults.ts'
import { strings } from './strings.ts'
import { syntax } from './syntax.ts'

export interface KnownDifference {
  readonly name: string
  readonly reason: string
  explains(difference: Comparison): boolean
}

/**
 * Where we differ from Spark on purpose. What a rule explains is never looked at again, so each must ask for evidence
 * of its own cause, and not only for the symptom.
 */
export const knownDifferences: readonly KnownDifference[] = [
  ...evaluationOrder,
  ...javaExceptions,
  ...intervalText,
  ...syntax,
  ...collations,
  ...severalFaults,
  ...strings,
  ...numbers,
  ...dates,
  ...records,
  ...collections,
]

export function explanation(difference: Comparison): KnownDifference | undefined {
  // Nothing that we do on purpose makes our engines disagree with each other.
  return isUnanimous(difference) ? knownDifferences.find((rule) => rule.explains(difference)) : undefined
}
