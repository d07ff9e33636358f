import { isOperator } from '../../functions/operators/calls.ts'
import type { Typed } from '../../language/tree/typed.ts'
import type { Linker } from '../../link/linker.ts'
import type { LiveList } from '../../runtime/live/members.ts'
import { ordering } from '../../runtime/values/ordering.ts'
import type { DataType } from '../../types/data-type.ts'
import { unlessRaises } from '../../types/errors.ts'
import type { Value } from '../../types/value.ts'
import { membershipOutcomes, overlapsSorted } from './comparisons.ts'
import { ANYTHING, exactly, mayBe, type Outcomes, truths, type ValueRange } from './outcomes.ts'

/** What is known of a list as it was at one version. */
interface ListCache {
  readonly version: number
  scans: number
  sorted: Value[] | undefined
}

/** Sorting costs about as much as this many scans, so a list that changes more often than that is never sorted. */
const SCANS_BEFORE_SORTING = 16

const caches = new WeakMap<LiveList, ListCache>()

/** For a call that probes a live set, which counts as it stands now. */
export function liveOutcomes(node: Typed, visit: (node: Typed) => Outcomes, linker: Linker): Outcomes | undefined {
  const last = node.args.at(-1)
  const list = last?.kind === 'live' ? linker.liveListOf(last) : undefined
  if (!list) return undefined
  if (isOperator(node, 'hasMembers')) return exactly(list.size > 0)
  if (!isOperator(node, 'inLive')) return undefined
  return liveListOutcomes(visit(node.args[0]), list, node.args[1].type, linker.settings.timeZone)
}

/** Whether the subject is among the members that a live list has now. */
function liveListOutcomes(subject: Outcomes, list: LiveList, type: DataType, timeZone: string): Outcomes {
  const { compare } = ordering(type, timeZone)
  const overlaps = (interval: ValueRange): boolean => {
    const cache = surveyOf(list)
    if (++cache.scans <= SCANS_BEFORE_SORTING) return overlapsByScan(list, interval, compare)
    cache.sorted ??= [...list.members()].filter((member) => member !== null).sort(compare)
    return overlapsSorted(cache.sorted, interval, compare)
  }
  const found = membershipOutcomes(subject, type, { has: (value) => list.index.has(value), overlaps })
  if (!mayBe(false, found)) return found
  // A block on which a member's cast fails is kept, so that the scan reports the error.
  const miss = unlessRaises(() => list.miss())
  return miss === undefined ? ANYTHING : miss === null ? truths(mayBe(true, found), false, true) : found
}

function surveyOf(list: LiveList): ListCache {
  let cache = caches.get(list)
  if (cache?.version !== list.version) {
    cache = { version: list.version, scans: 0, sorted: undefined }
    caches.set(list, cache)
  }
  return cache
}

function overlapsByScan(list: LiveList, { min, max }: ValueRange, compare: (a: Value, b: Value) => number): boolean {
  for (const member of list.members()) {
    if (member === null) continue
    if ((min === undefined || compare(member, min) >= 0) && (max === undefined || compare(member, max) <= 0))
      return true
  }
  return false
}
