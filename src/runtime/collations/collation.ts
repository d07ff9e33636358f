import { type CollationTraits, collationTraits } from '../../types/collation-name.ts'
import { INDETERMINATE } from '../../types/data-type.ts'
import { ExpressionError } from '../../types/errors.ts'
import type { Budget } from '../evaluation/budget.ts'
import { foldCase } from '../strings/letter-case.ts'
import { compareCodePoints, trimTrailingSpaces } from '../strings/text.ts'
import { icuCompare } from './icu-compare.ts'

/** How strings compare. The functions work unbound. */
export interface Collation extends CollationTraits {
  /** Negative, zero or positive. */
  readonly compare: (a: string, b: string) => number
  readonly equal: (a: string, b: string) => boolean
  /** Two strings are equal exactly when their keys are `===`. `Intl` offers no keys, so ICU collations have none. */
  readonly key: ((text: string) => string) | undefined
  /** The budget that a search charges as it compares, where that is slower than comparing code units. */
  readonly budget?: Budget
}

type Comparison = Pick<Collation, 'compare' | 'equal' | 'key'>

const BINARY: Comparison = { compare: compareCodePoints, equal: (a, b) => a === b, key: (text) => text }

const LOWER_CASE: Comparison = {
  compare: compareFolded,
  equal: (a, b) => a === b || compareFolded(a, b) === 0,
  key: foldCase,
}

/** Bounded by the number of normalized names. */
const collations = new Map<string, Collation>()

export function collation(normalizedName: string): Collation {
  let found = collations.get(normalizedName)
  if (!found) {
    if (normalizedName === INDETERMINATE) throw clashingCollations()
    const traits = collationTraits(normalizedName)
    const comparison = traits.locale ? icu(traits) : traits.base === 'UTF8_LCASE' ? LOWER_CASE : BINARY
    found = { ...traits, ...(traits.trims ? trimming(comparison) : comparison) }
    collations.set(normalizedName, found)
  }
  return found
}

/** Allocates nothing as long as the strings are ASCII. */
function compareFolded(a: string, b: string): number {
  const shared = Math.min(a.length, b.length)
  for (let i = 0; i < shared; i++) {
    const left = a.charCodeAt(i)
    const right = b.charCodeAt(i)
    if ((left | right) > 0x7f) return compareCodePoints(foldCase(a), foldCase(b))
    const difference = lowerAscii(left) - lowerAscii(right)
    if (difference !== 0) return difference
  }
  return a.length - b.length
}

export function lowerAscii(unit: number): number {
  return unit >= 0x41 && unit <= 0x5a ? unit | 0x20 : unit
}

function icu(traits: CollationTraits): Comparison {
  const compare = icuCompare(traits)
  return { compare, equal: (a, b) => a === b || compare(a, b) === 0, key: undefined }
}

function trimming({ compare, equal, key }: Comparison): Comparison {
  return {
    compare: (a, b) => compare(trimTrailingSpaces(a), trimTrailingSpaces(b)),
    equal: (a, b) => equal(trimTrailingSpaces(a), trimTrailingSpaces(b)),
    key: key && ((text) => key(trimTrailingSpaces(text))),
  }
}

export function clashingCollations(): ExpressionError {
  const reason = 'The strings here have different collations, and neither wins. Choose one with COLLATE.'
  return new ExpressionError('INDETERMINATE_COLLATION_IN_EXPRESSION', reason)
}
