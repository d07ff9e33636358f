import { liveSupport } from '../../compiler/live-support.ts'
import type { LiveList } from '../../runtime/live/members.ts'
import { ordering } from '../../runtime/values/ordering.ts'
import type { DataType } from '../../types/data-type.ts'
import { unlessRaises } from '../../types/errors.ts'
import { membershipOutcomes } from './comparisons.ts'
import { ANYTHING, type Interval, mayBe, type Outcomes, truths } from './outcomes.ts'

/** Whether the subject is among the members that a live list has now. */
export function liveListOutcomes(subject: Outcomes, list: LiveList, type: DataType, timeZone: string): Outcomes {
  const { compare } = ordering(type, timeZone)
  const overlaps = (interval: Interval): boolean => liveSupport.overlaps?.(list, interval, compare) ?? true
  const found = membershipOutcomes(subject, type, { has: (value) => list.index.has(value), overlaps })
  if (!mayBe(false, found)) return found
  // A block on which a member's cast fails is kept, so that the scan reports the error.
  const miss = unlessRaises(() => list.miss())
  return miss === undefined ? ANYTHING : miss === null ? truths(mayBe(true, found), false, true) : found
}
